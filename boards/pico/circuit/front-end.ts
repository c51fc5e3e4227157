// From the coils to the converter. A coil's voltage is the rate of change of the rail's current, so the same current
// gives three times as much at 75 Hz as at 25 Hz. An integrator turns it back into the current. A fourth-order
// low-pass then removes what sampling at 1 kHz would fold onto a carrier.
import { capacitor, decoupling, diode, label, type Part, resistor, type Sheet, terminal, trimmer } from "./parts.js";

const FILM: { order: string } = { order: "film, 5 %" };

/** A Sallen-Key stage of unity gain. */
function lowPass(
  [from, to]: readonly [string, string],
  [ohms, feedback, shunt]: readonly [string, string, string],
  pins: readonly [number, number, number],
  [x, y]: readonly [number, number],
): Part[] {
  const [middle, plus] = [`${to}_middle`, `${to}_plus`];
  return [
    resistor(ohms, [from, middle], [x, y], "right"),
    resistor(ohms, [middle, plus], [x + 8, y], "right"),
    { kind: "amplifier", nets: [plus, to, to], pins, at: [x + 22, y + 2] },
    capacitor(shunt, [plus, "GND"], [x + 15, y], "down", FILM),
    capacitor(feedback, [middle, to], [x + 7, y - 6], "right", { ...FILM, length: 25 }),
  ];
}

export const INTEGRATOR: Sheet = {
  name: "integrator",
  title: "The coil's integrator",
  about:
    "The first amplifier integrates, which undoes the coil's rise with frequency, and the trimmer sets its gain. The " +
    "second makes VMID, the 1.5 V about which the signal swings.",
  copies: [
    [
      {
        kind: "chip",
        value: "MCP6004",
        order: "four rail-to-rail amplifiers, DIP-14",
        at: [64, 26],
        left: [[4, "VDD", "+3V3"]],
        right: [[11, "VSS", "GND"]],
      },
      decoupling("+3V3", [50, 23]),
      terminal("X2.1", "coil_hot", [6, 13]),
      resistor("68k", ["coil_hot", "trimmed"], [7, 13], "right"),
      trimmer("100k", ["trimmed", "sum"], [15, 13], "right"),
      diode("1N4148", ["sum", "VMID"], [23, 13], "down"),
      diode("1N4148", ["VMID", "sum"], [31, 19], "up"),
      { kind: "amplifier", nets: ["VMID", "sum", "FLAT"], pins: [3, 2, 1], at: [42, 15] },
      resistor("100k", ["sum", "FLAT"], [40, 8], "right", { length: 12 }),
      capacitor("470n", ["sum", "FLAT"], [40, 3], "right", { ...FILM, length: 12 }),
      label("FLAT", [54, 15]),
      terminal("X2.2", "coil_cold", [6, 20]),
      resistor("1k", ["coil_cold", "VMID"], [7, 20], "right"),
      terminal("X2.3", "GND", [6, 24]),

      resistor("12k", ["+3V3", "bias"], [64, 7], "down"),
      resistor("10k", ["bias", "GND"], [64, 13], "down"),
      capacitor("10u", ["bias", "GND"], [71, 13], "down", { order: "ceramic, 16 V" }),
      { kind: "amplifier", nets: ["bias", "VMID", "VMID"], pins: [5, 6, 7], at: [79, 15] },
    ],
  ],
};

export const FILTER: Sheet = {
  name: "filter",
  title: "The coil's anti-alias filter",
  about: "A Butterworth low-pass of the fourth order at 175 Hz, on the other two amplifiers of the same chip.",
  copies: [
    [
      label("FLAT", [6, 10], "left"),
      ...lowPass(["FLAT", "half"], ["8.2k", "120n", "100n"], [10, 9, 8], [7, 10]),
      ...lowPass(["half", "clean"], ["16k", "150n", "22n"], [12, 13, 14], [41, 12]),
      resistor("1k", ["clean", "COIL"], [75, 14], "right"),
      capacitor("10n", ["COIL", "GND"], [83, 14], "down"),
      label("COIL", [86, 14]),
    ],
  ],
};
