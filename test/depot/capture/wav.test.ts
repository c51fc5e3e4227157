import { createHash } from "node:crypto";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { InputError } from "../../../host/formats/errors.js";
import { chunk, largestError, pcm, readCoil, sampled, sine, wav } from "../../support/files.js";

const SIGNAL = sampled(1000, 0.4, (t) => sine(25, 20, t) + sine(75, 3, t));
const STEP = 100 / 32_768;
const LIST = chunk("LIST", "INFOISFT\x04\0\0\0sox\0");

describe("WAV encodings", () => {
  const encodings = [
    { bits: 8 },
    { bits: 12 },
    { bits: 16 },
    { bits: 20 },
    { bits: 24 },
    { bits: 32 },
    { bits: 24, bytes: 4 },
    { bits: 32, float: true },
    { bits: 64, float: true },
  ];
  const containers = [
    {},
    { extensible: true },
    { bigEndian: true },
    { bigEndian: true, extensible: true },
    { rf64: 1 },
  ];

  it.each(encodings)("reads %o in every container, to half a step", async (encoding) => {
    for (const container of containers) {
      const { amps, notes } = await readCoil(wav(SIGNAL, { ...encoding, ...container, after: [LIST] }));
      expect(largestError(amps, SIGNAL)).toBeLessThanOrEqual(100 / 2 ** Math.min(encoding.bits, 24));
      expect(notes).toBe("");
    }
  });

  it("reads ALSA's 24 bits at the bottom of 4 bytes", async () => {
    const data = pcm(
      SIGNAL.map((amps) => amps / 256),
      { bits: 32 },
    );
    expect(largestError((await readCoil(wav([], { bits: 24, bytes: 4, data }))).amps, SIGNAL)).toBeLessThan(STEP);
  });

  it("reads the channel that is asked for, and knows when none was", async () => {
    const file = wav(
      SIGNAL.flatMap((amps) => [0, -amps, amps]),
      { channels: 3, bits: 24 },
    );
    const third = await readCoil(file, { channel: 3 });
    expect(largestError(third.amps, SIGNAL)).toBeLessThan(STEP);
    expect([third.coil.channelGuessed, (await readCoil(file)).coil.channelGuessed]).toEqual([false, true]);
    await expect(readCoil(file, { channel: 4 })).rejects.toThrow("no channel 4: it has 3");
  });

  it("scales by the full scale", async () => {
    const { amps } = await readCoil(wav(SIGNAL.map((amps) => amps * 2)), { fullScaleAmps: 50 });
    expect(largestError(amps, SIGNAL)).toBeLessThan(STEP);
  });

  it("takes out a DC offset that would not fit the unit's range", async () => {
    const { amps, coil } = await readCoil(wav(SIGNAL.map((amps) => amps / 10 + 40)), { fullScaleAmps: 1000 });
    expect(largestError(amps, SIGNAL)).toBeLessThan(10 * STEP);
    expect(coil.overloadedSamples).toBe(0);
  });

  it("reads raw samples, however quiet, when given their rate", async () => {
    for (const signal of [SIGNAL, SIGNAL.map(() => 0), SIGNAL.map((amps) => 0.2 + amps / 300)]) {
      expect(largestError((await readCoil(pcm(signal), { rateHz: 1000 })).amps, signal)).toBeLessThan(STEP);
    }
  });
});

describe("WAV chunks and lengths", () => {
  it.each([
    ["extra chunks", { before: [chunk("JUNK", Buffer.alloc(300_000)), LIST], after: [LIST] }],
    ["an odd-sized chunk", { before: [chunk("note", "odd")] }],
    ["an odd-sized chunk with no pad byte", { before: [chunk("note", "odd", { pad: false })] }],
    ["an unknown chunk after the samples", { after: [chunk("Abcd", Buffer.alloc(999, 0x7f))] }],
    ["lengths of 0", { dataLength: 0, riffLength: 0 }],
    ["a header written before the first sample", { dataLength: 0, riffLength: 36 }],
    ["lengths of 0x7ffff000", { dataLength: 0x7fff_f000, riffLength: 0x7fff_f024 }],
    ["lengths of 0x80000000", { dataLength: 0x8000_0000, riffLength: 0x8000_0024 }],
    ["lengths of 0xffffffff", { dataLength: 0xffff_ffff, riffLength: 0xffff_ffff }],
    ["a wrong file length alone", { riffLength: 8, after: [LIST] }],
  ])("reads all and only the samples with %s", async (_, options) => {
    const { amps, notes } = await readCoil(wav(SIGNAL, options));
    expect(largestError(amps, SIGNAL)).toBeLessThan(STEP);
    expect(notes).toBe("");
  });

  it("reads past the length that a crashed recorder last wrote, and says so", async () => {
    const { amps, notes } = await readCoil(wav(SIGNAL, { dataLength: 200, riffLength: 236 }));
    expect(largestError(amps, SIGNAL)).toBeLessThan(STEP);
    expect(notes).toContain("the header says 0.100 s, and it holds 0.400 s");
  });

  it("reads a file that is cut off inside a sample, and says so", async () => {
    const { amps, notes } = await readCoil(wav(SIGNAL).subarray(0, 44 + 601));
    expect(largestError(amps, SIGNAL.slice(0, 300))).toBeLessThan(STEP);
    expect(notes).toContain("cut off");
  });

  it("says that a second file is joined to the first", async () => {
    expect((await readCoil(Buffer.concat([wav(SIGNAL), wav(SIGNAL)]))).notes).toContain("second WAV file");
  });
});

