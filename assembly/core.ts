// The whole unit, and the order of one 10 ms tick: sense what the train and the driver do, supervise them, and decide
// on the brake. Each part has a file of its own, and this one only joins them.
import { Brake } from "./brake/brake";
import { Demand } from "./brake/demands";
import { KeyWatch } from "./brake/key";
import { PipeWatch } from "./brake/pipe";
import { Rollaway } from "./brake/rollaway";
import { Controls } from "./controls";
import { Entries } from "./driver/entries";
import { enterPlace } from "./driver/placing";
import { Lamps } from "./lamps/lamps";
import { Uncoded } from "./lamps/uncoded";
import { Entry, In, Reason, Role, Setting } from "./layout";
import { Location } from "./map/location";
import { bit, coil, inputs, setting } from "./memory";
import { Modes } from "./modes/modes";
import { Duty } from "./modes/table";
import { Forces } from "./motion/forces";
import { Odometer } from "./motion/odometer";
import { Receiver } from "./receiver/receiver";
import { VALVE_DELAY_MIN_SECONDS } from "./rules";
import { Overspeed } from "./speed/overspeed";
import { PermittedSpeed } from "./speed/permitted";
import { ticks } from "./units";
import { Handle } from "./vigilance/handle";
import { Vigilance } from "./vigilance/vigilance";

/** All its state is in linear memory, so a copy of that is a snapshot. */
export class Core {
  readonly controls: Controls = new Controls();
  readonly handle: Handle = new Handle();
  readonly receiver: Receiver = new Receiver();
  readonly odometer: Odometer = new Odometer();
  readonly modes: Modes = new Modes();
  readonly lamps: Lamps = new Lamps();
  readonly uncoded: Uncoded = new Uncoded();
  readonly location: Location = new Location();
  readonly permitted: PermittedSpeed = new PermittedSpeed(
    this.controls,
    this.handle,
    this.odometer,
    this.modes,
    this.lamps,
    this.uncoded,
    this.location,
  );
  readonly overspeed: Overspeed = new Overspeed();
  readonly vigilance: Vigilance = new Vigilance();
  readonly pipe: PipeWatch = new PipeWatch();
  readonly rollaway: Rollaway = new Rollaway();
  readonly brake: Brake = new Brake();
  readonly entries: Entries = new Entries();
  /** Stays until the unit is restarted. */
  selfTestFailed: bool = false;
  /** DRV-2: the saved state could not be read. That is shown until the driver presses the handle. */
  stateLost: bool = false;

  private ticksWhistling: i32 = 0;
  private readonly forces: Forces = new Forces();
  private readonly key: KeyWatch = new KeyWatch();

  start(): void {
    this.receiver.fixCarrier(i32(setting(Setting.CarrierHz)));
    this.odometer.start();
    this.location.start();
    this.vigilance.start();
    this.brake.start();
  }

  /** Bits by Reason. BRK-4: the key silences the whistle, though its countdowns run on. */
  get whistle(): i32 {
    if (!this.controls.on(In.EpvKey)) return 0;
    const vigilance = this.vigilance.whistle.sounding && this.modes.does(Duty.Vigilance);
    return bit(Reason.Overspeed, this.overspeed.whistle) | bit(Reason.Vigilance, vigilance);
  }

  /** The curves count on a train that gains no speed by traction while the overspeed whistle runs. */
  private get withheld(): bool {
    const tooFast = this.overspeed.countdown.sounding && this.modes.does(Duty.Overspeed);
    // FLT-4: a wheel that is driven against the movement slips the other way, and would hide the train's speed.
    const against = this.odometer.bounds.slipping && this.controls.value(In.Reverser) * this.odometer.signedKmh < 0;
    return this.brake.tractionLocked || this.pipe.ruptured || tooFast || against;
  }

  /** FLT-4: nor may a train gain speed over a wheel that cannot show it. The bounds do not count on this cut. */
  get tractionCut(): bool {
    return this.withheld || this.odometer.bounds.sliding;
  }

  /** FLT-1: the unit cannot trust what it is told, so not even degraded mode lifts this. */
  get blind(): bool {
    return this.controls.expired || this.selfTestFailed;
  }

  step(): void {
    this.sense();
    if (this.entries.step(this.controls, this.odometer, this.vigilance.running)) this.takeEntry();
    this.supervise();
    const latched = this.brake.reasons;
    this.decideBrake();
    this.checkInvariants(latched);
  }

