import { Controls } from "../controls";
import { In, Mode } from "../layout";

/** SPD-9: the mode in force. A switch turned on the move takes effect at the next standstill. */
export class Modes {
  mode: Mode = Mode.Train;
  degraded: bool = false;
  /** SPD-8: degraded with the key off. Nothing is supervised, and running countdowns wait. */
  isolated: bool = false;
  /** Degraded mode ended on this tick. */
  restored: bool = false;

  private started: bool = false;

  step(controls: Controls, standstill: bool): void {
    const free = standstill || !this.started;
    this.started = true;
    this.restored = this.degraded && !controls.on(In.Degraded);
    if (free) this.mode = controls.value(In.Mode);
    if (free || this.restored) this.degraded = controls.on(In.Degraded);
    this.isolated = this.degraded && !controls.on(In.EpvKey);
  }
}
