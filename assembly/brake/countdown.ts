import { VALVE_DELAY_MIN_SECONDS } from "../rules";
import { whistleSeconds } from "../speed/braking";
import { ticks } from "../units";

/** SPD-4, VIG-2: a whistle, and the time that it leaves before the brake. */
export class Countdown {
  sounding: bool = false;
  private ticksSounded: i32 = 0;

  /** Does not restart a whistle that already sounds. */
  sound(): void {
    this.sounding = true;
  }

  stop(): void {
    this.sounding = false;
    this.ticksSounded = 0;
  }

  step(): void {
    if (this.sounding) this.ticksSounded++;
  }

  /** The valve may have begun to vent the brake pipe by itself. */
  get venting(): bool {
    return this.ticksSounded >= ticks(VALVE_DELAY_MIN_SECONDS);
  }

  get expired(): bool {
    return this.ticksSounded >= ticks(whistleSeconds());
  }
}
