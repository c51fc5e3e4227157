// FLT-4: one model of spin, slide and lock. A loose wheel leaps from one level to another, and between its leaps it
// follows the train: a spinning one at a steady gap, and a sliding one at a steady gap or a steady share. So the
// train's speed is reckoned by the wheel on each level, and by the forces on the train across a leap or a silence.
// Where the wheel lands, against that speed, says whether it now spins, slides or grips.
//
//                ╭────────╮ spins
//   wheel  ──────╯╌╌╌╌╌╌╌╌│╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╭────── grips       ╌╌ the reckoned speed
//                         │           ╭──────────╯ slides
//                         ╰───────────╯ locked
//
// The reckoned speed is a guess. grip.ts keeps the bounds that supervision uses, and never lowers the highest by it.
import { MOVING_KMH } from "../rules";
import { TICK_SECONDS } from "../units";
import { Forces } from "./forces";
import { NOISE_KMH, Rim, SPAN_SECONDS, UNSEEN_KMH } from "./rim";
import { AVERAGING_TICKS } from "./wheel";

/** A spin may grow gently by this much after its leap. Whatever else the wheel has gained is the train's. */
export const GROWTH_KMH: f64 = 20;
/** How far a wheel can get from the train without showing a leap. */
export const UNSEEN_SLIP_KMH: f64 = 1.5 * UNSEEN_KMH;
/** A wheel that comes out of a slide to within this share of the reckoned speed has gripped. */
const LEAST_SLIDE: f64 = 0.15;

export class Slip {
  /** The wheel is faster than the train. Otherwise it slides, or is locked. */
  spinning: bool = false;
  /** The reckoned speed. */
  trainKmh: f64 = 0;
  /** The wheel has landed where the train is. */
  landed: bool = false;
  /** Since it last leapt, or moved toward the train. */
  ticksLevel: i32 = 0;

  /** The train's speed when the wheel leapt away. */
  private startKmh: f64 = 0;
  /** The gap between wheel and train on the last level, or the widest since. */
  private depthKmh: f64 = 0;
  /** On a level the wheel has this share of the train's speed, and this much more. */
  private share: f64 = 1;
  private leadKmh: f64 = 0;
  /** What the train was last seen to gain beyond its brakes and the gradient: by traction, or less by another brake. */
  private otherKmhPerSecond: f64 = 0;
  /** A sliding wheel that lands this far under the reckoned speed may be right all the same. */
  private errorKmh: f64 = 0;
  /** The same, if what looks like a slide is the end of a spin, or of its growth, that was not seen. */
  private unseenSpinKmh: f64 = 0;

  /** The wheel has leapt away from the train. It may have been `spinKmh` too fast until now. */
  begin(rim: Rim, forces: Forces, spinKmh: f64): void {
    const gainedKmh = forces.pulledLately ? max(0, rim.earlierKmh - rim.oldestKmh) : 0;
    this.turn(rim.changeKmh > 0, max(spinKmh, gainedKmh > NOISE_KMH ? gainedKmh + UNSEEN_SLIP_KMH : 0));
    // The last good speed is a span and a half old, and a train under power has gone on gaining as it did before.
    const steadyKmh = min(gainedKmh / 2, max(0, rim.earliestKmh - rim.oldestKmh));
    this.trainKmh = max(0, rim.earlierKmh + (this.spinning ? 0 : 1.5 * steadyKmh));
    this.startKmh = this.trainKmh;
    this.share = 1;
    this.measureOther(rim, forces);
    this.reckon(forces, SPAN_SECONDS);
    // A wheel that had just begun to gain faster was no measure of the train.
    this.errorKmh = 2 * NOISE_KMH + gainedKmh - 2 * steadyKmh;
  }

  /** The wheel has leapt past the train. Before that, a spin may have added `unseenSpinKmh` to the reckoned speed. */
  turn(spinning: bool, unseenSpinKmh: f64 = 0): void {
    this.spinning = spinning;
    this.depthKmh = 0;
    this.unseenSpinKmh = unseenSpinKmh;
  }

