import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { FrameParser, sealFrame } from "../../host/formats/link/framing.js";
import * as messages from "../../host/formats/link/messages.js";
import { packagePath } from "../../host/formats/paths.js";

const SEEDED = { seed: 50159, numRuns: 300 };

function parse(chunks, maxBodyBytes = 600) {
  const bodies = [];
  const parser = new FrameParser(maxBodyBytes, (body) => bodies.push([...body]));
  for (const chunk of chunks) parser.push(Uint8Array.from(chunk));
  return bodies;
}

/** A second encoder, written from the protocol page. */
function crcOf(bytes) {
  let crc = 0xffffffff;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return ~crc >>> 0;
}

function wireOf(body) {
  const plain = Buffer.from([...body, ...[0, 8, 16, 24].map((shift) => (crcOf(body) >>> shift) & 0xff)]);
  const pieces = plain.toString("latin1").split("\0");
  const stuffed = pieces.map((piece) => piece.replace(/.{254}|.*$/gs, (part, at) => stuff(part, at, piece)));
  return [0, ...Buffer.from(stuffed.join(""), "latin1"), 0];
}

function stuff(part, at, piece) {
  const isAfterTheLast = part === "" && at > 0 && piece.length % 254 !== 0;
  return isAfterTheLast ? "" : String.fromCharCode(part.length + 1) + part;
}

const body = fc.oneof(
  fc.array(fc.constantFrom(0, 0, 1, 0xff), { minLength: 1, maxLength: 60, size: "max" }),
  fc.array(fc.integer({ min: 1, max: 255 }), { minLength: 245, maxLength: 515, size: "max" }),
);

describe("frames", () => {
  it("are encoded as the protocol page says, at every length around a full COBS block", () => {
    expect(crcOf(Buffer.from("123456789"))).toBe(0xcbf43926);
    for (let length = 1; length <= 520; length++) {
      const bytes = Array(length).fill(7);
      expect([...sealFrame(Uint8Array.from(bytes))]).toEqual(wireOf(bytes));
      expect(parse([wireOf(bytes)], length)).toEqual([bytes]);
    }
  });

  it("come through in any chunking, with any noise between them", () => {
    const framed = fc.array(fc.tuple(fc.uint8Array({ maxLength: 700, size: "max" }), body), { maxLength: 4 });
    const property = fc.property(framed, fc.infiniteStream(fc.integer({ min: 1, max: 90 })), (frames, sizes) => {
      const stream = frames.flatMap(([noise, bytes]) => [...noise, ...wireOf(bytes)]);
      const chunks = [];
      while (stream.length > 0) chunks.push(stream.splice(0, sizes.next().value));
      expect(parse(chunks).join("|")).toBe(frames.map(([, bytes]) => bytes).join("|"));
    });
    fc.assert(property, SEEDED);
  });

  it("are dropped when any bit is flipped or any byte is lost, and the next one is read", () => {
    const bytes = Array.from({ length: 55 }, (_, at) => (at % 5 === 0 ? 0 : at));
    const wire = wireOf(bytes);
    for (let at = 1; at < wire.length - 1; at++) {
      const flipped = [0, 1, 2, 3, 4, 5, 6, 7].map((bit) => wire.with(at, wire[at] ^ (1 << bit)));
      for (const damaged of [...flipped, wire.toSpliced(at, 1)]) expect(parse([damaged, wireOf([9])])).toEqual([[9]]);
    }
  });

  it("fuzzed: whatever is done to a stream, only frames that were sent come out", () => {
    const edit = fc.tuple(fc.nat(), fc.nat(4), fc.array(fc.constantFrom(0, 1, 2, 0x7f, 0xfe, 0xff), { maxLength: 4 }));
    const property = fc.property(fc.array(body, { maxLength: 5 }), fc.array(edit), (bodies, edits) => {
      const stream = bodies.flatMap(wireOf);
      for (const [at, removed, added] of edits) stream.splice(at % (stream.length + 1), removed, ...added);
      const sent = bodies.map(String);
      expect(parse([stream]).filter((found) => !sent.includes(String(found)))).toEqual([]);
    });
    fc.assert(property, { ...SEEDED, numRuns: 1000 });
  });

  it("that are too long are dropped whole", () => {
    expect(parse([wireOf(Array(56).fill(1)), Array(100_000).fill(1), wireOf([9])], 55)).toEqual([[9]]);
  });
});

describe("the protocol page's examples", () => {
  const page = readFileSync(packagePath("docs/link-protocol.md"), "utf8");
  const examples = [...page.matchAll(/^body ([^w]+)wire ([^`]+)/gm)].map((match) =>
    match.slice(1).map((hex) => Buffer.from(hex.replace(/\s/g, ""), "hex")),
  );
  const [unit, board] = [0xa1b2c3d4, 0x11223344];
  const readings = {
    ...messages.blankReadings(),
    model: 1,
    coil: Int16Array.of(0, 145, 286, 421, 545, 655, 750, 826, 881, -915),
    wheels: Uint16Array.of(1000, 1001),
    analogue: Uint16Array.of(31458, 10486),
    switches: 2 ** 0 + 2 ** 4 + 2 ** 9,
    controller: 4,
    lampsLit: 1,
  };
  const terminals = {
    ...messages.SAFE_TERMINALS,
    ...{ aspect: "yellow", chime: true, brake: false, tractionCut: false, fault: false },
    ...{ speedKmh: 57.3, permittedKmh: 80 },
  };

  it("are what both ends send", () => {
    expect(examples.map(([, wire]) => wire)).toEqual([
      messages.helloFrame({ sender: unit, sequence: 1, peer: board, echo: 7 }),
      messages.inputsFrame({ sender: board, sequence: 8, peer: unit, echo: 1 }, readings),
      messages.outputsFrame({ sender: unit, sequence: 2, peer: board, echo: 8 }, terminals),
    ]);
    for (const [bytes, wire] of examples) expect(wireOf(bytes)).toEqual([...wire]);
  });

  it("are read as the page says", () => {
    const read = messages.blankReadings();
    messages.readReadings(examples[1][0], read);
    expect(read).toEqual(readings);
    expect(messages.readTerminals(examples[2][0])).toEqual(terminals);
  });

  it("fit 115,200 baud with room to spare", () => {
    for (const [, wire] of examples) expect(wire.length * 10 * 100).toBeLessThan(0.55 * 115_200);
  });
});
