# Mutants that change nothing the core can do: by file, the changed line and the reason.
brake/rollaway.ts:
  "this.ticksAllowed = 1;": The same tick counts it down to 0 before it is read.
speed/curve.ts:
  "while (nearerKmh <= ceilingKmh) {": >-
    The ceiling is whole and the steps are not, so only a target at the ceiling is equal. The result is then the ceiling.
  "if (whistleMetres < leadMetres) {": The curve is continuous, so the end of one step is the start of the next.
speed/modes.ts:
  "this.restored = this.degraded && true;": >-
    It then also holds while degraded mode lasts, where the switch is on and no signal has a curve to be relieved of.
