// A KPT-7 yellow with a hole in its long pulse is a perfect green. DEC-7 lets holes forge two cycles running, but not
// three. So green must beat every account in which it is such a yellow, and each account has a whole yellow among any
// three cycles. This file keeps the odds against the best of those accounts, as logarithms.

export class Holes {
  /** Against the best account whose last whole yellow was the newest cycle, the one before, and the one before that. */
  private newest: f32 = 0;
  private second: f32 = 0;
  private third: f32 = 0;

  get odds(): f32 {
    return min(this.newest, min(this.second, this.third));
  }

  /** Starts a run. `tailOdds` are those that the cycle before its first was no yellow. */
  begin(tailOdds: f32): void {
    this.newest = tailOdds;
    this.second = 0;
    this.third = 0;
  }

  /** Is `earlier` with one more cycle, which has these odds against being a whole yellow. */
  follow(earlier: Holes, gapOdds: f32): void {
    const whole = earlier.odds + gapOdds;
    this.third = earlier.second;
    this.second = earlier.newest;
    this.newest = whole;
  }
}
