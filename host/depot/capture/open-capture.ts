// Chooses the reader for a coil file by its first bytes. Raw samples have no mark, so they are the last resort: text,
// compressed sound and other known formats are never read as raw, even when the user gives a rate.
import type { ByteStream } from "../../formats/text/byte-stream.js";
import { errorAt } from "../../formats/text/source.js";
import { looksBinary } from "../../formats/text/text.js";
import type { Capture, CaptureOptions } from "./capture.js";
import { conversion, looksRandom, otherFormat } from "./other-formats.js";
import { ScopeCapture } from "./scope.js";
import { scopeEncoding } from "./scope-lines.js";
import { openRaw, openWav } from "./wav.js";
import { isWav } from "./wav-header.js";

const MARK_BYTES: number = 12;
const SNIFFED_BYTES: number = 512;

/** Quiet raw samples can pass for UTF-16, but not for lines that end in figures, nor for a row of numbers. */
function isText(head: Buffer, mayBeRaw: boolean): boolean {
  const encoding = scopeEncoding(head);
  const text = new TextDecoder(encoding).decode(head);
  if (looksBinary(text)) return false;
  if (!mayBeRaw) return true;
  const plain = text.match(/[ -~\t\r\n\p{Script=Cyrillic}]/gu)?.length ?? 0;
  if (!encoding.startsWith("utf-16")) return plain > 0.8 * text.length || !/[^\P{Cc}\t\r\n]/u.test(text);
  return plain > 0.8 * text.length && /\d[\s",;]*[\r\n]|(?:[.,]\d+"?[\s,;]+"?-?\d+){8}/.test(text);
}

/** Opens a waveform in whichever format its first bytes show. The file's name plays no part. */
export function openCapture(stream: ByteStream, options: CaptureOptions): Capture {
  if (isWav(stream.peek(MARK_BYTES))) return openWav(stream, options);
  const refuse = (message: string): never => {
    throw errorAt(stream.source, undefined, message);
  };
  if (stream.peek(1).length === 0) refuse("it is empty. Check the program that wrote it.");
  const other = otherFormat(stream);
  if (other) refuse(other);
  const { rateHz } = options;
  if (isText(stream.peek(SNIFFED_BYTES).subarray(0, SNIFFED_BYTES), rateHz !== undefined)) {
    return new ScopeCapture(stream, options);
  }
  if (looksRandom(stream)) {
    const cause = "its bytes look random, as compressed sound does, and not like 16-bit little-endian samples.";
    refuse(`${cause} ${conversion(stream.source)}`);
  }
  if (rateHz !== undefined) return openRaw(stream, rateHz, options);
  return refuse("it is neither WAV nor CSV. If it is raw 16-bit samples, give their rate with --rate.");
}
