// After each tick the core puts its state into the output block, with advice on what the driver must do next.
import { Demand } from "./brake/demands";
import { Core } from "./core";
import { Advice, Aspect, Code, Fault, In, Out, Reason, Setting } from "./layout";
import { bit, enabled, inputs, outputs, setting } from "./memory";
import { Duty } from "./modes/table";
import { Reception } from "./receiver/reception";

function rounded(value: f64): i32 {
  return i32(nearest(value));
}

function advice(core: Core): Advice {
  if (core.blind) return Advice.WaitForFaultToClear;
  if (core.brake.applied) return core.odometer.standstill ? Advice.CycleKey : Advice.WaitForStandstill;
  if (!core.modes.does(Duty.Overspeed)) return Advice.None;
  if (!core.controls.on(In.EpvKey)) return Advice.TurnKeyOn;
  if (core.overspeed.whistle.sounding) return Advice.ReduceSpeed;
  if (core.handle.stuck) return Advice.ReleaseHandle;
  if (core.vigilance.running) return Advice.PressHandle;
  if (core.pipe.ruptured) return Advice.CheckBrakePipe;
  if (core.permitted.brakeAhead) return Advice.PrepareToBrake;
  const stopAhead = core.lamps.aspect == Aspect.RedYellow || core.lamps.aspect == Aspect.Red;
  return stopAhead && core.odometer.moving && !core.modes.degraded ? Advice.PrepareToStop : Advice.None;
}

function faults(core: Core): i32 {
  return (
    bit(Fault.HandleStuck, core.handle.stuck) |
    bit(Fault.BrakePipe, core.pipe.ruptured) |
    bit(Fault.OffMap, enabled(Setting.HasMap) && !core.location.onMap) |
    bit(Fault.SpeedSensor, core.odometer.sensorFault) |
    bit(Fault.Link, core.controls.expired) |
    bit(Fault.Recorder, inputs[In.RecorderFailing] != 0) |
    bit(Fault.SpeedDisagreement, core.odometer.sensor.disagreement) |
    bit(Fault.SelfTest, core.selfTestFailed) |
    bit(Fault.Restart, core.brake.has(Demand.RestartedMoving))
  );
}

function writeSignals(core: Core): void {
  outputs[Out.Aspect] = core.lamps.aspect;
  outputs[Out.Chime] = core.lamps.chime;
  outputs[Out.Uncoded] = core.lamps.uncoded;
  outputs[Out.Warning] = bit(Reason.NearLimit, core.overspeed.warning) | bit(Reason.Vigilance, core.vigilance.lamp);
  outputs[Out.Whistle] = core.whistle;
  outputs[Out.Brake] = core.brake.reasons;
  outputs[Out.WhistlePowered] = core.whistle == 0;
  outputs[Out.BrakePowered] = !core.brake.applied;
  outputs[Out.TractionCut] = core.tractionCut;
  outputs[Out.Faults] = faults(core);
  outputs[Out.Mode] = core.modes.mode;
  outputs[Out.Degraded] = core.modes.degraded;
  outputs[Out.CheckRunning] = core.vigilance.running;
  outputs[Out.EntryNews] = core.entries.news;
  outputs[Out.EntrySeconds] = core.entries.secondsLeft;
  outputs[Out.Advice] = advice(core);
}

function writeMovement(core: Core): void {
  const position = core.location.position;
  outputs[Out.SpeedMetresPerHour] = rounded(core.odometer.shownKmh * 1000);
  outputs[Out.PermittedKmh] = i32(core.permitted.kmh);
  outputs[Out.TargetKmh] = i32(core.permitted.targets.nextKmh);
  outputs[Out.TargetMetres] = i32(core.permitted.targets.nextMetres);
  outputs[Out.Standstill] = core.odometer.standstill;
  outputs[Out.DistanceDecimetres] = rounded(core.odometer.runMetres * 10);
  outputs[Out.PositionDecimetres] = rounded(position.metres * setting(Setting.Direction) * 10);
  outputs[Out.PositionErrorMetres] = rounded(position.errorMetres);
  outputs[Out.MapCarrierHz] = core.location.carrierHz;
}

function writeCycle(reception: Reception): void {
  const heard = i32(reception.cycleCode != Code.None);
  outputs[Out.CycleCode] = reception.cycleCode;
  outputs[Out.CycleTransmitter] = heard * reception.cycleTransmitter;
  outputs[Out.CycleCarrierHz] = heard * reception.cycleCarrierHz;
  outputs[Out.CycleMilliamps] = heard * rounded(reception.cycleAmps * 1000);
  outputs[Out.CycleProtective] = heard * i32(reception.cycleProtective);
  for (let i = 0; i < reception.cycleMillis.length; i++) {
    outputs[Out.CycleMillis0 + i] = heard * reception.cycleMillis[i];
  }
}

/** Fills the output block after a tick. */
export function writeOutputs(core: Core): void {
  writeSignals(core);
  writeMovement(core);
  writeCycle(core.receiver.reception);
}
