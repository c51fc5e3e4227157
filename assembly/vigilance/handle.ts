// The vigilance handle, and the white button that works with it. Only a fresh press counts (VIG-4), so that wedging
// either of them does nothing.
import { Controls } from "../controls";
import { In } from "../layout";
import { HANDLE_STUCK_SECONDS } from "../rules";
import { ticks } from "../units";

export class Handle {
  /** It went down on this tick. */
  pressed: bool = false;
  /** It and the white button are both down, and one of them went down on this tick. */
  withWhiteButton: bool = false;
  private ticksDown: i32 = 0;

  step(controls: Controls): void {
    this.pressed = controls.pressed(In.Handle);
    this.ticksDown = controls.on(In.Handle) ? this.ticksDown + 1 : 0;
    const together = controls.on(In.WhiteButton) && controls.on(In.Handle) && !this.stuck;
    this.withWhiteButton = together && (this.pressed || controls.pressed(In.WhiteButton));
  }

  get stuck(): bool {
    return this.ticksDown > ticks(HANDLE_STUCK_SECONDS);
  }
}
