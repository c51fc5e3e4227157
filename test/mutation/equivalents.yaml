# Mutants that change nothing the core can do: by file, the changed line and the reason.
brake/rollaway.ts:
  "this.ticksAllowed = 1;": The same tick counts it down to 0 before it is read.
