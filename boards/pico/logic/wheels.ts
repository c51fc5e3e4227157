// Counts the edges of two wheel sensors. Each has two phases in quadrature, which go 00, 01, 11, 10 when the vehicle
// runs forwards. Every edge of either phase is one count, up or down, so a wheel that rocks on an edge adds up to nothing.

/** The place of two phases in their round, 0 to 3. */
function place(phases: i32): i32 {
  return (phases ^ ((phases >> 1) & 1)) & 3;
}

/** -1, 0 or 1. A change of both phases at once has no direction, and counts as nothing. */
function stepBetween(before: i32, now: i32): i32 {
  const ahead = (place(now) - place(before)) & 3;
  return ahead & 1 ? 2 - ahead : 0;
}

export class Wheels {
  /** Free-running. The edge interrupt writes them, and all else only reads. */
  a: i32 = 0;
  b: i32 = 0;
  /** Bits 0 and 1 are sensor A's phases, and bits 2 and 3 sensor B's. */
  phases: i32 = 0;

  see(phases: i32): void {
    const before = this.phases;
    this.a += stepBetween(before, phases);
    this.b += stepBetween(before >> 2, phases >> 2);
    this.phases = phases;
  }
}
