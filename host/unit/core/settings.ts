import { Placing, Setting } from "../../../assembly/layout.js";
import { BY_RULEBOOK } from "../../formats/config/schema.js";
import { InputError } from "../../formats/errors.js";
import { startOnMap, trackIndex } from "../../formats/map/track-map.js";
import { ROLES, RULEBOOKS } from "../../formats/names.js";
import { FEWEST_PULSES_PER_TURN, type UnitSetup } from "../../formats/unit-setup.js";

export type { UnitSetup };

function checkSetup({ seed, pulsesPerTurn }: UnitSetup): void {
  if (seed >>> 0 !== seed) throw new InputError(`seed is ${seed}. Give a whole number from 0 to 4294967295.`);
  if (pulsesPerTurn !== undefined && !(pulsesPerTurn >= FEWEST_PULSES_PER_TURN)) {
    throw new InputError(`pulsesPerTurn is ${pulsesPerTurn}. The speed needs at least ${FEWEST_PULSES_PER_TURN}.`);
  }
}

interface Start {
  /** Its index in the map, or -1. */
  track: number;
  metres: number;
  direction: "increasing" | "decreasing";
  placing: Placing;
}

/** MAP-7: the configuration's start is trusted only on a fresh start. After a restart the train has left it. */
export function startOf({ config, map, kept }: UnitSetup): Start {
  const { start_km = 0, start_unknown, direction } = config.train;
  const configured = map ? startOnMap(map, config) : { track: -1, metres: start_km * 1000 };
  const place = kept && "running" in kept ? kept.running.place : undefined;
  const track = map && place ? trackIndex(map, place.track) : -1;
  if (place && (!map || track >= 0)) {
    return { track, metres: place.km * 1000, direction: place.direction, placing: Placing.Unconfirmed };
  }
  return { ...configured, direction, placing: kept || start_unknown ? Placing.NotGiven : Placing.Known };
}

/** Fills the core's settings block. */
export function encodeSettings(setup: UnitSetup, slots: Float64Array): void {
  checkSetup(setup);
  const { rulebook, carrier, vehicle, train, limits, brakes } = setup.config;
  slots[Setting.Rulebook] = RULEBOOKS.indexOf(rulebook);
  slots[Setting.Seed] = setup.seed;
  slots[Setting.CarrierHz] = carrier === "auto" ? 0 : carrier;
  slots[Setting.StartHeld] = setup.startHeld ? 1 : 0;
  slots[Setting.PulsesPerTurn] = setup.pulsesPerTurn ?? 0;
  slots[Setting.WheelDiameterMm] = vehicle.wheel_diameter_mm;
  slots[Setting.OdometryErrorPercent] = vehicle.odometry_error_percent;
  slots[Setting.RollawayProtection] = vehicle.role === "leading" ? 1 : 0;
  slots[Setting.Role] = ROLES.indexOf(vehicle.role);
  slots[Setting.ReversingKmh] = limits.reversing_kmh ?? BY_RULEBOOK[rulebook].reversingKmh;
  slots[Setting.StopAtRed] = limits.at_red === "stop" ? 1 : 0;
  slots[Setting.VehicleKmh] = vehicle.max_speed_kmh;
  slots[Setting.LineKmh] = train.line_speed_kmh;
  slots[Setting.YellowKmh] = limits.yellow_kmh;
  slots[Setting.RedYellowKmh] = limits.red_yellow_kmh;
  slots[Setting.WhiteKmh] = limits.white_kmh;
  slots[Setting.RedKmh] = limits.red_kmh;
  slots[Setting.ShuntingKmh] = limits.shunting_kmh;
  slots[Setting.WrongTrackYellowKmh] = limits.wrong_track_yellow_kmh;
  slots[Setting.WrongTrackRedYellowKmh] = limits.wrong_track_red_yellow_kmh;
  slots[Setting.WrongTrackAfterRedKmh] = limits.wrong_track_after_red_kmh;
  slots[Setting.DegradedKmh] = limits.degraded_kmh;
  slots[Setting.PassingKmh] = limits.passing_kmh;
  slots[Setting.AfterRedMetres] = limits.after_red_m;
  slots[Setting.CurveOnDrop] = limits.on_drop === "curve" ? 1 : 0;
  slots[Setting.TrainLengthMetres] = train.length_m;
  slots[Setting.BrakeForceTfPer100t] = brakes.force_tf_per_100t;
  slots[Setting.ServiceBrakePercent] = brakes.service_percent;
  slots[Setting.BrakeBuildUpSeconds] = brakes.build_up_s;
  slots[Setting.HasMap] = setup.map ? 1 : 0;
  const start = startOf(setup);
  slots[Setting.StartTrack] = start.track;
  slots[Setting.StartMetres] = start.metres;
  slots[Setting.StartPlacing] = start.placing;
  slots[Setting.Direction] = start.direction === "increasing" ? 1 : -1;
}
