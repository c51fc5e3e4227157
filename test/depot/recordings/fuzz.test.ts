import { deflateRawSync } from "node:zlib";
import { expect, it, vi } from "vitest";
import { Block, packRecords, RecordType } from "../../../host/formats/recording/block.js";
import { scratch } from "../../support/cli.js";
import { KEY, readAll, repaired, sample, save } from "../../unit/recorder/trips.js";
import { fuzz } from "./fuzz.js";

const trip = await sample(3);

it("REC-3, REC-4: random damage never crashes the reader, goes unseen, gives a false row or hides a whole one", () => {
  fuzz(0, 100);
});

it("REC-3: a file full of false markers with long lengths costs work in proportion to its size", () => {
  const checksum = vi.spyOn(Block.prototype, "passesChecksum");
  const markers = Buffer.alloc(2 ** 20, "a14c534e01000008", "hex");
  expect(readAll(save(scratch(), [markers, trip.bytes])).rows).toEqual(trip.rows);
  const checkedBytes = checksum.mock.contexts.reduce((sum, block) => sum + block.bytes.length, 0);
  checksum.mockRestore();
  expect(checkedBytes).toBeLessThan(100 * markers.length);
});

it("REC-3: a signed header that inflates without end is passed over", () => {
  const { bytes, records } = trip.blocks[0];
  const bomb = packRecords([
    [RecordType.Key, records.get(RecordType.Key)],
    [RecordType.Trip, deflateRawSync(Buffer.alloc(2 ** 22, " "))],
  ]);
  const first = Buffer.concat([bytes.subarray(0, 58), bomb, bytes.subarray(-68)]);
  const { rows, recording } = readAll(save(scratch(), repaired(trip.blocks.with(0, first), { link: true, key: KEY })));
  expect(rows).toEqual(trip.rows);
  expect(recording.header.number).toBe(1);
});
