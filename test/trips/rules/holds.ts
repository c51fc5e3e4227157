// The limits that outlast the aspect that set them, each to the end of its block. A unit may keep one longer, since it
// is unsure where blocks end. These say how long it must keep one at the least.
import { aspectLimitKmh, RANK } from "./rule.js";

const RED_KMH = 20;
const AFTER_RED_KMH = 40;

class Hold {
  on = false;

  constructor(world) {
    this.world = world;
  }

  begin(block) {
    Object.assign(this, {
      on: true,
      block,
      fromMetres: this.world.train.metres,
      alwaysPlaced: true,
      everPlaced: false,
    });
  }

  /** A block ends at the map's next signal, and for a unit that does not know where it is, after `unplacedMetres`. */
  step(placed, unplacedMetres, atSignal = false) {
    this.alwaysPlaced &&= placed;
    this.everPlaced ||= placed;
    const left = this.world.block !== this.block && (this.everPlaced || atSignal);
    const far = !this.alwaysPlaced && Math.abs(this.world.train.metres - this.fromMetres) >= unplacedMetres;
    if (left || far) this.on = false;
  }
}

export class Holds {
  /** LMP-6, SPD-6: red was put out by the buttons, or by shunting mode. */
  redKmh = Infinity;
  /** SPD-7, SPD-12: red gave way to yellow or green. */
  afterRedKmh = Infinity;
  /** SPD-11: the code was lost. */
  lostCodeKmh = Infinity;

  constructor(scenario, world, book) {
    Object.assign(this, { scenario, world, book });
    [this.red, this.afterRed, this.lostCode] = [new Hold(world), new Hold(world), new Hold(world)];
    const { config, trueWheelDiameterMm } = scenario;
    const metres = config.rulebook === "lv" ? 2600 : 1000;
    this.blockMetres = (metres - 5) * Math.min(1, trueWheelDiameterMm / config.vehicle.wheel_diameter_mm);
    this.codedSeconds = 0;
  }

  step() {
    const { book, red, afterRed, lostCode, world } = this;
    if (book.from) this.follow(book);
    this.modeBefore = book.mode;
    if (!red.on && !afterRed.on && !lostCode.on) {
      this.redKmh = this.afterRedKmh = this.lostCodeKmh = Infinity;
      return;
    }
    if (red.on) red.step(book.placed, this.blockMetres);
    if (afterRed.on) afterRed.step(book.placed, Infinity, true);
    if (lostCode.on) lostCode.step(book.placed, this.blockMetres, true);
    // SPD-16 lets degraded mode and a role lift any of them, and SPD-11 the uncoded button the last.
    if (!book.signalled) red.on = afterRed.on = lostCode.on = false;
    if (book.outputs.uncoded) lostCode.on = false;
    // LMP-6: a code that returns ends red's limit, though shunting mode keeps the lamp from showing it.
    if (!world.railCode) this.codedSeconds = world.seconds;
    if (book.mode === "shunting" && world.seconds - this.codedSeconds > book.shortestDelay) red.on = false;
    const forty = afterRed.on && (this.scenario.config.rulebook === "lv" || book.mode === "wrong-track");
    this.redKmh = red.on ? RED_KMH : Infinity;
    this.afterRedKmh = forty && book.coded ? AFTER_RED_KMH : Infinity;
    this.lostCodeKmh = lostCode.on && book.coded ? aspectLimitKmh(this.scenario, this.lost) : Infinity;
  }

  follow({ from, aspect, mode, block, lampBlock, placed }) {
    const { red, afterRed, lostCode } = this;
    const forty = this.scenario.config.rulebook === "lv" || mode === "wrong-track";
    // MAP-4: with no map, a stricter code is how a unit learns that a block has ended.
    if (RANK[aspect] < RANK[from] && !placed) afterRed.on = false;
    if ((from === "red" || red.on) && RANK[aspect] >= RANK.yellow && forty) afterRed.begin(lampBlock);
    if (RANK[aspect]) red.on = lostCode.on = false;
    if (from === "red" && aspect === "white" && !red.on) red.begin(block);
    if (RANK[from] && aspect === "white" && mode !== "shunting") {
      lostCode.begin(lampBlock);
      // SPD-11 keeps the limit that held, whatever mode is selected afterwards.
      this.lost = { aspect: from, mode: this.modeBefore };
    }
  }
}
