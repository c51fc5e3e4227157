import type { CodeName } from "../../host/formats/names.js";
import { type CabInputs, restingInputs } from "../../host/unit/core/inputs.js";
import { type Controls, type Driver, holdingControls, type Outlook, type Terminals } from "../drivers/driver.js";
import { ScriptedDriver } from "../drivers/scripted-driver.js";
import { RailCurrent } from "../line/rail-current.js";
import { Route } from "../line/route.js";
import { Signalling, type WaysideAspect } from "../line/signalling.js";
import { seeded } from "../random.js";
import type { Fault } from "../scenarios/faults.js";
import type { Outcome, Scenario } from "../scenarios/schema.js";
import { GLANCE_TICKS, TICK_SECONDS, TICKS_PER_SECOND } from "../tick.js";
import { Epv } from "../train/epv.js";
import { Train } from "../train/train.js";
import { WheelSensor } from "../train/wheel-sensor.js";
import { Faults } from "./faults.js";

export type { Terminals };

export interface WorldOptions {
  /** Pulses a wheel turn on each speed channel. */
  pulsesPerTurn: number;
  /** By default the scenario's. */
  seed?: number;
  /** A driver whose unit has no map works the station switch and the uncoded button. */
  unitHasMap?: boolean;
  /** Takes the place of the scenario's driver. */
  driver?: Driver;
}

export interface SignalAhead {
  name: string;
  metres: number;
  aspect: WaysideAspect;
}

const EPV_SHORTEST_SECONDS: number = 6;
const EPV_LONGEST_SECONDS: number = 8;
/** A train that has stood unpowered this long, with nothing more to wait for, has ended its trip. */
const STOPPED_SECONDS: number = 20;

function dozing({ style, dozes_at_s }: Scenario["driver"]): Fault[] {
  const asleep: Fault = { kind: "driver-asleep", at_s: dozes_at_s };
  if (style === "wedged") return [asleep, { kind: "handle-wedged", at_s: dozes_at_s }];
  return style === "asleep" ? [asleep] : [];
}

/** A line, a train, a driver and their faults: all that surrounds a unit. It meets the unit only at its terminals. */
export class World implements Outlook {
  readonly route: Route;
  readonly signalling: Signalling;
  readonly train: Train;
  readonly faults: Faults;
  readonly controls: Controls = holdingControls();
  /** What the last tick gave the unit. */
  readonly inputs: CabInputs = restingInputs();
  readonly unitHasMap: boolean;
  block: number = 0;
  /** The code that the transmitter sends toward the cab, whatever becomes of it on the way. */
  railCode: CodeName | undefined;
  /** Undefined while the trip runs. The world can be stepped on after it. */
  outcome: Outcome | undefined;

  private readonly driver: Driver;
  private readonly rail: RailCurrent;
  private readonly wheels: WheelSensor;
  private readonly epv: Epv;
  private readonly patienceSeconds: number;
  private ticks: number = 0;
  private idleSeconds: number = 0;

  constructor(
    private readonly scenario: Scenario,
    options: WorldOptions,
  ) {
    const random = seeded(options.seed ?? scenario.seed);
    this.unitHasMap = options.unitHasMap ?? false;
    this.route = new Route(scenario);
    this.signalling = new Signalling(this.route, scenario.line);
    this.train = new Train(scenario, this.route, this.controls.brake);
    this.faults = new Faults([...scenario.faults, ...(options.driver ? [] : dozing(scenario.driver))], this.route);
    this.epv = new Epv(EPV_SHORTEST_SECONDS + (EPV_LONGEST_SECONDS - EPV_SHORTEST_SECONDS) * random());
    this.wheels = new WheelSensor(options.pulsesPerTurn, scenario.trueWheelDiameterMm);
    this.rail = new RailCurrent(scenario.line, this.route, random);
    this.driver = options.driver ?? new ScriptedDriver(scenario, random);
    this.patienceSeconds = options.driver
      ? Number.POSITIVE_INFINITY
      : STOPPED_SECONDS + (scenario.driver.passes_red_after_s ?? 0);
  }

  get seconds(): number {
    return this.ticks / TICKS_PER_SECOND;
  }

