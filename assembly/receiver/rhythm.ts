// Two cycles of one transmitter lie a whole number of beats apart, at about the same level. This file tests that, which
// also tells which transmitter it is and how fast it runs. And from a run's beat it foretells the next cycle.
import { Code, Transmitter } from "../layout";
import { Cycle } from "./cycle";
import { PLAIN_ODDS } from "./hold";
import { marginOf, Proposal, STRIDE, VIEW } from "./proposal";
import { clamp } from "./simd";
import { CYCLE_TOLERANCE, patternOf } from "./timings";
import { SAMPLE_SECONDS } from "./trace";

/** The error in timing two onsets. */
const JITTER_SECONDS: f32 = 0.05;
/** The error of a run's measured beat, as a share of it. */
const BEAT_ERROR: f32 = 0.01;
/** DEC-8: a run outlives two lost cycles. */
const MOST_CYCLES_APART: i32 = 3;
/** Cycles in step are within this factor in level. */
const LEVEL_FACTOR: f32 = 2.2;

function mostBeats(code: Code): i32 {
  return MOST_CYCLES_APART << i32(code == Code.RedYellow);
}

/** Whether `later` is in step with `earlier`, a cycle of the same code. If so, it is given its beats and its tempo. */
export function joinInStep(earlier: Cycle, later: Cycle): bool {
  if (max(later.amps, earlier.amps) > LEVEL_FACTOR * min(later.amps, earlier.amps)) return false;
  // Where a run has shown its beat, that one goes first. After twice, a group must be beyond doubt to show another.
  // Single pulses are timed too poorly for that.
  if (earlier.beats == 0) return joinAtBeat(earlier, later, false);
  const before = earlier.previous;
  const settled = before != null && before.beats > 0 && later.code != Code.RedYellow && later.score < PLAIN_ODDS;
  return joinAtBeat(earlier, later, true) || (!settled && joinAtBeat(earlier, later, false));
}

function joinAtBeat(earlier: Cycle, later: Cycle, known: bool): bool {
  const apart = <f32>(later.onsetSeconds - earlier.onsetSeconds);
  const span = <f32>(later.endSeconds - later.onsetSeconds);
  // The further apart, the likelier it is that a forgery falls in step with some beat.
  const reach = known || (earlier.clean && later.clean && earlier.beats == 0) ? mostBeats(later.code) : 2;
  const expected: f32 = known ? earlier.tempo : 1;
  const byShape = later.named ? later.transmitter : Transmitter.Unknown;
  let least = f32.MAX_VALUE;
  for (let transmitter = Transmitter.Kpt5; transmitter <= Transmitter.Kpt7; transmitter++) {
    if (!later.couldBe(transmitter) || (known ? transmitter != earlier.transmitter : !earlier.couldBe(transmitter))) {
      continue;
    }
    const pattern = patternOf(later.code, transmitter);
    const beats = <i32>nearest(apart / (pattern.beatSeconds * expected));
    const nominal = <f32>beats * pattern.beatSeconds;
    const allowed = JITTER_SECONDS + (known ? BEAT_ERROR : CYCLE_TOLERANCE) * nominal;
    if (beats < 1 || beats > reach || abs(apart - nominal * expected) > allowed) continue;
    // A slow KPT-5 keeps the beat of a fast KPT-7, but its pulses are longer or shorter to match.
    const tempo = apart / nominal;
    const doubt = abs(tempo - 1) + abs(span - tempo * pattern.edgeSeconds[2 * later.code - 1]) / 2;
    if (doubt >= least) continue;
    least = doubt;
    later.beats = beats;
    later.transmitter = transmitter;
    later.tempo = clamp(known ? (2 * expected + tempo) / 3 : tempo, 1 - CYCLE_TOLERANCE, 1 + CYCLE_TOLERANCE);
  }
  if (later.beats == 0) return false;
  // A joint can keep the beat once by chance. So one beat does not overrule a shape that is distinct.
  later.named = known || byShape == Transmitter.Unknown || byShape == later.transmitter;
  return true;
}

/** Whether `later` could be a cycle of the transmitter that sent `earlier`, however many were lost between. */
export function keepsStep(earlier: Cycle, later: Cycle): bool {
  const apart = later.onsetSeconds - earlier.onsetSeconds;
  const error = abs(apart - nearest(apart / earlier.beatSeconds) * earlier.beatSeconds);
  return error < JITTER_SECONDS + (earlier.beats > 0 ? BEAT_ERROR : CYCLE_TOLERANCE / 2) * apart;
}

/** Whether the run that ends with `last` has a cycle due in the view that starts at `viewSeconds`. */
export function foretell(last: Cycle, viewSeconds: f64, proposal: Proposal): bool {
  const latestEnd = <f32>(VIEW - marginOf(last.code));
  const beat = <f32>last.beatSeconds / SAMPLE_SECONDS;
  const lastEnd = <f32>(last.endSeconds - viewSeconds) / SAMPLE_SECONDS;
  const beats = floor((latestEnd - lastEnd) / beat);
  if (beats < 1 || beats > <f32>mostBeats(last.code) || lastEnd + beats * beat <= latestEnd - <f32>STRIDE) return false;
  const edges = proposal.edges;
  edges[0] = <f32>(last.onsetSeconds - viewSeconds) / SAMPLE_SECONDS + beats * beat;
  for (let i = 1; i < 2 * last.code; i++) edges[i] = edges[i - 1] + last.usualSeconds[i - 1] / SAMPLE_SECONDS;
  proposal.code = last.code;
  proposal.amps = last.usualAmps;
  proposal.turns = last.turns;
  proposal.lagSamples = last.lagSamples;
  proposal.foretold = true;
  return true;
}
