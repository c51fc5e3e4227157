import { Setting } from "../layout";
import { setting } from "../memory";
import { REACTION_SECONDS } from "../rules";
import { TICK_SECONDS } from "../units";
import { serviceKmhPerSecond } from "./braking";

/**
 * SPD-5, MAP-2: the way down to a limit that the driver could not foresee. It is the speed of a train whose driver
 * reacts in time and brakes fully, and the permitted speed stays up with it until it meets the limit.
 */
export class Relief {
  private kmh: f64 = 0;
  private ceilingKmh: f64 = 0;
  private seconds: f64 = 0;

  /** `ceilingKmh` was permitted until now. A relief under way runs on: a second drop earns no second reaction time. */
  begin(kmh: f64, ceilingKmh: f64): void {
    if (this.kmh > 0) return;
    this.kmh = min(kmh, ceilingKmh);
    this.ceilingKmh = ceilingKmh;
    this.seconds = 0;
  }

  /** A train that was gaining speed is faster when its driver brakes than it was when the limit fell. */
  driverBrakesAt(kmh: f64): void {
    if (this.kmh > 0 && this.seconds < REACTION_SECONDS) this.kmh = max(this.kmh, min(kmh, this.ceilingKmh));
  }

  cancel(): void {
    this.kmh = 0;
  }

  /** One tick: the limit, raised to the relief while that is higher. Rounding up keeps the whistle off such a train. */
  over(limitKmh: f64, perMille: f64): f64 {
    this.seconds += TICK_SECONDS;
    const applied = min(1, max(0, this.seconds - REACTION_SECONDS) / setting(Setting.BrakeBuildUpSeconds));
    this.kmh -= applied * serviceKmhPerSecond(this.kmh, min(0, perMille)) * TICK_SECONDS;
    if (this.kmh <= limitKmh) this.cancel();
    return max(limitKmh, ceil(this.kmh));
  }
}
