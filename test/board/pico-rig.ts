// The built image on the emulated board, between the depot's test stand and a unit.
import { BenchBoard } from "../../hil/bench/bench-board.js";
import { parseLinkFault } from "../../hil/bench/fault-option.js";
import { joinInProcess } from "../../hil/bench/in-process.js";
import { EmulatedBoard } from "../../hil/bench/pico/emulated-board.js";
import { readImage } from "../../hil/bench/pico/image.js";
import { TestStand } from "../../hil/depot-test/stand.js";
import { readBoard } from "../../host/formats/board/read-board.js";
import { makeConfig } from "../../host/formats/config/config.js";
import { packagePath } from "../../host/formats/paths.js";
import { Cab } from "../../host/unit/cab.js";
import { Unit } from "../../host/unit/core/unit.js";
import { setupOnBoard } from "../../host/unit/run/board-cab.js";

export const IMAGE = packagePath("dist/firmware/pico.uf2");
export const FLASH = readImage(IMAGE);
export const PICO = readBoard("pico");
export const VALVES_OFF = { whistle: true, brake: true, tractionCut: true };

export class PicoRig {
  events = [];
  said = [];
  faults = [];
  /** A broken core: `misread` spoils its inputs before each step, and `miswrite` its output block after. */
  misread = () => {};
  miswrite = () => {};

  constructor({ config, fault, profile = PICO, map, stimulus } = {}) {
    Object.assign(this, { config: makeConfig(config), profile, map });
    this.stand = new TestStand(this.config, PICO);
    const step = (terminals) => Object.assign(this.stand, { terminals }).sense();
    const powerUp = () => new EmulatedBoard(FLASH, { seed: 1, onFault: (cause) => this.faults.push(cause) });
    this.bench = new BenchBoard(PICO, stimulus ?? { step }, { faults: fault ? parseLinkFault(fault) : [], powerUp });
    this.startUnit();
  }

  get board() {
    return this.bench.link;
  }

  get terminals() {
    return this.board.terminals;
  }

  startUnit() {
    const unit = new Unit({ ...setupOnBoard(this.profile, this.config, this.map), seed: 1 });
    const step = unit.step.bind(unit);
    unit.step = (inputs) => {
      const read = { ...inputs };
      this.misread(read);
      this.events.push(...step(read));
      this.miswrite(unit.outputs.slots);
      return [];
    };
    this.unit = unit;
    this.tick = joinInProcess(this.bench, new Cab(unit, []), this.profile, (message) => this.said.push(message));
    return this;
  }

  killUnit() {
    this.tick = () => this.bench.tick();
    return this;
  }

  do(script) {
    for (const _ of script(this.stand)) this.tick();
    return this;
  }

  for(seconds) {
    return this.do(() => Array(Math.round(seconds * 100)));
  }

  /** The seconds until the terminals show this state, or Infinity. */
  secondsUntil(state, mostSeconds) {
    for (let ticks = 0; ticks <= mostSeconds * 100; ticks++) {
      if (Object.entries(state).every(([key, value]) => this.terminals[key] === value)) return ticks / 100;
      this.tick();
    }
    return Number.POSITIVE_INFINITY;
  }

  onGreen() {
    return this.for(2).do((stand) => stand.show("green"));
  }
}
