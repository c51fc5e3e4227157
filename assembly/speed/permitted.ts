// The permitted speed. On each tick every limit in force is put on one list, and the lowest is the answer.
import { Controls } from "../controls";
import { Lamps } from "../lamps/lamps";
import { Uncoded } from "../lamps/uncoded";
import { Aspect, In, Limit, Setting } from "../layout";
import { Location } from "../map/location";
import { enabled, setting } from "../memory";
import { Modes } from "../modes/modes";
import { DEGRADED, Duty, MODES, Row } from "../modes/table";
import { Odometer } from "../motion/odometer";
import { FULL_SERVICE_FALL_KPA, RUNNING_KPA } from "../rules";
import { Handle } from "../vigilance/handle";
import { CabSignalLimits } from "./cab-signal-limits";
import { NewCurve } from "./new-curve";
import { Relief } from "./relief";
import { NONE, Restrictions } from "./restrictions";
import { SignalAhead } from "./signal-ahead";
import { StopAtRed } from "./stop-at-red";
import { Targets } from "./targets";

/** The driver is told to brake this far below a curve: about the reaction and build-up times at the service rate. */
const BRAKE_AHEAD_KMH: f64 = 12;
/** SPD-5: a train under full service braking may be on a fall that is this much steeper than the unit knows of. */
const UNKNOWN_FALL_PER_MILLE: f64 = 20;

export class PermittedSpeed {
  /** In whole km/h, so that what is supervised is what is shown. */
  kmh: f64 = 0;
  /** The same without the allowance for a driver who brakes fully. The countdown goes by this. */
  strictKmh: f64 = 0;
  /** A curve is about to come down on the train. */
  brakeAhead: bool = false;
  readonly restrictions: Restrictions = new Restrictions();
  readonly cabSignal: CabSignalLimits = new CabSignalLimits();
  readonly stopAtRed: StopAtRed = new StopAtRed();
  readonly targets: Targets = new Targets();

  private readonly signal: SignalAhead = new SignalAhead();
  private readonly aspectRelief: Relief = new Relief();
  private readonly toLimits: NewCurve = new NewCurve();
  private readonly toSignal: NewCurve = new NewCurve();
  private countdownKmh: f64 = NONE;

  constructor(
    private readonly controls: Controls,
    private readonly handle: Handle,
    private readonly odometer: Odometer,
    private readonly modes: Modes,
    private readonly lamps: Lamps,
    private readonly uncoded: Uncoded,
    private readonly location: Location,
  ) {}

  step(countdownRuns: bool): void {
    const location = this.location;
    const perMille = location.profile.underTrain(location.leadMetres);
    // What was permitted while the speed was unknown says nothing of the driver.
    if (this.odometer.firstReading) this.kmh = this.odometer.kmh;
    this.restrictions.clear();
    this.addTrainAndModes();
    this.addCountdown(countdownRuns);
    this.addCabSignal(perMille);
    this.addMap(perMille);
    this.kmh = floor(this.restrictions.kmh);
    this.strictKmh = min(this.kmh, floor(min(this.toLimits.strictKmh, this.toSignal.strictKmh)));
    this.stopAtRed.watch(this.lamps, this.signal, this.odometer, location, this.toSignal.relieved);

    const targets = this.targets;
    const kmh = this.odometer.kmh;
    this.brakeAhead = targets.nextKmh >= 0 && kmh > targets.nextKmh && targets.nextCurveKmh < kmh + BRAKE_AHEAD_KMH;
  }

  private addTrainAndModes(): void {
    const modes = this.modes;
    const odometer = this.odometer;
    this.restrictions.add(Limit.Vehicle, setting(Setting.VehicleKmh));
    this.restrictions.add(Limit.Line, setting(Setting.LineKmh));
    this.addRow(MODES[modes.mode]);
    if (modes.degraded) this.addRow(DEGRADED);
    const backwards = odometer.moving ? odometer.signedKmh < 0 : this.controls.value(In.Reverser) < 0;
    if (backwards && modes.does(Duty.Reversing)) this.restrictions.add(Limit.Reversing, setting(Setting.ReversingKmh));
  }

