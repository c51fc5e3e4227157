// What the unit supervises depends on how the train is being worked: the mode switch, a declared degraded mode, and
// the cab's role in the train. Each such condition is one row below. Several rows are in force at once, and together
// they lift every duty that any of them lifts and keep every limit that any of them sets.
import { Limit, Setting } from "../layout";

/** What the unit does unless a row lifts it. These are bit masks. */
export enum Duty {
  /** A duty that no row lifts. */
  Always = 0,
  Codes = 1,
  /** The limits and curves that follow from the cab signal. */
  Aspects = 2,
  Overspeed = 4,
  Vigilance = 8,
  Rollaway = 16,
  KeyOff = 32,
  SpeedSensor = 64,
  BrakePipe = 128,
  UncodedButton = 256,
  /** SPD-13. */
  Reversing = 512,
}

/** When a row may come into force, or go out of it. */
export enum When {
  AtOnce,
  AtStandstill,
}

export class Row {
  /** Its own limit, if it has one, and the setting that holds the speed. */
  limit: Limit = Limit.Count;
  kmh: Setting = Setting.Count;
  lifts: i32 = 0;
  /** What else it lifts while the EPV key is off. */
  liftsWithKeyOff: i32 = 0;
  entered: When = When.AtStandstill;
  left: When = When.AtStandstill;
}

const ALL_CHECKS: i32 = Duty.Overspeed | Duty.Vigilance | Duty.Rollaway | Duty.KeyOff | Duty.SpeedSensor;

/** By Mode. SPD-9: a change toward more supervision need not wait for standstill. */
export const MODES: StaticArray<Row> = [
  // Train
  {},
  // Shunting: SPD-6
  { limit: Limit.Shunting, kmh: Setting.ShuntingKmh, lifts: Duty.Codes | Duty.Reversing, left: When.AtOnce },
  // Wrong track: SPD-7, LMP-7. Its limits depend on the aspect, and stand in speed/aspect-limit.ts.
  { lifts: Duty.UncodedButton, entered: When.AtOnce },
];

/** SPD-8. */
export const DEGRADED: Row = {
  limit: Limit.Degraded,
  kmh: Setting.DegradedKmh,
  lifts: Duty.Aspects | Duty.KeyOff,
  liftsWithKeyOff: ALL_CHECKS,
  left: When.AtOnce,
};

/** By Role: SPD-15. */
export const ROLES: StaticArray<Row> = [
  // Leading
  {},
  // Trailing
  { lifts: Duty.Aspects | Duty.Rollaway | Duty.KeyOff, liftsWithKeyOff: Duty.Vigilance },
  // Hauled
  { lifts: Duty.Aspects | Duty.BrakePipe | ALL_CHECKS },
];
