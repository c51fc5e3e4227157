import type { TickSink } from "../../host/unit/cab.js";
import type { CabEvent } from "../../host/unit/core/events.js";
import type { CabInputs } from "../../host/unit/core/inputs.js";
import type { Unit } from "../../host/unit/core/unit.js";
import { CabWatch } from "../../host/unit/display/cab-watch.js";
import { KeypadInbox } from "../../host/unit/display/keypad-inbox.js";
import type { Driver } from "../drivers/driver.js";
import { DRIVER_FAULTS, type FaultKind } from "../scenarios/faults.js";
import type { Scenario } from "../scenarios/schema.js";
import { Simulation } from "../simulator/simulation.js";
import { FAULT_SWITCHES } from "./actions.js";
import { CoilTrace } from "./coil-trace.js";
import { Desk } from "./desk.js";
import type { DriveView } from "./view.js";

const SIGHT_METRES: number = 800;

/** The desk moves the controls, so the world's own driver leaves them alone. */
const HANDS_OFF: Driver = { drive: (): void => {} };

/** A person makes their own mistakes, and takes their own time. */
function forAPerson(scenario: Scenario): Scenario {
  const ofTheDriver: readonly FaultKind[] = DRIVER_FAULTS;
  const faults = scenario.faults.filter(({ kind }) => !ofTheDriver.includes(kind));
  return { ...scenario, faults, seconds: Number.POSITIVE_INFINITY };
}

/** A scenario with a person at the desk. As a sink it keeps what the page shows. */
export class DrivenTrip implements TickSink {
  readonly simulation: Simulation;
  readonly desk: Desk;
  readonly keypad: KeypadInbox = new KeypadInbox();
  private readonly watch: CabWatch = new CabWatch();
  private readonly trace: CoilTrace = new CoilTrace();

  constructor(scenario: Scenario, seed?: number) {
    this.simulation = new Simulation(forAPerson(scenario), { seed, driver: HANDS_OFF });
    this.desk = new Desk(this.simulation.world);
  }

  get over(): boolean {
    return this.simulation.world.outcome !== undefined;
  }

  nextInputs(): CabInputs {
    this.desk.step();
    return this.simulation.nextInputs();
  }

  tick(unit: Unit, events: readonly CabEvent[]): void {
    this.watch.hear(events);
    this.keypad.tick(unit);
    this.trace.add(this.simulation.world.inputs.coil, events);
  }

  view(): DriveView {
    const { world, unit } = this.simulation;
    const gapMetres = world.signalling.tailAheadMetres - world.train.metres;
    return {
      cab: this.watch.view(unit),
      controls: world.controls,
      held: [...this.desk.held],
      injected: FAULT_SWITCHES.filter((fault) => world.faults.isOn(fault)),
      brakePipeKpa: Math.round(world.inputs.brakePipeKpa),
      brakeCylinderKpa: Math.round(world.inputs.brakeCylinderKpa),
      runMetres: world.train.metres,
      signal: world.nextSignal(),
      trainAheadMetres: gapMetres < SIGHT_METRES ? Math.max(0, gapMetres) : undefined,
      railCode: world.railCode,
      coilAmps: this.trace.amps,
      cycle: this.trace.cycle,
      outcome: world.outcome,
    };
  }
}
