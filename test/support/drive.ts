import { makeConfig } from "../../host/formats/config/config.js";
import { buildMap } from "../../host/formats/map/read-map.js";
import { CodeGenerator } from "../../host/formats/signal/generator.js";
import { toSamples } from "../../host/formats/signal/samples.js";
import { restingInputs } from "../../host/unit/core/inputs.js";
import { Unit } from "../../host/unit/core/unit.js";

/** A map of track "1" from rows of `[km, item, value, direction]`. */
export function mapOf(rows, track = "1") {
  return rows.map(([km, item, value, direction]) => ({ track, km, item, value, direction }));
}

/**
 * A scripted trip on the built core. Unless told otherwise the alertness monitor says "awake" and the driver answers
 * every vigilance whistle, so that a test sees only the rule that it is about.
 */
class Trip {
  events = [];
  inputs = { ...restingInputs(), alertness: "awake" };
  coder = new CodeGenerator();
  #amps = new Float64Array(10);
  #answeredAt = -1;
  /** True metres run by each wheel, and how fast each turns against the true speed. */
  wheelMetres = [0, 0];
  wheelGrip = [1, 1];

  constructor({ code = "none", kmh = 0, config, map, seed = 1, answers = true, inputs, unit, ...setup }) {
    this.unit = unit ?? new Unit({ config: makeConfig(config), map: map && buildMap(map, "test.csv"), seed, ...setup });
    this.out = this.unit.outputs;
    this.answers = answers;
    this.coder.amps = 3;
    this.code(code).set({ speedKmh: kmh, ...inputs });
  }

  /** The time of the next tick. */
  get t() {
    return this.unit.seconds;
  }

  set(inputs) {
    Object.assign(this.inputs, inputs);
    return this;
  }

  /** A trip that goes on from here, and leaves this one where it is. */
  fork() {
    const unit = new Unit(this.unit.setup, { snapshot: this.unit.snapshot() });
    unit.ticks = this.unit.ticks;
    const other = new Trip({ unit, answers: this.answers });
    other.wheelMetres = [...this.wheelMetres];
    other.code(this.coder.code).coder.cyclePosition = this.coder.cyclePosition;
    return other.set({ ...this.inputs, coil: other.inputs.coil });
  }

  /** Starts a code at the beginning of its cycle. */
  code(code, transmitter = this.coder.transmitter) {
    Object.assign(this.coder, { code, transmitter, cyclePosition: 0 });
    return this;
  }

  /** Changes the code, and runs to the tick that changes the lamp. */
  show(code) {
    const before = this.out.aspect;
    return this.code(code).until(() => this.out.aspect !== before, 8);
  }

  tick() {
    this.#amps.fill(0);
    this.coder.addTo(this.#amps);
    toSamples(this.#amps, this.inputs.coil);
    if (this.unit.setup.pulsesPerTurn) this.#turnWheels();
    if (this.answers) this.#answer();
    for (const event of this.unit.step(this.inputs)) this.events.push(event);
    return this;
  }

  for(seconds) {
    for (let n = Math.round(seconds * 100); n > 0; n--) this.tick();
    return this;
  }

  /** Runs up to and including the tick that makes `done` true. */
  until(done, limitSeconds = 300) {
    for (let n = limitSeconds * 100; n > 0; n--) if (done(this.tick().out)) return this;
    throw new Error(`not reached in ${limitSeconds} s: ${done}`);
  }

  toKm(km) {
    const sign = Math.sign(km - this.out.km);
    return this.until((out) => (out.km - km) * sign >= 0, 4000);
  }

  /** Changes speed evenly, by default at 10 km/h a second, or at 5 where the wheels would take that for a slip. */
  speed(kmh, seconds = Math.abs(kmh - this.inputs.speedKmh) / (this.unit.setup.pulsesPerTurn ? 5 : 10)) {
    const from = this.inputs.speedKmh;
    const ticks = Math.max(1, Math.round(seconds * 100));
    for (let n = 1; n <= ticks; n++)
      this.set({ speedKmh: n === ticks ? kmh : from + ((kmh - from) * n) / ticks }).tick();
    return this;
  }

  stop() {
    return this.speed(0).for(1.5);
  }

  press(...names) {
    for (const down of [true, false]) this.set(Object.fromEntries(names.map((name) => [name, down]))).for(0.1);
    return this;
  }

  cycleKey() {
    return this.set({ epvKey: false }).for(0.5).set({ epvKey: true }).for(0.1);
  }

  /** The times of the events that have these fields. */
  times(fields) {
    const wanted = Object.entries(fields);
    return this.events.filter((event) => wanted.every(([key, value]) => event[key] === value)).map((event) => event.t);
  }

  /** When a warning, whistle or brake with this reason, or a fault of this name, came on. */
  on(type, cause) {
    return this.times({ type, on: true, ...(cause && { [type === "fault" ? "name" : "reason"]: cause }) });
  }

  get aspects() {
    return this.events.filter((event) => event.type === "aspect").map((event) => event.aspect);
  }

  #answer() {
    if (this.#answeredAt === this.unit.ticks - 1 && this.unit.ticks > 0) this.inputs.handle = false;
    else if (this.out.checkRunning && !this.inputs.handle) {
      this.inputs.handle = true;
      this.#answeredAt = this.unit.ticks;
    }
  }

  #turnWheels() {
    const { config, pulsesPerTurn } = this.unit.setup;
    const metresPerPulse = (Math.PI * config.vehicle.wheel_diameter_mm) / 1000 / pulsesPerTurn;
    for (const [i, name] of ["wheelA", "wheelB"].entries()) {
      this.wheelMetres[i] += (this.inputs.speedKmh / 360) * this.wheelGrip[i];
      this.inputs[name] = Math.floor(this.wheelMetres[i] / metresPerPulse) & 0xffff;
    }
  }
}

export function drive(options = {}) {
  return new Trip(options);
}

/** A trip that has just reached an aspect. Red comes by way of red-yellow. */
export function showing(aspect, options = {}) {
  const trip = drive(options);
  if (aspect === "white") return trip.tick();
  return aspect === "red" ? trip.show("red-yellow").show("none") : trip.show(aspect);
}

/** Ten level kilometres. On them the unit knows the gradient, and does not feel for it. */
export const level = mapOf([
  [0, "limit", 120],
  [10, "limit", 120],
]);

export const slips = (trip) => trip.out.states.includes("wheel-slip");

/** Puts the wheel at a speed at once, and keeps it there. */
export function wheel(trip, speedKmh, seconds) {
  return trip.set({ speedKmh }).for(seconds);
}

/** Takes the wheel in straight lines through pairs of seconds and km/h. */
export function turn(trip, ...legs) {
  for (const [seconds, kmh] of legs) trip.speed(kmh, seconds);
  return trip;
}

/** A time as events give it, to the tick. */
export function at(seconds) {
  return Math.round(seconds * 100) / 100;
}
