/**
 * Things that lie end to end along a route, such as blocks or gradients. The first reaches back, and the last on, for
 * ever. A train asks for nearly the same place on every tick, so each search starts where the last one ended.
 */
export class Stretches<Stretch extends { fromMetres: number }> {
  private index: number = 0;

  constructor(readonly all: readonly Stretch[]) {}

  indexAt(metres: number): number {
    const { all } = this;
    let { index } = this;
    while (index > 0 && metres < all[index].fromMetres) index--;
    while (index + 1 < all.length && metres >= all[index + 1].fromMetres) index++;
    this.index = index;
    return index;
  }

  at(metres: number): Stretch {
    return this.all[this.indexAt(metres)];
  }

  /** Those that share a place with the span between two positions. */
  between(fromMetres: number, toMetres: number): Stretch[] {
    return this.all.slice(this.indexAt(fromMetres), this.indexAt(toMetres) + 1);
  }
}