  private addRow(row: Row): void {
    if (row.limit != Limit.Count) this.restrictions.add(row.limit, setting(row.kmh));
  }

  /** SPD-9, SPD-16: a switch cannot end a countdown. The limit that began it stays until the train is under it. */
  private addCountdown(countdownRuns: bool): void {
    if (!countdownRuns) this.countdownKmh = NONE;
    else if (this.modes.changed || this.location.departed) this.countdownKmh = this.kmh;
    this.restrictions.add(Limit.Countdown, this.countdownKmh);
  }

  private addCabSignal(perMille: f64): void {
    const cabSignal = this.cabSignal;
    const relief = this.aspectRelief;
    const beforeKmh = cabSignal.kmh;
    cabSignal.step(this.lamps, this.uncoded, this.modes, this.odometer, this.location);
    if (this.controls.on(In.DriverBrake)) {
      relief.driverBrakesAt(this.odometer.kmh);
      const fully = this.controls.value(In.BrakePipeKpa) <= RUNNING_KPA - FULL_SERVICE_FALL_KPA;
      if (fully && this.odometer.kmh > relief.kmh) perMille -= UNKNOWN_FALL_PER_MILLE;
    }
    if (cabSignal.kmh < beforeKmh && enabled(Setting.CurveOnDrop)) relief.begin(this.odometer.kmh, this.kmh);
    if (this.lamps.aspect == Aspect.Red) relief.cancel();
    cabSignal.addTo(this.restrictions, this.modes, relief.step(cabSignal.kmh, perMille));

    // These two follow the lamp in every mode, so that they are right when a mode that heeds it returns.
    this.signal.step(this.lamps.aspect, cabSignal.codeLost.active, this.location);
    this.stopAtRed.step(this.handle.withWhiteButton, this.signal, this.odometer, this.location);
    if (this.stopAtRed.granted && this.modes.does(Duty.Aspects))
      this.restrictions.add(Limit.PassAtRed, setting(Setting.RedKmh));
  }

  private addMap(perMille: f64): void {
    const location = this.location;
    const targets = this.targets;
    const kmh = this.odometer.kmh;
    const ceilingKmh = min(setting(Setting.VehicleKmh), setting(Setting.LineKmh)) + BRAKE_AHEAD_KMH;
    targets.step(location, this.restrictions.kmh, ceilingKmh);
    if (location.sense > 0 && this.signal.aspect != Aspect.White && this.modes.does(Duty.Aspects)) {
      targets.addSignals(location, this.signal, this.stopAtRed.stopMetres);
    }

    // A relief that began before a limit runs on inside it, but none begins there.
    const limitsKmh = min(targets.hereKmh, targets.toLimitsKmh);
    const insideKmh = min(this.kmh, targets.hereKmh);
    if (this.odometer.firstReading) {
      this.toLimits.appear(kmh, insideKmh);
      this.toSignal.appear(kmh, this.kmh);
    }
    if (location.arrived) this.toLimits.mayAppear(limitsKmh, kmh, insideKmh);
    if (location.arrived || this.lamps.changed || this.modes.changed) {
      this.toSignal.mayAppear(targets.toSignalKmh, kmh, this.kmh);
    }
    const driverBrake = this.controls.on(In.DriverBrake);
    this.toLimits.step(limitsKmh, kmh, driverBrake, perMille);
    this.toSignal.step(targets.toSignalKmh, kmh, driverBrake, perMille);
    if (targets.toLimitsKmh < targets.hereKmh) this.restrictions.add(Limit.LimitAhead, this.toLimits.kmh);
    else this.restrictions.add(targets.hereLimit, this.toLimits.kmh, targets.hereEndMetres);
    this.restrictions.add(Limit.SignalAhead, this.toSignal.kmh);
  }
}
