import { In } from "../../../assembly/layout.js";
import type { DriverEntry } from "../../formats/config/entry.js";
import type { GuardReason } from "../../formats/link/messages.js";
import { kmAndPicket } from "../../formats/map/track-map.js";
import type {
  AdviceName,
  AspectName,
  EntryStateName,
  FaultName,
  LimitName,
  ModeName,
  PlacingName,
  ReasonName,
  RoleName,
  StateName,
} from "../../formats/names.js";
import type { Target } from "../core/outputs.js";
import type { Unit } from "../core/unit.js";
import type { Ahead } from "./ahead.js";
import { lookAhead } from "./ahead.js";

/** All that the cab page shows of one tick. It is plain data, fit for JSON. */
export interface CabView extends Ahead {
  /** Left out while the unit's inputs are lost. */
  aspect?: AspectName;
  /** Negative when moving backwards. Left out while the unit cannot measure it. */
  speedKmh?: number;
  /** It follows from the aspect, and is left out with it, as is the target. */
  permittedKmh?: number;
  limitReason?: LimitName;
  limitEndMetres?: number;
  vehicleKmh: number;
  target?: Target;
  warningReasons: ReasonName[];
  whistle: boolean;
  whistleReasons: ReasonName[];
  brake: boolean;
  brakeReasons: ReasonName[];
  /** Why the board's guard brakes by itself, on a board that has one. */
  guardReasons?: GuardReason[];
  tractionCut: boolean;
  faults: FaultName[];
  mode: ModeName;
  degraded: boolean;
  uncoded: boolean;
  role?: RoleName;
  states: StateName[];
  advice: AdviceName;
  standstill: boolean;
  /** Left out while the computer's clock cannot be trusted. */
  timeMs?: number;
  /** Both are left out while the unit's inputs are lost. */
  brakePipeKpa?: number;
  brakeCylinderKpa?: number;
  /** Of the code that was last recognised, while that is recent. */
  carrierHz?: number;
  placing: PlacingName;
  /** Left out while the position is unknown. The kilometre is then only a guess. */
  positionErrorMetres?: number;
  km: number;
  picket: number;
  track: string;
  train: string;
  vehicle: string;
  driver: string;
  /** Every value that a driver can enter, as it stands. */
  values: Required<DriverEntry>;
  /** The entry that waits for the handle. */
  proposal?: { values: DriverEntry; seconds: number };
  /** What became of the last entry, for a few seconds. `tick` tells one entry from the next. */
  entryNews?: { state: EntryStateName; tick: number };
}

/** The answer to `GET /frame`. */
export interface Frame<View> {
  /** How long before this answer the view's tick ran. */
  ageMs: number;
  /** The unit takes entries from the screen that asked. */
  keypad?: true;
  view: View;
}

/** Under these the core goes on with its last good speed (FLT-1), which must not pass for a reading. */
const SPEED_UNKNOWN: readonly FaultName[] = ["link", "speed-sensor", "core"];
const LONGEST_TRACK_NAME: number = 100;
const TRUSTED_FROM_MS: number = Date.UTC(2020, 0);

function joined(...labels: string[]): string {
  return labels.filter(Boolean).join(" ");
}

function standingValues(unit: Unit): Required<DriverEntry> {
  const { rulebook, vehicle, train, driver, brakes } = unit.setup.config;
  return {
    "driver.id": driver.id,
    "driver.name": driver.name,
    "train.number": train.number,
    "train.kind": train.kind,
    "train.length_m": train.length_m,
    "train.line_speed_kmh": train.line_speed_kmh,
    "brakes.force_tf_per_100t": brakes.force_tf_per_100t,
    "vehicle.role": unit.outputs.role ?? vehicle.role,
    rulebook,
    "train.track": unit.track.slice(0, LONGEST_TRACK_NAME),
    "train.direction": unit.outputs.direction,
    "train.start_km": Math.round(unit.outputs.km * 1000) / 1000,
  };
}

/** What comes from the unit's inputs, and is no reading once those are lost. */
function readings({ outputs, inputSlots }: Unit): Partial<CabView> {
  const { aspect, permittedKmh, limitReason, limitEndMetres, target } = outputs;
  const [brakePipeKpa, brakeCylinderKpa] = [inputSlots[In.BrakePipeKpa], inputSlots[In.BrakeCylinderKpa]];
  return { aspect, permittedKmh, limitReason, limitEndMetres, target, brakePipeKpa, brakeCylinderKpa };
}

export function cabView(unit: Unit): CabView {
  const { outputs } = unit;
  const { faults, placing } = outputs;
  const [proposed, nowMs] = [unit.proposed, Date.now()];
  const { vehicle, train, driver } = unit.setup.config;
  return {
    ...(faults.includes("link") ? {} : readings(unit)),
    ...lookAhead(unit),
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
    role: outputs.role,
    states: outputs.states,
    advice: outputs.advice,
    standstill: outputs.standstill && !faults.includes("link"),
    timeMs: nowMs < TRUSTED_FROM_MS ? undefined : nowMs,
    placing,
    positionErrorMetres: placing === "known" ? outputs.positionErrorMetres : undefined,
    ...kmAndPicket(outputs.km),
    track: unit.track.slice(0, LONGEST_TRACK_NAME),
    train: train.number,
    vehicle: joined(vehicle.type, vehicle.number, vehicle.cab),
    driver: joined(driver.id, driver.name),
    values: standingValues(unit),
    proposal: proposed && { values: proposed, seconds: outputs.entrySeconds },
  };
}
