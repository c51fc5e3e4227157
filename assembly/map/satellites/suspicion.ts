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
  /** How far out a believed chain may be: a spoofer can take over during a break, at an offset that the wheels allow. */
  mostAheadMetres: f64 = 0;
  mostBehindMetres: f64 = 0;
  /** There is something to hold a chain against. */
  informed: bool = false;

  private readonly honest: Sighting = new Sighting();
  private honestErrorMetres: f64 = 0;
  /** A chain has ended since the position was given or lost. */
  private broken: bool = false;

  reset(offsetMetres: f64): void {
    this.offsetMetres = offsetMetres;
    this.earlierMetres = 0;
    this.mostAheadMetres = 0;
    this.mostBehindMetres = 0;
    this.informed = false;
    this.broken = false;
  }

  /** The truth was this sighting, to within an error. */
  begin(sighting: Sighting, errorMetres: f64): void {
    this.follow(sighting);
    this.honestErrorMetres = errorMetres;
  }

  /** The truth was this sighting less the present offset. */
  follow(sighting: Sighting): void {
    this.honest.blend(sighting, 1);
    this.honest.leadMetres -= this.offsetMetres;
    this.informed = true;
  }

  shift(metres: f64): void {
    this.honest.leadMetres += metres;
  }

  /** A chain has been cut off by a jump. Its last average is the best measure of a jump. */
  cutOff(last: Sighting): void {
    this.follow(last);
    this.broken = true;
    this.earlierMetres = this.offsetMetres;
  }

  /** Any other chain has ended at this sighting. */
  ended(last: Sighting, scale: WheelScale, drifted: bool): void {
    const metres = this.informed ? this.offsetOf(last, scale) : 0;
    const blameless = !drifted && this.earlierMetres == 0 && this.offsetMetres == 0;
    this.earlierMetres = (blameless ? this.allows(last, scale) : abs(metres) <= HONEST_METRES) ? 0 : metres;
    this.broken = true;
  }

  /** Honest fixes could be at this sighting. */
  allows(sighting: Sighting, scale: WheelScale): bool {
    return abs(this.offsetOf(sighting, scale)) <= HONEST_METRES + this.errorAt(sighting, scale);
  }

  /** Finds the offset of a new chain, from one of its sightings. */
  judge(first: Sighting, scale: WheelScale): void {
    if (!this.informed) return;
    const metres = this.offsetOf(first, scale);
    const errorMetres = this.errorAt(first, scale);
    // Fixes that were astray get little benefit of the doubt: they must also have undone most of their offset.
    const returned =
      this.earlierMetres == 0
        ? this.allows(first, scale)
        : abs(metres) <= HONEST_METRES + errorMetres / 4 && 3 * abs(metres) <= abs(this.earlierMetres);
    this.offsetMetres = returned ? 0 : metres;
    const hidden = returned && this.broken && abs(metres) > HONEST_METRES;
    this.mostAheadMetres = hidden ? max(0, errorMetres + metres) : 0;
    this.mostBehindMetres = hidden ? max(0, errorMetres - metres) : 0;
    // An offset is known only as well as the gap before it allows.
    this.honestErrorMetres = this.offsetMetres == 0 ? 0 : errorMetres;
    this.earlierMetres = this.offsetMetres;
  }

  private errorAt(sighting: Sighting, scale: WheelScale): f64 {
    return this.honestErrorMetres + scale.leeway(this.honest, sighting);
  }

  private offsetOf(sighting: Sighting, scale: WheelScale): f64 {
    return sighting.leadMetres - this.honest.leadMetres - scale.likely(this.honest, sighting);
  }
}
