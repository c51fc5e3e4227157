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
  /** One of those three changed on this tick. */
  changed: bool = false;
  /** A switch asks for a change that must wait for standstill. */
  waiting: bool = false;
  /** SPD-15: a hauled cab has taken power, and leads until its role is declared again. */
  tookPower: bool = false;

  private lifted: i32 = 0;
  private started: bool = false;

  does(duty: Duty): bool {
    return (this.lifted & duty) == 0;
  }

  declareRole(): void {
    this.tookPower = false;
  }

  step(controls: Controls, standstill: bool): void {
    const free = standstill || !this.started;
    this.started = true;
    const askedMode = controls.value(In.Mode);
    const modeNow = free || MODES[this.mode].left == When.AtOnce || MODES[askedMode].entered == When.AtOnce;
    const degradedNow = free || (this.degraded ? DEGRADED.left : DEGRADED.entered) == When.AtOnce;
    const declared = i32(setting(Setting.Role));
    this.tookPower = declared == Role.Hauled && (this.tookPower || controls.traction);

    const mode = modeNow ? askedMode : this.mode;
    const degraded = degradedNow ? controls.on(In.Degraded) : this.degraded;
    const role = this.tookPower ? Role.Leading : declared;
    this.changed = mode != this.mode || degraded != this.degraded || role != this.role;
    this.waiting = mode != askedMode || degraded != controls.on(In.Degraded);
    this.mode = mode;
    this.degraded = degraded;
    this.role = role;

    this.lifted = liftedBy(MODES[mode], controls) | liftedBy(ROLES[role], controls);
    if (degraded) this.lifted |= liftedBy(DEGRADED, controls);
  }
}

function liftedBy(row: Row, controls: Controls): i32 {
  return controls.on(In.EpvKey) ? row.lifts : row.lifts | row.liftsWithKeyOff;
}
