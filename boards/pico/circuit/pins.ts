// What each of the Pico's pins does. The schematic, the pin table, the firmware's pins.h and the emulated board all
// come from this table.
import { Contact, Output } from "../logic/channels.js";

export type PinUse = "serial" | "input" | "output" | "meter" | "analogue";

export interface Pin {
  gpio: number;
  use: PinUse;
  job: string;
  /** The bit of the logic's outputs word that it shows. */
  output?: Output;
}

/** By the name of the net on each. */
export const PINS = {
  TO_UNIT: { gpio: 0, use: "serial", job: "Serial data to the unit" },
  FROM_UNIT: { gpio: 1, use: "serial", job: "Serial data from the unit" },
  WHEEL_A1: { gpio: 2, use: "input", job: "Wheel sensor A, the phase that leads going forwards" },
  WHEEL_A2: { gpio: 3, use: "input", job: "Wheel sensor A, the other phase" },
  WHEEL_B1: { gpio: 4, use: "input", job: "Wheel sensor B, the phase that leads going forwards" },
  WHEEL_B2: { gpio: 5, use: "input", job: "Wheel sensor B, the other phase" },
  LAMP_WHITE: { gpio: 6, use: "output", job: "White lamp", output: Output.LampWhite },
  LAMP_RED: { gpio: 7, use: "output", job: "Red lamp", output: Output.LampRed },
  LAMP_RED_YELLOW: { gpio: 8, use: "output", job: "Red-yellow lamp", output: Output.LampRedYellow },
  LAMP_YELLOW: { gpio: 9, use: "output", job: "Yellow lamp", output: Output.LampYellow },
  LAMP_GREEN: { gpio: 10, use: "output", job: "Green lamp", output: Output.LampGreen },
  LAMP_WARNING: { gpio: 11, use: "output", job: "Warning lamp", output: Output.LampWarning },
  LAMP_FAULT: { gpio: 12, use: "output", job: "Fault lamp", output: Output.LampFault },
  CHIME: { gpio: 13, use: "output", job: "Chime", output: Output.Chime },
  WHISTLE_DRIVE: { gpio: 14, use: "output", job: "500 Hz powers the whistle valve", output: Output.WhistleDrive },
  BRAKE_DRIVE: { gpio: 15, use: "output", job: "500 Hz powers the brake valve", output: Output.BrakeDrive },
  TRACTION_DRIVE: { gpio: 16, use: "output", job: "500 Hz powers the traction relay", output: Output.TractionDrive },
  EMERGENCY_BUTTON: { gpio: 17, use: "input", job: "Emergency button: low while it is pressed" },
  CHAIN_HOLD: { gpio: 18, use: "output", job: "High holds the contacts in the shift registers" },
  CHAIN_CLOCK: { gpio: 19, use: "output", job: "A rising edge shifts them" },
  METER_SPEED: { gpio: 20, use: "meter", job: "Speed, as a duty cycle: 100 % is 250 km/h" },
  METER_PERMITTED: { gpio: 21, use: "meter", job: "Permitted speed, likewise" },
  CHAIN_DATA: { gpio: 22, use: "input", job: "The contacts, one at a time" },
  STATUS_LED: { gpio: 25, use: "output", job: "The Pico's own LED", output: Output.StatusLed },
  COIL: { gpio: 26, use: "analogue", job: "Rail current: 1.5 V, less 15 mV an ampere" },
  BRAKE_PIPE: { gpio: 27, use: "analogue", job: "Brake pipe: 4–20 mA through 120 Ω" },
  BRAKE_CYLINDER: { gpio: 28, use: "analogue", job: "Brake cylinder: 4–20 mA through 120 Ω" },
} as const satisfies Record<string, Pin>;

/** The length of the chain of shift registers. */
export const CHAIN_BITS: number = Contact.EmergencyButton;