  follow(rim: Rim, forces: Forces): void {
    // What the train itself has gained over the last span.
    const ownKmh = this.reckon(forces, TICK_SECONDS) * SPAN_SECONDS;
    // A wheel that comes back to no more than the speed that it left, and stays a moment, shows the train to be as fast.
    const back = !this.spinning && rim.pausing && rim.kmh < this.startKmh + UNSEEN_KMH;
    if (back && rim.kmh > this.trainKmh) {
      this.trainKmh = rim.kmh;
      // What was measured as the train's braking was the slide growing deeper.
      this.otherKmhPerSecond = 0;
    }
    const returning = this.spinning ? rim.changeKmh < min(0, ownKmh) - NOISE_KMH : rim.changeKmh > NOISE_KMH;
    const locked = !this.spinning && rim.ticksSilent > 0;
    this.ticksLevel = rim.leaping || returning || locked ? 0 : this.ticksLevel + 1;
    if (locked) {
      this.otherKmhPerSecond = 0;
      this.unseenSpinKmh = 0;
      this.depthKmh = 0;
    }
    if (this.ticksLevel > AVERAGING_TICKS) this.followLevel(rim, forces, ownKmh);
    else this.followLeap(rim, forces);
  }

  /** The next leap may have begun unseen, so a level is read a span late. */
  private followLevel(rim: Rim, forces: Forces, ownKmh: f64): void {
    const kmh = (rim.earlierKmh - this.leadKmh) / this.share;
    this.trainKmh = max(0, kmh + ownKmh);
    this.depthKmh = abs(rim.earlierKmh - kmh);
    // A spin so slow that its end could not show is as well known as any speed. It may have died away gently.
    this.landed = this.spinning && rim.kmh < UNSEEN_KMH;
    if (this.ticksLevel > 2 * AVERAGING_TICKS) this.measureOther(rim, forces);
  }

  private followLeap(rim: Rim, forces: Forces): void {
    const gapKmh = this.spinning ? rim.kmh - this.trainKmh : this.trainKmh - rim.kmh;
    // A wheel that spins up again may have gripped unseen, so the last spin is no measure for this one.
    const again = this.spinning && rim.changeKmh > UNSEEN_KMH;
    this.depthKmh = again ? gapKmh : max(this.depthKmh, gapKmh);
    this.errorKmh += forces.gradient.driftKmhPerSecond * TICK_SECONDS;
    const halfKmh = this.depthKmh / 2;
    if (this.ticksLevel < AVERAGING_TICKS) {
      // A wheel that pauses right at the train's speed has gripped, though it may leap again before it is level.
      this.landed = rim.pausing && rim.kmh >= MOVING_KMH && abs(gapKmh) < min(halfKmh, 2 * NOISE_KMH);
      return;
    }
    const wrongKmh = min(halfKmh, max(this.errorKmh, this.trainKmh * LEAST_SLIDE));
    this.landed = gapKmh < (this.spinning ? halfKmh : max(wrongKmh, this.unseenSpinKmh));
    this.leadKmh = this.spinning ? gapKmh : 0;
    this.share = this.spinning ? 1 : max(1, rim.kmh) / max(1, this.trainKmh);
  }

  /** Carries the speed on by the forces, and returns its rate of change. A slide cuts traction. */
  private reckon(forces: Forces, seconds: f64): f64 {
    const other = this.spinning && forces.pulling ? this.otherKmhPerSecond : min(0, this.otherKmhPerSecond);
    const kmhPerSecond = other - forces.likelyFallKmhPerSecond(this.trainKmh);
    this.trainKmh = max(0, this.trainKmh + kmhPerSecond * seconds);
    return kmhPerSecond;
  }

  private measureOther(rim: Rim, forces: Forces): void {
    const kmhPerSecond = (rim.earlierKmh - rim.earliestKmh) / SPAN_SECONDS / this.share;
    // Brakes that hold a standing train take no speed from it.
    const moving = this.trainKmh >= MOVING_KMH;
    this.otherKmhPerSecond = moving ? kmhPerSecond + forces.likelyFallKmhPerSecond(this.trainKmh) : 0;
  }
}
