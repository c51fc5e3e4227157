import { NmeaReader } from "../../host/formats/satellite/nmea.js";
import type { CabInputs } from "../../host/unit/core/inputs.js";
import { Unit } from "../../host/unit/core/unit.js";
import { mapOf } from "../line/route-map.js";
import type { Scenario } from "../scenarios/schema.js";
import { TICKS_PER_SECOND } from "../tick.js";
import { type Terminals, World, type WorldOptions } from "./world.js";

const PULSES_PER_TURN: number = 42;
const BATCH_TICKS: number = 5 * TICKS_PER_SECOND;

/** The terminals before a unit's first tick. */
const UNPOWERED: Terminals = {
  aspect: "white",
  permittedKmh: 0,
  speedKmh: 0,
  warning: false,
  whistle: true,
  brake: true,
  tractionCut: true,
};

/** A unit and its world in closed loop. It is a TickSource for a Cab around `unit`, and ends with the trip. */
export class Simulation {
  readonly unit: Unit;
  readonly world: World;
  private readonly nmea: NmeaReader = new NmeaReader();

  constructor(scenario: Scenario, options: Pick<WorldOptions, "seed" | "driver"> = {}) {
    const seed = options.seed ?? scenario.seed;
    const map = mapOf(scenario);
    this.unit = new Unit({ config: scenario.config, map, seed, pulsesPerTurn: PULSES_PER_TURN });
    this.world = new World(scenario, { ...options, pulsesPerTurn: PULSES_PER_TURN, unitHasMap: map !== undefined });
  }

  /** Runs the world for one tick on the unit's last outputs, and returns the unit's next inputs. */
  nextInputs(): CabInputs {
    const { world } = this;
    const inputs = world.step(this.unit.ticks === 0 ? UNPOWERED : this.unit.outputs);
    if (world.nmea !== "") inputs.fix = this.nmea.read(world.nmea).at(-1) ?? inputs.fix;
    return inputs;
  }

  *[Symbol.iterator](): Iterator<Iterable<CabInputs>> {
    while (!this.world.outcome) yield this.batch();
  }

  private *batch(): Iterable<CabInputs> {
    for (let tick = 0; tick < BATCH_TICKS && !this.world.outcome; tick++) yield this.nextInputs();
  }
}
