import { seeded } from "../../hil/random.js";

/** Seeded choices. */
export class Dice {
  private readonly random: () => number;

  constructor(seed: number) {
    // Neighbouring seeds of one generator give the same numbers a step apart, so the seed is scrambled first.
    this.random = seeded(seeded(seed)() * 2 ** 32);
  }

  between(least: number, most: number): number {
    return least + (most - least) * this.random();
  }

  /** Each doubling is as likely as any other. */
  ratio(least: number, most: number): number {
    return least * (most / least) ** this.random();
  }

  whole(below: number): number {
    return Math.floor(below * this.random());
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.whole(choices.length)];
  }

  chance(share: number): boolean {
    return this.random() < share;
  }

  radians(): number {
    return this.between(0, 2 * Math.PI);
  }
}
