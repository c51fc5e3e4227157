import { History } from "../history";
import { IMPOSSIBLE_SPEED_SECONDS } from "../rules";
import { serviceKmhPerSecond } from "../speed/braking";
import { TICK_SECONDS, ticks } from "../units";

/** No train changes its speed by more than this in this time: that is a slip, a slide or a failed sensor. */
const JUMP_KMH: f64 = 12;
const JUMP_SECONDS: f64 = 0.5;
/** How fast the true speed may drift from the last good one meanwhile: 1.5 m/s². */
const DRIFT_KMH_PER_SECOND: f64 = 5.4;

/** FLT-1, FLT-2: the speed that the unit believes. It is the measured one while a train could run like that. */
export class Belief {
  /** Signed. */
  kmh: f64 = 0;

  private readonly recent: History = new History(ticks(JUMP_SECONDS));
  private ticksInDoubt: i32 = 0;
  /** The speed that stood during the last doubt, and for how long a wheel may still be on its way back to it. */
  private heldKmh: f64 = 0;
  private ticksToGrip: i32 = 0;

  /** The measured speed has been impossible for too long. */
  get lost(): bool {
    return this.ticksInDoubt >= ticks(IMPOSSIBLE_SPEED_SECONDS);
  }

  accept(measuredKmh: f64): void {
    this.ticksInDoubt = 0;
    this.kmh = measuredKmh;
    this.recent.fill(measuredKmh);
  }

  judge(measuredKmh: f64): void {
    if (this.ticksInDoubt == 0) this.follow(measuredKmh);
    else this.doubt(measuredKmh);
  }

  /** How wrong the belief may be. What is held may itself be a slide's speed, so a faster wheel may be right. */
  errorKmh(measuredKmh: f64): f64 {
    if (this.ticksInDoubt == 0) return 0;
    return max(min(this.driftKmh, abs(this.kmh)), abs(measuredKmh) - abs(this.kmh));
  }

  /** With no speed to go by the brake is on. Standstill, and so release, waits until that must have stopped the train. */
  assumeBraking(): void {
    const kmh = abs(this.kmh);
    this.kmh = copysign(max(0, kmh - serviceKmhPerSecond(kmh, 0) * TICK_SECONDS), this.kmh);
  }

  private follow(measuredKmh: f64): void {
    const earlierKmh = this.recent.push(measuredKmh);
    this.ticksToGrip = max(0, this.ticksToGrip - 1);
    const gripping = this.ticksToGrip > 0 && abs(measuredKmh - this.heldKmh) < abs(earlierKmh - this.heldKmh);
    const jumped = abs(measuredKmh - earlierKmh) > JUMP_KMH && !gripping;
    this.kmh = jumped ? earlierKmh : measuredKmh;
    if (jumped) this.ticksInDoubt = 1;
  }

  private doubt(measuredKmh: f64): void {
    this.heldKmh = this.kmh;
    this.ticksToGrip = ticks(IMPOSSIBLE_SPEED_SECONDS);
    const silent = measuredKmh == 0 && this.kmh != 0;
    if (!silent && abs(measuredKmh - this.kmh) <= JUMP_KMH + this.driftKmh) this.accept(measuredKmh);
    else this.ticksInDoubt++;
  }

  private get driftKmh(): f64 {
    return DRIFT_KMH_PER_SECOND * this.ticksInDoubt * TICK_SECONDS;
  }
}
