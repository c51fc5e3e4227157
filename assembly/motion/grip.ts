// FLT-4: a wheel that changes speed faster than a train can has lost its grip. It then spins, faster than the train,
// or slides, slower than it, and may keep that up at a steady speed for half a minute. Meanwhile the train's speed is
// known only to lie between two bounds, which part from the last good speed as fast as the forces on the train allow.
//
//   speed  ────────┬╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌┐      highest: falls only by braking that the brake pipe proves
//                  │╲      the train is in here  ├─────
//                  └─╲───────────────────────────┘      lowest: the sliding wheel itself
//                slide begins                 wheel grips
//
// slip.ts says which of the two the wheel is doing. Inside this file speeds count in the direction of movement.
import { IMPOSSIBLE_SPEED_SECONDS, LONGEST_SLIP_SECONDS, MOVING_KMH, TRAIN_KMH_PER_SECOND } from "../rules";
import { TICK_SECONDS, ticks } from "../units";
import { Forces } from "./forces";
import { COASTING_KMH_PER_SECOND, fastestFallKmhPerSecond, NOISE_KMH, Rim, SPAN_SECONDS, UNSEEN_KMH } from "./rim";
import { GROWTH_KMH, Slip, UNSEEN_SLIP_KMH } from "./slip";
import { SpeedBounds } from "./speed-bounds";

/** A wheel has gripped when the traction or the brake that can make it slip has been off for this long. */
const FREE_SECONDS: f64 = 3;
/** A wheel that locks when the train can be as slow as this may have stopped with it. */
const LAST_METRES_KMH: f64 = 12;
/** The time that the start and the end of a slip take to show. */
const SHOWING_SECONDS: f64 = 3;

export class Grip extends SpeedBounds {
  private readonly rim: Rim = new Rim();
  private readonly slip: Slip = new Slip();
  private lastGoodKmh: f64 = 0;
  private lowestKmh: f64 = 0;
  private highestKmh: f64 = 0;
  /** The fastest that the wheel has spun. */
  private topKmh: f64 = 0;
  /** What the train may still have of its speed from before the wheel turned round. */
  private otherWayKmh: f64 = 0;
  /** A spin that outlasts its time is believed. It may still end while traction lasts, and give back this much. */
  private overdueSpinKmh: f64 = 0;
  /** What traction may have added while the sensors were silent. The last good speed stands meanwhile (FLT-1). */
  private pulledKmh: f64 = 0;
  /** Traction, or a brake, has acted during this slip and can explain it. */
  private explained: bool = false;
  /** The wheel has been silent, just before this slip or during it. */
  private wasSilent: bool = false;
  /** It fell silent in the last metres, under a brake or at the end of a spin. */
  private mayHaveStopped: bool = false;
  /** This slide came out of a spin. */
  private spun: bool = false;
  /** Traction was off as the wheel's last leap began. */
  private shutOff: bool = false;
  private ticksLoose: i32 = 0;
  private ticksFree: i32 = 0;

  accept(measuredKmh: f64): void {
    this.slipping = false;
    this.sliding = false;
    this.lost = false;
    this.rim.restart(measuredKmh);
    this.close(measuredKmh);
  }

  judge(measuredKmh: f64, forces: Forces): void {
    const rim = this.rim;
    rim.step(measuredKmh, !this.slipping, forces.pulling, forces.braking);
    this.dipped = min(rim.kmh, rim.earliestKmh) > rim.earlierKmh + 2 * NOISE_KMH;
    if (!forces.pulledLately) this.overdueSpinKmh = 0;
    if (!this.slipping && rim.leaping && !this.givesBack(forces)) this.begin(forces);
    // The last span may hold the start of a slide.
    if (!this.slipping) forces.feel(rim.earlierKmh, (rim.earlierKmh - rim.earliestKmh) / SPAN_SECONDS);
    if (!this.slipping) this.close(measuredKmh);
    else if (rim.kmh < -MOVING_KMH && this.lowestKmh == 0) this.turnRound();
    else this.follow(forces);
  }

  protected brakedKmhPerSecond(forces: Forces): f64 {
    return max(0, forces.sureFallKmhPerSecond(abs(this.kmh)));
  }

  /** No train gains in one span what a wheel has to lose to leap. So one that only loses that again has spun unseen. */
  private givesBack(forces: Forces): bool {
    const rim = this.rim;
    const brakedKmh = SPAN_SECONDS * max(0, forces.likelyFallKmhPerSecond(rim.kmh));
    const beforeKmh = min(rim.earliestKmh, rim.oldestKmh - brakedKmh);
    return rim.changeKmh < 0 && rim.kmh > beforeKmh - 2 * brakedKmh - NOISE_KMH;
  }

