// What a unit is started with. A recording stores it, so that the depot can start the same unit again.
import type { DriverEntry } from "./config/entry.js";
import type { Config } from "./config/schema.js";
import type { KeptState, LostState } from "./kept-state.js";
import type { TrackMap } from "./map/track-map.js";

/** All that decides a unit's behaviour besides its inputs and its build. It is plain data, fit for JSON. */
export interface UnitSetup {
  config: Config;
  map?: TrackMap;
  /** Seeds the times of vigilance checks: a whole number from 0 to 4,294,967,295. */
  seed: number;
  /** Pulses a wheel turn on each speed channel. Without it the unit takes `speedKmh` ready-made. */
  pulsesPerTurn?: number;
  /** Keep the brake on until standstill is seen, so that a restart on the move is no way around it. */
  startHeld?: boolean;
  /** The `entries` of an earlier unit, which this one starts with (DRV-2). */
  entries?: DriverEntry;
  /** The `kept()` of an earlier unit, or word that it is lost (DRV-2). Either way the position starts unknown. */
  kept?: KeptState | LostState;
}

/** FLT-2: fewer pulses than this cannot give the speed to 0.5 km/h in half a second. */
export const FEWEST_PULSES_PER_TURN: number = 42;
