// Binary samples: the data of a WAV file, or a raw stream.
import type { ByteStream } from "../../formats/text/byte-stream.js";
import { errorAt } from "../../formats/text/source.js";
import { LARGEST_VALUE } from "./capture.js";

export interface PcmFormat {
  float: boolean;
  littleEndian: boolean;
  rateHz: number;
  channels: number;
  /** The room that a sample takes, and the bits of it that count. */
  sampleBytes: number;
  bits: number;
}

type SampleReader = (view: DataView, at: number) => number;

const BLOCK_FRAMES: number = 1 << 13;
const TOP_OF_INT32: number = 2 ** 31;

/**
 * 24 bits in 4 bytes belong at the top, but ALSA's S24_LE puts them at the bottom and the header does not tell.
 * The first sample that fits only one of the two settles it. Until then the top is taken, which is the weaker reading.
 */
function padded24Reader(littleEndian: boolean): SampleReader {
  let shift: number | undefined;
  return (view, at) => {
    const word = view.getInt32(at, littleEndian);
    if (shift === undefined && word >> 24 !== 0 && word >> 24 !== -1) shift = 0;
    if (shift === undefined && (word & 0xff) !== 0) shift = 8;
    return (word << (shift ?? 0)) / TOP_OF_INT32;
  };
}

/** Reads one sample as a share of full scale. Of a sample wider than 32 bits it reads the top 32. */
function sampleReader({ float, littleEndian, sampleBytes, bits }: PcmFormat): SampleReader {
  if (float && sampleBytes === 4) return (view, at) => view.getFloat32(at, littleEndian);
  if (float) return (view, at) => view.getFloat64(at, littleEndian);
  if (sampleBytes === 1) return (view, at) => (view.getUint8(at) - 128) / 128;
  if (sampleBytes === 2) return (view, at) => view.getInt16(at, littleEndian) / 32_768;
  if (sampleBytes === 3) {
    const [high, low] = littleEndian ? [1, 0] : [0, 2];
    return (view, at) => (view.getInt16(at + high, littleEndian) * 256 + view.getUint8(at + low)) / 8_388_608;
  }
  if (sampleBytes === 4 && bits === 24) return padded24Reader(littleEndian);
  const top = littleEndian ? sampleBytes - 4 : 0;
  return (view, at) => view.getInt32(at + top, littleEndian) / TOP_OF_INT32;
}

/** Takes one channel, or the difference of two, out of interleaved frames. */
export class PcmReader {
  frames: number = 0;
  clippedSamples: number = 0;
  readonly frameBytes: number;

  private readonly read: SampleReader;
  private readonly block: Float64Array = new Float64Array(BLOCK_FRAMES);
  private readonly clipLevel: number;

  constructor(
    private readonly stream: ByteStream,
    private readonly format: PcmFormat,
    private readonly channelIndexes: readonly number[],
  ) {
    this.frameBytes = format.channels * format.sampleBytes;
    this.read = sampleReader(format);
    this.clipLevel = 1 - 2 ** (1 - Math.min(format.bits, 16));
  }

  /** The next `frames` frames, or as many as the stream has. */
  *blocks(frames: number = Number.POSITIVE_INFINITY): Generator<Float64Array> {
    for (let left = frames; left > 0; ) {
      const bytes = this.stream.peek(this.frameBytes);
      const count = Math.min(left, BLOCK_FRAMES, Math.floor(bytes.length / this.frameBytes));
      if (count === 0) return;
      const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
      this.block.fill(0, 0, count);
      for (const [order, channel] of this.channelIndexes.entries())
        this.add(view, count, channel, order === 0 ? 1 : -1);
      this.stream.skip(count * this.frameBytes);
      this.frames += count;
      left -= count;
      yield this.block.subarray(0, count);
    }
  }

  private add(view: DataView, count: number, channel: number, sign: number): void {
    const { block, read, frameBytes, clipLevel } = this;
    for (let frame = 0, at = channel * this.format.sampleBytes; frame < count; frame++, at += frameBytes) {
      const value = read(view, at);
      block[frame] += sign * value;
      if (!(Math.abs(value) < clipLevel)) this.checkLarge(value, frame);
    }
  }

  /** Floats may pass 1.0 unharmed. */
  private checkLarge(value: number, frame: number): void {
    if (Math.abs(value) <= 1) this.clippedSamples++;
    if (Math.abs(value) <= LARGEST_VALUE) return;
    const seconds = ((this.frames + frame) / this.format.rateHz).toFixed(3);
    const cause = `the sample at ${seconds} s is ${value}, which is no measurement.`;
    throw errorAt(this.stream.source, undefined, `${cause} Cut that part out, or export the signal again.`);
  }
}
