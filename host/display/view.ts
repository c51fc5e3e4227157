import type { AdviceName, AspectName, FaultName, ModeName, ReasonName } from "../core/names.js";
import type { Target } from "../core/outputs.js";
import type { Unit } from "../core/unit.js";
import { kmAndPicket } from "../map/track-map.js";

/** All that the cab page shows of one tick. It is plain data, fit for JSON. */
export interface CabView {
  aspect: AspectName;
  /** Negative when moving backwards. */
  speedKmh: number;
  permittedKmh: number;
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

const LONGEST_TRACK_NAME: number = 100;

function joined(...labels: string[]): string {
  return labels.filter(Boolean).join(" ");
}

export function cabView(unit: Unit): CabView {
  const { outputs } = unit;
  const { vehicle, train, driver } = unit.setup.config;
  return {
    aspect: outputs.aspect,
    speedKmh: outputs.speedKmh,
    permittedKmh: outputs.permittedKmh,
    vehicleKmh: vehicle.max_speed_kmh,
    target: outputs.target,
    warningReasons: outputs.warningReasons,
    whistle: outputs.whistle,
    whistleReasons: outputs.whistleReasons,
    brake: outputs.brake,
    brakeReasons: outputs.brakeReasons,
    tractionCut: outputs.tractionCut,
    faults: outputs.faults,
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
