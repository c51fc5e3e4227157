// FLT-4: a wheel that changes speed faster than a train can has lost its grip. It then spins, faster than the train,
// or slides, slower than it, and may keep that up at a steady speed for half a minute. Meanwhile the train's speed is
// known only to lie between two bounds, which part from the last good speed as fast as the forces on the train allow.
//
//   speed  ────────┬╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌┐      highest: falls only by braking that the brake pipe proves
//                  │╲      the train is in here  ├─────
//                  └─╲───────────────────────────┘      lowest: the sliding wheel itself
//                slide begins                 wheel grips
//
// Inside this file speeds count in the direction of movement, so that a higher one is a faster one.
import { History } from "../history";
import { IMPOSSIBLE_SPEED_SECONDS, LONGEST_SLIP_SECONDS, MOVING_KMH, TRAIN_KMH_PER_SECOND } from "../rules";
import { emergencyKmhPerSecond } from "../speed/braking";
import { TICK_SECONDS, ticks } from "../units";
import { Forces } from "./forces";
import { NOISE_KMH, Slip } from "./slip";
import { SpeedBounds } from "./speed-bounds";
import { AVERAGING_TICKS } from "./wheel";

/** A change is measured over the sensor's own span. */
const SPAN_SECONDS: f64 = AVERAGING_TICKS * TICK_SECONDS;
/** A change no greater than this could be the train's own, and never shows. */
const UNSEEN_KMH: f64 = TRAIN_KMH_PER_SECOND * SPAN_SECONDS + NOISE_KMH;
/** The most that a climb and the train's resistance take from its speed. */
const COASTING_KMH_PER_SECOND: f64 = 1;
/** A wheel that comes back has gripped once it has been steady for a whole span, in which a second slip would show. */
const STEADY_SECONDS: f64 = SPAN_SECONDS;
/** It has gripped, too, when the traction or the brake that made it slip has been off for this long. */
const FREE_SECONDS: f64 = 3;
/** A wheel that locks when the train can be as slow as this may have stopped with it. */
const LAST_METRES_KMH: f64 = 12;
/** A spin may grow gently by this much after its leap. Whatever else the wheel has gained is the train's. */
const GROWTH_KMH: f64 = 20;
/** The time that the start and the end of a slip take to show. */
const SHOWING_SECONDS: f64 = 3;

/** The fastest that a train can slow down. Strong brakes outdo 1.5 m/s² just before the stop. */
function fastestFallKmhPerSecond(kmh: f64): f64 {
  return max(TRAIN_KMH_PER_SECOND, emergencyKmhPerSecond(kmh) + COASTING_KMH_PER_SECOND);
}

export class Grip extends SpeedBounds {
  /** The wheel's speed over three spans. */
  private readonly recent: History = new History(3 * AVERAGING_TICKS);
  /** The direction of movement, 1 or -1. */
  private sense: f64 = 1;
  private readonly slip: Slip = new Slip();
  private lastGoodKmh: f64 = 0;
  /** The wheel's speed three spans before the slip showed. */
  private beforeKmh: f64 = 0;
  private lowestKmh: f64 = 0;
  private highestKmh: f64 = 0;
  /** What the train has by now if it brakes as configured. */
  private brakedKmh: f64 = 0;
  /** It fell silent under a brake, in the last metres. */
  private mayHaveStopped: bool = false;
  /** What traction may have added while the sensors were silent. The last good speed stands meanwhile (FLT-1). */
  private pulledKmh: f64 = 0;
  /** Traction, or a brake, has acted during this slip and can explain it. */
  private explained: bool = false;
  private ticksFree: i32 = 0;
  private ticksSilent: i32 = 0;

  accept(measuredKmh: f64): void {
    this.slipping = false;
    this.sliding = false;
    this.lost = false;
    this.recent.fill(measuredKmh);
    this.close(measuredKmh);
  }

  judge(measuredKmh: f64, forces: Forces): void {
    this.recent.push(measuredKmh);
    const earliestKmh = this.recent.ago(2 * AVERAGING_TICKS);
    const earlierKmh = this.recent.ago(AVERAGING_TICKS);
    if (!this.slipping) this.sense = (abs(earlierKmh) >= MOVING_KMH ? earlierKmh : measuredKmh) < 0 ? -1 : 1;
    const wheelKmh = measuredKmh * this.sense;
    const changeKmh = wheelKmh - earlierKmh * this.sense;
    const tooFastUp = changeKmh > UNSEEN_KMH;
    const impossible = tooFastUp || -changeKmh > fastestFallKmhPerSecond(abs(wheelKmh)) * SPAN_SECONDS + NOISE_KMH;
    if (!this.slipping && impossible) this.begin(tooFastUp, earlierKmh * this.sense, earliestKmh * this.sense, forces);
    else if (this.slipping && impossible) this.followLeap(wheelKmh, earlierKmh * this.sense, forces);
    this.dipped = min(wheelKmh, earliestKmh * this.sense) > earlierKmh * this.sense + 2 * NOISE_KMH;
    if (!this.slipping) this.close(measuredKmh);
    else if (wheelKmh < -MOVING_KMH && this.lowestKmh == 0) this.turnRound();
    else this.followSlip(wheelKmh, changeKmh, impossible, forces);
  }

