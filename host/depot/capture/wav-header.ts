// The chunks of a WAV file up to its samples: RIFF, big-endian RIFX, and RF64 or BW64 with their 64-bit lengths.
import type { InputError } from "../../formats/errors.js";
import type { ByteStream } from "../../formats/text/byte-stream.js";
import { errorAt } from "../../formats/text/source.js";
import { conversion } from "./other-formats.js";
import type { PcmFormat } from "./pcm.js";

export interface WavHeader {
  format: PcmFormat;
  /** The lengths that it states, which may be wrong. */
  dataBytes: number;
  fileBytes: number;
}

export const CHUNK_HEADER_BYTES: number = 8;
export const CHUNK_NAME: RegExp = /^[ -~]{4}/;
export const KNOWN_CHUNK: RegExp = /^(?:fmt |data|fact|LIST|JUNK|PAD |PEAK|bext|iXML|cue |smpl|id3 |ID3|TAG|RIFF)/;

const RIFF_HEADER_BYTES: number = 12;
const FORMAT_BYTES: number = 16;
const EXTENSIBLE_FORMAT_BYTES: number = 26;
const MAX_CHUNKS: number = 1000;
const UNSTATED_LENGTH: number = 0xffff_ffff;

enum Tag {
  Pcm = 1,
  Float = 3,
  Extensible = 0xfffe,
}

const COMPRESSIONS: Readonly<Record<number, string>> = { 2: "ADPCM", 6: "A-law", 7: "µ-law", 17: "ADPCM", 85: "MP3" };

export function isWav(head: Buffer): boolean {
  return /^(?:RIFF|RIFX|RF64|BW64)/.test(head.toString("latin1", 0, 4));
}

export function readLength(bytes: Buffer, at: number, littleEndian: boolean): number {
  return littleEndian ? bytes.readUInt32LE(at) : bytes.readUInt32BE(at);
}

function damaged(stream: ByteStream, cause: string): InputError {
  return errorAt(stream.source, undefined, `${cause}, at byte ${stream.position}. Copy or record the file again.`);
}

function need(stream: ByteStream, bytes: number): Buffer {
  const head = stream.peek(bytes);
  if (head.length < bytes) throw damaged(stream, "the WAV file is cut off before its first sample");
  return head;
}

function readFormat(stream: ByteStream, length: number, littleEndian: boolean): PcmFormat {
  if (length < FORMAT_BYTES) throw damaged(stream, "the WAV format chunk is too short");
  const bytes = need(stream, Math.min(length, EXTENSIBLE_FORMAT_BYTES + 2));
  const word = (at: number): number => (littleEndian ? bytes.readUInt16LE(at) : bytes.readUInt16BE(at));
  const extensible = word(0) === Tag.Extensible && length >= EXTENSIBLE_FORMAT_BYTES + 2;
  // Big-endian writers differ on which half of the subformat's first word holds the tag.
  const tag = extensible ? word(24) || word(26) : word(0);
  if (tag !== Tag.Pcm && tag !== Tag.Float) {
    const encoding = COMPRESSIONS[tag] ?? `format ${tag}`;
    throw errorAt(
      stream.source,
      undefined,
      `its samples are in a compressed encoding (${encoding}). ${conversion(stream.source)}`,
    );
  }
  const [channels, rateHz, frameBytes] = [word(2), readLength(bytes, 4, littleEndian), word(12)];
  const bits = (extensible && word(18)) || word(14);
  const sampleBytes = frameBytes / channels;
  const float = tag === Tag.Float;
  const sizes = float ? [4, 8] : [1, 2, 3, 4, 5, 6, 7, 8];
  const fits = bits > 0 && bits <= 8 * sampleBytes && (word(14) > 8 * (sampleBytes - 1) || bits === 24);
  if (!sizes.includes(sampleBytes) || !fits) {
    throw damaged(stream, `the WAV header gives ${channels} channels of ${bits} bits in ${frameBytes} bytes`);
  }
  return { float, littleEndian, rateHz, channels, sampleBytes, bits };
}

/** A chunk of odd length is followed by a pad byte, which some writers forget. */
function skipChunk(stream: ByteStream, length: number): void {
  stream.skip(length);
  if (length % 2 === 1 && !KNOWN_CHUNK.test(stream.peek(4).toString("latin1", 0, 4))) stream.skip(1);
}

/** Reads up to the first sample. */
export function readWavHeader(stream: ByteStream): WavHeader {
  const riff = need(stream, RIFF_HEADER_BYTES);
  if (riff.toString("latin1", 8, 12) !== "WAVE") {
    throw errorAt(stream.source, undefined, `it is a RIFF file, but not a WAV file. ${conversion(stream.source)}`);
  }
  const littleEndian = riff.toString("latin1", 0, 4) !== "RIFX";
  let fileBytes = CHUNK_HEADER_BYTES + readLength(riff, 4, littleEndian);
  let longDataBytes: number | undefined;
  let format: PcmFormat | undefined;
  stream.skip(RIFF_HEADER_BYTES);
  for (let chunks = 0; chunks < MAX_CHUNKS; chunks++) {
    const head = need(stream, CHUNK_HEADER_BYTES);
    const [name, length] = [head.toString("latin1", 0, 4), readLength(head, 4, littleEndian)];
    if (!CHUNK_NAME.test(name)) throw damaged(stream, "the WAV header is damaged");
    stream.skip(CHUNK_HEADER_BYTES);
    if (name === "data") {
      if (!format) throw damaged(stream, "the WAV file has no format chunk before its samples");
      return { format, fileBytes, dataBytes: length === UNSTATED_LENGTH ? (longDataBytes ?? length) : length };
    }
    if (name === "fmt ") format = readFormat(stream, length, littleEndian);
    if (name === "ds64") {
      const lengths = need(stream, 16);
      fileBytes = CHUNK_HEADER_BYTES + Number(lengths.readBigUInt64LE(0));
      longDataBytes = Number(lengths.readBigUInt64LE(8));
    }
    skipChunk(stream, length);
  }
  throw damaged(stream, `the WAV file has over ${MAX_CHUNKS} chunks before its samples`);
}
