// What a survey takes from one recording: how far the wheels had run at each moment, where the satellites said that the
// train was, and which code it heard. Only forward running counts, since backwards the coils read the signal behind.
import { Fix, In } from "../../../assembly/layout.js";
import type { CycleEvent } from "../../formats/event-lines.js";
import { type Block, RecordType, TICKS_PER_SECOND } from "../../formats/recording/block.js";
import { decodeSlots } from "../../formats/recording/slots.js";
import type { Row } from "../../formats/recording/trip.js";
import { type Recording, required } from "../recordings/recording.js";
import { type Hearing, hearingOf, type Motion } from "./hearing.js";
import { between } from "./numbers.js";
import { type Mark, traceOf } from "./trace.js";

/** A place by the unit's own reckoning. */
export interface Post {
  runMetres: number;
  track: string;
  metres: number;
}

/** An unbroken forward run. Places in it are metres run by the wheels. */
export interface Pass extends Hearing {
  /** Where the train was on the ground, where the fixes can be believed. */
  trace: Mark[];
  /** Where the unit thought that it was, while it knew. */
  posts: Post[];
  /** Its kilometres were given, by the configuration or a map. */
  placed: boolean;
  fixes: number;
  fixesSetAside: number;
}

const LEAST_PASS_METRES: number = 200;
/** Rolling back by less than this is slack, and no new pass. */
const SET_BACK_METRES: number = 20;
const POST_STEP_METRES: number = 25;
/** In tenths. A receiver that sees this little of the sky may be tens of metres out. */
const WORST_DILUTION: number = 60;
const DEGREE_UNITS: number = 1e7;

interface Stretch extends Motion {
  posts: Post[];
  cycles: CycleEvent[];
}

function* stretchesOf(recording: Recording): Generator<Stretch> {
  let stretch: Stretch = { seconds: [], runMetres: [], posts: [], cycles: [] };
  let [runMetres, furthest] = [0, 0];
  let last: Row | undefined;
  for (const { row, events } of recording.read()) {
    if (last) runMetres += (row.distanceMetres - last.distanceMetres) * (row.speedKmh + last.speedKmh < 0 ? -1 : 1);
    if (last && (row.t - last.t > 1.5 || runMetres < furthest - SET_BACK_METRES)) {
      yield stretch;
      stretch = { seconds: [], runMetres: [], posts: [], cycles: [] };
      furthest = runMetres;
    }
    last = row;
    furthest = Math.max(furthest, runMetres);
    stretch.seconds.push(row.t);
    stretch.runMetres.push(furthest);
    const due = runMetres >= (stretch.posts.at(-1)?.runMetres ?? Number.NEGATIVE_INFINITY) + POST_STEP_METRES;
    const known = row.positionErrorMetres >= 0 && Number.isFinite(row.positionErrorMetres);
    if (due && known) stretch.posts.push({ runMetres, track: row.track, metres: row.km * 1000 });
    for (const { event } of events) if (event.type === "cycle") stretch.cycles.push(event);
  }
  yield stretch;
}

function fixesIn(block: Block, { seconds, runMetres }: Motion): Mark[] {
  const { slots, values } = decodeSlots(required(block, RecordType.Inputs), block.ticks);
  const fixes: Mark[] = [];
  for (let tick = 0; slots > In.FixDilution && tick < block.ticks; tick++) {
    const at = tick * slots;
    if (values[at + In.Fix] !== Fix.Position || values[at + In.FixDilution] > WORST_DILUTION) continue;
    const t = (block.tick + tick - values[at + In.FixAgeTicks]) / TICKS_PER_SECOND;
    if (t < seconds[0] || t > seconds[seconds.length - 1]) continue;
    const [lat, lon] = [values[at + In.FixLatitude] / DEGREE_UNITS, values[at + In.FixLongitude] / DEGREE_UNITS];
    fixes.push({ runMetres: between(seconds, runMetres, t), lat, lon });
  }
  return fixes;
}

/** The fixes are among the core's inputs, which are recorded only with the waveform. */
function fixesOf(recording: Recording, motion: Motion): Mark[] {
  if (!recording.header.waveform) return [];
  const [from, to] = [motion.seconds[0], motion.seconds[motion.seconds.length - 1]].map((t) => t * TICKS_PER_SECOND);
  const fixes: Mark[] = [];
  for (const block of recording.blocks(from, to))
    fixes.push(...(recording.decode(block, () => fixesIn(block, motion)) ?? []));
  return fixes.sort((a, b) => a.runMetres - b.runMetres);
}

export function passesOf(recording: Recording): Pass[] {
  const { config, map } = recording.header.setup;
  const passes: Pass[] = [];
  for (const stretch of stretchesOf(recording)) {
    const { runMetres, posts, cycles } = stretch;
    if (!(runMetres[runMetres.length - 1] - runMetres[0] >= LEAST_PASS_METRES)) continue;
    const fixes = fixesOf(recording, stretch);
    const { trace, setAside } = traceOf(fixes);
    const placed = map !== undefined || typeof config.train.start_km === "number";
    const hearing = hearingOf(cycles, stretch, recording);
    passes.push({ ...hearing, trace, posts, placed, fixes: fixes.length, fixesSetAside: setAside });
  }
  return passes;
}
