// How a circuit is written down: parts, the nets on their pins, and where each is drawn. The schematic, the parts list
// and the ngspice netlists are all made from these, so none can disagree with another.

/** On the drawing's grid. */
export type Place = readonly [x: number, y: number];
export type Direction = "right" | "left" | "down" | "up";

/** The supplies. A pin on one of these gets a flag, not a wire. */
export const RAILS: readonly string[] = ["GND", "+3V3", "+5V", "+24V", "VMID"];

export const LETTERS = {
  resistor: "R",
  trimmer: "RV",
  capacitor: "C",
  diode: "D",
  zener: "D",
  fuse: "F",
  chip: "U",
  relay: "K",
} as const;

interface Bought {
  /** As printed beside it, and as ngspice reads it. */
  value: string;
  /** What else a buyer must know. */
  order: string;
  at: Place;
  /** Given when the circuit is put together. */
  ref?: string;
}

/** A diode's first net is its anode, and a polarised capacitor's its plus. */
export interface TwoPins extends Bought {
  kind: "resistor" | "trimmer" | "capacitor" | "diode" | "zener" | "fuse";
  nets: readonly [string, string];
  towards: Direction;
  length: number;
}

export type BoxPin = readonly [number: number, name: string, net?: string];

/** Drawn as a box, with a net's name at each pin. */
export interface Box extends Bought {
  kind: "chip" | "relay";
  left: readonly BoxPin[];
  right: readonly BoxPin[];
}

/** One amplifier of the MCP6004. */
export interface Amplifier {
  kind: "amplifier";
  nets: readonly [plus: string, minus: string, out: string];
  pins: readonly [plus: number, minus: number, out: number];
  at: Place;
}

/** A screw terminal, or the name under which a net goes on elsewhere. */
export interface End {
  kind: "terminal" | "label";
  name: string;
  nets: readonly [string];
  at: Place;
  side: "left" | "right";
}

export type Part = TwoPins | Box | Amplifier | End;

export interface Sheet {
  /** In its file's name. */
  name: string;
  title: string;
  about: string;
  /** A circuit that is built several times has a list of parts for each. The first is drawn. */
  copies: Part[][];
}

const USUAL_ORDER: Readonly<Partial<Record<TwoPins["kind"], string>>> = {
  resistor: "1 %, 0.25 W",
  capacitor: "ceramic, 50 V",
  trimmer: "multi-turn",
};

/** Makes a part with two pins, which runs from `at` in a direction. */
type Maker = (value: string, nets: TwoPins["nets"], at: Place, towards: Direction, more?: Partial<TwoPins>) => TwoPins;

function twoPins(kind: TwoPins["kind"]): Maker {
  return (value, nets, at, towards, more = {}) => ({
    kind,
    value,
    nets,
    at,
    towards,
    length: 6,
    order: USUAL_ORDER[kind] ?? "",
    ...more,
  });
}

export const resistor: Maker = twoPins("resistor");
export const trimmer: Maker = twoPins("trimmer");
export const capacitor: Maker = twoPins("capacitor");
export const diode: Maker = twoPins("diode");
export const zener: Maker = twoPins("zener");
export const fuse: Maker = twoPins("fuse");

export function terminal(name: string, net: string, at: Place, side: End["side"] = "left"): End {
  return { kind: "terminal", name, nets: [net], at, side };
}

export function label(net: string, at: Place, side: End["side"] = "right"): End {
  return { kind: "label", name: net, nets: [net], at, side };
}

export function decoupling(rail: string, at: Place): TwoPins {
  return capacitor("100n", [rail, "GND"], at, "down");
}

export function netsOf(part: Part): readonly string[] {
  return "nets" in part ? part.nets : [...part.left, ...part.right].flatMap(([, , net]) => net ?? []);
}
