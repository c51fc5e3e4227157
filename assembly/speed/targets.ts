// What the map asks of the train on this tick: the lowest limit that any part of it may be in (MAP-3), and the braking
// curves to the lower limits and the signals ahead (MAP-2). The cab is shown the one target that matters most.
import { Aspect, Item, Limit, Setting } from "../layout";
import { Location } from "../map/location";
import { setting } from "../memory";
import { RED_MAX_KMH, SHORT_OF_SIGNAL_METRES } from "../rules";
import { curveKmh } from "./curve";
import { NONE } from "./restrictions";
import { SignalAhead } from "./signal-ahead";

export class Targets {
  /** The lowest limit that any part of the train may be in, its kind, and how far the train must run to leave it. */
  hereKmh: f64 = 0;
  hereLimit: Limit = Limit.Map;
  hereEndMetres: f64 = 0;
  /** The curves to the limits ahead, and to the next signal. */
  toLimitsKmh: f64 = 0;
  toSignalKmh: f64 = 0;
  /** The target with the lowest curve or, while no curve bites, the nearest one below the present limit; else -1. */
  nextKmh: f64 = 0;
  nextMetres: f64 = 0;
  nextCurveKmh: f64 = 0;

  private ceilingKmh: f64 = 0;
  private presentKmh: f64 = 0;

  /** Begins the tick with the limits. Curves are followed up to `ceilingKmh`. */
  step(location: Location, presentKmh: f64, ceilingKmh: f64): void {
    this.ceilingKmh = ceilingKmh;
    this.nextKmh = -1;
    this.nextMetres = 0;
    this.nextCurveKmh = ceilingKmh;
    this.findLimitHere(location);
    this.presentKmh = min(presentKmh, this.hereKmh);
    this.toLimitsKmh = this.curveToLimits(location);
    this.toSignalKmh = ceilingKmh;
  }

  /** Adds each signal that the cab signal can mean. From `stopMetres` on, the train must stop at a red one. */
  addSignals(location: Location, signal: SignalAhead, stopMetres: f64): void {
    const spans = location.spans;
    for (let i = 0; i < spans.count; i++) {
      if (!signal.means(i, location)) continue;
      const metres = spans.from(i);
      const kmh =
        signal.aspect == Aspect.Yellow
          ? this.curveTo(location, metres, spans.value(i) > 0 ? spans.value(i) : setting(Setting.PassingKmh))
          : this.curveTo(location, metres - SHORT_OF_SIGNAL_METRES, metres < stopMetres ? RED_MAX_KMH : 0);
      this.toSignalKmh = min(this.toSignalKmh, kmh);
    }
  }

  private findLimitHere(location: Location): void {
    const spans = location.spans;
    const tailMetres = location.position.rearMetres - setting(Setting.TrainLengthMetres);
    const frontMetres = location.position.frontMetres;
    this.hereKmh = NONE;
    for (let i = 0; i < spans.count; i++) {
      if (!spans.is(i, Item.Limit, location.sense) || spans.from(i) > frontMetres || spans.to(i) < tailMetres) continue;
      const endMetres = location.sense > 0 ? spans.to(i) - tailMetres : frontMetres - spans.from(i);
      const kmh = spans.value(i);
      if (kmh == this.hereKmh) this.hereEndMetres = max(this.hereEndMetres, endMetres);
      if (kmh >= this.hereKmh) continue;
      this.hereKmh = kmh;
      this.hereLimit = spans.isRestriction(i) ? Limit.Restriction : Limit.Map;
      this.hereEndMetres = endMetres;
    }
  }

  private curveToLimits(location: Location): f64 {
    const spans = location.spans;
    let kmh = this.ceilingKmh;
    for (let i = 0; i < spans.count; i++) {
      if (!spans.is(i, Item.Limit, location.sense)) continue;
      const edgeMetres = location.sense > 0 ? spans.from(i) : -spans.to(i);
      if (edgeMetres > location.leadMetres) kmh = min(kmh, this.curveTo(location, edgeMetres, spans.value(i)));
    }
    return kmh;
  }

  private curveTo(location: Location, targetMetres: f64, targetKmh: f64): f64 {
    const kmh = curveKmh(location.profile, location.leadMetres, targetMetres, targetKmh, this.ceilingKmh);
    const metres = max(0, targetMetres - location.leadMetres);
    const nearer = this.nextKmh < 0 || metres < this.nextMetres;
    if (targetKmh < this.presentKmh && (kmh < this.nextCurveKmh || (kmh == this.nextCurveKmh && nearer))) {
      this.nextKmh = targetKmh;
      this.nextMetres = metres;
      this.nextCurveKmh = kmh;
    }
    return kmh;
  }
}
