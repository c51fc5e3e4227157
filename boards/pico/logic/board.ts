// The whole board, apart from its registers. Every millisecond it takes a coil sample and sets the outputs. Every tenth
// time it also runs the guard and sends a frame.
import { Coil, Pressure } from "./analogue";
import { Contact, METER_FULL_SCALE, MODEL, Output } from "./channels";
import { Contacts } from "./contacts";
import { Guard, Reason } from "./guard";
import { Link } from "./link";
import { Aspect, Flag } from "./orders";
import { Wheels } from "./wheels";

const SAMPLES_A_FRAME: i32 = 10;
/** The status byte. */
const FAILED: i32 = 1;
const GUARDED: i32 = 2;
const REASONS_SHIFT: i32 = 4;

const VALVE_FLAGS: i32 = Flag.WhistlePowered | Flag.BrakePowered | Flag.TractionAllowed;
const DRIVES: i32 = VALVE_FLAGS << Output.WhistleDrive;
const ALL_LAMPS: i32 = (1 << Output.Chime) - 1;
/** The status LED's pattern has 16 beats of 0.16 s. */
const BEAT_SHIFT: i32 = 4;

export class Board {
  readonly link: Link = new Link();
  readonly wheels: Wheels = new Wheels();
  private readonly contacts: Contacts = new Contacts();
  private readonly coil: Coil = new Coil();
  private readonly pipe: Pressure = new Pressure();
  private readonly cylinder: Pressure = new Pressure();
  private readonly guard: Guard = new Guard();
  private readonly samples: StaticArray<i32> = new StaticArray<i32>(SAMPLES_A_FRAME);
  private sampled: i32 = 0;
  private ticks: i32 = 0;
  /** The board has found a fault in itself. It stays until the power is cut. */
  private failed: bool = false;
  private scanned: bool = false;

  scan(contacts: i32, pipe: i32, cylinder: i32): void {
    if (!this.scanned) {
      this.contacts.start(contacts);
      this.pipe.start(pipe);
      this.cylinder.start(cylinder);
      this.scanned = true;
    }
    this.contacts.scan(contacts);
    this.pipe.scan(pipe);
    this.cylinder.scan(cylinder);
  }

  /** Returns the outputs, as bits by Output. */
  millisecond(coilReading: i32): i32 {
    const sample = this.coil.sample(coilReading);
    this.guard.hear(sample);
    this.samples[this.sampled++] = sample;
    if (this.sampled == SAMPLES_A_FRAME) this.tick();
    // BRD-2: a drive is high on every other millisecond. Only code that runs to here can keep it alternating.
    return this.sampled & 1 ? this.outputs() : this.outputs() & ~DRIVES;
  }

  /** The two meters in 0.1 km/h: the speed in the low half, and the permitted speed in the high half. */
  meters(): i32 {
    const orders = this.link.orders;
    const most = i32(METER_FULL_SCALE);
    return min(orders.speedTenthKmh, most) | (min(orders.permittedKmh * 10, most) << 16);
  }

  private tick(): void {
    const link = this.link;
    const writer = link.writer;
    const contacts = this.contacts;
    const wheelA = this.wheels.a;
    const wheelB = this.wheels.b;
    this.sampled = 0;
    this.ticks++;
    if (contacts.broken) this.failed = true;
    link.beginFrame();
    this.guard.step(link.orders, contacts, wheelA, wheelB);

    writer.put(u32(MODEL), 2);
    for (let i = 0; i < SAMPLES_A_FRAME; i++) writer.put(unchecked(this.samples[i]), 2);
    writer.put(wheelA, 2);
    writer.put(wheelB, 2);
    writer.put(this.pipe.counts, 2);
    writer.put(this.cylinder.counts, 2);
    writer.put(contacts.settled & ((1 << Contact.Notch1) - 1 + (1 << Contact.EmergencyButton)), 4);
    writer.put(contacts.notch, 1);
    writer.put(contacts.track, 1);
    writer.put((this.failed ? FAILED : 0) | GUARDED | (this.guard.reasons << REASONS_SHIFT), 1);
    // This board does not sense its lamps' current.
    writer.put(0, 1);
    writer.seal();
  }

  /** The unit's orders, less what the guard or a fault forbids. Nothing here can power what the unit has not. */
  private outputs(): i32 {
    const orders = this.link.orders;
    const reasons = this.guard.reasons;
    let flags = orders.flags;
    let aspect = orders.aspect;
    if (this.guard.buttonLatched) flags &= ~(Flag.BrakePowered | Flag.TractionAllowed);
    if (this.failed || reasons & ~Reason.EmergencyButton) {
      flags = Flag.Fault;
      aspect = Aspect.Red;
    }
    let outputs = (1 << aspect) | ((flags & VALVE_FLAGS) << Output.WhistleDrive);
    if (flags & Flag.Chime) outputs |= 1 << Output.Chime;
    if (flags & Flag.Warning) outputs |= 1 << Output.LampWarning;
    if (flags & Flag.Fault) outputs |= 1 << Output.LampFault;
    if (flags & Flag.LampTest) outputs |= ALL_LAMPS;
    if (reasons != 0 ? this.flashes(reasons) : orders.live) outputs |= 1 << Output.StatusLed;
    return outputs;
  }

  /** The guard's first reason, as one to four flashes and a pause. */
  private flashes(reasons: i32): bool {
    const beat = (this.ticks >> BEAT_SHIFT) & 15;
    return (beat & 1) == 0 && beat >> 1 <= ctz(reasons);
  }
}
