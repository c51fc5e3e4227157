// What the receiver remembers of each group of pulses that it has read: a cycle of green or yellow, or half a cycle of
// red-yellow. The reader writes what it measured. The ledger then adds how the cycle continues the ones before it.
import { Code, Transmitter } from "../layout";
import { Holes } from "./holes";
import { MOST_EDGES, patternOf } from "./timings";

export const NEVER: f64 = -1e9;
/** Two edges this close are one. */
export const SAME_EDGE_SECONDS: f64 = 0.1;

export class Cycle {
  code: Code = Code.None;
  /** The times of its first and last edge. */
  onsetSeconds: f64 = NEVER;
  endSeconds: f64 = NEVER;
  /** Its pulses and the gaps between them; 0 where it has fewer. */
  readonly seconds: StaticArray<f32> = new StaticArray<f32>(MOST_EDGES - 1);
  /** Those lengths were measured, and not assumed. */
  measured: bool = false;
  amps: f32 = 0;
  /** Its lengths, level, carrier and lag, averaged over its run. From these the next cycle is foretold. */
  readonly usualSeconds: StaticArray<f32> = new StaticArray<f32>(MOST_EDGES - 1);
  usualAmps: f32 = 0;
  turns: f32 = 0;
  lagSamples: f32 = 0;
  /** How much better it explains the trace than interference alone does. Of two readings of one time, the higher stays. */
  gain: f32 = 0;
  /** How far it beats its closest rival, from 0 to 1. A cycle of weight 1 is clean. */
  weight: f32 = 0;
  /** The odds by which it does, as a logarithm. */
  score: f32 = 0;
  /** For green, the odds that its second gap is there, and that it is no yellow. */
  gapOdds: f32 = 0;
  /** How far it beats a tone that swells: 1 if it is clean, and under 0 if the swell fits better. */
  sharpness: f32 = 0;
  /** It is a KPT-7 yellow with a hole in it, or a damaged green. It counts for neither, but casts doubt on green. */
  holed: bool = false;
  /** For green, the cosine of the step in phase over its second gap. */
  gapCosine: f32 = 0;
  /** What lies under it is no mere noise: it is loud and can be predicted, or it took a blind spot. */
  patterned: bool = false;
  /** What lies under it is far too weak to have made any of it. */
  towering: bool = false;
  /** It was read where its run said that it would be. */
  foretold: bool = false;
  /** A bit for each transmitter that could have sent it. */
  senders: i32 = 0;
  /** A pulse stands in the long gap before it. That happens once at a joint, and always in an even train of pulses. */
  crowded: bool = false;
  /** The power over which the long gap after it holds something else. */
  loudGapPower: f32 = 0;
  /** The end of another cycle stands before it. */
  follows: bool = false;

  /** The likelier transmitter, and whether the shape or the rhythm leaves no doubt of it. */
  transmitter: Transmitter = Transmitter.Unknown;
  named: bool = false;
  /** Its beat, as a share of that transmitter's. */
  tempo: f32 = 1;

  /** The cycle that it continues, if any. Together they are a run. */
  previous: Cycle | null = null;
  /** Beats since that one, or 0 if it is not in step with it. */
  beats: i32 = 0;
  /** The run's weights so far, and its sharpnesses, with the older ones faded. */
  evidence: f32 = 0;
  edgeEvidence: f32 = 0;
  readonly holes: Holes = new Holes();
  /** Cycles in the run; those up to this one with none lost between; and the most that there have been in a row. */
  votes: i32 = 0;
  streak: i32 = 0;
  longestStreak: i32 = 0;
  /** A bit for each of the run's cycles, this one lowest: whether it came one beat after the one before. */
  pairs: u32 = 0;
  /** The run's first edge, and how much older than that its code is taken to be. */
  firstOnsetSeconds: f64 = NEVER;
  headStartSeconds: f64 = 0;
  /** The first edge of the last cycle that this one makes sure, and the time until which that holds the lamp. */
  sureOnsetSeconds: f64 = NEVER;
  untilSeconds: f64 = NEVER;

  get holds(): bool {
    return this.untilSeconds > NEVER;
  }

  get beatSeconds(): f64 {
    return patternOf(this.code, this.transmitter).beatSeconds * this.tempo;
  }

  get cycleSeconds(): f64 {
    return this.beatSeconds * (this.code == Code.RedYellow ? 2 : 1);
  }

  couldBe(transmitter: Transmitter): bool {
    return (this.senders & (1 << transmitter)) != 0;
  }

  get clean(): bool {
    return this.weight >= 1;
  }

  /** It is in step with the pulse before it, and no pulse of the last few has had its pair. */
  get protective(): bool {
    return this.code == Code.RedYellow && this.beats > 0 && (this.pairs & 0b11111) == 0;
  }
}
