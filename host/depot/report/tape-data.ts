// What the page's script draws the tape from.
import { type AspectName, STATES, type StateName } from "../../formats/names.js";
import type { Row, TripHeader } from "../../formats/recording/trip.js";
import type { Blocks } from "../blocks.js";
import { idlePresses } from "../findings/presses.js";
import { rounded } from "../numbers.js";
import type { Tone } from "../page/tone.js";
import { minimumAmps, signalsPassed } from "../rail-current.js";
import {
  degradedSpells,
  keyOffSpells,
  lampSpells,
  modeSpells,
  roleSpells,
  stateSpells,
  unknownSpells,
} from "../spells.js";
import type { Spell, Stretch } from "../stretch.js";
import { msAt, type Trip } from "../trip.js";
import type { Words } from "../words/en.js";
import type { Wording } from "../words/wording.js";
import { toneOf } from "./tone.js";

/** `drift` is how many seconds the computer's clock was ahead of the board's. */
export type ColumnName =
  "t" | "drift" | "km" | "metres" | "speed" | "limit" | "pipe" | "cylinder" | "controller" | "amps";
export type LaneName = AspectName | "whistle" | "brake" | "keyOff" | "mode" | "role" | "unknown" | StateName;
export type TimeSpan = [from: number, to: number];

/** One value a second, stored as the steps between them, in whole multiples of `unit`. */
export interface Column {
  unit: number;
  steps: number[];
}

export interface TapeData {
  startMs: number;
  zone: string;
  seconds: number;
  words: Pick<Words, "locale" | "units" | "tape" | "aspects" | "states">;
  columns: Record<ColumnName, Column>;
  lanes: Record<LaneName, TimeSpan[]>;
  lost: TimeSpan[];
  answers: [t: number, reactionSeconds: number][];
  missed: number[];
  idlePresses: number[];
  signals: [t: number, name: string][];
  /** The rows after which the track changes or the kilometre jumps, each with the place that follows. */
  breaks: [t: number, place: string][];
  minimumAmps: number;
  findings: { span: TimeSpan; tone: Tone }[];
}

/** A cycle's current stands on the tape until the next cycle is overdue. */
const CYCLE_HOLD_SECONDS: number = 4;

function column(values: readonly number[], unit: number): Column {
  const whole = values.map((value) => Math.round(value / unit));
  return { unit, steps: whole.map((value, index) => value - (whole[index - 1] ?? 0)) };
}

/** 0 where no code was recognised. */
function ampsBySecond({ stretch, cycles }: Blocks): number[] {
  let next = 0;
  return stretch.rows.map(({ t }) => {
    while (next < cycles.length && cycles[next].t < t + 1) next++;
    const cycle = cycles[next - 1];
    return cycle && t + 1 - cycle.t <= CYCLE_HOLD_SECONDS ? cycle.amps : 0;
  });
}

function columnsOf(header: TripHeader, stretches: readonly Blocks[]): TapeData["columns"] {
  const rows = stretches.flatMap(({ stretch }) => stretch.rows);
  const of = (value: (row: Row) => number, unit: number): Column => column(rows.map(value), unit);
  return {
    t: of((row) => row.t, 1),
    drift: of(({ t }) => (msAt(header, t) - header.startMs) / 1000 - t, 0.1),
    km: of((row) => row.km, 0.001),
    metres: of((row) => row.distanceMetres, 1),
    speed: of((row) => Math.abs(row.speedKmh), 0.1),
    limit: of((row) => row.limitKmh, 1),
    pipe: of((row) => row.brakePipeKpa, 1),
    cylinder: of((row) => row.brakeCylinderKpa, 1),
    controller: of((row) => row.controller, 1),
    amps: column(stretches.flatMap(ampsBySecond), 0.01),
  };
}

/** An output that is on while any of its reasons is. */
function outputSpells(stretch: Stretch, output: "whistle" | "brake"): Spell<boolean>[] {
  const reasons = new Set<string>();
  return stretch.spells(stretch.resumed && stretch.rows[0][output], (event) => {
    if (event.type !== output) return undefined;
    if (event.on) reasons.add(event.reason);
    else reasons.delete(event.reason);
    return reasons.size > 0;
  });
}

function lanesOf(stretches: readonly Stretch[]): TapeData["lanes"] {
  const lane = <Value>(spells: (stretch: Stretch) => Spell<Value>[], on: (value: Value) => boolean): TimeSpan[] =>
    stretches
      .flatMap(spells)
      .flatMap(({ value, from, to }): TimeSpan[] => (on(value) && to > from ? [[from, to]] : []));
  const lamp = (aspect: AspectName): TimeSpan[] => lane(lampSpells, (value) => value === aspect);
  return {
    green: lamp("green"),
    yellow: lamp("yellow"),
    "red-yellow": lamp("red-yellow"),
    red: lamp("red"),
    white: lamp("white"),
    whistle: lane((stretch) => outputSpells(stretch, "whistle"), Boolean),
    brake: lane((stretch) => outputSpells(stretch, "brake"), Boolean),
    keyOff: lane(keyOffSpells, Boolean),
    mode: [...lane(modeSpells, (mode) => mode !== "train"), ...lane(degradedSpells, Boolean)],
    role: lane(roleSpells, (role) => role !== "leading"),
    unknown: lane(unknownSpells, Boolean),
    ...(Object.fromEntries(
      STATES.map((name) => [name, lane((stretch) => stateSpells(stretch, name), Boolean)]),
    ) as Record<StateName, TimeSpan[]>),
  };
}

function breaksOf({ stretch, course }: Blocks, wording: Wording): TapeData["breaks"] {
  return course.breaks.map((t) => {
    const { track, km } = stretch.row(t + 1);
    const name = track && `${wording.words.labels.track} ${track}, `;
    return [t, course.legAt(t + 1).known ? `${name}km ${wording.number(km, 1)}` : ""];
  });
}

export function tapeData({ recording, stretches: blocks, findings }: Trip, wording: Wording): TapeData {
  const stretches = blocks.map(({ stretch }) => stretch);
  const { locale, units, tape, aspects, states } = wording.words;
  return {
    startMs: recording.header.startMs,
    zone: wording.clock.zone,
    seconds: Math.max(recording.seconds, recording.verdict.lost.at(-1)?.toSeconds ?? 0),
    words: { locale, units, tape, aspects, states },
    columns: columnsOf(recording.header, blocks),
    lanes: lanesOf(stretches),
    lost: recording.verdict.lost.map((span) => [span.fromSeconds, span.toSeconds]),
    answers: stretches.flatMap((stretch) => stretch.eventsOf("answer")).map(({ t, reaction_s }) => [t, reaction_s]),
    missed: findings.filter(({ kind }) => kind === "missed-check").map(({ t }) => t),
    idlePresses: stretches.flatMap(idlePresses),
    signals: blocks.flatMap(signalsPassed).map(({ t, name }) => [rounded(t, 1), name]),
    breaks: blocks.flatMap((each) => breaksOf(each, wording)),
    minimumAmps: minimumAmps(blocks[0].cycles[0]?.carrier_hz ?? 25),
    findings: findings.map((finding) => ({
      span: [finding.t, rounded(finding.t + ("duration_s" in finding ? finding.duration_s : 0), 2)],
      tone: toneOf(finding),
    })),
  };
}
