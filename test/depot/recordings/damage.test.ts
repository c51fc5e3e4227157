import { createPublicKey } from "node:crypto";
import { describe, expect, it } from "vitest";
import { publicBytes, temporaryKey } from "../../../host/formats/recording/keys.js";
import { scratch } from "../../support/cli.js";
import { KEY, MAP, readAll, repaired, sample, save } from "../../unit/recorder/trips.js";
import { expectCutsToKeepTheRest } from "./cuts.js";

const trip = await sample(14, { map: MAP });
const other = await sample(14, { config: { driver: { id: "9" } }, seed: 8 });
const { blocks } = trip;
const publicKeys = [createPublicKey(KEY)];

const indexAt = (t, list = blocks) => list.findIndex(({ tick, ticks }) => ticks > 0 && tick === 100 * t);
const read = (parts) => readAll(save(scratch(), parts), { publicKeys });
const rowsBut = (...times) => trip.rows.filter(({ t }) => !times.includes(t));
const span = (fromSeconds, toSeconds, cause) => ({ fromSeconds, toSeconds, cause });

describe("REC-3", () => {
  it("a cut near either end of any block keeps every second before it, and is reported", () => {
    expectCutsToKeepTheRest(
      trip,
      blocks.flatMap(({ at, end }) => [at, at + 2, at + 6, at + 58, end - 1]),
    );
  });

  it("a flipped bit in any block loses that block alone", () => {
    const folder = scratch();
    for (const { at, end, tick, ticks } of blocks) {
      for (const offset of [at, at + 5, at + 20, at + 60, end - 9]) {
        const bytes = Buffer.from(trip.bytes);
        bytes[offset] ^= 1 << (offset % 8);
        const { rows, verdict, recording } = readAll(save(folder, bytes));
        expect(rows).toEqual(ticks ? rowsBut(tick / 100) : trip.rows);
        expect(verdict).toMatchObject({ whole: false, altered: false });
        expect(verdict.lost).toEqual(ticks ? [span(tick / 100, tick / 100 + 1, "damaged")] : []);
        expect(recording.header).toMatchObject({ setupIsExact: true, setup: { config: { driver: { id: "4711" } } } });
      }
    }
  });

  it("a tail of zeros costs nothing that was written", () => {
    const zeros = Buffer.alloc(300_000);
    const cut = read([trip.bytes.subarray(0, blocks[indexAt(9)].at + 200), zeros]);
    expect(cut.rows).toEqual(trip.rows.slice(0, 9));
    expect(cut.verdict).toMatchObject({ cutShort: true, altered: false });
    expect(read([trip.bytes, zeros])).toMatchObject({ rows: trip.rows, verdict: { whole: false, lost: [] } });
    expect(read(zeros)).toMatchObject({ rows: [], verdict: { cutShort: true } });
  });

  it.each([
    ["zeroed", (length) => Buffer.alloc(length)],
    ["cut out", () => Buffer.alloc(0)],
    ["grown past the reader's window", () => Buffer.alloc(600_000, "a14c53", "hex")],
  ])("a stretch that is %s loses only its own seconds, and the reader says which", (_, filler) => {
    const [from, to] = [blocks[indexAt(4)].at + 300, blocks[indexAt(6)].at + 300];
    const { rows, verdict, recording } = read([
      trip.bytes.subarray(0, from),
      filler(to - from),
      trip.bytes.subarray(to),
    ]);
    expect(rows).toEqual(rowsBut(4, 5, 6));
    expect(verdict).toMatchObject({ damaged: true, cutShort: false, lost: [span(4, 7, "damaged")] });
    expect(recording.coil(4, 7).some(Boolean)).toBe(false);
    expect(recording.coil(7, 8).some(Boolean)).toBe(true);
  });

  it("a lost beginning leaves the labels, the date, the map and the signature", () => {
    const { rows, verdict, recording } = read(trip.bytes.subarray(blocks[indexAt(11)].at + 1));
    expect(rows).toEqual(trip.rows.slice(12));
    expect(verdict).toMatchObject({ origin: "proven", lost: [span(0, 12, "damaged")] });
    expect(recording.header).toEqual(read(trip.bytes).recording.header);
  });

  it("a file with no whole block left is still a damaged recording, not another kind of file", () => {
    const bytes = trip.bytes.map((byte, at) => (at % 100 ? byte : ~byte));
    expect(read(bytes)).toMatchObject({ rows: [], verdict: { whole: false } });
    expect(() => read(Buffer.from("RIFF"))).toThrow(/is not a recording/);
  });

  it("a block is read with no other block beside it", () => {
    const { rows, verdict } = read(blocks[indexAt(5)]);
    expect(rows).toEqual([trip.rows[5]]);
    expect(verdict.origin).toBe("unproven");
    expect(verdict.problems).toContain("Its key is lost, so no signature can be checked.");
  });
});

