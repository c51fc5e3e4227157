// MAP-8: an unbroken run of fixes that agree with the wheels. They are averaged over each 50 m, and every average must
// lie where all the earlier ones allow. A drift takes some hundred metres to show, so an average is only proven once the
// chain has run on for that distance behind it. What is proven was thus taken before any drift could matter.
import { Sighting } from "./sighting";
import { MOST_DOUBT_METRES, mostWear, NOISE_METRES, WheelScale } from "./wheel-scale";

const AVERAGED_METRES: f64 = 50;
const AVERAGES: i32 = 12;
/** One fix this far from the last average has jumped. */
const JUMP_METRES: f64 = 20;
/** The distances over which a drift of 5 % shows, with the wheel's wear unmeasured and measured. */
const FIRST_PROOF_METRES: f64 = 400;
const PROOF_METRES: f64 = 250;
const DRIFT: f64 = 0.05;
const MOST_HIDDEN_METRES: f64 = 15;

export enum Link {
  Holds,
  /** It holds, and completes an average. */
  Averaged,
  Jumped,
  Drifted,
}

export class Chain {
  /** Averages so far. */
  length: i32 = 0;
  /** One of them has been proven. */
  proven: bool = false;

  private readonly averages: StaticArray<Sighting> = new StaticArray<Sighting>(AVERAGES);
  private readonly open: Sighting = new Sighting();
  private openFixes: i32 = 0;
  private begunAtMetres: f64 = 0;
  private openedAtMetres: f64 = 0;
  /** Where the averages so far allow the newest one's true lead to be. */
  private lowMetres: f64 = 0;
  private highMetres: f64 = 0;

  constructor() {
    for (let i = 0; i < AVERAGES; i++) this.averages[i] = new Sighting();
  }

  get empty(): bool {
    return this.length == 0 && this.openFixes == 0;
  }

  /** The last that is known of the chain, which must not be empty. */
  get latest(): Sighting {
    return this.length == 0 ? this.open : this.ago(0);
  }

  ago(averages: i32): Sighting {
    return this.averages[(this.length - 1 - averages) % AVERAGES];
  }

  clear(): void {
    this.length = 0;
    this.openFixes = 0;
    this.proven = false;
  }

  /** The axis has been laid anew under the same fixes. */
  shift(metres: f64): void {
    for (let i = 0; i < AVERAGES; i++) this.averages[i].leadMetres += metres;
    this.open.leadMetres += metres;
    this.lowMetres += metres;
    this.highMetres += metres;
  }

  add(fix: Sighting, scale: WheelScale): Link {
    if (!this.empty) {
      const latest = this.latest;
      const offMetres = abs(fix.leadMetres - latest.leadMetres - scale.expected(latest, fix));
      if (offMetres > JUMP_METRES + scale.leeway(latest, fix)) return Link.Jumped;
    } else {
      this.begunAtMetres = fix.runMetres;
      this.openedAtMetres = fix.runMetres;
    }
    this.open.blend(fix, 1.0 / ++this.openFixes);
    if (fix.runMetres - this.openedAtMetres < AVERAGED_METRES) return Link.Holds;
    this.openedAtMetres = fix.runMetres;
    this.openFixes = 0;
    return this.close(scale) ? Link.Averaged : Link.Drifted;
  }

  /** The newest average that the chain has borne out, if any. A drift can begin unseen in a slip, so one ends all trust. */
  prove(scale: WheelScale, lastProven: Sighting): Sighting | null {
    const newest = this.ago(0);
    const trusted = this.proven && newest.doubtMetres - lastProven.doubtMetres <= MOST_DOUBT_METRES;
    const proofMetres = trusted && scale.measured ? PROOF_METRES : FIRST_PROOF_METRES;
    for (let age = 1; age < min(this.length, AVERAGES); age++) {
      const old = this.ago(age);
      // A train that sets back undoes a drift, so only the way that it has made counts.
      const metres = abs(newest.movedMetres - old.movedMetres);
      if (metres < proofMetres) continue;
      // A new chain gets no allowance for noise: it can try again at the next average.
      const steady = abs(newest.leadMetres - old.leadMetres) <= mostWear() * metres + newest.doubtSince(old);
      return trusted || steady ? old : null;
    }
    return null;
  }

  /** How much of a drift a proven average may already hold. Until the wheel is measured, one shows late. */
  hiddenMetres(proven: Sighting, scale: WheelScale): f64 {
    if (scale.measured) return this.strayMetres(proven, scale);
    return min(MOST_HIDDEN_METRES, DRIFT * (proven.runMetres - this.begunAtMetres));
  }

  /** How far, beyond noise, the fixes have left a measured wheel since a proven average. A drift may be under way. */
  strayMetres(proven: Sighting, scale: WheelScale): f64 {
    const newest = this.ago(0);
    const metres = abs(newest.leadMetres - proven.leadMetres - scale.likely(proven, newest));
    return scale.measured ? max(0, metres - NOISE_METRES) : 0;
  }

  private close(scale: WheelScale): bool {
    const open = this.open;
    let lowMetres = open.leadMetres - NOISE_METRES;
    let highMetres = open.leadMetres + NOISE_METRES;
    if (this.length > 0) {
      const last = this.ago(0);
      lowMetres = max(lowMetres, this.lowMetres + scale.expected(last, open) - scale.leeway(last, open));
      highMetres = min(highMetres, this.highMetres + scale.expected(last, open) + scale.leeway(last, open));
    }
    this.lowMetres = lowMetres;
    this.highMetres = highMetres;
    this.averages[this.length++ % AVERAGES].blend(open, 1);
    return lowMetres <= highMetres;
  }
}