  protected brakedKmhPerSecond(forces: Forces): f64 {
    return max(0, forces.sureFallKmhPerSecond(abs(this.kmh)));
  }

  /** The slip may have begun a little before it showed, so the bounds start from both earlier speeds. */
  private begin(spinning: bool, earlierKmh: f64, earliestKmh: f64, forces: Forces): void {
    this.slipping = true;
    this.slip.spinning = spinning;
    this.lastGoodKmh = max(0, earlierKmh);
    this.lowestKmh = max(0, min(earlierKmh, earliestKmh));
    this.highestKmh = max(this.lastGoodKmh, earliestKmh);
    this.brakedKmh = this.lastGoodKmh;
    this.beforeKmh = this.recent.ago(3 * AVERAGING_TICKS - 1) * this.sense;
    this.slip.leaveFrom(earlierKmh);
    this.pulledKmh = 0;
    this.explained = spinning && forces.pulledLately;
    this.ticksSilent = 0;
    this.widen(forces, SPAN_SECONDS);
  }

  /** A leap in the middle of a slip may begin another. */
  private followLeap(wheelKmh: f64, earlierKmh: f64, forces: Forces): void {
    const slip = this.slip;
    const long = slip.ticks > ticks(IMPOSSIBLE_SPEED_SECONDS);
    const gripKmh = slip.furthestKmh - slip.depthKmh;
    if (!slip.spinning) {
      // Out of a slide, and past the speed before it, is a spin. A silent wheel has only come alive.
      const spins = forces.pulling && wheelKmh > max(earlierKmh, this.lastGoodKmh + UNSEEN_KMH);
      if (spins && slip.furthestKmh > 0) this.begin(true, this.lastGoodKmh, this.lowestKmh, forces);
    } else if (!long && !this.explained && wheelKmh < gripKmh - UNSEEN_KMH) {
      // A short spin that nothing drove cannot have grown. To fall further than it rose is to slide.
      this.begin(false, gripKmh, this.lowestKmh, forces);
    } else if (wheelKmh < this.lowestKmh - NOISE_KMH) {
      this.begin(false, this.highestKmh, this.lowestKmh, forces);
    } else if (long && wheelKmh > earlierKmh && forces.pulledLately) {
      // It may have gripped unseen, so its new spin is measured from there.
      slip.leaveFrom(earlierKmh);
    }
  }

  /** The train may have stopped, and the wheel now turns the other way. That is a spin from rest until it proves true. */
  private turnRound(): void {
    this.sense = -this.sense;
    this.slip.spinning = true;
    this.lastGoodKmh = 0;
    this.slip.furthestKmh = 0;
    this.slip.cameBack = false;
  }

  private followSlip(wheelKmh: f64, changeKmh: f64, impossible: bool, forces: Forces): void {
    this.slip.follow(wheelKmh, changeKmh, impossible, this.lastGoodKmh);
    const forced = this.slip.spinning ? forces.pulling : forces.braking;
    this.explained = this.explained || forced;
    this.ticksFree = forced || impossible || wheelKmh == 0 ? 0 : this.ticksFree + 1;
    if (this.ticksSilent == 0) this.mayHaveStopped = forces.braking && this.lowestKmh <= LAST_METRES_KMH;
    this.ticksSilent = wheelKmh == 0 ? this.ticksSilent + 1 : 0;

    this.widen(forces, TICK_SECONDS);
    // A spinning wheel is never slower than the train, and a sliding one never faster.
    this.highestKmh = this.slip.spinning ? min(this.highestKmh, this.slip.furthestKmh) : max(this.highestKmh, wheelKmh);
    // A wheel that gains speed against a brake, or has just lost some, may be gripping after a slide that went unseen.
    const maySlide = forces.braking || this.beforeKmh > this.lastGoodKmh + NOISE_KMH;
    if (this.cameAlive || (this.slip.spinning && !this.explained && maySlide)) this.highestKmh = this.slip.furthestKmh;
    if (this.slip.spinning) this.lowestKmh = max(this.lowestKmh, this.leastUnderSpin(wheelKmh, impossible));
    this.lowestKmh = min(this.lowestKmh, this.highestKmh);
    if (!impossible && this.hasGripped(wheelKmh)) this.accept(wheelKmh * this.sense);
    else this.putOut(wheelKmh);
  }

