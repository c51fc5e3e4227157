// A reader of format 1 written from docs/recording-format.md. It must import nothing of the product's.
import { createHash, createPublicKey, verify } from "node:crypto";
import { readFileSync } from "node:fs";
import { gzipSync, inflateRawSync } from "node:zlib";

const PAGE = readFileSync(new URL("../../../docs/recording-format.md", import.meta.url), "utf8");
const PHRASES = new Map([...PAGE.matchAll(/\| (\d+) \| `([^`]+)` (?=\|)/g)].map(([, code, text]) => [+code, text]));
const ROW_NUMBERS = ["dm", "runDm", "mPerH", "limit", "pipe", "cylinder", "controller", "reverser", "errorM"];

export const sha256 = (bytes) => createHash("sha256").update(bytes).digest();
/** A gzip stream ends with the CRC-32 of its content, and then the length. */
export const crc32 = (bytes) => gzipSync(bytes, { level: 0 }).subarray(-8, -4);
const unfold = (n) => (n % 2 ? -(n + 1) / 2 : n / 2);
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

function byteCodes(buffer) {
  let at = 0;
  const uint = () => (buffer[at] < 128 ? buffer[at++] : buffer[at++] - 128 + 128 * uint());
  const bytes = () => {
    const length = uint();
    at += length;
    return buffer.subarray(at - length, at);
  };
  return { uint, bytes, int: () => unfold(uint()), text: () => bytes().toString(), more: () => at < buffer.length };
}

function bitCodes(buffer) {
  const all = [...buffer].map((byte) => byte.toString(2).padStart(8, "0")).join("");
  let at = 0;
  const bits = (n) => {
    at += n;
    return Number.parseInt(`0${all.slice(at - n, at)}`, 2);
  };
  const rice = (k) => {
    for (let q = 0; q < 16; q++) if (bits(1)) return q * 2 ** k + bits(k);
    return bits(32);
  };
  return { bits, rice, s16: () => (bits(16) << 16) >> 16, number: () => unfold(bits(4 * rice(0))) };
}

export function readCoil(record, ticks) {
  const { bits, rice, s16 } = bitCodes(record);
  const p = bits(8);
  const w = times(p, s16);
  const x = times(p || 10 * ticks, s16);
  for (let i = x.length, k = 0; i < 10 * ticks; i++) {
    if ((i - p) % 100 === 0) k = bits(4);
    x[i] = unfold(rice(k)) + Math.floor(w.reduce((sum, weight, j) => sum + weight * x[i - 1 - j], 1024) / 2048);
  }
  return x;
}

/** One list of slots for each tick. */
export function readSlots(record, ticks) {
  const { bits, rice, number } = bitCodes(record);
  const columns = times(bits(8), () => {
    const column = times(ticks, (tick) => (tick === 0 ? number() : 0));
    const steps = bits(1) ? bits(3) : -1;
    for (let step = 0; step < steps; step++) column[bits(7)] = number();
    if (steps === 0) {
      const [slope, k] = [number(), bits(4)];
      for (let tick = 1; tick < ticks; tick++) column[tick] = slope + unfold(rice(k));
    }
    for (let tick = 1; tick < ticks; tick++) column[tick] = (column[tick - 1] + column[tick]) | 0;
    return column;
  });
  return times(ticks, (tick) => columns.map((column) => column[tick]));
}

function readRow(record, tick) {
  const { int, uint, text } = byteCodes(record);
  const numbers = Object.fromEntries(ROW_NUMBERS.map((name) => [name, int()]));
  const aspect = ["white", "red", "red-yellow", "yellow", "green"][uint()];
  return { t: tick / 100, ...numbers, aspect, mode: uint(), faults: uint(), track: text(), flags: uint() };
}

function readEvents(record, tick) {
  const { int, uint, text, more } = byteCodes(record);
  const events = [];
  while (more()) {
    const [t, dm, mPerH, track] = [(tick + uint()) / 100, int(), int(), text()];
    const members = [...text()].map((character) => PHRASES.get(character.charCodeAt(0)) ?? character).join("");
    events.push({ dm, mPerH, track, line: `{"t":${t},${members}}` });
  }
  return events;
}

/** Every block whose checksum holds, in the file's order. */
export function readBlocks(file) {
  const marker = Buffer.from("a14c534e", "hex");
  const blocks = [];
  for (let at = file.indexOf(marker); at >= 0 && at + 126 <= file.length; at = file.indexOf(marker, at + 1)) {
    const end = at + 126 + file.readUIntLE(at + 5, 3);
    const bytes = file.subarray(at, end);
    if (end > file.length || !crc32(bytes.subarray(0, -4)).equals(bytes.subarray(-4))) continue;
    const records = new Map();
    for (const codes = byteCodes(bytes.subarray(58, -68)); codes.more(); ) records.set(codes.uint(), codes.bytes());
    const [sequence, tick, ticks] = [bytes.readUInt32LE(16), bytes.readUIntLE(20, 5), bytes[25]];
    blocks.push({ at, end, bytes, tripId: bytes.toString("hex", 8, 16), sequence, tick, ticks, records });
    at = end - 1;
  }
  return blocks;
}

export function readTrip(file) {
  const blocks = readBlocks(file);
  const each = (type, read) =>
    blocks.flatMap(({ records, tick, ticks }) => (records.has(type) ? read(records.get(type), tick, ticks) : []));
  const json = (record) => JSON.parse(inflateRawSync(record).toString());
  const [x] = each(1, (record) => record.toString("base64url"));
  const key = createPublicKey({ format: "jwk", key: { kty: "OKP", crv: "Ed25519", x } });
  const linkTo = (index) => (index < 0 ? Buffer.alloc(32) : sha256(blocks[index].bytes));
  return {
    key,
    signed: blocks.every(({ bytes }) => verify(null, bytes.subarray(0, -68), key, bytes.subarray(-68, -4))),
    linked: blocks.every(({ bytes, sequence }, i) => sequence === i && bytes.subarray(26, 58).equals(linkTo(i - 1))),
    trip: each(2, json)[0],
    map: each(3, json)[0],
    startMs: each(4, (record) => byteCodes(record).uint()).at(-1),
    clockJumps: each(5, (record) => byteCodes(record).int()),
    gaps: each(6, (record, tick) => ({ fromTick: tick - byteCodes(record).uint(), toTick: tick })),
    rows: each(16, readRow),
    events: [...each(17, readEvents), ...each(8, readEvents)],
    coil: each(18, (record, _, ticks) => readCoil(record, ticks)),
    inputs: each(19, (record, _, ticks) => readSlots(record, ticks)),
    outputs: each(20, (record, _, ticks) => readSlots(record, ticks)),
  };
}
