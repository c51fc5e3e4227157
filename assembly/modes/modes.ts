// A switch in the cab only asks for a mode. This file reads the table to decide when the change happens (SPD-9), and
// tells the rest of the core which duties remain.
import { Controls } from "../controls";
import { In, Mode, Role, Setting } from "../layout";
import { setting } from "../memory";
import { DEGRADED, Duty, MODES, ROLES, Row, When } from "./table";

export class Modes {
  mode: Mode = Mode.Train;
  degraded: bool = false;
  role: Role = Role.Leading;
  /** Degraded mode ended on this tick. */
  restored: bool = false;

  private lifted: i32 = 0;
  private started: bool = false;

  does(duty: Duty): bool {
    return (this.lifted & duty) == 0;
  }

  step(controls: Controls, standstill: bool): void {
    const free = standstill || !this.started;
    this.started = true;
    const asked = controls.value(In.Mode);
    if (free || MODES[this.mode].left == When.AtOnce || MODES[asked].entered == When.AtOnce) this.mode = asked;

    const wasDegraded = this.degraded;
    if (free || (wasDegraded ? DEGRADED.left : DEGRADED.entered) == When.AtOnce)
      this.degraded = controls.on(In.Degraded);
    this.restored = wasDegraded && !this.degraded;
    this.role = i32(setting(Setting.Role));

    this.lifted = liftedBy(MODES[this.mode], controls) | liftedBy(ROLES[this.role], controls);
    if (this.degraded) this.lifted |= liftedBy(DEGRADED, controls);
  }
}

function liftedBy(row: Row, controls: Controls): i32 {
  return controls.on(In.EpvKey) ? row.lifts : row.lifts | row.liftsWithKeyOff;
}
