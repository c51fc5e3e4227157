import { Controls } from "../controls";
import { In } from "../layout";
import { HANDLE_STUCK_SECONDS } from "../rules";
import { ticks } from "../units";

/** VIG-4: the vigilance handle. */
export class Handle {
  /** It went down on this tick. */
  pressed: bool = false;
  private ticksDown: i32 = 0;

  step(controls: Controls): void {
    this.pressed = controls.pressed(In.Handle);
    this.ticksDown = controls.on(In.Handle) ? this.ticksDown + 1 : 0;
  }

  get stuck(): bool {
    return this.ticksDown > ticks(HANDLE_STUCK_SECONDS);
  }
}
