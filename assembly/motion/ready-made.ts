// A ready-made speed, as from an inputs file, has been through somebody else's filters, so only a gross jump is held
// against it (FLT-1, FLT-2). The last good speed then stands until the train could have reached the new one.
import { History } from "../history";
import { IMPOSSIBLE_SPEED_SECONDS, LONGEST_SLIP_SECONDS, TRAIN_KMH_PER_SECOND } from "../rules";
import { serviceKmhPerSecond } from "../speed/braking";
import { TICK_SECONDS, ticks } from "../units";
import { Forces } from "./forces";
import { SpeedBounds } from "./speed-bounds";

/** No train changes its speed by more than this in this time. */
const JUMP_KMH: f64 = 12;
const JUMP_SECONDS: f64 = 0.5;

export class ReadyMade extends SpeedBounds {
  private readonly recent: History = new History(ticks(JUMP_SECONDS));
  private measuredKmh: f64 = 0;
  private ticksInDoubt: i32 = 0;
  /** The speed before the last jump. For as long as a slip can last, a jump back toward it is a wheel that grips. */
  private beforeKmh: f64 = 0;
  private ticksToGrip: i32 = 0;

  /** Once the speed is lost the driver sees the measured one, if it is the higher. */
  get shownKmh(): f64 {
    return this.lost && abs(this.measuredKmh) > abs(this.kmh) ? this.measuredKmh : this.kmh;
  }

  accept(measuredKmh: f64): void {
    this.ticksInDoubt = 0;
    this.slipping = false;
    this.lost = false;
    this.recent.fill(measuredKmh);
    this.close(measuredKmh);
  }

  judge(measuredKmh: f64, forces: Forces): void {
    this.measuredKmh = measuredKmh;
    if (this.slipping) this.doubt(measuredKmh);
    else this.follow(measuredKmh);
    if (!this.slipping) return;
    this.lost = ++this.ticksInDoubt >= ticks(IMPOSSIBLE_SPEED_SECONDS);
    if (this.lost) this.reckon(forces, TICK_SECONDS);
    // What stands may itself be a slide's speed, so a faster measurement may be right.
    this.doubtEitherWay(max(min(this.driftKmh, abs(this.kmh)), abs(measuredKmh) - abs(this.kmh)));
  }

  protected brakedKmhPerSecond(_forces: Forces): f64 {
    return serviceKmhPerSecond(abs(this.kmh), 0);
  }

  private follow(measuredKmh: f64): void {
    const earlierKmh = this.recent.push(measuredKmh);
    this.ticksToGrip = max(0, this.ticksToGrip - 1);
    const gripping = this.ticksToGrip > 0 && abs(measuredKmh - this.beforeKmh) < abs(earlierKmh - this.beforeKmh);
    this.slipping = abs(measuredKmh - earlierKmh) > JUMP_KMH && !gripping;
    this.close(this.slipping ? earlierKmh : measuredKmh);
  }

  private doubt(measuredKmh: f64): void {
    this.beforeKmh = this.kmh;
    this.ticksToGrip = ticks(LONGEST_SLIP_SECONDS);
    const silent = measuredKmh == 0 && this.kmh != 0;
    if (!silent && abs(measuredKmh - this.kmh) <= JUMP_KMH + this.driftKmh) this.accept(measuredKmh);
  }

  private get driftKmh(): f64 {
    return TRAIN_KMH_PER_SECOND * this.ticksInDoubt * TICK_SECONDS;
  }
}
