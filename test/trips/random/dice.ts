import { seeded } from "../../../hil/random.js";

export class Dice {
  constructor(seed) {
    // The world draws from the seed itself, so the scenario takes another stream.
    this.next = seeded(seeded(seed)() * 2 ** 32);
  }
  chance(share) {
    return this.next() < share;
  }
  whole(from, to) {
    return from + Math.floor(this.next() * (to - from + 1));
  }
  tenths(from, to) {
    return this.whole(Math.round(from * 10), Math.round(to * 10)) / 10;
  }
  pick(...choices) {
    return choices[this.whole(0, choices.length - 1)];
  }
  several(count, make) {
    return Array.from({ length: count }, make);
  }
}