  /**
   * The slip may have begun a little before it showed, so the bounds start from both earlier speeds. The last good one
   * is a span and a half old, and a train that was gaining speed under power has gone on doing so.
   */
  private begin(forces: Forces): void {
    const rim = this.rim;
    this.slip.begin(rim, forces, this.overdueSpinKmh);
    this.slipping = true;
    this.lastGoodKmh = max(0, rim.earlierKmh);
    this.lowestKmh = max(0, min(rim.earlierKmh, rim.earliestKmh) - this.overdueSpinKmh);
    const gainedKmh = forces.pulledLately ? 1.5 * max(0, (rim.earlierKmh - rim.oldestKmh) / 2) : 0;
    this.highestKmh = max(this.lastGoodKmh + gainedKmh, rim.earliestKmh);
    this.topKmh = 0;
    this.otherWayKmh = 0;
    this.pulledKmh = 0;
    this.explained = this.slip.spinning && forces.pulledLately;
    this.wasSilent = rim.earliestKmh == 0;
    this.spun = false;
    this.ticksLoose = 0;
    this.widen(forces, SPAN_SECONDS);
  }

  /**
   * The train may have stopped, and the wheel now turns the other way. That is a spin from rest until it proves true.
   * One that soon turns back was driven against a train that ran on, and comes out of that as out of a slide.
   */
  private turnRound(): void {
    const kmh = this.otherWayKmh;
    this.otherWayKmh = this.slip.trainKmh;
    this.rim.sense = -this.rim.sense;
    this.slip.turn(kmh == 0);
    this.slip.trainKmh = kmh;
    this.lastGoodKmh = kmh;
    this.highestKmh = max(this.highestKmh, kmh);
    this.topKmh = 0;
  }

  private follow(forces: Forces): void {
    const rim = this.rim;
    const slip = this.slip;
    if (rim.leaping) this.followLeap(forces);
    else this.shutOff = !forces.pulling;
    slip.follow(rim, forces);
    const forced = slip.spinning ? forces.pulling : forces.braking;
    this.explained = this.explained || forced;
    this.ticksFree = forced || rim.leaping || rim.ticksSilent > 0 ? 0 : this.ticksFree + 1;
    this.ticksLoose++;
    this.otherWayKmh = max(0, this.otherWayKmh - COASTING_KMH_PER_SECOND * TICK_SECONDS);
    if (rim.ticksSilent == 0) this.mayHaveStopped = (forces.braking || this.spun) && this.lowestKmh <= LAST_METRES_KMH;
    else this.wasSilent = true;
    // Nor is silence impossible once the brakes should have stopped the train.
    if (forces.braking && slip.trainKmh < MOVING_KMH) this.mayHaveStopped = true;

    // A sliding wheel can show that the train slows by less than its brakes promise, as on a fall that no map has.
    const heldKmh = rim.ticksSilent == 0 ? min(this.highestKmh, slip.trainKmh) : 0;
    this.widen(forces, TICK_SECONDS);
    if (slip.spinning) this.boundBySpin(forces);
    else this.highestKmh = max(this.highestKmh, max(rim.kmh, heldKmh));
    this.lowestKmh = min(this.lowestKmh, this.highestKmh);
    this.overdueSpinKmh = slip.spinning && this.overdue ? rim.kmh - slip.trainKmh + UNSEEN_KMH : 0;
    if (this.hasGripped) this.accept(rim.kmh * rim.sense);
    else this.putOut(rim.kmh);
  }

  /** A leap in the middle of a slip may take the wheel past the train, or begin a new spin. */
  private followLeap(forces: Forces): void {
    const rim = this.rim;
    const slip = this.slip;
    if (!slip.spinning) {
      // One that comes this near the train may have gripped for a moment.
      if (rim.kmh > slip.trainKmh - UNSEEN_KMH) this.ticksLoose = 0;
      // A wheel that was silent has only come alive.
      if (!forces.pulling || this.wasSilent || rim.kmh <= max(this.lastGoodKmh, slip.trainKmh) + UNSEEN_KMH) return;
      slip.turn(true);
      this.topKmh = 0;
    } else if (rim.kmh < this.lowestEndKmh) {
      slip.turn(false, this.explained ? GROWTH_KMH : 0);
      this.spun = this.explained;
      this.ticksLoose = 0;
    } else if (rim.changeKmh > 0 && forces.pulledLately && rim.earlierKmh < slip.trainKmh + 2 * GROWTH_KMH) {
      // From so near the train, it may have gripped unseen.
      this.ticksLoose = 0;
    }
  }

