// From the Pico to the lamps, the meters and the valves.
import {
  type BoxPin,
  capacitor,
  decoupling,
  diode,
  label,
  type Part,
  resistor,
  type Sheet,
  terminal,
  trimmer,
  zener,
} from "./parts.js";
import { PINS } from "./pins.js";

const LAMP_NETS: readonly string[] = Object.keys(PINS).filter((net) => /^(LAMP_|CHIME)/.test(net));

export const DRIVERS: Sheet = {
  name: "drivers",
  title: "The drivers of the lamps and the valves",
  about:
    "A lamp or the chime goes from +24 V to its terminal. The L293D raises the three drives to 24 V for their pumps.",
  copies: [
    [
      {
        kind: "chip",
        value: "ULN2803A",
        order: "DIP-18",
        at: [17, 3],
        left: [...LAMP_NETS.map((net, index): BoxPin => [index + 1, `I${index + 1}`, net]), [9, "GND", "GND"]],
        right: [
          ...LAMP_NETS.map((_, index): BoxPin => [18 - index, `O${index + 1}`, `X6.${index + 1}`]),
          [10, "COM", "+24V"],
        ],
      },
      {
        kind: "chip",
        value: "L293D",
        order: "DIP-16",
        at: [57, 3],
        left: [
          [2, "1A", "WHISTLE_DRIVE"],
          [7, "2A", "BRAKE_DRIVE"],
          [10, "3A", "TRACTION_DRIVE"],
          [15, "4A", "GND"],
          [1, "1,2EN", "+5V"],
          [9, "3,4EN", "+5V"],
          [4, "GND", "GND"],
          [5, "GND", "GND"],
        ],
        right: [
          [3, "1Y", "WHISTLE_AC"],
          [6, "2Y", "BRAKE_AC"],
          [11, "3Y", "TRACTION_AC"],
          [14, "4Y"],
          [16, "VCC1", "+5V"],
          [8, "VCC2", "+24V"],
          [13, "GND", "GND"],
          [12, "GND", "GND"],
        ],
      },
      decoupling("+5V", [86, 7]),
      decoupling("+24V", [93, 7]),
    ],
  ],
};

function pump(name: string, index: number): Part[] {
  const [limited, pumped] = ["limited", "pumped"].map((net) => `${name}_${net}`.toLowerCase());
  const [drive, ac, held, link, clamp] = ["DRIVE", "AC", "HELD", "LINK", "CLAMP"].map((net) => `${name}_${net}`);
  const out = `X7.${index + 1}`;
  return [
    label(ac, [13, 5], "left"),
    resistor("100", [ac, limited], [14, 5], "right", { order: "fusible, 1 W" }),
    capacitor("3.3u", [limited, pumped], [22, 5], "right", { order: "film, 5 %, 63 V" }),
    diode("1N4148", [pumped, "GND"], [30, 5], "down"),
    diode("1N4148", [held, pumped], [44, 5], "left"),
    capacitor("2.2u", [held, "GND"], [46, 5], "down", { order: "film, 5 %, 63 V" }),
    label(held, [52, 5]),
    label(drive, [13, 18], "left"),
    resistor("4.7k", [drive, "GND"], [14, 18], "down"),
    {
      kind: "relay",
      value: "G5V-2-H1 12 V",
      order: "two changeover contacts, a 960 Ω coil",
      at: [36, 18],
      left: [
        [1, "coil", "GND"],
        [16, "coil", held],
      ],
      right: [
        [4, "common 1", "+24V"],
        [8, "open 1", link],
        [13, "common 2", link],
        [9, "open 2", out],
      ],
    },
    terminal(out, out, [74, 5], "right"),
    diode("1N4007", [clamp, out], [70, 11], "up"),
    zener("1N4752A", [clamp, "GND"], [70, 12], "down", { order: "33 V, 1 W" }),
  ];
}

export const PUMPS: Sheet = {
  name: "pump",
  title: "A valve's drive",
  about:
    "Each fall of the drive pumps one packet of charge through the 3.3 µF capacitor, and the relay's coil lives on " +
    "those packets. Its voltage is below 0 V, which no supply on the board has, so neither a stuck pin nor a shorted " +
    "driver can hold the relay. Two contacts in series feed the valve, and the Zener diode ends its current quickly.",
  copies: ["WHISTLE", "BRAKE", "TRACTION"].map(pump),
};

export const METERS: Sheet = {
  name: "meter",
  title: "A speed meter's output",
  about: "A moving-coil meter of 1 mA goes from the terminal to 0 V. It averages the pin's 200 Hz pulses.",
  copies: ["METER_SPEED", "METER_PERMITTED"].map((net, index) => {
    const [middle, out] = [`${net}_middle`, `${net}_out`].map((name) => name.toLowerCase());
    return [
      label(net, [13, 5], "left"),
      resistor("2.7k", [net, middle], [14, 5], "right"),
      trimmer("1k", [middle, out], [22, 5], "right"),
      terminal(`X8.${index + 1}`, out, [30, 5], "right"),
    ];
  }),
};
