// Matches pulses against the table of timings.
import { Code, Transmitter } from "../layout";
import { Pulses } from "./pulses";
import { LENGTH_TOLERANCE_SECONDS, Pattern, patternOf } from "./timings";
import { SAMPLE_SECONDS } from "./trace";

/** A green whose lengths stray more than this from an even stretch may be a yellow with a hole in it. */
const EVEN_SECONDS: f32 = 0.011;
/** The two greens differ by 20 ms. Only a signal this clean tells them apart by shape, and only by this margin. */
const CLEAN_SHARE: f32 = 0.05;
const CLEAR_MARGIN: f32 = 2;
/** How far the long gap before a cycle may be off. */
const LONG_GAP_TOLERANCE_SECONDS: f32 = 0.09;
/** Yellow's long pulse began before the look back. This much of it is more than any last pulse of green. */
const YELLOW_TAIL_SECONDS: f32 = 0.3;

/** One group of pulses between two long gaps: a cycle of green or yellow, or half a cycle of red-yellow. */
export class Cycle {
  code: Code = Code.None;
  /** Unknown unless the shape alone leaves no doubt. */
  transmitter: Transmitter = Transmitter.Unknown;
  /** The time of its first edge. */
  onsetSeconds: f64 = 0;
  amps: f32 = 0;
  /** The end of a cycle of the same code stands before it. */
  follows: bool = false;
  /** Its pulses and the gaps between them; 0 where it has fewer. */
  readonly seconds: StaticArray<f32> = new StaticArray<f32>(5);

  /** Whether the pulses are a code. If so, this cycle describes them. */
  match(pulses: Pulses): bool {
    // The codes are numbered by their pulses.
    this.code = pulses.count >> 1;
    this.amps = pulses.amps;
    for (let i = 0; i < this.seconds.length; i++) this.seconds[i] = i < pulses.count - 1 ? pulses.seconds(i) : 0;
    const kpt5 = this.misfit(patternOf(this.code, Transmitter.Kpt5));
    const kpt7 = this.misfit(patternOf(this.code, Transmitter.Kpt7));
    const best = min(kpt5, kpt7);
    if (best == Infinity || (this.code == Code.Green && best > max(EVEN_SECONDS, this.misfitAsHoledYellow())))
      return false;

    const clean = this.code == Code.Green && pulses.noiseAmps < CLEAN_SHARE * pulses.amps;
    const sure =
      this.code == Code.Yellow || (clean && max(kpt5, kpt7) > CLEAR_MARGIN * best && best < EVEN_SECONDS / 2);
    this.transmitter = sure ? (kpt5 < kpt7 ? Transmitter.Kpt5 : Transmitter.Kpt7) : Transmitter.Unknown;
    return true;
  }

  /** Whether this transmitter could have sent it. */
  fits(transmitter: Transmitter): bool {
    if (this.transmitter != Transmitter.Unknown) return transmitter == this.transmitter;
    return this.misfit(patternOf(this.code, transmitter)) < Infinity;
  }

  /** Sets `follows` from the pulses before sample `onset`. */
  matchTail(earlier: Pulses, onset: f32): void {
    this.follows = false;
    if (earlier.count == 0 || earlier.count & 1 || this.code == Code.RedYellow) return;
    const pulse = earlier.seconds(earlier.count - 2);
    const gap = (onset - earlier.edge(earlier.count - 1)) * SAMPLE_SECONDS;
    for (let transmitter = Transmitter.Kpt5; transmitter <= Transmitter.Kpt7; transmitter++) {
      const seconds = patternOf(this.code, transmitter).seconds;
      const last = seconds.length - 1;
      const alike =
        this.code == Code.Green
          ? abs(pulse - seconds[last - 1]) < LENGTH_TOLERANCE_SECONDS
          : pulse > YELLOW_TAIL_SECONDS;
      if (alike && abs(gap - seconds[last]) < LONG_GAP_TOLERANCE_SECONDS) this.follows = true;
    }
  }

  /** How far the lengths are, RMS, from the pattern with all pulses stretched alike. Infinite if one is out of bounds. */
  private misfit(pattern: Pattern): f32 {
    const count = pattern.seconds.length - 1;
    let sum: f32 = 0;
    let squares: f32 = 0;
    for (let i = 0; i < count; i++) {
      const excess = this.seconds[i] - pattern.seconds[i];
      if (abs(excess) > LENGTH_TOLERANCE_SECONDS) return Infinity;
      sum += i & 1 ? -excess : excess;
      squares += excess * excess;
    }
    return sqrt(max<f32>(0, squares - (sum * sum) / <f32>count) / <f32>count);
  }

  /** DEC-7: how far a green is from a KPT-7 yellow, if its second gap is taken for a hole in the long pulse. */
  private misfitAsHoledYellow(): f32 {
    const yellow = patternOf(Code.Yellow, Transmitter.Kpt7).seconds;
    const long = this.seconds[2] + this.seconds[3] + this.seconds[4];
    return abs(long - yellow[2] - (this.seconds[0] - yellow[0])) / 2;
  }
}
