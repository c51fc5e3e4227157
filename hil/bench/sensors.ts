// What a board would measure in a given cab: the inverse of host/unit/link/scaling.ts.

import type { Board, Pressure, SwitchName } from "../../host/formats/board/schema.js";
import type { Readings } from "../../host/formats/link/messages.js";
import type { CabInputs } from "../../host/unit/core/inputs.js";
import { coilGain, scaleCoil, wheelCount } from "../../host/unit/link/scaling.js";

const IS_ON: Readonly<Record<SwitchName, (cab: CabInputs) => boolean>> = {
  epv_key: (cab) => cab.epvKey,
  handle: (cab) => cab.handle,
  white_button: (cab) => cab.whiteButton,
  emergency_button: (cab) => cab.emergencyButton,
  driver_brake: (cab) => cab.driverBrake,
  reverser_forwards: (cab) => cab.reverser > 0,
  reverser_backwards: (cab) => cab.reverser < 0,
  uncoded_button: (cab) => cab.uncodedButton,
  horn: (cab) => cab.horn,
  station: (cab) => cab.station,
  degraded: (cab) => cab.degraded,
  mode_shunting: (cab) => cab.mode === "shunting",
  mode_wrong_track: (cab) => cab.mode === "wrong-track",
  alertness_awake: (cab) => cab.alertness === "awake",
  alertness_drowsy: (cab) => cab.alertness === "drowsy",
};
const SWITCH_NAMES: readonly SwitchName[] = Object.keys(IS_ON) as SwitchName[];

function counts({ zero_counts, full_counts, full_kpa }: Pressure, kpa: number): number {
  return Math.max(0, Math.min(0xffff, Math.round(zero_counts + ((full_counts - zero_counts) * kpa) / full_kpa)));
}

/** The track selector is left open, so the unit keeps to the track of its configuration. */
export function measure(board: Board, cab: CabInputs, readings: Readings): void {
  const { wheels, pressures } = board;
  readings.model = board.model;
  scaleCoil(cab.coil, 1 / coilGain(board), readings.coil);
  readings.wheels[wheels.a.channel] = wheelCount(wheels.a, cab.wheelA);
  readings.wheels[wheels.b.channel] = wheelCount(wheels.b, cab.wheelB);
  readings.analogue[pressures.brake_pipe.channel] = counts(pressures.brake_pipe, cab.brakePipeKpa);
  readings.analogue[pressures.brake_cylinder.channel] = counts(pressures.brake_cylinder, cab.brakeCylinderKpa);
  readings.controller = cab.controller;
  let levels = 0;
  for (const name of SWITCH_NAMES) {
    const contact = board.switches[name];
    if (contact && IS_ON[name](cab) === (contact.active === "high")) levels |= 1 << contact.channel;
  }
  readings.switches = levels >>> 0;
}