describe("REC-4", () => {
  it("the removal of any block is detected", () => {
    for (const [index, { tick, ticks }] of blocks.entries()) {
      const { rows, verdict } = read(blocks.toSpliced(index, 1));
      expect(verdict).toMatchObject(index === blocks.length - 1 ? { cutShort: true } : { altered: true });
      expect(verdict.lost).toEqual(ticks ? [span(tick / 100, tick / 100 + 1, "missing")] : []);
      expect(rows).toEqual(ticks ? rowsBut(tick / 100) : trip.rows);
    }
  });

  it("any block repeated, or swapped with the next, is detected, and each second is still given once, in order", () => {
    for (const [index, block] of blocks.entries()) {
      const next = (index + 1) % blocks.length;
      const swapped = blocks.with(index, blocks[next]).with(next, block);
      for (const parts of [blocks.toSpliced(index, 0, block), [...blocks, block], swapped]) {
        expect(read(parts)).toMatchObject({
          rows: trip.rows,
          events: trip.events,
          verdict: { altered: true, lost: [] },
        });
      }
    }
  });

  it("a trip written twice, or backwards, is detected", () => {
    for (const parts of [[...blocks, ...blocks], blocks.toReversed()]) {
      expect(read(parts)).toMatchObject({ rows: trip.rows, events: trip.events, verdict: { altered: true } });
    }
  });

  it("two trips of one unit, spliced, are detected, and no second of the other is passed off as this one's", () => {
    const halves = read([...blocks.slice(0, indexAt(7)), ...other.blocks.slice(indexAt(7, other.blocks))]);
    expect(halves).toMatchObject({ rows: trip.rows.slice(0, 7), verdict: { altered: true, cutShort: true } });
    const one = read(blocks.with(indexAt(7), other.blocks[indexAt(7, other.blocks)]));
    expect(one).toMatchObject({ rows: rowsBut(7), verdict: { altered: true, lost: [span(7, 8, "altered")] } });
    expect(read([trip.bytes, other.bytes])).toMatchObject({ rows: trip.rows, verdict: { altered: true } });
  });

  it("another trip's header in place of the first does not hide the trip", () => {
    const { rows, verdict, recording } = read(blocks.with(0, other.blocks[0]));
    expect(rows).toEqual(trip.rows);
    expect(verdict.altered).toBe(true);
    expect(recording.header.setup.config.driver.id).toBe("4711");
  });

  /** The blocks, with a byte of the position in one second's row changed. */
  function edited(t) {
    const bytes = Buffer.from(blocks[indexAt(t)].bytes);
    bytes[60] ^= 2;
    return blocks.with(indexAt(t), bytes);
  }

  it("a value edited in any second, with the checksum repaired, is detected and withheld", () => {
    for (const { t } of trip.rows) {
      const { rows, verdict } = read(repaired(edited(t)));
      expect(verdict).toMatchObject({ altered: true, damaged: false, lost: [span(t, t + 1, "altered")] });
      expect(rows).toEqual(rowsBut(t));
    }
  });

  it("an edit is detected when the whole chain is repaired too", () => {
    const { rows, verdict } = read(repaired(edited(5), { link: true }));
    expect(verdict).toMatchObject({ altered: true, lost: [span(5, 14, "altered")] });
    expect(rows).toEqual(trip.rows.slice(0, 5));
  });

  it("a removal is detected when the blocks are renumbered and the chain repaired", () => {
    const renumbered = blocks
      .toSpliced(indexAt(5), 1)
      .map(({ bytes }, sequence) => Buffer.from(bytes).fill(sequence, 16, 17));
    expect(read(repaired(renumbered, { link: true }))).toMatchObject({
      rows: trip.rows.slice(0, 5),
      verdict: { altered: true },
    });
  });

  it("a trip signed anew with a forger's key fails against the depot's key, and is unproven without it", () => {
    const key = temporaryKey();
    const rekeyed = edited(5).map((block) => {
      const bytes = Buffer.from(block.bytes ?? block);
      if (block.records?.has(1)) bytes.set(publicBytes(key), bytes.indexOf(block.records.get(1)));
      return bytes;
    });
    const path = save(scratch(), repaired(rekeyed, { link: true, key }));
    expect(readAll(path, { publicKeys }).verdict).toMatchObject({ whole: false, altered: true, origin: "foreign" });
    expect(readAll(path).verdict.origin).toBe("unproven");
    expect(readAll(path).verdict.fingerprint).not.toBe(read(trip.bytes).verdict.fingerprint);
  });

  it("an edit is found wherever it lies in a long run of blocks that share one signature check", async () => {
    const long = await sample(300, { waveform: false, script: () => {} });
    for (const index of [1, 128, 254, 255, 256, 257, long.blocks.length - 3]) {
      const bytes = Buffer.from(long.blocks[index].bytes);
      bytes[bytes.length - 20] ^= 1;
      const { rows, verdict } = read(long.blocks.with(index, repaired([bytes])[0]));
      expect([verdict.altered, rows.length]).toEqual([true, 299]);
    }
  });
});
