import { Size } from "../../assembly/layout.js";
import type { Board } from "../../host/formats/board/schema.js";
import type { Config } from "../../host/formats/config/schema.js";
import type { AspectName } from "../../host/formats/names.js";
import { CodeGenerator } from "../../host/formats/signal/generator.js";
import { toSamples } from "../../host/formats/signal/samples.js";
import { type CabInputs, restingInputs } from "../../host/unit/core/inputs.js";
import { TICK_SECONDS } from "../tick.js";
import { CheckFailure, Observer, type Script, until, wait } from "./observer.js";

/** What the test loop sends. */
export type Signal = Pick<CodeGenerator, "code" | "transmitter" | "carrierHz" | "amps">;

const USUAL_AMPS: number = 2;
const WALKING_KMH: number = 5;
/** As a train could: a wheel that changes its speed much faster is slipping or sliding (FLT-4). */
const RAMP_KMH_PER_SECOND: number = 3.5;
/** Time for the unit to measure a new speed, or to see a standstill. */
const SETTLE_SECONDS: number = 1.5;
const PRESS_SECONDS: number = 0.3;
/** Limits on getting ready for a check, far beyond what a sound unit needs. */
const LAMP_SECONDS: number = 10;
const STOP_SECONDS: number = 60;
const BLOCK_METRES: number = 3500;
const CLEAR_OF_WARNING_KMH: number = 4;

/** A depot's test stand: a test loop, a wheel turned by a motor, and the driver's desk. */
export class TestStand extends Observer {
  readonly inputs: CabInputs = restingInputs();
  /** Whether each channel of the speed sensor gives pulses. */
  readonly sensors: [boolean, boolean] = [true, true];
  kmh: number = 0;
  private tookPower: boolean = false;
  private readonly coder: CodeGenerator = new CodeGenerator();
  private readonly amps: Float64Array = new Float64Array(Size.SamplesPerTick);
  private readonly pulses: [number, number] = [0, 0];

  /** `config` is what the unit is meant to have. */
  constructor(
    readonly config: Config,
    private readonly board: Board,
  ) {
    super();
  }

  /** Makes the coil samples and wheel counts of the next tick. */
  sense(): CabInputs {
    this.coder.addTo(this.amps.fill(0));
    toSamples(this.amps, this.inputs.coil);
    const turns = ((this.kmh / 3.6) * TICK_SECONDS * 1000) / (Math.PI * this.config.vehicle.wheel_diameter_mm);
    for (const channel of [0, 1]) {
      if (this.sensors[channel]) this.pulses[channel] += turns * this.board.wheels.pulses_per_turn;
    }
    [this.inputs.wheelA, this.inputs.wheelB] = this.pulses.map(Math.floor);
    return this.inputs;
  }

  /** The permitted speed where these limits apply besides the vehicle's and the line's. */
  limitKmh(...limitsKmh: number[]): number {
    return Math.floor(Math.min(this.config.vehicle.max_speed_kmh, this.config.train.line_speed_kmh, ...limitsKmh));
  }

  /** The same for limits that follow from the aspect, which a trailing cab does not have (SPD-15). */
  aspectLimitKmh(...limitsKmh: number[]): number {
    return this.config.vehicle.role === "trailing" ? this.limitKmh() : this.limitKmh(...limitsKmh);
  }

  /** Changes the signal at the end of the running cycle. What is not given is as on an ordinary track. */
  *send(signal: Partial<Signal>): Script {
    const { coder, config } = this;
    yield* until(() => Math.abs(coder.cyclePosition - Math.round(coder.cyclePosition)) < 1e-6, LAMP_SECONDS);
    const carrierHz = config.carrier === "auto" ? 25 : config.carrier;
    Object.assign(coder, { transmitter: "kpt-5", carrierHz, amps: USUAL_AMPS, cyclePosition: 0 }, signal);
  }

