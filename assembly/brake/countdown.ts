// SPD-4, VIG-2: a whistle, and the time that it leaves the driver before the brake.
import { whistleSeconds } from "../speed/braking";
import { ticks } from "../units";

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

  /** Takes over from another, with the time that has run there. */
  follow(other: Countdown): void {
    this.sounding = other.sounding;
    this.ticksSounded = other.ticksSounded;
  }

  step(): void {
    if (this.sounding) this.ticksSounded++;
  }

  get expired(): bool {
    return this.ticksSounded >= ticks(whistleSeconds());
  }
}