  get km(): number {
    return this.route.kmAt(this.train.metres);
  }

  /** Undefined past the last signal. */
  nextSignal(): SignalAhead | undefined {
    const { signal, toMetres } = this.route.blocks[this.block];
    const metres = toMetres - this.train.metres;
    return metres > 0 ? { name: signal, metres, aspect: this.signalling.aspectOf(this.block) } : undefined;
  }

  /** Runs 10 ms, and returns the unit's inputs for them: the same object every time. */
  step(terminals: Terminals): CabInputs {
    if (this.ticks % GLANCE_TICKS === 0) this.glance(terminals);
    this.readDesk();
    this.moveTrain(terminals);
    this.wheels.step(this.train.kmh, this.faults.active, this.inputs);
    this.block = this.route.blockIndexAt(this.train.metres);
    this.railCode = this.codeInRail();
    this.rail.fill(this.inputs.coil, this.train.metres, this.block, this.railCode, this.faults.active);
    this.ticks++;
    this.outcome ??= this.findOutcome();
    return this.inputs;
  }

  private glance(terminals: Terminals): void {
    this.faults.advance(this.seconds, this.train.metres);
    this.signalling.moveTrainAhead(this.seconds);
    this.signalling.hold(this.faults.isOn("signal-red"), this.block);
    // A sleeper's hand slips off the sprung handle, and all else stays as it is.
    if (this.faults.isOn("driver-asleep")) this.controls.handle = false;
    else this.driver.drive(this, terminals, this.controls);
    if (!this.faults.isOn("brakes-released")) return;
    this.controls.brake = 0;
    this.controls.controller = 0;
  }

  private readDesk(): void {
    const { controls, inputs } = this;
    const { active } = this.faults;
    inputs.controller = controls.controller;
    inputs.driverBrake = controls.brake > 0;
    inputs.reverser = controls.reverser;
    inputs.epvKey = controls.epvKey && !active["key-off"];
    inputs.handle = controls.handle || !!active["handle-wedged"];
    inputs.whiteButton = controls.whiteButton;
    inputs.uncodedButton = controls.uncodedButton;
    inputs.emergencyButton = controls.emergencyButton || !!active["emergency-button"];
    inputs.horn = controls.horn;
    inputs.degraded = controls.degraded || !!active.degraded;
    inputs.mode = active.shunting ? "shunting" : active["wrong-track"] ? "wrong-track" : controls.mode;
    inputs.alertness = controls.alertness;
    inputs.station = !this.unitHasMap && this.route.blocks[this.block].station !== undefined;
    inputs.inputsMissing = !!active["link-loss"];
    inputs.coilMissing = inputs.inputsMissing;
  }

  private moveTrain({ whistle, brake, tractionCut }: Terminals): void {
    const { train, inputs, controls } = this;
    this.epv.step(whistle, inputs.epvKey);
    train.airBrake.step(controls.brake, brake || this.epv.venting || !!this.faults.active["pipe-rupture"]);
    const notch = tractionCut || this.epv.venting ? Math.min(controls.controller, 0) : controls.controller;
    train.step(notch, controls.reverser);
    this.idleSeconds = train.kmh === 0 && notch <= 0 ? this.idleSeconds + TICK_SECONDS : 0;
    inputs.brakePipeKpa = train.airBrake.pipeKpa;
    inputs.brakeCylinderKpa = train.airBrake.cylinderKpa;
  }

  private codeInRail(): CodeName | undefined {
    const { active } = this.faults;
    if (active["code-loss"]) return undefined;
    return active["wrong-code"]?.code ?? this.signalling.codeAt(this.train.metres, this.block);
  }

  private findOutcome(): Outcome | undefined {
    if (this.train.metres >= this.signalling.tailAheadMetres) return "collision";
    if (this.train.metres >= this.route.lengthMetres) return "end-of-line";
    if (this.seconds >= this.scenario.seconds) return "time-up";
    if (this.idleSeconds < this.patienceSeconds) return undefined;
    if (!this.faults.willChange && !this.signalling.willChange) return "stopped";
    this.idleSeconds = 0;
    return undefined;
  }
}