  /** Brings the lamp to an aspect, the way a track would. White is that of a coded line. */
  *show(aspect: AspectName): Script {
    if (aspect === "white") yield* this.show("green");
    if (aspect === "red") yield* this.show("red-yellow");
    const code = aspect === "white" || aspect === "red" ? "none" : aspect;
    if (this.shows({ aspect }) && this.coder.code === code && this.coder.amps === USUAL_AMPS) return;
    yield* this.send({ code });
    yield* this.prepare(`the lamp does not show ${aspect}`, () => this.shows({ aspect }), LAMP_SECONDS);
  }

  /** Changes the wheel's speed evenly. */
  *turnAt(kmh: number): Script {
    const most = RAMP_KMH_PER_SECOND * TICK_SECONDS;
    while (this.kmh !== kmh) {
      this.kmh = Math.abs(kmh - this.kmh) <= most ? kmh : this.kmh + Math.sign(kmh - this.kmh) * most;
      yield;
    }
  }

  /** Reaches a speed under traction, and lets the unit measure it. */
  *driveAt(kmh: number): Script {
    this.inputs.controller = 1;
    yield* this.turnAt(kmh);
    yield* wait(SETTLE_SECONDS);
  }

  *stop(): Script {
    this.inputs.controller = 0;
    yield* this.turnAt(0);
    yield* this.prepare("the speed does not fall to 0", () => this.shows({ speedKmh: 0 }), STOP_SECONDS);
    yield* wait(SETTLE_SECONDS);
  }

  /** SPD-12: under `lv`, a limit stays for a block after red. This runs that block out on green, if there is one. */
  *leaveBlock(): Script {
    if (this.config.rulebook !== "lv") return;
    yield* this.show("green");
    const free = { permittedKmh: this.limitKmh() };
    if (this.shows(free)) return;
    yield* this.driveAt(this.terminals.permittedKmh - CLEAR_OF_WARNING_KMH);
    for (let metres = 0; metres < BLOCK_METRES && !this.shows(free); metres += (this.kmh / 3.6) * 2 * PRESS_SECONDS) {
      yield* this.shows({ warning: true }) ? this.press("handle") : wait(2 * PRESS_SECONDS);
    }
    yield* this.stop();
    yield* this.prepare("the limit after red does not end with the block", () => this.shows(free), 0);
  }

  *press(...buttons: ("handle" | "whiteButton" | "uncodedButton" | "emergencyButton")[]): Script {
    for (const down of [true, false]) {
      for (const button of buttons) this.inputs[button] = down;
      yield* wait(PRESS_SECONDS);
    }
  }

  *cycleKey(): Script {
    for (const on of [false, true]) {
      this.inputs.epvKey = on;
      yield* wait(PRESS_SECONDS);
    }
  }

  /** Undoes whatever the last check left. A hauled cab supervises nothing until it takes power, so it does that first. */
  *reset(): Script {
    yield* this.comeToRest();
    if (this.config.vehicle.role !== "hauled" || this.tookPower) return;
    this.tookPower = true;
    yield* this.driveAt(WALKING_KMH);
    yield* this.stop();
  }

  private *comeToRest(): Script {
    Object.assign(this.inputs, restingInputs());
    this.sensors.fill(true);
    yield* wait(PRESS_SECONDS);
    const ready = { speedKmh: 0, brake: false, whistle: false, warning: false, tractionCut: false };
    if (this.kmh === 0 && this.shows(ready)) return;
    yield* this.stop();
    if (this.shows({ brake: true })) yield* this.cycleKey();
    if (this.shows({ whistle: true })) yield* this.press("handle");
    yield* this.prepare("the brake or the whistle does not release", () => this.shows(ready), SETTLE_SECONDS);
  }

  private *prepare(trouble: string, ready: () => boolean, mostSeconds: number): Script {
    if ((yield* until(ready, mostSeconds)) === undefined) throw new CheckFailure(`while getting ready, ${trouble}`);
  }
}
