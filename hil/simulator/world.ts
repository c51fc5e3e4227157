import type { CodeName } from "../../host/formats/names.js";
import { type CabInputs, restingInputs } from "../../host/unit/core/inputs.js";
import { type Controls, type Driver, holdingControls, type Outlook, type Terminals } from "../drivers/driver.js";
import { Entering } from "../drivers/entering.js";
import { MOVED_OFF_KMH } from "../drivers/levers.js";
import { ScriptedDriver } from "../drivers/scripted-driver.js";
import { Tricks } from "../drivers/tricks.js";
import { RailCurrent } from "../line/rail-current.js";
import { Route } from "../line/route.js";
import { Signalling, type WaysideAspect } from "../line/signalling.js";
import { seeded } from "../random.js";
import type { Fault } from "../scenarios/faults.js";
import { SHORTEST_OPEN_BLOCK_METRES } from "../scenarios/line.js";

import type { Outcome, Scenario } from "../scenarios/schema.js";
import { GLANCE_TICKS, TICK_SECONDS, TICKS_PER_SECOND } from "../tick.js";
import { Axle } from "../train/axle.js";
import { Epv } from "../train/epv.js";
import { stoppingMetres } from "../train/forces.js";
import { SatelliteReceiver } from "../train/satellite-receiver.js";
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
  /** Has the controls after the driver, at every glance. The trip then waits for them however long they take. */
  standIn?: Driver;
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
/** A cheat is given this much longer. */
const CHEATING_SECONDS: number = 40;
/** The chances of the train and of the satellites are drawn apart from the line's, so that none shifts another. */
const TRAIN_STREAM: number = 0x51ac4;
const SKY_STREAM: number = 0x9e0f1;

function dozing({ style, dozes_at_s }: Scenario["driver"]): Fault[] {
  const asleep: Fault = { kind: "driver-asleep", at_s: dozes_at_s };
  if (style === "wedged") return [asleep, { kind: "handle-wedged", at_s: dozes_at_s }];
  return style === "asleep" ? [asleep] : [];
}

/** A line of full-length blocks needs one yellow signal before a red one. Any other may need several. */
function warningMetres({ layout, config, map }: Scenario): number {
  const short = layout.blocks.some(({ fromMetres, toMetres }) => toMetres - fromMetres < SHORTEST_OPEN_BLOCK_METRES);
  return short || map ? stoppingMetres(config, 0) : 0;
}

/** A line, a train, a driver and their faults: all that surrounds a unit. It meets the unit only at its terminals. */
export class World implements Outlook {
  readonly route: Route;
  readonly signalling: Signalling;
  readonly train: Train;
  readonly axle: Axle;
  readonly rail: RailCurrent;
  readonly faults: Faults;
  readonly controls: Controls = holdingControls();
  /** The controls as they stand, with a cheat's tricks on top. */
  desk: Controls = this.controls;
  /** What the last tick gave the unit. */
  readonly inputs: CabInputs = restingInputs();
  readonly unitHasMap: boolean;
  /** The clock at the start, in ms since 1970. */
  readonly startMs: number;
  /** What the satellite receiver sent on the last tick. */
  nmea: string = "";
  block: number = 0;
  /** The code that the transmitter sends toward the cab, whatever becomes of it on the way. */
  railCode: CodeName | undefined;
  /** Undefined while the trip runs. The world can be stepped on after it. */
  outcome: Outcome | undefined;

  private readonly driver: Driver;
  private readonly standIn: Driver | undefined;
  private readonly entering: Entering;
  private readonly tricks: Tricks | undefined;
  private readonly wheels: WheelSensor;
  private readonly satellites: SatelliteReceiver | undefined;
  private readonly epv: Epv;
  private readonly patienceSeconds: number;
  private ticks: number = 0;
  private idleSeconds: number = 0;

  constructor(
    private readonly scenario: Scenario,
    options: WorldOptions,
  ) {
    const seed = options.seed ?? scenario.seed;
    const random = seeded(seed);
    const trainRandom = seeded(seed ^ TRAIN_STREAM);
    this.unitHasMap = options.unitHasMap ?? false;
    this.startMs = scenario.startMs ?? Date.now();
    this.route = new Route(scenario.layout);
    this.signalling = new Signalling(this.route, scenario.line, warningMetres(scenario));
    this.train = new Train(scenario, this.route, this.controls.brake, trainRandom);
    this.axle = new Axle(trainRandom);
    this.faults = new Faults([...scenario.faults, ...(options.driver ? [] : dozing(scenario.driver))], this.route);
    this.epv = new Epv(EPV_SHORTEST_SECONDS + (EPV_LONGEST_SECONDS - EPV_SHORTEST_SECONDS) * random());
    this.wheels = new WheelSensor(options.pulsesPerTurn, scenario.trueWheelDiameterMm);
    this.rail = new RailCurrent(scenario.line, this.route, random);
    if (scenario.satellites) this.satellites = new SatelliteReceiver(this.route, seeded(seed ^ SKY_STREAM));
    this.driver = options.driver ?? new ScriptedDriver(scenario, random);
    this.standIn = options.standIn;
    this.entering = new Entering(options.driver ? [] : scenario.entries);
    if (!options.driver && scenario.driver.tricks.length > 0) this.tricks = new Tricks(scenario);
    this.patienceSeconds =
      options.driver || options.standIn
        ? Number.POSITIVE_INFINITY
        : STOPPED_SECONDS + (scenario.driver.passes_red_after_s ?? 0) + (this.tricks ? CHEATING_SECONDS : 0);
  }

