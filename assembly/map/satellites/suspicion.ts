// MAP-8: fixes that were led astray can agree with the wheels again, at a new offset from the truth. So the unit
// remembers where honest fixes would be, and holds each new chain against that. A chain that does not come back there
// keeps its offset for as long as it lasts, however vague the position becomes meanwhile.
import { Sighting } from "./sighting";
import { WheelScale } from "./wheel-scale";

/** Two honest averages can differ by this much. */
export const HONEST_METRES: f64 = 8;

export class Suspicion {
  /** How far ahead of the truth the present chain is thought to be. */
  offsetMetres: f64 = 0;
  /** The same for the end of the chain before it. */
  earlierMetres: f64 = 0;
  /** There is something to hold a chain against. */
  informed: bool = false;

  private readonly honest: Sighting = new Sighting();
  private honestErrorMetres: f64 = 0;

  reset(offsetMetres: f64): void {
    this.offsetMetres = offsetMetres;
    this.earlierMetres = 0;
    this.informed = false;
  }

  /** The truth was this sighting less the present offset, to within an error. */
  follow(sighting: Sighting, errorMetres: f64): void {
    this.honest.blend(sighting, 1);
    this.honest.leadMetres -= this.offsetMetres;
    this.honestErrorMetres = errorMetres;
    this.informed = true;
  }

  shift(metres: f64): void {
    this.honest.leadMetres += metres;
  }

  /** A chain has ended at this sighting. */
  ended(last: Sighting, scale: WheelScale): void {
    const metres = this.informed ? this.offsetOf(last, scale) : 0;
    this.earlierMetres = abs(metres) <= HONEST_METRES + this.honestErrorMetres ? 0 : metres;
  }

  /** A new chain has been proven, from this sighting on. */
  judge(first: Sighting, scale: WheelScale): void {
    if (!this.informed) return;
    const metres = this.offsetOf(first, scale);
    const possible = abs(metres) <= HONEST_METRES + this.honestErrorMetres + scale.leeway(this.honest, first);
    const returned = possible && abs(metres) <= abs(metres - this.earlierMetres);
    this.offsetMetres = returned || abs(metres) <= HONEST_METRES ? 0 : metres;
  }

  private offsetOf(sighting: Sighting, scale: WheelScale): f64 {
    return sighting.leadMetres - this.honest.leadMetres - scale.expected(this.honest, sighting);
  }
}
