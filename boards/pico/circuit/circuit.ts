// The whole circuit of the Pico board, with its parts numbered.
import { FILTER, INTEGRATOR } from "./front-end.js";
import { CHAIN, CONTACTS, PRESSURES, WHEELS } from "./inputs.js";
import { DRIVERS, METERS, PUMPS } from "./outputs.js";
import { LETTERS, netsOf, type Part, type Sheet } from "./parts.js";
import { PROCESSOR } from "./processor.js";

export const SHEETS: readonly Sheet[] = [
  PROCESSOR,
  INTEGRATOR,
  FILTER,
  PRESSURES,
  WHEELS,
  CONTACTS,
  CHAIN,
  DRIVERS,
  PUMPS,
  METERS,
];
export const PARTS: readonly Part[] = SHEETS.flatMap(({ copies }) => copies.flat());

const numbered: Record<string, number> = {};
for (const part of PARTS) {
  if (!("value" in part)) continue;
  const letter = LETTERS[part.kind];
  numbered[letter] = (numbered[letter] ?? 0) + 1;
  part.ref = `${letter}${numbered[letter]}`;
}

/** Every screw terminal, such as X5.1. A net may be named for the terminal that it runs to. */
export const TERMINALS: ReadonlySet<string> = new Set(
  PARTS.flatMap((part) => (part.kind === "terminal" ? [part.name] : netsOf(part).filter((net) => /^X\d+\./.test(net)))),
);
