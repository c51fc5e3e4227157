import { Aspect, Item, Setting } from "../layout";
import { Location } from "../map/location";
import { setting } from "../memory";
import { RED_MAX_KMH, SHORT_OF_SIGNAL_METRES } from "../rules";
import { curveKmh } from "./curve";

/** MAP-2, MAP-3: what the map asks of the train on this tick. */
export class Targets {
  /** The lowest limit that any part of the train may be in. */
  hereKmh: f64 = 0;
  /** The curves to the limits ahead, and to the next signal. */
  toLimitsKmh: f64 = 0;
  toSignalKmh: f64 = 0;
  /** The target with the lowest curve or, while no curve bites, the nearest one below the present limit; else -1. */
  nextKmh: f64 = 0;
  nextMetres: f64 = 0;
  nextCurveKmh: f64 = 0;

  private ceilingKmh: f64 = 0;
  private presentKmh: f64 = 0;

  /** `aspect` is white where signals do not count. Curves are followed up to `ceilingKmh`. */
  step(location: Location, aspect: Aspect, presentKmh: f64, ceilingKmh: f64): void {
    this.ceilingKmh = ceilingKmh;
    this.nextKmh = -1;
    this.nextMetres = 0;
    this.nextCurveKmh = ceilingKmh;
    this.hereKmh = this.limitHere(location);
    this.presentKmh = min(presentKmh, this.hereKmh);
    this.toLimitsKmh = this.curveToLimits(location);
    const signalled = location.sense > 0 && (aspect == Aspect.Yellow || aspect == Aspect.RedYellow);
    this.toSignalKmh = signalled ? this.curveToSignals(location, aspect) : ceilingKmh;
  }

  private limitHere(location: Location): f64 {
    const spans = location.spans;
    const tailMetres = location.position.rearMetres - setting(Setting.TrainLengthMetres);
    let kmh = this.ceilingKmh;
    for (let i = 0; i < spans.count; i++) {
      if (!spans.is(i, Item.Limit, location.sense)) continue;
      if (spans.from(i) <= location.position.frontMetres && spans.to(i) >= tailMetres) kmh = min(kmh, spans.value(i));
    }
    return kmh;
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

  /** The next signal, and any before it that the train, or its cab signal, may not have passed yet. */
  private curveToSignals(location: Location, aspect: Aspect): f64 {
    const spans = location.spans;
    const nextMetres = location.nextSignalMetres();
    let kmh = this.ceilingKmh;
    for (let i = 0; i < spans.count; i++) {
      if (!location.isSignal(i) || spans.from(i) <= location.passedMetres || spans.from(i) > nextMetres) continue;
      const passingKmh = spans.value(i) > 0 ? spans.value(i) : setting(Setting.PassingKmh);
      if (aspect == Aspect.Yellow) kmh = min(kmh, this.curveTo(location, spans.from(i), passingKmh));
      else kmh = min(kmh, this.curveTo(location, spans.from(i) - SHORT_OF_SIGNAL_METRES, RED_MAX_KMH));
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
