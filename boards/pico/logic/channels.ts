// Which bit carries what between the logic and the pins. This file is both AssemblyScript and TypeScript: the
// schematic, the C layer's pin numbers and the emulated board are all made from it.

/** The `model` of the profile, boards/pico.yaml. */
export const MODEL: number = 3;

/** Bits of the contacts word, 1 for a closed contact. All but the last come from the shift registers, in this order. */
export enum Contact {
  EpvKey,
  Handle,
  WhiteButton,
  UncodedButton,
  Horn,
  Station,
  Degraded,
  DriverBrake,
  ReverserForwards,
  ReverserBackwards,
  ModeShunting,
  ModeWrongTrack,
  AlertnessAwake,
  AlertnessDrowsy,
  Notch1,
  Notch2,
  Notch4,
  Notch8,
  ElectricBrake,
  Track1,
  Track2,
  Track4,
  /** The far end of the chain is tied low and high, so a chain that does not shift is found. */
  TiedLow,
  TiedHigh,
  /** It has a pin of its own, and opens when it is pressed. */
  EmergencyButton,
}

/** Bits of the outputs word. The five lamps are in the order of the protocol's aspects. */
export enum Output {
  LampWhite,
  LampRed,
  LampRedYellow,
  LampYellow,
  LampGreen,
  LampWarning,
  LampFault,
  Chime,
  WhistleDrive,
  BrakeDrive,
  TractionDrive,
  StatusLed,
}

/** The meters' full scale, in 0.1 km/h. */
export const METER_FULL_SCALE: number = 2500;
