import { Lamps } from "../lamps/lamps";
import { Aspect, Limit, Setting } from "../layout";
import { Location } from "../map/location";
import { enabled, setting } from "../memory";
import { Modes } from "../modes/modes";
import { DEGRADED, Duty } from "../modes/table";
import { Odometer } from "../motion/odometer";
import { aspectLimitKmh } from "./aspect-limit";
import { Relief } from "./relief";
import { Restrictions } from "./restrictions";
import { Targets } from "./targets";
import { BlockAfterRed } from "./wrong-track";

/** The driver is told to brake this far below a curve: about the reaction and build-up times at the service rate. */
const BRAKE_AHEAD_KMH: f64 = 12;

/** The permitted speed: the lowest of the vehicle's, the line's, the aspect's, the mode's, the map's and the curves'. */
export class PermittedSpeed {
  /** In whole km/h, so that what is supervised is what is shown. */
  kmh: f64 = 0;
  readonly restrictions: Restrictions = new Restrictions();
  readonly targets: Targets = new Targets();
  /** A curve is about to come down on the train. */
  brakeAhead: bool = false;

  private readonly blockAfterRed: BlockAfterRed = new BlockAfterRed();
  private readonly aspectRelief: Relief = new Relief();
  private readonly limitRelief: Relief = new Relief();
  private readonly signalRelief: Relief = new Relief();
  private aspectKmh: f64 = 0;

  step(lamps: Lamps, modes: Modes, odometer: Odometer, location: Location, driverBrake: bool): void {
    const targets = this.targets;
    const perMille = location.profile.underTrain(location.leadMetres);
    const kmh = odometer.kmh;
    // What was permitted while the speed was unknown says nothing of the driver.
    if (odometer.firstReading) this.kmh = kmh;
    if (driverBrake) {
      this.aspectRelief.driverBrakesAt(kmh);
      this.limitRelief.driverBrakesAt(kmh);
      this.signalRelief.driverBrakesAt(kmh);
    }
    const topKmh = min(setting(Setting.VehicleKmh), setting(Setting.LineKmh));

    const restrictions = this.restrictions;
    restrictions.clear();
    restrictions.add(Limit.Vehicle, setting(Setting.VehicleKmh));
    restrictions.add(Limit.Line, setting(Setting.LineKmh));
    const signalKmh = this.underCabSignal(lamps, modes, location, kmh, perMille);
    if (modes.does(Duty.Aspects)) restrictions.add(Limit.Aspect, signalKmh);
    if (modes.degraded) restrictions.add(DEGRADED.limit, setting(DEGRADED.kmh));
    const aspect = modes.does(Duty.Aspects) ? lamps.aspect : Aspect.White;
    targets.step(location, aspect, restrictions.kmh, topKmh + BRAKE_AHEAD_KMH);

    const newlyPlaced = location.arrived || odometer.firstReading;
    if (newlyPlaced) this.limitRelief.begin(kmh, min(this.kmh, targets.hereKmh));
    if (newlyPlaced || lamps.changed || modes.restored) this.signalRelief.begin(kmh, this.kmh);
    restrictions.add(Limit.Map, this.limitRelief.over(min(targets.hereKmh, targets.toLimitsKmh), perMille));
    restrictions.add(Limit.SignalAhead, this.signalRelief.over(targets.toSignalKmh, perMille));

    this.kmh = floor(restrictions.kmh);
    const nearCurve = targets.nextCurveKmh < kmh + BRAKE_AHEAD_KMH;
    this.brakeAhead = targets.nextKmh >= 0 && kmh > targets.nextKmh && nearCurve;
  }

  /** The aspect's limit, let down gently under SPD-5. */
  private underCabSignal(lamps: Lamps, modes: Modes, location: Location, speedKmh: f64, perMille: f64): f64 {
    const kmh = min(aspectLimitKmh(lamps, modes.mode), this.blockAfterRed.limitKmh(lamps, modes.mode, location));
    if (kmh < this.aspectKmh && enabled(Setting.CurveOnDrop)) this.aspectRelief.begin(speedKmh, this.kmh);
    if (lamps.aspect == Aspect.Red) this.aspectRelief.cancel();
    this.aspectKmh = kmh;
    return this.aspectRelief.over(kmh, perMille);
  }
}
