// Everything that can apply the brake, one row each: the reason that the driver is shown, the duty that it belongs to,
// and what releases it. brake.ts keeps each demand until its own rule lets it go.
import { Reason } from "../layout";
import { Duty } from "../modes/table";

export enum Demand {
  Overspeed,
  /** SPD-14. */
  PassingRed,
  Vigilance,
  Rollaway,
  EmergencyButton,
  KeyOff,
  /** FLT-1: the inputs expired, or the self-test failed. No mode lifts it, since the mode is itself an input. */
  Blind,
  SpeedLost,
  /** FLT-2: traction has brought no pulses for too long. */
  NoPulses,
  /** A unit that has just started keeps the brake on until it knows that the train stands. */
  HeldStart,
  /** It found the train moving instead. */
  RestartedMoving,
}

/** What the release needs besides standstill. */
export enum Release {
  Nothing,
  /** BRK-3: the EPV key is turned off and on again. */
  KeyCycle,
  /** The same with no traction asked for, since traction was the cause. */
  KeyCycleAtIdle,
}

export class DemandRow {
  /** A mask of the Reason, or 0 for a brake that has none. */
  reason: i32 = 0;
  duty: Duty = Duty.Always;
  release: Release = Release.KeyCycle;
}

/** By Demand. */
export const DEMANDS: StaticArray<DemandRow> = [
  { reason: 1 << Reason.Overspeed, duty: Duty.Overspeed },
  { reason: 1 << Reason.Overspeed, duty: Duty.Aspects },
  { reason: 1 << Reason.Vigilance, duty: Duty.Vigilance },
  { reason: 1 << Reason.Rollaway, duty: Duty.Rollaway },
  { reason: 1 << Reason.EmergencyButton },
  { reason: 1 << Reason.KeyOff, duty: Duty.KeyOff },
  { reason: 1 << Reason.Fault },
  { reason: 1 << Reason.Fault, duty: Duty.SpeedSensor },
  { reason: 1 << Reason.Fault, duty: Duty.SpeedSensor, release: Release.KeyCycleAtIdle },
  { release: Release.Nothing },
  { reason: 1 << Reason.Fault },
];
