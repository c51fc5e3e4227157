// Debounces the cab's contacts. They are scanned every 5 ms, and a change counts once four scans in a row show it.
// The wires of the controller and of the track selector each make a number, so they must settle all together.
import { Contact } from "./channels";

const NOTCH_WIRES: i32 = 0b11111 << Contact.Notch1;
const TRACK_WIRES: i32 = 0b111 << Contact.Track1;

export class Contacts {
  /** Bits by Contact. */
  settled: i32 = 0;
  private oneAgo: i32 = 0;
  private twoAgo: i32 = 0;
  private threeAgo: i32 = 0;

  start(scanned: i32): void {
    this.settled = this.oneAgo = this.twoAgo = this.threeAgo = scanned;
  }

  scan(scanned: i32): void {
    let moving = (scanned ^ this.oneAgo) | (scanned ^ this.twoAgo) | (scanned ^ this.threeAgo);
    if (moving & NOTCH_WIRES) moving |= NOTCH_WIRES;
    if (moving & TRACK_WIRES) moving |= TRACK_WIRES;
    this.settled = (this.settled & moving) | (scanned & ~moving);
    this.threeAgo = this.twoAgo;
    this.twoAgo = this.oneAgo;
    this.oneAgo = scanned;
  }

  closed(contact: Contact): bool {
    return ((this.settled >> contact) & 1) != 0;
  }

  /** Above 0 is traction, below 0 electric braking. */
  get notch(): i32 {
    const notch = (this.settled >> Contact.Notch1) & 0b1111;
    return this.closed(Contact.ElectricBrake) ? -notch : notch;
  }

  get track(): i32 {
    return (this.settled & TRACK_WIRES) >> Contact.Track1;
  }

  /** The shift registers do not deliver what is wired to their far end, so no other bit can be trusted. */
  get broken(): bool {
    return this.closed(Contact.TiedLow) || !this.closed(Contact.TiedHigh);
  }
}
