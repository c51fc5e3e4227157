// Matches pulses against the table of timings.
import { Code, Transmitter } from "../layout";
import { Pulses } from "./pulses";
import { CYCLE_TOLERANCE, Pattern, patternOf, STRETCH_SECONDS } from "./timings";

/** Room for the error of measuring a length, on top of DEC-3's tolerance. */
const MARGIN_SECONDS: f32 = 0.03;
/** DEC-7: a green that strays more than this, RMS, from an even stretch may be a yellow with a hole in it. */
const EVEN_SECONDS: f32 = 0.014;
/** Such a green gets less room. */
const UNEVEN_MARGIN_SECONDS: f32 = 0.008;
/** The two greens differ by 20 ms. Their shape tells them apart only with this little noise and this close a fit. */
const CLEAN_SHARE: f32 = 0.05;
const SURE_SECONDS: f32 = 0.004;
/** Yellow's long pulse may have begun before the look back. This much of it is more than any last pulse of green. */
const YELLOW_TAIL_SECONDS: f32 = 0.3;

function isNear(seconds: f32, nominal: f32, margin: f32): bool {
  return abs(seconds - nominal) < STRETCH_SECONDS + CYCLE_TOLERANCE * nominal + margin;
}

/** One group of pulses between two long gaps: a cycle of green or yellow, or half a cycle of red-yellow. */
export class Cycle {
  code: Code = Code.None;
  /** Unknown unless the shape alone leaves no doubt. */
  transmitter: Transmitter = Transmitter.Unknown;
  /** The times of its first and last edge. */
  onsetSeconds: f64 = 0;
  endSeconds: f64 = 0;
  /** The time without a pulse before it. */
  quietSeconds: f32 = 0;
  amps: f32 = 0;
  /** DEC-7: close to an ideal keyed carrier. A cycle that is not may be forged, and is never believed on its own. */
  clean: bool = false;
  /** A green whose pulses are not all stretched alike. */
  uneven: bool = false;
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
    const kpt5 = this.unevenness(patternOf(this.code, Transmitter.Kpt5));
    const kpt7 = this.unevenness(patternOf(this.code, Transmitter.Kpt7));
    const least = min(kpt5, kpt7);
    const green = this.code == Code.Green;
    this.uneven = green && least > EVEN_SECONDS;
    const sure = green
      ? pulses.noiseAmps < CLEAN_SHARE * pulses.amps && least < SURE_SECONDS
      : this.code == Code.Yellow;
    this.transmitter = sure ? (kpt5 < kpt7 ? Transmitter.Kpt5 : Transmitter.Kpt7) : Transmitter.Unknown;
    return this.fits(Transmitter.Kpt5) || this.fits(Transmitter.Kpt7);
  }

  /** Whether this transmitter could have sent it: every pulse, every gap and their sum are within tolerance. */
  fits(transmitter: Transmitter): bool {
    const nominal = patternOf(this.code, transmitter).seconds;
    const margin = this.uneven ? UNEVEN_MARGIN_SECONDS : MARGIN_SECONDS;
    let sum: f32 = 0;
    let nominalSum: f32 = 0;
    for (let i = 0; i < nominal.length - 1; i++) {
      if (!isNear(this.seconds[i], nominal[i], margin)) return false;
      sum += this.seconds[i];
      nominalSum += nominal[i];
    }
    return isNear(sum, nominalSum, margin);
  }

  /** Whether a pulse of this length, and the quiet after it, end as a cycle of this code does. */
  hasTail(pulseSeconds: f32): bool {
    for (let transmitter = Transmitter.Kpt5; transmitter <= Transmitter.Kpt7; transmitter++) {
      const nominal = patternOf(this.code, transmitter).seconds;
      const last = nominal.length - 1;
      const alike =
        this.code == Code.Yellow
          ? pulseSeconds > YELLOW_TAIL_SECONDS
          : this.code == Code.RedYellow || isNear(pulseSeconds, nominal[last - 1], MARGIN_SECONDS);
      if (alike && isNear(this.quietSeconds, nominal[last], MARGIN_SECONDS)) return true;
    }
    return false;
  }

  /** How far the lengths are, RMS, from the pattern with all pulses stretched alike. */
  private unevenness(pattern: Pattern): f32 {
    const count = pattern.seconds.length - 1;
    let sum: f32 = 0;
    let squares: f32 = 0;
    for (let i = 0; i < count; i++) {
      const excess = this.seconds[i] - pattern.seconds[i];
      sum += i & 1 ? -excess : excess;
      squares += excess * excess;
    }
    return sqrt(max<f32>(0, squares - (sum * sum) / <f32>count) / <f32>count);
  }
}
