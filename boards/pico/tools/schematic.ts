// Draws one sheet of the circuit as SVG. The parts say where they stand, and the wires follow from their nets: each net
// is a level line through its first pin, with an upright line to each of the others.
import { type Amplifier, type Box, type End, type Part, type Place, RAILS, type TwoPins } from "../circuit/parts.js";

const GRID_PX: number = 10;
const BOX_WIDTH: number = 14;
const STEPS: Readonly<Record<TwoPins["towards"], readonly [x: number, y: number, degrees: number]>> = {
  right: [1, 0, 0],
  down: [0, 1, 90],
  left: [-1, 0, 180],
  up: [0, -1, 270],
};
const RECTANGLE: string = "M-1.5-.6h3v1.2h-3z";
const DIODE: string = "M-1.5 0h.7M-.8-.8v1.6L.8 0zM.8 0h.7";
/** Each lies along the x axis, from -1.5 to 1.5. */
const SYMBOLS: Readonly<Record<TwoPins["kind"], string>> = {
  resistor: RECTANGLE,
  trimmer: `${RECTANGLE}M-1 1L1-1m-.3-.3l.6.6`,
  fuse: `${RECTANGLE}M-1.5 0h3`,
  capacitor: "M-1.5 0h1.15m0-1v2M1.5 0H.35m0-1v2",
  diode: `${DIODE}M.8-.8v1.6`,
  zener: `${DIODE}M.8-.8v1.6h-.4`,
};

class Drawing {
  readonly shapes: string[] = [];
  readonly pins: Map<string, Place[]> = new Map();
  width: number = 0;
  height: number = 0;

  path(d: string, transform?: string): void {
    this.shapes.push(`<path d="${d}"${transform ? ` transform="${transform}"` : ""}/>`);
  }

  circle([x, y]: Place, style: "joint" | "terminal"): void {
    this.shapes.push(`<circle cx="${x}" cy="${y}" r="${style === "joint" ? 0.25 : 0.45}" class="${style}"/>`);
  }

  text(words: string, [x, y]: Place, anchor: "start" | "middle" | "end", style: string = "part"): void {
    const [left, middle] = [x, y + 0.4].map((value) => Math.round(value * GRID_PX));
    this.shapes.push(`<text x="${left}" y="${middle}" text-anchor="${anchor}" class="${style}">${words}</text>`);
    this.width = Math.max(this.width, x + (anchor === "end" ? 0 : 0.8 * words.length));
    this.height = Math.max(this.height, y);
  }

  /** A pin on a supply gets that supply's flag. Any other waits for its wire. */
  pin(net: string, [x, y]: Place, flagBelow: boolean = net === "GND" || net === "VMID"): void {
    if (!RAILS.includes(net)) {
      this.pins.set(net, [...(this.pins.get(net) ?? []), [x, y]]);
      return;
    }
    this.path(`M${x} ${y}v${flagBelow ? 1 : -1}m-.8 0h1.6${net === "GND" ? "m-1.3.4h1m-.7.4h.4" : ""}`);
    this.text(net === "GND" ? "" : net, [x, y + (flagBelow ? 2 : -2)], "middle", "net");
  }
}

function drawTwoPins(drawing: Drawing, { kind, ref, value, order, nets, at, towards, length }: TwoPins): void {
  const [dx, dy, degrees] = STEPS[towards];
  const along = (share: number): Place => [at[0] + dx * length * share, at[1] + dy * length * share];
  const [x, y] = along(0.5);
  const plus = order.startsWith("electrolytic") ? "M-1.4.9h.8M-1 .5v.8" : "";
  drawing.path(
    `M${-length / 2} 0H-1.5M1.5 0H${length / 2}${SYMBOLS[kind]}${plus}`,
    `translate(${x} ${y})rotate(${degrees})`,
  );
  const words = [`${ref}`, value.replace(/u$/, "µ")];
  if (dy === 0) drawing.text(words.join(" "), [x, y - 1.9], "middle");
  else for (const [line, word] of words.entries()) drawing.text(word, [x + 1.4, y - 0.7 + 1.4 * line], "start");
  for (const [end, net] of nets.entries()) drawing.pin(net, along(end));
}

