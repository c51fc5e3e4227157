import type { ByteStream } from "../../formats/text/byte-stream.js";
import { errorAt } from "../../formats/text/source.js";
import { encodingOf, knownNonText, looksBinary } from "../../formats/text/text.js";
import type { Capture, CaptureOptions } from "./capture.js";
import { ScopeCapture } from "./scope.js";
import { openRaw, openWav } from "./wav.js";
import { isWav } from "./wav-header.js";

const MARK_BYTES: number = 12;
const SNIFFED_BYTES: number = 512;
const OTHER_AUDIO: RegExp = /^(?:fLaC|OggS|ID3[^ -~]|FORM....AIF|....ftyp|caff|\.snd|riff\.)/s;

/** Quiet raw samples can pass for UTF-16, but not for several lines of mostly plain letters and figures. */
function isText(head: Buffer, mayBeRaw: boolean): boolean {
  const text = new TextDecoder(encodingOf(head, false)).decode(head);
  if (looksBinary(text)) return false;
  const plain = text.match(/[ -~\t\r\n]/g)?.length ?? 0;
  return !mayBeRaw || (plain > 0.8 * text.length && /\d[\s",;]*[\r\n]/.test(text));
}

/** Opens a waveform in whichever format its first bytes show. The file's name plays no part. */
export function openCapture(stream: ByteStream, options: CaptureOptions): Capture {
  if (isWav(stream.peek(MARK_BYTES))) return openWav(stream, options);
  const head = stream.peek(SNIFFED_BYTES).subarray(0, SNIFFED_BYTES);
  const refuse = (message: string): never => {
    throw errorAt(stream.source, undefined, message);
  };
  if (head.length === 0) refuse("it is empty. Check the program that wrote it.");
  if (OTHER_AUDIO.test(head.toString("latin1", 0, MARK_BYTES))) {
    refuse("it is sound in a compressed or other format than WAV. Convert it, as with: sox IN OUT.wav");
  }
  const { rateHz } = options;
  const advice = knownNonText(head);
  if (!advice && isText(head, rateHz !== undefined)) return new ScopeCapture(stream, options);
  if (rateHz !== undefined) return openRaw(stream, rateHz, options);
  return refuse(advice ?? "it is neither WAV nor CSV. If it is raw 16-bit samples, give their rate with --rate.");
}