describe("slow rates and pairs of channels", () => {
  it.each([
    [64, 25],
    [100, 25],
    [125, 50],
    [166.5, 75],
    [250, 75],
    [500, 75],
    [800, 75],
  ])("restores from %d samples a second a carrier of %d Hz", async (rateHz, hz) => {
    const tone = (t) => sine(hz, 20, t);
    const { amps } = await readCoil(pcm(sampled(rateHz, 2, tone)), { rateHz });
    expect(largestError(amps.slice(600, 1400), sampled(1000, 2, tone).slice(600, 1400))).toBeLessThan(0.02);
  });

  it("reads the difference of two channels", async () => {
    const pair = SIGNAL.flatMap((amps, at) => [(at % 7) + amps / 2, (at % 7) - amps / 2]);
    const { amps } = await readCoil(wav(pair, { channels: 2 }), { channel: 1, minusChannel: 2 });
    expect(largestError(amps, SIGNAL)).toBeLessThan(2 * STEP);
  });
});

describe("files that are not raw samples, even with a rate", () => {
  const frames = (header, bytes) => Buffer.concat(Array(4).fill(Buffer.concat([Buffer.from(header, "hex")], bytes)));
  it.each([
    ["MP3 with no tag", frames("fffb9064", 417), /MP3 sound.*ffmpeg -i \S+file \S+file\.wav$/],
    ["MP3 at 8 kHz", frames("ffe338c0", 216), "MP3 sound"],
    ["AAC", frames("fff15080201ffc", 256), "AAC sound"],
    ["M4A", "\0\0\0\x1cftypM4A \0\0", "M4A"],
    ["AMR", "#!AMR\n<", "AMR sound"],
    ["WebM", Buffer.from("1a45dfa39f42", "hex"), "WebM"],
    ["an unknown compression", createHash("shake128", { outputLength: 9000 }).digest(), "look random"],
    ["gzip", gzipSync("0,1"), "gzip"],
    ["a spreadsheet", "PK\x03\x04\x14\0\0\0", "spreadsheet"],
    ["a screenshot", Buffer.from("89504e470d0a1a0a", "hex"), "picture"],
    ["a recording", Buffer.from("a14c534e01000000", "hex"), "alsn export"],
    ["words on one line", "the quick brown fox ".repeat(100), "no columns of samples"],
    ["Russian words", "съешь ещё этих мягких булок ".repeat(100), "no columns of samples"],
  ])("names %s", async (_, content, message) => {
    await expect(readCoil(content, { rateHz: 1000 })).rejects.toThrow(message);
  });

  it("reads raw samples that begin like a frame of MP3, or fill the whole range", async () => {
    const loud = sampled(200, 30, (t) => sine(73.1, 70, t));
    const { coil } = await readCoil(Buffer.concat([Buffer.from("fffb9064", "hex"), pcm(loud)]), { rateHz: 200 });
    expect(coil.seconds).toBeCloseTo(30, 1);
  });
});

describe("files that are no coil signal", () => {
  it.each([
    ["it is empty", ""],
    ["no samples", wav([])],
    ["cut off before its first sample", wav(SIGNAL).subarray(0, 30)],
    ["compressed encoding (µ-law)", wav(SIGNAL, { bits: 8, tag: 7 })],
    ["50 Hz, too slow", wav(SIGNAL, { rateHz: 50 })],
    ["0 Hz, too slow", wav(SIGNAL, { rateHz: 0 })],
    ["0 channels", wav(SIGNAL, { channels: 0 })],
    ["the sample at 0.002 s is NaN", wav([0, 0, Number.NaN], { bits: 32, float: true })],
    ["over 1000 chunks", wav(SIGNAL, { before: Array(1001).fill(chunk("JUNK", "")) })],
    ["not a WAV file", "RIFF\0\0\0\0AVI LIST"],
    ["other format than WAV", "fLaC\0\0\0\x22 and so on"],
    ["spreadsheet", "PK\x03\x04 and so on"],
    ["give their rate with --rate", pcm(SIGNAL)],
  ])("refuses with: %s", async (message, content) => {
    await expect(readCoil(content)).rejects.toThrow(message);
  });

  it("refuses a rate that contradicts the file's", async () => {
    await expect(readCoil(wav(SIGNAL), { rateHz: 8000 })).rejects.toThrow("sampled at 1000 Hz, not 8000 Hz");
  });

  it("reads or refuses any damaged header, and never crashes", async () => {
    const damage = fc.array(fc.tuple(fc.nat(110), fc.constantFrom(0, 1, 3, 0x20, 0x7f, 0xff)), { maxLength: 4 });
    const property = fc.asyncProperty(damage, fc.nat(900), fc.boolean(), async (edits, cut, rf64) => {
      const file = wav(SIGNAL, { extensible: true, rf64 });
      for (const [at, byte] of edits) file[at] = byte;
      const outcome = await readCoil(file.subarray(0, cut)).catch((error) => error);
      expect(outcome instanceof InputError || outcome.amps?.every(Number.isFinite)).toBe(true);
    });
    await fc.assert(property, { seed: 1, numRuns: 300 });
  });
});
