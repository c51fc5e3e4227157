import { Size } from "../../../assembly/layout.js";
import type { ByteStream } from "../../formats/text/byte-stream.js";
import { type Capture, type CaptureOptions, channelIndexes, checkStatedRate } from "./capture.js";
import { type PcmFormat, PcmReader } from "./pcm.js";
import {
  CHUNK_HEADER_BYTES,
  CHUNK_NAME,
  KNOWN_CHUNK,
  readLength,
  readWavHeader,
  type WavHeader,
} from "./wav-header.js";

/** Writers that cannot go back to fill in the length leave 0, or a figure near 2 or 4 GiB, or beyond. */
function isPlaceholder(bytes: number): boolean {
  return bytes === 0 || [2 ** 31, 2 ** 32].some((mark) => Math.abs(bytes - mark) <= 2 ** 16) || bytes >= 2 ** 62;
}

/** Binary samples up to the end of the stream. */
class PcmCapture implements Capture {
  readonly format: string;
  readonly rateHz: number;
  readonly rateGiven: boolean;
  readonly channels: number;
  readonly fullScaleAmps: number = Size.FullScaleAmps;
  readonly notes: string[] = [];

  protected readonly reader: PcmReader;

  constructor(container: string, stream: ByteStream, format: PcmFormat, options: CaptureOptions) {
    this.format = `${container}, ${format.bits}-bit ${format.float ? "float" : "PCM"}`;
    this.rateHz = format.rateHz;
    this.rateGiven = container === "raw";
    this.channels = format.channels;
    this.reader = new PcmReader(stream, format, channelIndexes(options, format.channels, stream.source));
  }

  get clippedSamples(): number {
    return this.reader.clippedSamples;
  }

  blocks(): Iterable<Float64Array> {
    return this.reader.blocks();
  }
}

/** The stated length is believed only if the file ends there or another chunk begins. */
class WavCapture extends PcmCapture {
  constructor(
    private readonly stream: ByteStream,
    private readonly header: WavHeader,
    options: CaptureOptions,
  ) {
    super("WAV", stream, header.format, options);
  }

  override *blocks(): Generator<Float64Array> {
    const { reader, header } = this;
    const statedFrames = Math.floor(header.dataBytes / reader.frameBytes);
    yield* reader.blocks(statedFrames);
    if (reader.frames === statedFrames && this.samplesGoOn()) yield* reader.blocks();
    if (reader.frames === statedFrames || isPlaceholder(header.dataBytes)) return;
    const [stated, found] = [statedFrames, reader.frames].map((frames) => (frames / this.rateHz).toFixed(3));
    const cause = reader.frames < statedFrames ? "it is cut off" : "its recorder did not close it";
    this.notes.push(`${cause}: the header says ${stated} s, and it holds ${found} s. All of that was read.`);
  }

  private samplesGoOn(): boolean {
    const { stream, header } = this;
    const partFrame = header.dataBytes % this.reader.frameBytes;
    const places = [partFrame, partFrame + (header.dataBytes % 2)];
    const bytes = stream.peek(places[1] + CHUNK_HEADER_BYTES);
    if (bytes.length < places[1] + CHUNK_HEADER_BYTES) return header.dataBytes === 0;
    return !places.some((at) => {
      const name = bytes.toString("latin1", at, at + 4);
      if (name === "RIFF") this.notes.push("a second WAV file is joined to its end. Only the first was read.");
      const end = stream.position + at + CHUNK_HEADER_BYTES + readLength(bytes, at + 4, header.format.littleEndian);
      const inside = !isPlaceholder(header.dataBytes) && end <= header.fileBytes;
      return KNOWN_CHUNK.test(name) || (CHUNK_NAME.test(name) && inside);
    });
  }
}

export function openWav(stream: ByteStream, options: CaptureOptions): Capture {
  const header = readWavHeader(stream);
  checkStatedRate(header.format.rateHz, options, stream.source);
  return new WavCapture(stream, header, options);
}

/** One channel of 16-bit little-endian samples, with no header. */
export function openRaw(stream: ByteStream, rateHz: number, options: CaptureOptions): Capture {
  const format = { float: false, littleEndian: true, rateHz, channels: 1, sampleBytes: 2, bits: 16 };
  return new PcmCapture("raw", stream, format, options);
}
