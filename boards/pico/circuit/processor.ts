// The Pico, its supply and its serial port.
import { type BoxPin, capacitor, diode, fuse, label, resistor, type Sheet, terminal, zener } from "./parts.js";
import { PINS } from "./pins.js";

/** The Pico's 40 pins in order. A number is a GPIO. */
const HEADER: readonly string[] = [
  "0 1 GND 2 3 4 5 GND 6 7 8 9 GND 10 11 12 13 GND 14 15",
  "16 17 GND 18 19 20 21 GND 22 RUN 26 27 AGND 28 VREF 3V3 3V3_EN GND VSYS VBUS",
].flatMap((side) => side.split(" "));
const SUPPLY_NETS: Readonly<Record<string, string>> = {
  GND: "GND",
  AGND: "GND",
  "3V3": "+3V3",
  VSYS: "VSYS",
  VREF: "VREF",
};

/** Undefined for a GPIO that stays on the Pico. */
export function headerPinOf(gpio: number): number | undefined {
  return HEADER.indexOf(`${gpio}`) + 1 || undefined;
}

const PICO_PINS: readonly BoxPin[] = HEADER.map((name, index) => {
  const [net] = Object.entries(PINS).find(([, { gpio }]) => `${gpio}` === name) ?? [];
  return net ? [index + 1, `GP${name}`, net] : [index + 1, name, SUPPLY_NETS[name]];
});

export const PROCESSOR: Sheet = {
  name: "processor",
  title: "The Pico and its supply",
  about:
    "The Schottky diode lets the Pico be on USB and on 24 V at once. The shunt reference holds the converter's full " +
    "scale at 3.0 V, through the resistor that the Pico has on that pin. X9 takes a 3.3 V serial adapter: 1 to its " +
    "receive pin, 2 to its transmit pin, and 3 to its ground.",
  copies: [
    [
      {
        kind: "chip",
        value: "Raspberry Pi Pico",
        order: "with the RP2040 and pin headers; not a Pico 2 or a Pico W",
        at: [16, 3],
        left: PICO_PINS.slice(0, 20),
        right: PICO_PINS.slice(20).reverse(),
      },
      terminal("X1.1", "supply", [54, 5]),
      fuse("2A", ["supply", "fused"], [55, 5], "right", { order: "slow, 5 × 20 mm, with a holder" }),
      diode("1N5408", ["fused", "+24V"], [62, 5], "right", { length: 11 }),
      terminal("X1.2", "GND", [54, 11]),
      terminal("X1.3", "+24V", [65, 12]),
      zener("P6KE30A", ["GND", "+24V"], [79, 11], "up", { order: "transient suppressor" }),
      capacitor("100u", ["+24V", "GND"], [89, 5], "down", { order: "electrolytic, 50 V" }),
      {
        kind: "chip",
        value: "TSR 1-2450",
        order: "5 V switching regulator, for up to 36 V",
        at: [56, 19],
        left: [
          [1, "IN", "+24V"],
          [2, "GND", "GND"],
        ],
        right: [[3, "OUT", "+5V"]],
      },
      diode("1N5817", ["+5V", "VSYS"], [79, 21], "right", { length: 11 }),
      label("VSYS", [90, 21]),
      {
        kind: "chip",
        value: "LM4040-3.0",
        order: "shunt reference, TO-92",
        at: [56, 29],
        left: [[2, "cathode", "VREF"]],
        right: [[3, "anode", "GND"]],
      },
      label("TO_UNIT", [58, 37], "left"),
      resistor("1k", ["TO_UNIT", "tx"], [60, 37], "right"),
      terminal("X9.1", "tx", [68, 37], "right"),
      label("FROM_UNIT", [58, 42], "left"),
      resistor("1k", ["FROM_UNIT", "rx"], [60, 42], "right"),
      terminal("X9.2", "rx", [68, 42], "right"),
      terminal("X9.3", "GND", [82, 39], "right"),
    ],
  ],
};
