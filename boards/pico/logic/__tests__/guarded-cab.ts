import { Contact } from "../channels";
import { Contacts } from "../contacts";
import { Guard } from "../guard";
import { Orders } from "../orders";

/** The guard alone, in a cab with its key on, beside a unit that has the brake released and permits 120 km/h. */
export class GuardedCab {
  readonly guard: Guard = new Guard();
  readonly orders: Orders = new Orders();
  readonly contacts: Contacts = new Contacts();
  wheelKmh: f64 = 0;
  /** The size of every sample. */
  coil: i32 = 0;
  private counts: f64 = 0;

  constructor() {
    this.orders.live = true;
    this.orders.flags = 0b111;
    this.orders.permittedKmh = 120;
    this.orders.countHundredthMm = 2000;
    this.contacts.start((1 << Contact.EpvKey) | (1 << Contact.EmergencyButton));
  }

  set(contact: Contact, closed: bool): GuardedCab {
    this.contacts.start((this.contacts.settled & ~(1 << contact)) | (i32(closed) << contact));
    return this;
  }

  /** Returns the guard's reasons after this long. Channel A is silent. */
  run(seconds: f64, kmhPerSecond: f64 = 0): i32 {
    for (let tick = 0; tick < i32(Math.round(seconds * 100)); tick++) {
      this.wheelKmh += kmhPerSecond / 100;
      this.counts += this.wheelKmh / 3.6 / 2;
      for (let i = 0; i < 10; i++) this.guard.hear(i & 1 ? this.coil : -this.coil);
      this.guard.step(this.orders, this.contacts, 0, i32(this.counts));
    }
    return this.guard.reasons;
  }

  cycleKey(): i32 {
    this.set(Contact.EpvKey, false).run(0.3);
    return this.set(Contact.EpvKey, true).run(0.01);
  }
}
