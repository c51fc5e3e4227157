import { Size } from "../../../assembly/layout.js";
import type { Board, Pressure, SwitchName, Wheel } from "../../formats/board/schema.js";
import type { Readings } from "../../formats/link/messages.js";
import type { TrackMap } from "../../formats/map/track-map.js";
import type { CabInputs } from "../core/inputs.js";

/** The core's coil sample for one count of the board's. */
export function coilGain({ coil }: Board): number {
  return (coil.inverted ? -coil.full_scale_amps : coil.full_scale_amps) / Size.FullScaleAmps;
}

/** Scales samples, and clips them as a converter would. */
export function scaleCoil(from: Int16Array, gain: number, to: Int16Array): void {
  for (let i = 0; i < from.length; i++) to[i] = Math.max(-0x8000, Math.min(0x7fff, Math.round(from[i] * gain)));
}

/** Turns a board's count into the core's, and the core's into a board's. */
export function wheelCount({ forwards }: Wheel, count: number): number {
  return (forwards === "up" ? count : -count) & 0xffff;
}

/** A reading below the sensor's zero, as from a broken current loop, is no pressure. */
function kpa({ channel, zero_counts, full_counts, full_kpa }: Pressure, readings: Readings): number {
  return Math.max(0, ((readings.analogue[channel] - zero_counts) / (full_counts - zero_counts)) * full_kpa);
}

function readSwitches(board: Board, levels: number, inputs: CabInputs): void {
  const on = (name: SwitchName): boolean => {
    const contact = board.switches[name];
    return contact !== undefined && ((levels >>> contact.channel) & 1) === (contact.active === "high" ? 1 : 0);
  };
  inputs.epvKey = on("epv_key");
  inputs.handle = on("handle");
  inputs.whiteButton = on("white_button");
  inputs.uncodedButton = on("uncoded_button");
  inputs.emergencyButton = on("emergency_button");
  inputs.horn = on("horn");
  inputs.station = on("station");
  inputs.degraded = on("degraded");
  inputs.driverBrake = on("driver_brake");
  // Where two contacts of one switch are on together, the stricter reading stands.
  inputs.reverser = +on("reverser_forwards") - +on("reverser_backwards");
  inputs.mode = on("mode_wrong_track") ? "wrong-track" : on("mode_shunting") ? "shunting" : "train";
  inputs.alertness = on("alertness_drowsy") ? "drowsy" : on("alertness_awake") ? "awake" : "none";
}

/** Fills in all that a board tells the core. A track that the map lacks gets a name that no track has. */
export function toCabInputs(board: Board, map: TrackMap | undefined, readings: Readings, inputs: CabInputs): void {
  const { wheels, pressures } = board;
  scaleCoil(readings.coil, coilGain(board), inputs.coil);
  inputs.wheelA = wheelCount(wheels.a, readings.wheels[wheels.a.channel]);
  inputs.wheelB = wheelCount(wheels.b, readings.wheels[wheels.b.channel]);
  inputs.brakePipeKpa = kpa(pressures.brake_pipe, readings);
  inputs.brakeCylinderKpa = kpa(pressures.brake_cylinder, readings);
  inputs.controller = readings.controller;
  inputs.track = readings.track === 0 ? undefined : (map?.tracks[readings.track - 1]?.name ?? "");
  readSwitches(board, readings.switches, inputs);
}
