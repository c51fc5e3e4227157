import { In, Size } from "../../../assembly/layout.js";
import type { DriverEntry } from "../../formats/config/entry.js";
import { ALERTNESS, type AlertnessName, MODES, type ModeName } from "../../formats/names.js";
import type { SatelliteFix } from "../../formats/satellite/nmea.js";

/** Everything the unit is told in one 10 ms tick. A source keeps one of these and changes it between ticks. */
export interface CabInputs {
  /** Ten samples at 1 kHz. 32,768 is 100 A peak. */
  coil: Int16Array;
  /** The coil samples did not arrive on this tick. */
  coilMissing: boolean;
  /** Speed, switches and pressures did not arrive on this tick. */
  inputsMissing: boolean;
  /** True for one tick after the source restarted and reset its counters. */
  sourceRestarted: boolean;
  selfTestFailed: boolean;
  recorderFailing: boolean;
  /** Negative when moving backwards. Read by a unit that was set up without `pulsesPerTurn`. */
  speedKmh: number;
  /** Up/down pulse counters, of which the low 16 bits count. Read by a unit with `pulsesPerTurn`. */
  wheelA: number;
  wheelB: number;
  /** Above 0 is traction, below 0 electric braking. */
  controller: number;
  /** 1, 0 or -1. */
  reverser: number;
  epvKey: boolean;
  handle: boolean;
  whiteButton: boolean;
  uncodedButton: boolean;
  emergencyButton: boolean;
  horn: boolean;
  station: boolean;
  degraded: boolean;
  driverBrake: boolean;
  brakePipeKpa: number;
  brakeCylinderKpa: number;
  mode: ModeName;
  /** A track of the map. Undefined is the configuration's. */
  track: string | undefined;
  alertness: AlertnessName;
  /** A driver's entry, for the handle to confirm (DRV-1). Each new object here is proposed once. */
  entry?: DriverEntry;
  /** The time in ms since 1970. Without it, or before 2020, every restriction holds (MAP-6). */
  clockMs?: number;
  /** The satellite receiver's last word (MAP-8). Each new object here is taken once. */
  fix?: SatelliteFix;
  /** Why the board's guard brakes, as the link protocol's bits (BRD-3). It only gives `guard` events. */
  guardReasons?: number;
}

/** A vehicle at rest with its key on, its brakes off and a silent coil. */
export function restingInputs(): CabInputs {
  return {
    coil: new Int16Array(Size.SamplesPerTick),
    coilMissing: false,
    inputsMissing: false,
    sourceRestarted: false,
    selfTestFailed: false,
    recorderFailing: false,
    speedKmh: 0,
    wheelA: 0,
    wheelB: 0,
    controller: 0,
    reverser: 1,
    epvKey: true,
    handle: false,
    whiteButton: false,
    uncodedButton: false,
    emergencyButton: false,
    horn: false,
    station: false,
    degraded: false,
    driverBrake: false,
    brakePipeKpa: 500,
    brakeCylinderKpa: 0,
    mode: "train",
    track: undefined,
    alertness: "none",
  };
}

/** Far past any real speed, and inside what an i32 holds. */
const ABSURD_KMH: number = 100_000;

/** Fills the core's input block. A speed that is not a number goes in as an impossible one, never as zero. */
export function encodeInputs(inputs: CabInputs, trackIndex: number, slots: Int32Array): void {
  const speedKmh = Math.abs(inputs.speedKmh) < ABSURD_KMH ? inputs.speedKmh : ABSURD_KMH;
  slots[In.InputsMissing] = +inputs.inputsMissing;
  slots[In.CoilMissing] = +inputs.coilMissing;
  slots[In.SourceRestarted] = +inputs.sourceRestarted;
  slots[In.SelfTestFailed] = +inputs.selfTestFailed;
  slots[In.RecorderFailing] = +inputs.recorderFailing;
  slots[In.SpeedMetresPerHour] = Math.round(speedKmh * 1000);
  slots[In.WheelA] = inputs.wheelA;
  slots[In.WheelB] = inputs.wheelB;
  slots[In.Controller] = inputs.controller;
  slots[In.Reverser] = inputs.reverser;
  slots[In.EpvKey] = +inputs.epvKey;
  slots[In.Handle] = +inputs.handle;
  slots[In.WhiteButton] = +inputs.whiteButton;
  slots[In.UncodedButton] = +inputs.uncodedButton;
  slots[In.EmergencyButton] = +inputs.emergencyButton;
  slots[In.Horn] = +inputs.horn;
  slots[In.Station] = +inputs.station;
  slots[In.Degraded] = +inputs.degraded;
  slots[In.DriverBrake] = +inputs.driverBrake;
  slots[In.BrakePipeKpa] = Math.round(inputs.brakePipeKpa);
  slots[In.BrakeCylinderKpa] = Math.round(inputs.brakeCylinderKpa);
  slots[In.Mode] = MODES.indexOf(inputs.mode);
  slots[In.GuardReasons] = inputs.guardReasons ?? 0;
  slots[In.Track] = trackIndex;
  slots[In.Alertness] = ALERTNESS.indexOf(inputs.alertness);
}