  private sense(): void {
    const controls = this.controls;
    const odometer = this.odometer;
    const modes = this.modes;
    const location = this.location;
    const reception = this.receiver.reception;
    controls.step();
    if (inputs[In.SelfTestFailed] != 0) this.selfTestFailed = true;
    this.handle.step(controls);
    if (this.handle.pressed) this.stateLost = false;
    this.receiver.step(coil, inputs[In.CoilMissing] != 0);
    this.readGradient();
    this.forces.led = modes.role != Role.Leading;
    this.forces.step(controls, this.withheld, this.brake.applied);
    odometer.step(controls, this.forces);
    modes.step(controls, odometer.standstill);
    this.lamps.step(reception, modes.does(Duty.Codes), this.handle.withWhiteButton, odometer.kmh);
    if (odometer.adrift) location.setAdrift();
    location.step(controls, odometer, reception, this.lamps, modes.mode);
    // LMP-7: red's limit refuses the button, from the very tick on which red is changed to white.
    const afterRed = this.lamps.wasRed || this.permitted.cabSignal.afterRed.active;
    const button = controls.pressed(In.UncodedButton) && modes.does(Duty.UncodedButton) && !afterRed;
    this.uncoded.step(button, this.lamps, location, odometer.stepMetres);
  }

  private readGradient(): void {
    const location = this.location;
    const leadPerMille = location.profile.underTrain(location.leadMetres);
    const rearPerMille = location.profile.underTrain(location.leadMetres - 2 * location.position.errorMetres);
    this.forces.gradient.place(location.onMap, leadPerMille, rearPerMille);
  }

  private takeEntry(): void {
    const sheet = this.entries.sheet;
    sheet.putInForce();
    if (sheet.has(Entry.Role)) this.modes.declareRole();
    if (enterPlace(sheet, this.location)) this.permitted.cabSignal.changeEnds();
  }

  private supervise(): void {
    const controls = this.controls;
    const odometer = this.odometer;
    const modes = this.modes;
    const inStation = controls.on(In.Station) || this.location.inStation;
    this.permitted.step(this.overspeed.countdown.sounding);
    this.overspeed.step(odometer, this.permitted, modes.does(Duty.Overspeed));
    if (modes.does(Duty.Vigilance)) this.vigilance.step(controls, this.handle, this.lamps, odometer, inStation);
    // The valve knows nothing of reasons: it vents when the sound has lasted, whichever whistles made it up.
    this.ticksWhistling = this.whistle == 0 ? 0 : this.ticksWhistling + 1;
    const venting = this.brake.applied || this.ticksWhistling > ticks(VALVE_DELAY_MIN_SECONDS);
    this.pipe.step(controls, odometer.moving && modes.does(Duty.BrakePipe), venting);
  }

  private decideBrake(): void {
    const controls = this.controls;
    const odometer = this.odometer;
    const brake = this.brake;
    const modes = this.modes;
    if (odometer.standstill) this.release();
    const held = brake.has(Demand.HeldStart);
    brake.demand(Demand.Overspeed, this.overspeed.expired, modes);
    brake.demand(Demand.PassingRed, this.permitted.stopAtRed.overrun, modes);
    brake.demand(Demand.Vigilance, this.vigilance.whistle.expired, modes);
    brake.demand(Demand.Rollaway, this.rollaway.step(controls, odometer), modes);
    brake.demand(Demand.EmergencyButton, controls.on(In.EmergencyButton), modes);
    brake.demand(Demand.KeyOff, this.key.step(controls, odometer, modes.does(Duty.KeyOff)), modes);
    // A held start that has yet to hear from its board already has the brake on, and nothing to latch.
    brake.demand(Demand.Blind, this.blind && (controls.heard || !held), modes);
    brake.demand(Demand.SpeedLost, odometer.bounds.lost, modes);
    brake.demand(Demand.NoPulses, odometer.stall.expired, modes);
    brake.demand(Demand.RestartedMoving, held && odometer.sensor.turned, modes);
    brake.lockTraction(controls);
  }

  /** At standstill. A key cycle with the brake off is no answer to a check: it restarts no countdown (BRK-4). */
  private release(): void {
    const wasLatched = this.brake.reasons != 0;
    this.brake.release(this.controls);
    if (!this.controls.pressed(In.EpvKey)) return;
    if (wasLatched) this.vigilance.restart();
    this.pipe.ruptured = false;
  }

  /** No input can break these. If one breaks all the same, the core traps, and a trap brakes (FLT-1). */
  private checkInvariants(latchedBefore: i32): void {
    const position = this.location.position;
    assert(this.permitted.restrictions.allow(this.permitted.kmh));
    assert(this.odometer.standstill || (this.brake.reasons & latchedBefore) == latchedBefore);
    assert(position.rearMetres <= position.frontMetres);
  }
}
