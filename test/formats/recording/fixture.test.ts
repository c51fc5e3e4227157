// fixtures/format-1.* is a synthetic trip from the first release, with what the unit printed and exported then.
// It stands for every recording in a depot's archive, so it is never made again: if a test here fails, mend the reader.
import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { TripTable } from "../../../host/depot/recordings/table.js";
import { packagePath } from "../../../host/formats/paths.js";
import { readPublicKeys } from "../../../host/formats/recording/keys.js";
import { builtInCore } from "../../../host/unit/core/build.js";
import { readAll, replayed } from "../../unit/recorder/trips.js";
import { readTrip, sha256 } from "./second-reader.js";

/** Of the values that the core read and wrote, joined by commas. */
const DIGESTS = {
  coil: "d816d17513538d8e22683043850dfb4b4a79a1510b21316861dae91cfb91b05c",
  inputs: "92f97bbaca517970c33c9fa2fadd0724858c603ef5b2e77cb4a2191f12b7d62a",
  outputs: "51d82e2ba03adeef39b75e0af5cb3fb8ee8a9af01921cf7c5975441a85fb8aba",
};

const fixture = (ending) => packagePath(`test/formats/recording/fixtures/format-1.${ending}`);
const linesOf = (text) => text.trimEnd().split(/\r?\n/);
const digest = (values) => sha256(values.join()).toString("hex");
const { recording } = readAll(fixture("alsn"), { publicKeys: readPublicKeys(fixture("pub")) });

function exported(format, events) {
  const table = new TripTable(recording.header, { format, events, semicolon: false });
  return linesOf([...recording.read()].map((second) => table.lines(second)).join(""));
}

it("REC-4, REC-6: the format-1 fixture is whole, proven, and dated by its corrected clock", () => {
  expect(recording.verdict).toMatchObject({ whole: true, origin: "proven", clockJumps: [{ t: 4 }] });
  expect([recording.seconds, recording.header.startMs]).toEqual([20.5, Date.parse("2026-03-29T00:59:50Z")]);
});

it("DEP-1: it gives the same rows, events and waveform as when it was made", () => {
  expect(exported("csv", false)).toEqual(linesOf(readFileSync(fixture("csv"), "utf8")).slice(1));
  expect(exported("jsonl", true)).toEqual(linesOf(readFileSync(fixture("jsonl"), "utf8")));
  expect(digest(recording.coil(0, 20.5))).toBe(DIGESTS.coil);
});

it("REC-5: today's core takes every tick of it, though it may answer differently", () => {
  expect(replayed(fixture("alsn"), builtInCore())).toMatchObject({ ticks: 2050, skipped: [] });
});

it("REC-5: the format page still describes it", () => {
  const { coil, inputs, outputs, signed, linked } = readTrip(readFileSync(fixture("alsn")));
  expect({ coil: digest(coil), inputs: digest(inputs), outputs: digest(outputs) }).toEqual(DIGESTS);
  expect([signed, linked]).toEqual([true, true]);
});
