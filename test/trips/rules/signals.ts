// How fast signals are passed, and that a red one is not.
import { brakingMetres } from "../../../hil/train/forces.js";
import { Allowance } from "./allowance.js";
import { passingKmh, RANK, REACTION_SECONDS, sinceFault, whistleSeconds } from "./rule.js";

/** Faults that keep the next signal's aspect from the unit, or change it too late to brake for. */
const MISLEADING = ["code-loss", "weak-code", "wrong-code", "tone", "band-noise", "impulses", "dropouts", "signal-red"];
/** SPD-14. */
const LEAVE_METRES = 500;

/**
 * MAP-2, SPD-11: the strictest aspect that the lamp has shown for the next signal while there was still room to brake
 * for it. Losing the code afterwards changes nothing. Only a more permissive code does.
 */
class Warning {
  aspect = undefined;

  constructor({ scenario, world, outputs, book }) {
    Object.assign(this, { scenario, world, outputs, book, block: 0 });
  }

  /** Returns what was owed at the signal, on the tick that the cab passes it. */
  step() {
    const { world, book } = this;
    const passed = world.block > this.block || world.train.metres >= world.route.lengthMetres;
    const owed = passed ? this.aspect : undefined;
    // SPD-6, SPD-8, SPD-15, MAP-7, FLT-1, FLT-2 and, for a train that backs away, SPD-13.
    const free = !book.coded || !book.placed || book.unmeasured || book.misplaced || world.train.kmh < -2;
    if (world.block !== this.block || passed || free || RANK[book.aspect] > RANK[this.aspect]) this.aspect = undefined;
    if (this.looksLikeTheJoint()) this.aspect = undefined;
    this.block = world.block;
    const fresh = book.lampBlock === world.block && (book.from || this.lampBlock !== book.lampBlock);
    this.lampBlock = book.lampBlock;
    if (fresh && !free && RANK[book.aspect] < RANK.green && this.hasRoom()) this.aspect = book.aspect;
    return owed;
  }

  /** MAP-4: yellow that turns to red-yellow within the position's error of its signal says that the signal is passed. */
  looksLikeTheJoint() {
    const { world, outputs, book } = this;
    const metres = world.route.blocks[world.block].toMetres - world.train.metres;
    return book.from === "yellow" && book.aspect === "red-yellow" && metres <= outputs.positionErrorMetres;
  }

  hasRoom() {
    const { route, train, block } = this.world;
    const { brakes, train: consist } = this.scenario.config;
    const { toMetres } = route.blocks[block];
    const kmh = Math.abs(train.kmh) + 10;
    const fall = route.steepestFall(train.metres - consist.length_m, toMetres);
    const freeMetres = (kmh / 3.6) * (REACTION_SECONDS + whistleSeconds(this.scenario) + 1);
    return toMetres - train.metres > freeMetres + brakingMetres(brakes, fall, kmh, 0);
  }
}

/**
 * MAP-2, SPD-11, SPD-16, for every kind of driver. On a healthy line every yellow and red signal is passed slowly. A unit
 * can only act on its lamp, so where a fault misleads it, in that block and the next, it owes what the lamp warned of.
 */
export function signalsArePassedSlowly(context) {
  const { scenario, health, world, book, count } = context;
  if (!scenario.line.mapped) return undefined;
  const { route, train, signalling } = world;
  const allowance = new Allowance(scenario, world);
  const warning = new Warning(context);
  const sinceMisled = sinceFault(world, health === "faulty" ? [...MISLEADING, "link-loss"] : []);
  let excusedUpTo = -1;
  let next = 0;
  return () => {
    // DEC-7 lets a misled receiver recognise nothing. SPD-6, SPD-8, SPD-13, SPD-15 and MAP-7 lift the curve.
    if (sinceMisled() === 0 || !book.coded || !book.placed || train.kmh < -2) excusedUpTo = next + 1;
    // FLT-2 leaves a unit 70 s to find that its sensors are dead.
    if (book.unmeasured || book.misplaced) excusedUpTo = next + 1;
    // SPD-1, LMP-6: an occupied block has no code, and white allows its speed whatever the next signal shows.
    if (!world.railCode && world.block === next) excusedUpTo = Math.max(excusedUpTo, next);
    allowance.observe();
    const warned = warning.step();
    const block = route.blocks[next];
    if (!block || train.metres < block.toMetres) return undefined;
    // LMP-7: a block with no code tells the unit nothing of its signal.
    const told = next > excusedUpTo && !route.sections.at(block.fromMetres).uncoded;
    const aspect = told ? signalling.aspectOf(next) : { yellow: "yellow", "red-yellow": "red" }[warned];
    next++;
    if (aspect !== "yellow" && aspect !== "red") return undefined;
    count(`${aspect} signals passed`);
    const excess = allowance.exceeded(aspect === "red" ? 20 : passingKmh(scenario, block));
    return excess && `the train passed ${aspect} signal ${block.signal} at ${excess}`;
  };
}

/** SPD-14, SPD-16: only the white button with the handle, at standstill near the signal, lets a train past it. */
export function trainStopsShortOfRed(context) {
  const { scenario, world, outputs, book, count } = context;
  if (!scenario.line.mapped || scenario.config.limits.at_red !== "stop") return undefined;
  const warning = new Warning(context);
  let leaveFor = -1;
  let stoppedFor = -1;
  return () => {
    const { block } = warning;
    const warned = warning.step();
    if (outputs.standstill && warning.aspect === "red-yellow") {
      if (stoppedFor !== block) count("stops short of a red signal");
      stoppedFor = block;
    }
    if (book.pressedTogether && outputs.standstill) {
      const metres = world.route.blocks[world.block].toMetres - world.train.metres;
      if (metres <= LEAVE_METRES + 2 * outputs.positionErrorMetres) leaveFor = world.block;
    }
    if (warned !== "red-yellow") return undefined;
    count("red signals passed with leave");
    return leaveFor === block
      ? undefined
      : `the train passed red signal ${world.route.blocks[block].signal} without leave`;
  };
}

/** SPD-14, for a unit that knows of no signal. */
export function redWithoutAStopBrakes({ scenario, world, outputs, book, count }) {
  if (scenario.config.limits.at_red !== "stop") return undefined;
  let stoodMetres = 0;
  let beforeKmh = 0;
  return () => {
    // A train that turns round has stopped between two ticks.
    if (world.train.kmh * beforeKmh <= 0 || outputs.standstill) stoodMetres = world.train.metres;
    beforeKmh = world.train.kmh;
    // FLT-2: with dead sensors the train seems to stand.
    if (book.unmeasured) stoodMetres = world.train.metres;
    if (book.from !== "red-yellow" || book.aspect !== "red") return undefined;
    // The unit measures the 500 m by its wheel, which a slide cheats (FLT-4).
    const mostMetres = LEAVE_METRES * 1.02 + (book.looseSeconds > 0 ? 300 : 5);
    if (book.placed || !book.coded || world.train.metres - stoodMetres <= mostMetres) return undefined;
    count("reds reached with no stop and no map");
    return book.brake ? undefined : "red followed red-yellow with no stop, and no brake";
  };
}
