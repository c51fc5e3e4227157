import type { DriverEntry } from "../../formats/config/entry.js";
import type { GuardReason } from "../../formats/link/messages.js";
import { kmAndPicket } from "../../formats/map/track-map.js";
import type { AspectName, FaultName, ModeName, PlacingName, ReasonName, RoleName } from "../../formats/names.js";
import type { Blocks, Site } from "../blocks.js";
import { rounded } from "../numbers.js";
import type { Span, Stretch } from "../stretch.js";

/** Worst first. */
export const KINDS = [
  "red-without-stop",
  "device-fault",
  "guard",
  "brake",
  "missed-check",
  "key-off",
  "overspeed",
  "code-failure",
  "fault",
  "rhythmic-presses",
  "degraded",
  "long-shunting",
  "pass-at-red",
  "role",
  "position-unknown",
  "mode-change",
  "entry",
] as const;

export type Kind = (typeof KINDS)[number];

/** When and where, as the tape shows it. */
export interface Place {
  t: number;
  km: number;
  /** Null while the position is unknown (MAP-7): the track and the kilometre are then only a guess. */
  position_error_m: number | null;
  picket: number;
  track: string;
  /** The signal that the train was running toward, if the map names it. */
  signal?: string;
  station?: string;
  speed_kmh: number;
}

export interface Extent {
  duration_s: number;
  length_m: number;
}

/** The moment of an overspeed at which the train was furthest over its limit. */
export interface Excess {
  excess_kmh: number;
  worst_kmh: number;
  worst_limit_kmh: number;
}

export type CauseName =
  "no-current" | "weak-current" | "interference" | "impulses" | "bad-timing" | "foreign-code" | "no-waveform";

/** The likely cause of a failure, from its waveform. */
export interface Diagnosis {
  cause: CauseName;
  carrier_hz?: number;
  /** RMS of the code or the tone; the peak of impulses. */
  amps?: number;
  tone_hz?: number;
}

/** DEP-2. */
export interface Failure extends Place, Extent, Site, Partial<Diagnosis> {
  kind: "code-failure" | "device-fault";
  /** The code was lost, another code stood in its place, or a code came on an uncoded line. */
  nature: "lost" | "wrong" | "stray";
  shown: AspectName;
  /** The aspect before it. */
  expected: AspectName;
  /** False if the recording does not show the right aspect coming back. */
  recovered: boolean;
}

export type Finding =
  | Failure
  | (Place & { kind: "red-without-stop" | "missed-check" })
  | (Place & { kind: "brake"; reason?: ReasonName; inherited?: true })
  | (Place & { kind: "guard"; reason: GuardReason })
  | (Place & { kind: "entry"; values: DriverEntry })
  | (Place & Extent & { kind: "role"; role: RoleName; entered: boolean; top_kmh: number })
  | (Place & Extent & { kind: "position-unknown"; reason?: PlacingName })
  | (Place & { kind: "mode-change"; mode: ModeName })
  | (Place & Extent & Excess & { kind: "overspeed"; top_kmh: number; limit_kmh: number })
  | (Place & Extent & { kind: "key-off" | "degraded" | "long-shunting" | "pass-at-red"; top_kmh: number })
  | (Place & Extent & { kind: "fault"; name: FaultName })
  | (Place & Extent & { kind: "rhythmic-presses"; presses: number; period_s: number });

export function isFailure(finding: Finding): finding is Failure {
  return finding.kind === "code-failure" || finding.kind === "device-fault";
}

/** How many there are of each kind, in the order in which the kinds first come. */
export function countsOf(findings: readonly Finding[]): Partial<Record<Kind, number>> {
  const counts: Partial<Record<Kind, number>> = {};
  for (const { kind } of findings) counts[kind] = (counts[kind] ?? 0) + 1;
  return counts;
}

export function placeAt(blocks: Blocks, t: number): Place {
  const { stretch, course } = blocks;
  const km = rounded(course.km(t), 3);
  const { name, known } = course.legAt(t);
  return {
    t,
    km,
    position_error_m: known ? stretch.row(t).positionErrorMetres : null,
    picket: kmAndPicket(km).picket,
    track: name,
    signal: blocks.signalsAhead(t, 1)[0]?.name || undefined,
    station: blocks.inside("station", t)?.name || undefined,
    speed_kmh: rounded(stretch.speedKmh(t), 1),
  };
}

export function extentOf(blocks: Blocks, from: number, to: number): Extent {
  return { duration_s: rounded(to - from, 2), length_m: Math.round(blocks.stretch.metresRun(from, to)) };
}

export function over(blocks: Blocks, { from, to }: Span): Place & Extent {
  return { ...placeAt(blocks, from), ...extentOf(blocks, from, to) };
}

export function topKmh(stretch: Stretch, { from, to }: Span): number {
  const speeds = [from, to]
    .map((t) => stretch.at(t, "speedKmh"))
    .concat(stretch.rowsIn(from, to).map((row) => row.speedKmh));
  return rounded(
    speeds.reduce((top, kmh) => Math.max(top, Math.abs(kmh)), 0),
    1,
  );
}