  get seconds(): number {
    return this.ticks / TICKS_PER_SECOND;
  }

  get clockMs(): number {
    return this.startMs + this.seconds * 1000;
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
    this.wheels.step(this.train.cabKmh + this.axle.creepKmh, this.faults.active, this.inputs);
    this.block = this.route.blockIndexAt(this.train.metres);
    this.railCode = this.codeInRail();
    this.rail.fill(this.inputs.coil, this.train.metres, this.block, this.railCode, this.faults.active);
    this.nmea = this.satellites?.step(this.ticks, this.clockMs, this.train.metres, this.faults.active) ?? "";
    this.ticks++;
    this.outcome ??= this.findOutcome();
    return this.inputs;
  }

  private glance(terminals: Terminals): void {
    this.inputs.clockMs = this.clockMs;
    this.faults.advance(this.seconds, this.train.metres);
    this.signalling.moveTrainAhead(this.seconds);
    this.signalling.hold(this.faults.isOn("signal-red"), this.block);
    // A sleeper's hand slips off the sprung handle, and all else stays as it is.
    if (this.faults.isOn("driver-asleep")) this.controls.handle = false;
    else if (!this.entering.follow(this, terminals, this.controls)) this.driver.drive(this, terminals, this.controls);
    this.standIn?.drive(this, terminals, this.controls);
    if (this.faults.isOn("brakes-released")) this.controls.brake = this.controls.controller = 0;
    if (this.tricks) this.desk = this.tricks.over(this.controls, this, terminals);
  }

  private readDesk(): void {
    const { desk: controls, inputs } = this;
    const { active } = this.faults;
    const { led, config } = this.scenario;
    // Behind another engine, the levers that move the train are that engine's. A second engine pulls along with it.
    inputs.controller = led && config.vehicle.role === "hauled" ? 0 : controls.controller;
    inputs.driverBrake = !led && controls.brake > 0;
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
    inputs.track = controls.track;
    inputs.station = !this.unitHasMap && this.route.sections.at(this.train.metres).station !== undefined;
    inputs.inputsMissing = !!active["link-loss"];
    inputs.coilMissing = inputs.inputsMissing;
  }

  private moveTrain({ whistle, brake, tractionCut }: Terminals): void {
    const { train, inputs, desk } = this;
    const { active } = this.faults;
    this.epv.step(whistle, inputs.epvKey);
    train.airBrake.step(desk.brake, brake || this.epv.venting || !!active["pipe-rupture"], desk.chargeKpa);
    const notch = tractionCut || this.epv.venting ? Math.min(desk.controller, 0) : desk.controller;
    // A banker has a driver of its own, who shuts off once the train is under way or braked, if nobody says so.
    const banker = active["driver-asleep"] && (train.kmh >= MOVED_OFF_KMH || brake) ? 0 : desk.banker;
    train.step(notch, desk.reverser, banker);
    this.axle.step(train, Math.max(0, Math.min(notch, inputs.controller)) * desk.reverser, active);
    const idle = train.kmh === 0 && notch <= 0 && banker === 0;
    this.idleSeconds = idle ? this.idleSeconds + TICK_SECONDS : 0;
    inputs.brakePipeKpa = train.airBrake.pipeKpa;
    inputs.brakeCylinderKpa = train.airBrake.cylinderKpa;
  }

  private codeInRail(): CodeName | undefined {
    const { active } = this.faults;
    if (active["code-loss"] || this.scenario.led) return undefined;
    return active["wrong-code"]?.code ?? this.signalling.codeAt(this.train.metres, this.block);
  }

  private findOutcome(): Outcome | undefined {
    if (this.train.metres >= this.signalling.tailAheadMetres) return "collision";
    if (this.train.metres >= this.route.lengthMetres) return "end-of-line";
    if (this.seconds >= this.scenario.seconds) return "time-up";
    if (this.idleSeconds < this.patienceSeconds) return undefined;
    if (!this.faults.willChange && !this.signalling.willChange && this.entering.done) return "stopped";
    this.idleSeconds = 0;
    return undefined;
  }
}
