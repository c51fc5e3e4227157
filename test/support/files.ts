// Signals and files for the readers' tests. They share no table and no code with the product.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { CoilFile } from "../../host/depot/capture/coil.js";
import { scratch } from "./cli.js";

export function saved(content, name = "file") {
  const path = join(scratch(), name);
  writeFileSync(path, content);
  return path;
}

export function sine(hz, amps, seconds) {
  return Math.SQRT2 * amps * Math.sin(2 * Math.PI * hz * seconds);
}

/** A KPT-5 yellow code on 25 Hz, in amperes. */
export function yellow(seconds, amps = 2) {
  const ms = (seconds * 1000) % 1600;
  return ms < 380 || (ms >= 500 && ms < 880) ? sine(25, amps, seconds) : 0;
}

export function sampled(rateHz, seconds, signal) {
  return Array.from({ length: Math.round(rateHz * seconds) }, (_, at) => signal(at / rateHz));
}

function whole(value, bytes, bigEndian = false) {
  const buffer = Buffer.alloc(8);
  buffer.writeBigUInt64LE(BigInt.asUintN(64, BigInt(value)));
  return bigEndian ? buffer.subarray(0, bytes).reverse() : buffer.subarray(0, bytes);
}

/** Amperes as samples, at a full scale of 100 A. */
export function pcm(amps, { bits = 16, bytes = Math.ceil(bits / 8), float = false, bigEndian = false } = {}) {
  const buffer = Buffer.alloc(amps.length * bytes);
  const top = 2 ** (bits - 1);
  const write = `write${float ? (bits === 32 ? "Float" : "Double") : "Int"}${bigEndian ? "BE" : "LE"}`;
  amps.forEach((value, at) => {
    const counts = Math.max(-top, Math.min(top - 1, Math.round((value / 100) * top)));
    if (bits === 8) buffer[at] = counts + 128;
    else buffer[write](float ? value / 100 : counts * 2 ** (8 * bytes - bits), at * bytes, bytes);
  });
  return buffer;
}

export function chunk(name, body, { bigEndian = false, length = body.length, pad = true } = {}) {
  const padding = Buffer.alloc(pad ? body.length % 2 : 0);
  return Buffer.concat([Buffer.from(name), whole(length, 4, bigEndian), Buffer.from(body), padding]);
}

/** A WAV file of interleaved amperes. */
export function wav(amps, options = {}) {
  const { rateHz = 1000, channels = 1, bits = 16, bytes = Math.ceil(bits / 8), bigEndian, rf64, extensible } = options;
  const { tag = options.float ? 3 : 1, before = [], after = [], data = pcm(amps, options) } = options;
  const fields = (...pairs) => Buffer.concat(pairs.map(([value, size]) => whole(value, size, bigEndian)));
  const frame = channels * bytes;
  const format = Buffer.concat([
    fields([extensible ? 0xfffe : tag, 2], [channels, 2], [rateHz, 4], [rateHz * frame, 4], [frame, 2]),
    extensible ? fields([8 * bytes, 2], [22, 2], [bits, 2], [0, 4], [tag, 4], [0, 4], [0, 8]) : fields([bits, 2]),
  ]);
  const length = options.dataLength ?? (rf64 ? 0xffff_ffff : data.length);
  const chunks = [
    chunk("fmt ", format, { bigEndian }),
    ...before,
    chunk("data", data, { bigEndian, length }),
    ...after,
  ];
  const size = 4 + chunks.reduce((sum, { length }) => sum + length, 0);
  if (rf64) chunks.unshift(chunk("ds64", fields([size + 36, 8], [data.length, 8], [0, 8], [0, 4])));
  const name = rf64 ? "RF64" : bigEndian ? "RIFX" : "RIFF";
  const body = Buffer.concat([Buffer.from("WAVE"), ...chunks]);
  return chunk(name, body, { bigEndian, length: options.riffLength ?? (rf64 ? 0xffff_ffff : size) });
}

/** All that the product reads from a coil file with this content. */
export async function readCoil(content, options = {}) {
  const coil = new CoilFile(saved(content), options);
  const amps = [];
  for await (const block of coil.blocks()) for (const value of block.amps) amps.push(value);
  return { coil, amps, notes: coil.capture.notes.join(" ") };
}

export function largestError(actual, expected) {
  if (actual.length !== expected.length) throw new Error(`${actual.length} samples, not ${expected.length}`);
  return actual.reduce((worst, value, at) => Math.max(worst, Math.abs(value - expected[at])), 0);
}

const BALTIC = new TextDecoder("windows-1257").decode(Uint8Array.from({ length: 256 }, (_, byte) => byte));

/** The ways in which editors save the same text. */
export const SAVINGS = {
  "a byte-order mark": (text) => `\ufeff${text}`,
  "CRLF line ends": (text) => text.replaceAll("\n", "\r\n"),
  "CR line ends": (text) => text.replaceAll("\n", "\r"),
  "no last line end": (text) => text.trimEnd(),
  "UTF-16": (text) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`, "utf16le"),
  "big-endian UTF-16": (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
  "UTF-16 with no mark": (text) => Buffer.from(text, "utf16le"),
  "Windows-1257": (text) => Buffer.from([...text].map((character) => BALTIC.indexOf(character))),
  "empty rows": (text) => `\n\n${text.replaceAll("\n", "\n\n")}`,
};

const eachRow = (change) => (text) => text.replace(/^.+$/gm, (row) => change(row.split(",")));
const decimalCommas = (cells) => cells.map((cell) => cell.replace(/(\d)\.(\d)/, "$1,$2"));

/** The ways in which spreadsheets and people write the same table. */
export const TABLE_SAVINGS = {
  ...SAVINGS,
  semicolons: eachRow((cells) => cells.join(";")),
  tabs: eachRow((cells) => cells.join("\t")),
  "semicolons and decimal commas": eachRow((cells) => decimalCommas(cells).join(";")),
  "tabs and decimal commas": eachRow((cells) => decimalCommas(cells).join("\t")),
  "quoted decimal commas": eachRow((cells) => `"${decimalCommas(cells).join('","')}"`),
  spaces: eachRow((cells) => ` ${cells.join(" , ")}\u00a0`),
  "empty columns": eachRow((cells) => `,${cells},,`),
  "rows of separators": (text) => `${text.replace("\n", "\n,,\n")},,\n`,
  "a title": (text) => `Trip 12, "Ogre"\nsep=,\n\n${text}`,
  "columns in another order": eachRow((cells) => cells.reverse().join(",")),
};