  /** The lowest speed at which a spin can end. One that is shut off gives back all that it has grown by. */
  private get lowestEndKmh(): f64 {
    const kmh = this.lowestKmh - NOISE_KMH;
    return this.explained && this.shutOff ? kmh : max(kmh, this.slip.trainKmh - UNSEEN_KMH);
  }

  /** A spinning wheel is never slower than the train. */
  private boundBySpin(forces: Forces): void {
    this.topKmh = max(this.topKmh, this.rim.kmh);
    // A wheel that gains speed against a brake, or gains little, may be gripping after a slide that went unseen.
    const little = this.slip.ticksLevel > 0 && this.topKmh < this.lastGoodKmh + UNSEEN_SLIP_KMH;
    const mayBeRight = little || this.cameAlive || (forces.braking && !this.explained);
    this.highestKmh = mayBeRight ? this.topKmh : min(this.highestKmh, this.topKmh);
    this.lowestKmh = max(this.lowestKmh, this.slip.trainKmh - GROWTH_KMH);
  }

  /** A standing wheel cannot spin without traction. Either the train was pushed, or dead sensors have come alive. */
  private get cameAlive(): bool {
    return !this.explained && this.wasSilent;
  }

  private widen(forces: Forces, seconds: f64): void {
    const slowed = forces.braking || !this.slip.spinning;
    const fallKmh = (slowed ? fastestFallKmhPerSecond(this.lowestKmh) : COASTING_KMH_PER_SECOND) * seconds;
    this.lowestKmh = max(0, this.lowestKmh - fallKmh);

    // A wheel that keeps up its speed with no traction may be the only one that tells the truth.
    const driven = forces.pulling || this.ticksLoose > ticks(IMPOSSIBLE_SPEED_SECONDS);
    if (this.slip.spinning && driven) {
      this.highestKmh += TRAIN_KMH_PER_SECOND * seconds;
      return;
    }
    if (forces.pulling) this.pulledKmh += TRAIN_KMH_PER_SECOND * seconds;
    const lostKmh = forces.sureFallKmhPerSecond(this.highestKmh) * seconds;
    const unpulledKmh = min(this.pulledKmh, max(0, lostKmh));
    this.pulledKmh -= unpulledKmh;
    this.highestKmh = max(0, this.highestKmh - lostKmh + unpulledKmh);
  }

  private get hasGripped(): bool {
    const kmh = this.rim.kmh;
    if (this.rim.leaping || kmh < this.lowestKmh - NOISE_KMH || kmh > this.highestKmh + NOISE_KMH) return false;
    const free = this.ticksFree >= ticks(FREE_SECONDS) && this.slip.ticksLevel > 0;
    if (this.slip.landed) return true;
    if (this.slip.spinning) return free || this.cameAlive || this.overdue;
    return (free && this.explained) || (kmh >= this.highestKmh && kmh < this.slip.trainKmh + UNSEEN_KMH);
  }

  private get overdue(): bool {
    return this.ticksLoose > ticks(LONGEST_SLIP_SECONDS + SHOWING_SECONDS);
  }

  private get isLost(): bool {
    const seconds = this.mayHaveStopped ? LONGEST_SLIP_SECONDS : IMPOSSIBLE_SPEED_SECONDS - SPAN_SECONDS / 2;
    return this.rim.ticksSilent == 0 ? this.overdue : this.rim.ticksSilent > ticks(seconds);
  }

  private putOut(wheelKmh: f64): void {
    const spinning = this.slip.spinning;
    const sense = this.rim.sense;
    this.lost = this.lost || this.isLost;
    this.sliding = !spinning;
    const lowKmh = spinning ? this.lowestKmh : max(this.lowestKmh, wheelKmh);
    const highKmh = spinning ? min(this.highestKmh, max(wheelKmh, this.slip.trainKmh)) : this.highestKmh;
    // A spinning wheel moves the train little, so the last good speed is the better guess there.
    const likelyKmh = spinning ? min(this.lastGoodKmh, highKmh) : (lowKmh + highKmh) / 2;
    const fasterKmh = highKmh + this.pulledKmh - likelyKmh;
    const slowerKmh = max(0, likelyKmh - lowKmh);
    this.kmh = highKmh * sense;
    this.likelyKmh = likelyKmh * sense;
    this.forwardsDoubtKmh = sense > 0 ? fasterKmh : slowerKmh;
    this.backwardsDoubtKmh = sense > 0 ? slowerKmh : fasterKmh;
  }
}
