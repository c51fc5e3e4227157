// From the cab's contacts, the wheel sensors and the pressure sensors to the Pico.
import { Contact } from "../logic/channels.js";
import { NOMINAL } from "./nominal.js";
import { type BoxPin, capacitor, decoupling, label, type Part, resistor, type Sheet, terminal } from "./parts.js";
import { CHAIN_BITS } from "./pins.js";

function contactNet(contact: Contact): string {
  if (contact === Contact.TiedLow) return "GND";
  return contact === Contact.TiedHigh ? "+3V3" : Contact[contact].replace(/\B[A-Z]/g, "_$&").toUpperCase();
}

/** 24 V becomes 2.9 V, and an open wire 0 V. */
function divider(name: string, net: string, farads: string): Part[] {
  const outside = `${net}_24`.toLowerCase();
  return [
    terminal(name, outside, [7, 5]),
    resistor("24k", [outside, net], [8, 5], "right"),
    resistor("3.3k", [net, "GND"], [17, 5], "down"),
    capacitor(farads, [net, "GND"], [25, 5], "down"),
    label(net, [31, 5]),
  ];
}

const WIRED: readonly Contact[] = [...Array(Contact.TiedLow).keys(), Contact.EmergencyButton];

export const CONTACTS: Sheet = {
  name: "contact",
  title: "A contact's input",
  about: "Each contact switches +24 V, from X1.3, to its terminal. It reads as closed from 19 V up.",
  copies: WIRED.map((contact, index) => divider(`X5.${index + 1}`, contactNet(contact), "100n")),
};

export const WHEELS: Sheet = {
  name: "wheel",
  title: "A wheel sensor's input",
  about:
    "The same divider, with a time constant of 3 µs. At 200 km/h on the smallest wheel a phase changes every 400 µs.",
  copies: ["A1", "A2", "B1", "B2"].map((phase, index) => divider(`X3.${index + 1}`, `WHEEL_${phase}`, "1n")),
};

export const PRESSURES: Sheet = {
  name: "pressure",
  title: "A pressure sensor's input",
  about: "A two-wire sensor goes from +24 V to the terminal. A broken loop reads as no pressure.",
  copies: ["BRAKE_PIPE", "BRAKE_CYLINDER"].map((net, index) => {
    const loop = `${net}_loop`.toLowerCase();
    return [
      terminal(`X4.${index + 1}`, loop, [7, 5]),
      resistor(`${NOMINAL.loopOhms}`, [loop, "GND"], [10, 5], "down"),
      resistor("10k", [loop, net], [16, 5], "right"),
      capacitor("100n", [net, "GND"], [25, 5], "down"),
      label(net, [31, 5]),
    ];
  }),
};

/** The 74HC165's inputs, in the order in which it shifts them out. */
const DATA_PINS: readonly number[] = [6, 5, 4, 3, 14, 13, 12, 11];
const REGISTERS: number = CHAIN_BITS / DATA_PINS.length;

function shiftRegister(index: number): Part[] {
  const out = (register: number): string =>
    register === 0 ? "CHAIN_DATA" : register < REGISTERS ? `CHAIN_${register}` : "GND";
  const [x, y] = [18 + 48 * (index % 2), 3 + 23 * (index >> 1)];
  return [
    {
      kind: "chip",
      value: "74HC165",
      order: "DIP-16",
      at: [x, y],
      left: DATA_PINS.map((pin, bit): BoxPin => [pin, `D${7 - bit}`, contactNet(8 * index + bit)]),
      right: [
        [16, "VCC", "+3V3"],
        [9, "Q7", out(index)],
        [7, "/Q7"],
        [10, "DS", out(index + 1)],
        [1, "/PL", "CHAIN_HOLD"],
        [2, "CP", "CHAIN_CLOCK"],
        [15, "/CE", "GND"],
        [8, "GND", "GND"],
      ],
    },
    decoupling("+3V3", [62 + 9 * index, 32]),
  ];
}

export const CHAIN: Sheet = {
  name: "chain",
  title: "The contacts' shift registers",
  about: "The last two inputs are tied low and high. The firmware reports a fault if they do not come through so.",
  copies: [Array.from({ length: REGISTERS }, (_, index) => shiftRegister(index)).flat()],
};
