// The files that are made from the circuit: its page of the manual, a drawing of each sheet, and the parts list.
import { stringify } from "csv-stringify/sync";
import { readBoard } from "../../../host/formats/board/read-board.js";
import { PARTS, SHEETS, TERMINALS } from "../circuit/circuit.js";
import type { Part, Sheet } from "../circuit/parts.js";
import { PINS } from "../circuit/pins.js";
import { headerPinOf } from "../circuit/processor.js";
import { schematicOf } from "./schematic.js";

type Row = readonly (string | number)[];

const PARTS_HEADER: Row = ["quantity", "part", "value", "notes", "references"];

function table(header: Row, rows: readonly Row[]): string {
  const line = (row: Row): string => `| ${row.join(" | ")} |`;
  return [line(header), `|${"---|".repeat(header.length)}`, ...rows.map(line)].join("\n");
}

function refsOf(parts: readonly Part[]): string {
  return parts.flatMap((part) => ("value" in part ? [part.ref] : [])).join(", ");
}

function groups<Item>(items: Iterable<Item>, keyOf: (item: Item) => string): [string, Item[]][] {
  const grouped = new Map<string, Item[]>();
  for (const item of items) grouped.set(keyOf(item), [...(grouped.get(keyOf(item)) ?? []), item]);
  return [...grouped].sort(([a], [b]) => a.localeCompare(b, "en", { numeric: true }));
}

function partsList(): Row[] {
  const bought = PARTS.filter((part) => "value" in part);
  return [
    ...groups(bought, ({ kind, value, order }) => `${kind} ${value} ${order}`).map(([, same]): Row => {
      const [{ kind, value, order }] = same;
      return [same.length, kind, value.replace(/u$/, "µ"), order, refsOf(same)];
    }),
    ...groups(TERMINALS, (name) => name.split(".")[0]).map(
      ([block, ways]): Row => [1, "screw terminals", `${ways.length} ways`, "5.08 mm", block],
    ),
  ];
}

function section({ name, title, about, copies }: Sheet): string[] {
  const ends = (parts: readonly Part[], kind: "terminal" | "label"): string =>
    parts.flatMap((part) => (part.kind === kind && "name" in part ? [part.name] : [])).join(", ");
  const rows = copies.map((parts) => [ends(parts, "terminal"), ends(parts, "label"), refsOf(parts)]);
  const repeats = [`It is built ${copies.length} times:`, table(["terminal", "nets", "parts"], rows)];
  return [`### ${title}`, about, `![${title}](images/pico-${name}.svg)`, ...(copies.length > 1 ? repeats : [])];
}

function page(): string {
  const pins = Object.entries(PINS).map(([net, { gpio, job }]) => [`GP${gpio}`, headerPinOf(gpio) ?? "none", net, job]);
  const wiring = readBoard("pico").wiring.map(({ terminal, signal, note = "" }) => [terminal, `\`${signal}\``, note]);
  const blocks = [
    "# The Pico board's circuit",
    "What to order and how to join it, for [the Pico board](pico.md). **It has been simulated, and never built.** Check\n" +
      "each part's pin numbers against its own data sheet.",
    "`npm run build:circuit` writes this page, its drawings and [the parts list as CSV](../boards/pico/parts.csv) from\n" +
      "`boards/pico/circuit/`. Make changes there.",
    "## Parts",
    table(PARTS_HEADER, partsList()),
    "## Schematic",
    "Pins that bear the same blue name are joined. A name such as X5.1 is a screw terminal.",
    ...SHEETS.flatMap(section),
    "## The Pico's pins",
    table(["GPIO", "pin", "net", "job"], pins),
    "## Terminals",
    "X1.1 takes +24 V and X1.2 0 V. X1.3 gives +24 V, after the fuse, to the contacts, sensors and lamps. X9 is the serial port.",
    table(["terminal", "signal", "note"], wiring),
  ];
  return `${blocks.join("\n\n")}\n`;
}

/** Their texts, by their paths in the project. */
export function circuitFiles(): Record<string, string> {
  const drawings = SHEETS.map(({ name, title, copies }) => [
    `docs/images/pico-${name}.svg`,
    schematicOf(title, copies[0]),
  ]);
  return {
    "docs/pico-circuit.md": page(),
    "boards/pico/parts.csv": stringify([PARTS_HEADER, ...partsList()], { bom: true }),
    ...Object.fromEntries(drawings),
  };
}