/** A follower has its plus input on top, and its loop below. */
function drawAmplifier(drawing: Drawing, { nets: [plus, minus, out], pins, at: [x, y] }: Amplifier): void {
  const follows = minus === out;
  const side = follows ? -1 : 1;
  drawing.path(`M1-3.2v6.4L7 0zM0-2h1M0 2h1M7 0h1${follows ? "M0 2v2.2h7.5V0" : ""}`, `translate(${x} ${y})`);
  drawing.text("+", [x + 1.9, y + 1.7 * side], "middle");
  drawing.text("−", [x + 1.9, y - 1.7 * side], "middle");
  drawing.text("MCP6004", [x + 2.5, y - 3.8], "middle", "pin");
  const places: Place[] = [
    [x, y + 2 * side],
    [x, y - 2 * side],
    [x + 8, y],
  ];
  for (const [index, net] of [plus, minus, out].entries()) {
    const [pinX, pinY] = places[index];
    drawing.text(`${pins[index]}`, [pinX + (index < 2 ? 0.8 : 0), pinY - 0.7], "end", "pin");
    if (!follows || index !== 1) drawing.pin(net, places[index], index < 2);
  }
}

function drawBox(drawing: Drawing, { ref, value, left, right, at: [x, y] }: Box): void {
  drawing.path(`M${x} ${y}h${BOX_WIDTH}v${2 * Math.max(left.length, right.length) + 1}H${x}z`);
  drawing.text(`${ref} ${value}`, [x + BOX_WIDTH / 2, y - 1.2], "middle");
  for (const [pins, edge, out] of [
    [left, x, -1],
    [right, x + BOX_WIDTH, 1],
  ] as const) {
    for (const [row, [number, name, net]] of pins.entries()) {
      const level = y + 1.5 + 2 * row;
      drawing.path(`M${edge} ${level}h${2 * out}`);
      drawing.text(`${number}`, [edge + out, level - 0.7], "middle", "pin");
      drawing.text(name, [edge - 0.4 * out, level], out < 0 ? "start" : "end");
      drawing.text(net ?? "not wired", [edge + 2.4 * out, level], out < 0 ? "end" : "start", net ? "net" : "pin");
    }
  }
}

function drawEnd(drawing: Drawing, { kind, name, nets: [net], at, side }: End): void {
  if (kind === "terminal") drawing.circle(at, "terminal");
  drawing.text(name, [at[0] + (side === "left" ? -0.9 : 0.9), at[1]], side === "left" ? "end" : "start", "net");
  drawing.pin(net, at);
}

function drawWires(drawing: Drawing, pins: readonly Place[]): void {
  const level = pins[0][1];
  const xs = pins.map(([x]) => x);
  const [left, right] = [Math.min(...xs), Math.max(...xs)];
  drawing.path(
    `M${left} ${level}H${right}${pins.map(([x, y]) => (y === level ? "" : `M${x} ${y}V${level}`)).join("")}`,
  );
  for (const x of new Set(xs)) {
    const ys = pins.filter(([other]) => other === x).map(([, y]) => y);
    const [top, bottom] = [Math.min(level, ...ys), Math.max(level, ...ys)];
    for (const y of new Set([level, ...ys])) {
      const wires = +(y > top) + +(y < bottom) + (y === level ? +(x > left) + +(x < right) : 0);
      if (wires + ys.filter((other) => other === y).length > 2) drawing.circle([x, y], "joint");
    }
  }
}

const STYLE: string =
  `path,circle{fill:none;stroke:#222;stroke-width:.13;stroke-linejoin:round}.joint{fill:#222}.terminal{fill:#fff}` +
  `text{font:11px sans-serif;fill:#222}.net{fill:#0645ad}.pin{font-size:8px;fill:#666}`;

export function schematicOf(title: string, parts: readonly Part[]): string {
  const drawing = new Drawing();
  for (const part of parts) {
    if (part.kind === "amplifier") drawAmplifier(drawing, part);
    else if ("left" in part) drawBox(drawing, part);
    else if ("side" in part) drawEnd(drawing, part);
    else drawTwoPins(drawing, part);
  }
  for (const pins of drawing.pins.values()) drawWires(drawing, pins);
  const [width, height] = [drawing.width + 2, drawing.height + 3].map((size) => Math.ceil(size) * GRID_PX);
  const shapes = (tag: string): string[] => drawing.shapes.filter((shape) => shape.startsWith(`<${tag}`));
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}">`,
    `<title>${title}</title><style>${STYLE}</style><rect width="100%" height="100%" fill="#fff"/>`,
    `<g transform="scale(${GRID_PX})">`,
    ...shapes("path"),
    ...shapes("circle"),
    "</g>",
    ...shapes("text"),
    "</svg>\n",
  ].join("\n");
}
