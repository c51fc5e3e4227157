import { expect, it } from "vitest";
import { PARTS, SHEETS, TERMINALS } from "../../boards/pico/circuit/circuit.js";
import { netsOf, RAILS } from "../../boards/pico/circuit/parts.js";
import { PINS } from "../../boards/pico/circuit/pins.js";
import { Contact, MODEL } from "../../boards/pico/logic/channels.js";
import { circuitFiles } from "../../boards/pico/tools/circuit-files.js";
import { readBoard } from "../../host/formats/board/read-board.js";
import { filesIn, read } from "../project/files.js";

const PICO = readBoard("pico");

it("the circuit's page, drawings and parts list are what `npm run build:circuit` writes", () => {
  for (const [path, text] of Object.entries(circuitFiles())) expect(read(path), path).toBe(text);
});

it("every net joins two pins or more, and one that leaves its sheet is named there", () => {
  const pins = PARTS.filter(({ kind }) => kind !== "label").flatMap(netsOf);
  const loose = pins.filter((net) => pins.indexOf(net) === pins.lastIndexOf(net) && !TERMINALS.has(net));
  expect(loose).toEqual([]);
  const copies = SHEETS.flatMap((sheet) => sheet.copies);
  const unnamed = copies.flatMap((parts) => {
    const elsewhere = copies.filter((other) => other !== parts).flatMap((other) => other.flatMap(netsOf));
    const named = parts.filter((part) => "left" in part || "side" in part).flatMap(netsOf);
    return parts.flatMap(netsOf).filter((net) => elsewhere.includes(net) && ![...RAILS, ...named].includes(net));
  });
  expect(unnamed).toEqual([]);
  expect(new Set(Object.values(PINS).map(({ gpio }) => gpio)).size).toBe(Object.keys(PINS).length);
});

it("BRD-1: the profile has the firmware's model and channels, and the schematic's terminals", () => {
  expect(PICO.model).toBe(MODEL);
  const drawn = (net) =>
    SHEETS.flatMap(({ copies }) => copies).find((parts) => parts[0].kind === "terminal" && parts.at(-1).name === net);
  for (const [name, { channel }] of Object.entries(PICO.switches)) {
    expect(Contact[channel].toLowerCase()).toBe(name.replaceAll("_", ""));
    expect(PICO.wiring.find(({ signal }) => signal === name).terminal).toBe(drawn(name.toUpperCase())[0].name);
  }
  const { left, right } = PARTS.find(({ value }) => value === "ULN2803A");
  for (let row = 0; row < 8; row++) {
    expect(PICO.wiring.find(({ signal }) => signal === left[row][2].toLowerCase()).terminal).toBe(right[row][2]);
  }
  expect(PICO.wiring.filter(({ terminal }) => !TERMINALS.has(terminal.replace(/-.*/, "")))).toEqual([]);
});

it("BRD-3: the firmware's logic imports nothing from outside its folder, so nothing of the core", () => {
  const files = filesIn(["boards/pico/logic"], /logic\/[\w-]+\.ts$/);
  expect(files).toContain("boards/pico/logic/guard.ts");
  expect(files.flatMap((file) => read(file).match(/from "(?!\.\/[\w-]+").*/g) ?? [])).toEqual([]);
});