  /** The least speed that a spinning wheel shows the train to have. */
  private leastUnderSpin(wheelKmh: f64, impossible: bool): f64 {
    const slip = this.slip;
    // A wheel that has come back and pauses has gripped, even if it leaps again before that is believed.
    const pauses = abs(this.recent.ago(0) - this.recent.ago(AVERAGING_TICKS / 4)) < NOISE_KMH;
    if (slip.cameBack && pauses) return min(wheelKmh, slip.furthestKmh - slip.depthKmh) - UNSEEN_KMH;
    return impossible ? 0 : wheelKmh - slip.depthKmh - GROWTH_KMH;
  }

  /** A standing wheel cannot spin without traction. Either the train was pushed, or dead sensors have come alive. */
  private get cameAlive(): bool {
    return this.slip.spinning && !this.explained && this.lastGoodKmh < MOVING_KMH;
  }

  private widen(forces: Forces, seconds: f64): void {
    const slowed = forces.braking || !this.slip.spinning;
    const fallKmh = (slowed ? fastestFallKmhPerSecond(this.lowestKmh) : COASTING_KMH_PER_SECOND) * seconds;
    this.lowestKmh = max(0, this.lowestKmh - fallKmh);
    this.brakedKmh = max(0, this.brakedKmh - forces.likelyFallKmhPerSecond(this.brakedKmh) * seconds);

    // A wheel that keeps up its speed with no traction may be the only one that tells the truth.
    const driven = forces.pulling || this.slip.ticks > ticks(IMPOSSIBLE_SPEED_SECONDS);
    if (this.slip.spinning && this.ticksSilent == 0 && driven) {
      this.highestKmh += TRAIN_KMH_PER_SECOND * seconds;
      return;
    }
    if (forces.pulling) this.pulledKmh += TRAIN_KMH_PER_SECOND * seconds;
    const lostKmh = forces.sureFallKmhPerSecond(this.highestKmh) * seconds;
    const unpulledKmh = min(this.pulledKmh, max(0, lostKmh));
    this.pulledKmh -= unpulledKmh;
    this.highestKmh = max(0, this.highestKmh - lostKmh + unpulledKmh);
  }

  private hasGripped(wheelKmh: f64): bool {
    if (wheelKmh < this.lowestKmh - NOISE_KMH || wheelKmh > this.highestKmh + NOISE_KMH) return false;
    if (this.slip.spinning ? wheelKmh <= this.lastGoodKmh || this.cameAlive || this.overdue : wheelKmh >= this.highestKmh) {
      return true;
    }
    if (this.explained && this.ticksFree >= ticks(FREE_SECONDS) && this.slip.ticksSteady > 0) return true;
    if (this.slip.ticksSteady < ticks(STEADY_SECONDS)) return false;
    if (this.slip.spinning) return this.slip.cameBack;
    // A wheel that was locked for long may turn again and still slide. The brake is on by then, so doubt costs little.
    if (this.lost && wheelKmh < this.brakedKmh - NOISE_KMH) return false;
    // The end of a spin too short to be seen looks like a slide, but it leaves the wheel near where it was before.
    const wasSpin = this.lastGoodKmh > this.beforeKmh + NOISE_KMH && wheelKmh > this.beforeKmh - 1.5 * UNSEEN_KMH;
    return (this.slip.cameBack || wasSpin) && this.ticksSilent == 0;
  }

  private get overdue(): bool {
    return this.slip.ticks > ticks(LONGEST_SLIP_SECONDS + SHOWING_SECONDS);
  }

  private get isLost(): bool {
    if (this.ticksSilent == 0) return this.overdue;
    return (
      this.ticksSilent > ticks(this.mayHaveStopped ? LONGEST_SLIP_SECONDS : IMPOSSIBLE_SPEED_SECONDS - SPAN_SECONDS / 2)
    );
  }

  private putOut(wheelKmh: f64): void {
    this.lost = this.lost || this.isLost;
    this.sliding = !this.slip.spinning;
    const lowKmh = this.slip.spinning ? this.lowestKmh : max(this.lowestKmh, wheelKmh);
    const highKmh = this.slip.spinning && wheelKmh >= lowKmh ? min(this.highestKmh, wheelKmh) : this.highestKmh;
    // A spinning wheel moves the train little, so the last good speed is the better guess there.
    const likelyKmh = this.slip.spinning ? min(this.lastGoodKmh, highKmh) : (lowKmh + highKmh) / 2;
    const fasterKmh = highKmh + this.pulledKmh - likelyKmh;
    const slowerKmh = max(0, likelyKmh - lowKmh);
    this.kmh = highKmh * this.sense;
    this.likelyKmh = likelyKmh * this.sense;
    this.forwardsDoubtKmh = this.sense > 0 ? fasterKmh : slowerKmh;
    this.backwardsDoubtKmh = this.sense > 0 ? slowerKmh : fasterKmh;
  }
}
