// SPD-5, MAP-2: a limit that the driver could not foresee must not trip one who reacts in time. A relief is the speed
// of a train whose driver takes 5 s and then brakes fully. The permitted speed stays up with it until it meets the limit.
import { Setting } from "../layout";
import { setting } from "../memory";
import { REACTION_SECONDS } from "../rules";
import { TICK_SECONDS } from "../units";
import { serviceKmhPerSecond } from "./braking";

/** The share of the brake force that has built up, this long after the driver began to brake. */
export function builtUp(seconds: f64): f64 {
  return min(1, max(0, seconds) / setting(Setting.BrakeBuildUpSeconds));
}

export class Relief {
  /** 0 when there is none. */
  kmh: f64 = 0;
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

  /** One tick. Returns the relief, or 0 once it has met the limit. Rounding up keeps the whistle off such a train. */
  step(limitKmh: f64, perMille: f64): f64 {
    this.seconds += TICK_SECONDS;
    const share = builtUp(this.seconds - REACTION_SECONDS);
    this.kmh -= share * serviceKmhPerSecond(this.kmh, min(0, perMille)) * TICK_SECONDS;
    if (this.kmh <= limitKmh) this.cancel();
    return ceil(this.kmh);
  }
}
