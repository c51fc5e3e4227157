import { kmAndPicket } from "../../formats/map/track-map.js";
import type { AdviceName, AspectName, FaultName, ModeName, ReasonName } from "../../formats/names.js";
import type { Target } from "../core/outputs.js";
import type { Unit } from "../core/unit.js";

/** All that the cab page shows of one tick. It is plain data, fit for JSON. */
export interface CabView {
  /** Left out while the unit's inputs are lost. */
  aspect?: AspectName;
  /** Negative when moving backwards. Left out while the unit cannot measure it. */
  speedKmh?: number;
  /** It follows from the aspect, and is left out with it, as is the target. */
  permittedKmh?: number;
  vehicleKmh: number;
  target?: Target;
  warningReasons: ReasonName[];
  whistle: boolean;
  whistleReasons: ReasonName[];
  brake: boolean;
  brakeReasons: ReasonName[];
  tractionCut: boolean;
  faults: FaultName[];
  mode: ModeName;
  degraded: boolean;
  uncoded: boolean;
  advice: AdviceName;
  km: number;
  picket: number;
  track: string;
  train: string;
  vehicle: string;
  driver: string;
}

/** The answer to `GET /frame`. */
export interface Frame<View> {
  /** How long before this answer the view's tick ran. */
  ageMs: number;
  view: View;
}

/** Under these the core goes on with its last good speed (FLT-1), which must not pass for a reading. */
const SPEED_UNKNOWN: readonly FaultName[] = ["link", "speed-sensor", "core"];
const LONGEST_TRACK_NAME: number = 100;

function joined(...labels: string[]): string {
  return labels.filter(Boolean).join(" ");
}

export function cabView(unit: Unit): CabView {
  const { outputs } = unit;
  const { faults, aspect, permittedKmh, target } = outputs;
  const { vehicle, train, driver } = unit.setup.config;
  return {
    ...(faults.includes("link") ? {} : { aspect, permittedKmh, target }),
    speedKmh: faults.some((fault) => SPEED_UNKNOWN.includes(fault)) ? undefined : outputs.speedKmh,
    vehicleKmh: vehicle.max_speed_kmh,
    warningReasons: outputs.warningReasons,
    whistle: outputs.whistle,
    whistleReasons: outputs.whistleReasons,
    brake: outputs.brake,
    brakeReasons: outputs.brakeReasons,
    tractionCut: outputs.tractionCut,
    faults,
    mode: outputs.mode,
    degraded: outputs.degraded,
    uncoded: outputs.uncoded,
    advice: outputs.advice,
    ...kmAndPicket(outputs.km),
    track: unit.track.slice(0, LONGEST_TRACK_NAME),
    train: train.number,
    vehicle: joined(vehicle.type, vehicle.number, vehicle.cab),
    driver: joined(driver.id, driver.name),
  };
}
