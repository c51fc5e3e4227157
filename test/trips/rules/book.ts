// What many rules need to know of a trip, worked out once a tick: what has just changed, which checks the mode and the
// role leave running, and which limits an earlier aspect has left behind. It takes the unit's word for its lamp, mode
// and role, since each of those has a rule of its own.
import { Out } from "../../../assembly/layout.js";
import { metresOn } from "../../../hil/scenarios/layout/layout.js";
import { Holds } from "./holds.js";
import { UNSEEN_KMH } from "./rule.js";
import { Start } from "./start.js";

/** LMP-4. By DEC-3 these scale with the transmitter's cycle. */
const SHORTEST_DELAY_SECONDS = 4;
const LONGEST_DELAY_SECONDS = 6.5;

/** FLT-4, with the time that a wheel takes to be believed again. */
const LONGEST_SPIN_SECONDS = 35.5;

export class Book {
  /** The controls as the unit last heard them, and those that went down on this tick. */
  heard = { epvKey: true, handle: false, whiteButton: false, uncodedButton: false, controller: 0, reverser: 1 };
  pressed = { handle: false, whiteButton: false, uncodedButton: false };
  aspect = "white";
  /** The aspect before, on the tick of a change. */
  from = undefined;
  brake = false;
  brakeApplied = false;
  brakeReleased = false;
  faults = [];
  states = [];
  /** The block that the cab was in one lamp's delay ago, which is the earliest that the lamp may speak of. */
  lampBlock = 0;
  jointSeconds = -Infinity;
  /** When the wheel last ran at another speed than the train. */
  looseSeconds = -Infinity;

  /**
   * FLT-1, FLT-2: the unit has no speed, or cannot yet know that it has one again. Sensors that come alive look like a
   * spin (FLT-4), and under a standing train they stay as silent as dead ones.
   */
  unmeasured = false;
  /** FLT-2 leaves 70 s to find sensors that are dead as the train moves off. The place is wrong until it is given up. */
  misplaced = false;

  constructor(scenario, world, unit) {
    Object.assign(this, { scenario, world, unit, outputs: unit.outputs });
    this.holds = new Holds(scenario, world, this);
    this.start = new Start(world, unit.outputs, this);
    this.deadSeconds = this.blindSeconds = -Infinity;
    this.block = 0;
    this.faultBits = this.stateBits = 0;
    this.tempos = [1, 1];
  }

  step() {
    const { world, outputs } = this;
    if (world.inputs.inputsMissing) this.pressed.handle = this.pressed.whiteButton = this.pressed.uncodedButton = false;
    else this.hear(world.inputs);
    this.watchOutputs(outputs);
    this.watchDuties(outputs);
    this.watchLine(world);
    this.watchSensors(world, outputs);
    this.holds.step();
    this.start.step();
  }

  /** LMP-6, SPD-14: the white button and the handle are both down, and one has only just gone down. */
  get pressedTogether() {
    return this.heard.whiteButton && this.heard.handle && (this.pressed.whiteButton || this.pressed.handle);
  }

  /** Where on the route the unit takes the cab to be, or undefined if it names a track that is not the route's. */
  believedMetres() {
    const { route } = this.world;
    const track = this.unit.track === this.scenario.line.parallel_track ? route.legs.all[0].track : this.unit.track;
    const leg = route.legs.all.find((each) => each.track === track);
    return leg && metresOn(leg, this.outputs.km);
  }

  hear(inputs) {
    const { heard, pressed } = this;
    pressed.handle = inputs.handle && !heard.handle;
    pressed.whiteButton = inputs.whiteButton && !heard.whiteButton;
    pressed.uncodedButton = inputs.uncodedButton && !heard.uncodedButton;
    heard.epvKey = inputs.epvKey;
    heard.handle = inputs.handle;
    heard.whiteButton = inputs.whiteButton;
    heard.uncodedButton = inputs.uncodedButton;
    heard.controller = inputs.controller;
    heard.reverser = inputs.reverser;
    heard.driverBrake = inputs.driverBrake;
    heard.brakePipeKpa = Math.round(inputs.brakePipeKpa);
  }

  watchOutputs(outputs) {
    const { aspect, brake, slots } = outputs;
    this.from = aspect === this.aspect ? undefined : this.aspect;
    this.aspect = aspect;
    this.brakeApplied = brake && !this.brake;
    this.brakeReleased = !brake && this.brake;
    this.brake = brake;
    if (slots[Out.Faults] !== this.faultBits) [this.faultBits, this.faults] = [slots[Out.Faults], outputs.faults];
    if (slots[Out.States] !== this.stateBits) [this.stateBits, this.states] = [slots[Out.States], outputs.states];
    /** MAP-4, MAP-7: otherwise the unit supervises by aspect alone. */
    this.placed = this.scenario.line.mapped && slots[Out.PositionErrorMetres] >= 0 && !this.faults.includes("off-map");
  }

  watchDuties({ mode, role, degraded }) {
    this.mode = mode;
    this.role = role;
    this.degraded = degraded;
    /** SPD-8, SPD-15: the speed is supervised, and the driver's vigilance. */
    this.supervised = role !== "hauled" && (this.heard.epvKey || !degraded);
    this.vigilant = this.supervised && (this.heard.epvKey || role === "leading");
    /** SPD-8, SPD-15: the limits that come of aspects count. SPD-6: in shunting mode only red's does. */
    this.signalled = role === "leading" && !degraded;
    this.coded = this.signalled && mode !== "shunting";
  }

  sinceDead() {
    return this.world.seconds - this.deadSeconds;
  }

  sinceBlind() {
    return this.world.seconds - this.blindSeconds;
  }

  watchSensors({ train, faults, seconds, inputs }, outputs) {
    // FLT-2, FLT-4: an axle that locks from a speed too low for that to show is as good as two dead sensors.
    const seized = faults.active["wheel-slide"]?.percent === 100;
    this.seizedUnseen = seized && (this.seized ? this.seizedUnseen : Math.abs(train.kmh) < UNSEEN_KMH);
    this.seized = seized;
    const dead = this.seizedUnseen || faults.isOn("wheel-sensors");
    if (dead) this.deadSeconds = seconds;
    if (dead || inputs.inputsMissing) this.blindSeconds = seconds;
    this.unmeasured = this.sinceBlind() < LONGEST_SPIN_SECONDS || (this.unmeasured && Math.abs(train.kmh) < 2);
    this.movesUnseen = dead && outputs.standstill && train.kmh !== 0;
    this.misplaced = this.placed && (this.misplaced || this.movesUnseen);
  }

  watchLine(world) {
    if (world.block !== this.block || this.lampDelay === undefined) {
      this.tempos = [1 + world.rail.wear.cycle_percent / 100, this.tempos[0]];
      this.lampDelay = LONGEST_DELAY_SECONDS * Math.max(1, ...this.tempos);
      this.shortestDelay = SHORTEST_DELAY_SECONDS * Math.min(1, ...this.tempos);
    }
    if (world.block !== this.block) this.jointSeconds = world.seconds;
    this.block = world.block;
    if (world.seconds - this.jointSeconds > this.lampDelay + 0.1) this.lampBlock = world.block;
    if (world.axle.creepKmh !== 0) this.looseSeconds = world.seconds;
  }
}
