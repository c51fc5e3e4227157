// A wheel that loses its grip leaps away from the train's speed, and one that grips again leaps back by about as much.
// This file follows one such slip by the wheel alone: how far it left, and whether it has come back.
//
//   wheel  ──────╮                 ╭────
//                │ depth           │ back more than half way, and then steady
//                ╰─────────────────╯ furthest

/** The counting of pulses can add this much to a change of speed. */
export const NOISE_KMH: f64 = 1.5;

/** Speeds count in the direction of movement, so that a higher one is a faster one. */
export class Slip {
  /** The wheel left upwards. Otherwise it slides. */
  spinning: bool = false;
  /** The wheel's furthest speed, and how far its leaps took it. */
  furthestKmh: f64 = 0;
  depthKmh: f64 = 0;
  /** It has since come back more than half way. */
  cameBack: bool = false;
  ticks: i32 = 0;
  ticksSteady: i32 = 0;

  /** The train's speed, if the wheel left it by its leaps alone. */
  private gripKmh: f64 = 0;

  leaveFrom(wheelKmh: f64): void {
    this.furthestKmh = wheelKmh;
    this.depthKmh = 0;
    this.cameBack = false;
    this.ticks = 0;
  }

  /** `leaping` says that `changeKmh` is more than a train can do. `fromKmh` is the speed before the slip. */
  follow(wheelKmh: f64, changeKmh: f64, leaping: bool, fromKmh: f64): void {
    const away: f64 = this.spinning ? 1 : -1;
    const furtherKmh = (wheelKmh - this.furthestKmh) * away;
    // A wheel can swing past the train on its way back. To return from there is not to leave again.
    const returning = this.cameBack && (wheelKmh - this.gripKmh) * away < 2 * NOISE_KMH;
    const leaving = leaping && changeKmh * away > 0 && !returning;
    const again = leaving && this.cameBack;
    if (leaving) this.depthKmh = again ? abs(changeKmh) : this.depthKmh + max(0, furtherKmh);
    if (furtherKmh > 0 || again) this.furthestKmh = wheelKmh;
    // A slide takes a share of the speed, so a wheel has less far to come back as the train slows.
    const depthKmh = this.spinning ? this.depthKmh : this.depthKmh * min(1, wheelKmh / max(1, fromKmh));
    this.gripKmh = this.furthestKmh - depthKmh * away;
    this.cameBack = !leaving && (this.cameBack || -furtherKmh > max(NOISE_KMH, depthKmh / 2));
    this.ticksSteady = leaping || changeKmh * away < -NOISE_KMH ? 0 : this.ticksSteady + 1;
    this.ticks++;
  }
}
