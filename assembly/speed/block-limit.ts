// Some limits outlast the lamp that began them, and hold to the end of the block. That end is the map's next signal,
// or without one a set distance. It is counted off by the wheels, so that nothing the driver selects can move it.
import { Setting } from "../layout";
import { Location } from "../map/location";
import { setting } from "../memory";
import { Odometer } from "../motion/odometer";
import { NONE } from "./restrictions";

/** What the wheels must count before the train has surely run this far. */
export function countedMetres(metres: f64): f64 {
  return metres / (1 - setting(Setting.OdometryErrorPercent) / 100);
}

/** What they must count before the cab has surely passed the map's next signal, or NONE. */
export function metresPastSignal(location: Location): f64 {
  const signalMetres = location.nextSignalMetres();
  return signalMetres == NONE ? NONE : countedMetres(signalMetres - location.position.lowMetres);
}

export class BlockLimit {
  active: bool = false;
  /** How far the block still reaches, forwards and backwards. Running to and fro brings neither end nearer. */
  aheadMetres: f64 = 0;
  behindMetres: f64 = 0;

  begin(aheadMetres: f64, behindMetres: f64): void {
    this.active = true;
    this.aheadMetres = aheadMetres;
    this.behindMetres = behindMetres;
  }

  /** LMP-6: the block in which the train is now. */
  beginHere(location: Location): void {
    const unmappedMetres = setting(Setting.AfterRedMetres);
    const mappedMetres = metresPastSignal(location);
    this.begin(mappedMetres == NONE ? unmappedMetres : mappedMetres, unmappedMetres);
  }

  /** DRV-1: the unit has only the driver's word for which way is forwards now, so the longer reach holds both ways. */
  changeEnds(): void {
    this.aheadMetres = max(this.aheadMetres, this.behindMetres);
    this.behindMetres = this.aheadMetres;
  }

  step(odometer: Odometer, endedEarly: bool): void {
    this.aheadMetres += odometer.shorterMetres - odometer.stepMetres;
    this.behindMetres += odometer.furtherMetres + odometer.stepMetres;
    if (endedEarly || min(this.aheadMetres, this.behindMetres) < 0) this.active = false;
  }
}
