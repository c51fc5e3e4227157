// Files that people take for a coil signal and that are none. Any bytes can be read as raw samples, so these are
// recognised first, by their marks or by looking random, and the user is told what the file is and how to convert it.
import { MARKER } from "../../formats/recording/block.js";
import type { ByteStream } from "../../formats/text/byte-stream.js";
import { knownNonText } from "../../formats/text/text.js";

/** By the first bytes, in Latin-1. */
const SOUNDS: readonly (readonly [RegExp, string])[] = [
  [/^fLaC/, "FLAC"],
  [/^OggS/, "Ogg"],
  [/^ID3[^ -~]/, "MP3"],
  [/^....ftyp/s, "MP4, M4A or 3GP"],
  [/^FORM....AIF/s, "AIFF"],
  [/^caff/, "CAF"],
  [/^\.snd/, "AU"],
  [/^riff\./, "Wave64"],
  [/^wvpk/, "WavPack"],
  [/^MAC .[^ -~]/s, "Monkey's Audio"],
  [/^#!AMR/, "AMR"],
  [/^\vw/, "AC-3"],
  [/^0&\xb2u/, "WMA"],
  [/^.E\xdf\xa3/s, "WebM or Matroska"],
];
const EXPORT: string = "Export the samples as CSV or WAV.";
const OTHERS: readonly (readonly [RegExp, string])[] = [
  [/^(?:\x89PNG|\xff\xd8\xff[\xdb\xe0\xe1]|GIF8[79]a|BM....\0{4}6)/s, `it is a picture. ${EXPORT}`],
  [/^(?:MATLAB \d|\x93NUMPY|\x89HDF|TDSm)/, `it is a data file of MATLAB, NumPy or LabVIEW. ${EXPORT}`],
  [/^(?::WFMP|..:WFM#|(?:#9\d{9})?WAVEDESC|SPB[A-Z])/s, `it is in an oscilloscope's own format. ${EXPORT}`],
  [/^(?:7z\xbc\xaf|Rar!|\xfd7zXZ|\(\xb5\/\xfd|BZh\d1AY)/, "it is an archive. Unpack it first."],
];
const MARK_BYTES: number = 32;

/** ISO/IEC 11172-3 and 13818-3: kbit/s by a header's index, for MPEG-1 layers III and II, and for the lower rates. */
const MPEG_KBPS: readonly (readonly number[])[] = [
  [0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320],
  [0, 32, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 384],
  [0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160],
];
const MPEG_RATES_HZ: readonly number[] = [44_100, 48_000, 32_000];
const FRAME_HEADER_BYTES: number = 7;
/** A sample can look like a frame's header by chance, but not this many in a chain. */
const CHAINED_FRAMES: number = 3;

/** The length of the MP3, MP2 or AAC frame that has this header, or 0 if it is no such header. */
function frameBytes(header: Buffer): number {
  if (header.length < FRAME_HEADER_BYTES || header[0] !== 0xff || header[1] < 0xe0) return 0;
  const [version, layer] = [(header[1] >> 3) & 3, 4 - ((header[1] >> 1) & 3)];
  if (layer === 4) return version >= 2 && ((header[2] >> 2) & 15) < 12 ? (header.readUIntBE(3, 3) >> 5) & 0x1fff : 0;
  const full = version === 3;
  const kbps = MPEG_KBPS[full ? 3 - layer : 2][header[2] >> 4];
  const rateHz = MPEG_RATES_HZ[(header[2] >> 2) & 3] / (full ? 1 : version === 2 ? 2 : 4);
  if (version === 1 || layer === 1 || !kbps || !rateHz) return 0;
  return Math.floor(((full || layer === 2 ? 144_000 : 72_000) * kbps) / rateHz) + ((header[2] >> 1) & 1);
}

/** Sound with no tag has no mark but its frames, each of which says where the next begins. */
function framedSound(stream: ByteStream): string | undefined {
  const kind = stream.peek(2)[1];
  for (let frame = 0, at = 0; frame < CHAINED_FRAMES; frame++) {
    const header = stream.peek(at + FRAME_HEADER_BYTES).subarray(at);
    const length = frameBytes(header);
    if (length < FRAME_HEADER_BYTES || header[1] >> 1 !== kind >> 1) return undefined;
    at += length;
  }
  return (kind & 6) === 0 ? "AAC" : (kind & 6) === 4 ? "MP2" : "MP3";
}

/** A command that makes plain WAV of any sound file. Double quotes serve on Windows and Unix alike. */
export function conversion(source: string): string {
  const usable = source !== "standard input" && !/["$`%!]|^-/.test(source);
  const input = usable ? source : "FILE";
  const output = `${input.replace(/\.\w+$/, "")}${/\.wav$/i.test(input) ? "-pcm" : ""}.wav`;
  const quote = (path: string): string => (/^[\w./-]+$/.test(path) ? path : `"${path}"`);
  return `Convert it to plain WAV: ffmpeg -i ${quote(input)} ${quote(output)}`;
}

/** What the file is and what to do with it, if its first bytes show that it is no coil signal. */
export function otherFormat(stream: ByteStream): string | undefined {
  const head = Buffer.from(stream.peek(MARK_BYTES).subarray(0, MARK_BYTES));
  const start = head.toString("latin1");
  const sound = SOUNDS.find(([mark]) => mark.test(start))?.[1] ?? framedSound(stream);
  if (sound) return `it is ${sound} sound, in a compressed or other format than WAV. ${conversion(stream.source)}`;
  if (head.subarray(0, MARKER.length).equals(MARKER)) {
    return "it is a trip's recording. Take the signal out of it first: alsn export FILE --coil coil.wav";
  }
  // The mark of gzip is only one sample long, so its third byte must agree.
  const chance = head[0] === 0x1f && head[2] !== 8;
  return OTHERS.find(([mark]) => mark.test(start))?.[1] ?? (chance ? undefined : knownNonText(head));
}

const RANDOM_BYTES: number = 8192;
const LEAST_RANDOM_SAMPLES: number = 512;
const LEVELS: number = 16;

/** Whether the samples that have arrived fill the whole range evenly and owe nothing to their neighbours. */
export function looksRandom(stream: ByteStream): boolean {
  const bytes = stream.peek(1).subarray(0, RANDOM_BYTES);
  // The first half may be a header.
  const [from, to] = [bytes.length >> 2, bytes.length >> 1];
  if (to - from < LEAST_RANDOM_SAMPLES) return false;
  const counts = new Array<number>(LEVELS).fill(0);
  let steps = 0;
  for (let at = from; at < to; at++) {
    const sample = bytes.readInt16LE(2 * at);
    counts[(sample >> 12) + LEVELS / 2]++;
    steps += Math.abs(sample - bytes.readInt16LE(2 * at - 2));
  }
  const even = (to - from) / LEVELS;
  return steps / (to - from) > 2 ** 14 && counts.every((count) => count > even / 3 && count < even * 2.2);
}
