import { Reception } from "./reception";

/** The ALSN receiver: coil samples in, the confirmed code out. */
export class Receiver {
  readonly reception: Reception = new Reception();

  /** Listens on one carrier only; 0 listens on all. Called once, before the first step. */
  fixCarrier(_hz: i32): void {}

  /** Takes one tick of coil samples. `missing` marks a tick whose samples were lost on the link. */
  step(_coil: StaticArray<i16>, _missing: bool): void {}
}
