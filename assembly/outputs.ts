// After each tick the core puts its state into the output block, with advice on what the driver must do next.
import { Demand } from "./brake/demands";
import { Core } from "./core";
import { Advice, Aspect, Code, Fault, In, Out, Reason, Setting, State } from "./layout";
import { writePlace } from "./map/place-outputs";
import { bit, enabled, inputs, output, outputs } from "./memory";
import { Duty } from "./modes/table";
import { Reception } from "./receiver/reception";
import { NONE } from "./speed/restrictions";

function rounded(value: f64): i32 {
  return i32(nearest(value));
}

function adviceUnderBrake(core: Core): Advice {
  if (!core.odometer.standstill) return Advice.WaitForStandstill;
  return core.brake.has(Demand.NoPulses) && core.controls.traction ? Advice.ControllerToZero : Advice.CycleKey;
}

/** The most urgent comes first. */
function advice(core: Core): Advice {
  const modes = core.modes;
  if (core.blind) return Advice.WaitForFaultToClear;
  if (core.brake.applied) return adviceUnderBrake(core);
  if (!core.controls.on(In.EpvKey) && modes.does(Duty.KeyOff)) return Advice.TurnKeyOn;
  if (core.brake.tractionLocked) return Advice.ControllerToZero;
  if (!modes.does(Duty.Overspeed)) return Advice.None;
  if (core.overspeed.countdown.sounding) return Advice.ReduceSpeed;
  if (core.handle.stuck) return Advice.ReleaseHandle;
  if (checkRuns(core)) return Advice.PressHandle;
  if (core.pipe.ruptured) return Advice.CheckBrakePipe;
  if (core.permitted.brakeAhead) return Advice.PrepareToBrake;
  if (modes.waiting) return Advice.StopToChangeMode;
  if (!modes.does(Duty.Aspects)) return Advice.None;
  if (core.permitted.stopAtRed.offered && !core.permitted.stopAtRed.granted) return Advice.AskToPass;
  const stopAhead = core.lamps.aspect == Aspect.RedYellow || core.lamps.aspect == Aspect.Red;
  return stopAhead && core.odometer.moving ? Advice.PrepareToStop : Advice.None;
}

/** A check that its mode does not supervise waits unseen. */
function checkRuns(core: Core): bool {
  return core.vigilance.running && core.modes.does(Duty.Vigilance);
}

function speedSensorFailed(core: Core): bool {
  const latched = core.brake.has(Demand.SpeedLost) || core.brake.has(Demand.NoPulses);
  return latched || core.odometer.bounds.lost || core.odometer.stall.expired;
}

function states(core: Core): i32 {
  return (
    bit(State.ModeWaiting, core.modes.waiting) |
    bit(State.PassAtRed, core.permitted.stopAtRed.granted) |
    bit(State.FreeStart, core.rollaway.freeStart) |
    bit(State.WheelSlip, core.odometer.bounds.slipping) |
    bit(State.TractionLocked, core.brake.tractionLocked && !core.brake.applied)
  );
}

function faults(core: Core): i32 {
  return (
    bit(Fault.HandleStuck, core.handle.stuck) |
    bit(Fault.BrakePipe, core.pipe.ruptured) |
    bit(Fault.OffMap, enabled(Setting.HasMap) && !core.location.onMap) |
    bit(Fault.Satellites, core.location.fixes.setAside) |
    bit(Fault.SpeedSensor, speedSensorFailed(core)) |
    bit(Fault.Link, core.controls.expired) |
    bit(Fault.Recorder, inputs[In.RecorderFailing] != 0) |
    bit(Fault.SpeedDisagreement, core.odometer.sensor.disagreement) |
    bit(Fault.SavedState, core.stateLost) |
    bit(Fault.SelfTest, core.selfTestFailed) |
    bit(Fault.Restart, core.brake.has(Demand.RestartedMoving))
  );
}

function writeSignals(core: Core): void {
  output(Out.Aspect, core.lamps.aspect);
  output(Out.Chime, core.lamps.chime);
  output(Out.Uncoded, core.uncoded.on);
  output(
    Out.Warning,
    bit(Reason.NearLimit, core.overspeed.warning) | bit(Reason.Vigilance, core.vigilance.lamp && checkRuns(core)),
  );
  output(Out.Whistle, core.whistle);
  output(Out.Brake, core.brake.reasons);
  output(Out.WhistlePowered, core.whistle == 0);
  output(Out.BrakePowered, !core.brake.applied);
  output(Out.TractionCut, core.tractionCut);
  output(Out.Faults, faults(core));
  output(Out.Mode, core.modes.mode);
  output(Out.Degraded, core.modes.degraded);
  output(Out.Role, core.modes.role);
  output(Out.States, states(core));
  output(Out.CheckRunning, checkRuns(core));
  output(Out.EntryNews, core.entries.news);
  output(Out.EntrySeconds, core.entries.secondsLeft);
  output(Out.Advice, advice(core));
}

function writeMovement(core: Core): void {
  output(Out.SpeedMetresPerHour, rounded(core.odometer.bounds.shownKmh * 1000));
  output(Out.PermittedKmh, i32(core.permitted.kmh));
  const restrictions = core.permitted.restrictions;
  output(Out.Limit, restrictions.reason);
  output(Out.LimitEndMetres, restrictions.endMetres == NONE ? -1 : rounded(restrictions.endMetres));
  output(Out.TargetKmh, i32(core.permitted.targets.nextKmh));
  output(Out.TargetMetres, i32(core.permitted.targets.nextMetres));
  output(Out.Standstill, core.odometer.standstill);
  output(Out.DistanceDecimetres, rounded(core.odometer.runMetres * 10));
}

function writeCycle(reception: Reception): void {
  const heard = i32(reception.cycleCode != Code.None);
  output(Out.CycleCode, reception.cycleCode);
  output(Out.CycleTransmitter, heard * reception.cycleTransmitter);
  output(Out.CycleCarrierHz, heard * reception.cycleCarrierHz);
  output(Out.CycleMilliamps, heard * rounded(reception.cycleAmps * 1000));
  output(Out.CycleProtective, heard * i32(reception.cycleProtective));
  for (let i = 0; i < reception.cycleMillis.length; i++) {
    outputs[Out.CycleMillis0 + i] = heard * reception.cycleMillis[i];
  }
}

/** Fills the output block after a tick. */
export function writeOutputs(core: Core): void {
  writeSignals(core);
  writeMovement(core);
  writePlace(core.location);
  writeCycle(core.receiver.reception);
}
