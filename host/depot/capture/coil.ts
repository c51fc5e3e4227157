import { Size } from "../../../assembly/layout.js";
import { CARRIERS_HZ } from "../../formats/signal/codes.js";
import { toSamples } from "../../formats/signal/samples.js";
import { COIL_RATE_HZ } from "../../formats/signal/tone.js";
import { ByteStream } from "../../formats/text/byte-stream.js";
import { errorAt } from "../../formats/text/source.js";
import type { Capture, CaptureOptions } from "./capture.js";
import { openCapture } from "./open-capture.js";
import { Resampler } from "./resampler.js";

export interface CoilOptions extends CaptureOptions {
  /** The peak rail current at a WAV's full scale, or at 1.0 in a CSV. */
  fullScaleAmps?: number;
}

/** A whole number of ticks of the coil signal. It lasts until the next is asked for. */
export interface CoilBlock {
  /** As the core takes them. */
  samples: Int16Array;
  /** The same before rounding and clipping. */
  amps: Float64Array;
}

const BLOCK_SAMPLES: number = 10 * COIL_RATE_HZ;
const HIGHEST_RATE_HZ: number = 1e12;
/** The pulses of a code need this much room above their carrier. */
const KEYING_HZ: number = 5;
/** A DC offset is measured over this many samples, a whole number of periods of every carrier. */
const OFFSET_SAMPLES: number = 200;
/** The receiver ignores DC, so an offset is taken out only when it eats into the core's range. */
const LARGE_OFFSET_AMPS: number = 10;

/** The carriers that a capture at this rate can hold. */
export function carriersHeld(rateHz: number): number[] {
  return CARRIERS_HZ.filter((hz) => rateHz >= leastRateHz(hz));
}

export function leastRateHz(carrierHz: number): number {
  return 2 * (carrierHz + KEYING_HZ);
}

function checkRate({ rateHz, rateGiven, format }: Capture, source: string): void {
  if (carriersHeld(rateHz).length > 0 && rateHz <= HIGHEST_RATE_HZ) return;
  const rate = `its sample rate is ${Number(rateHz.toPrecision(6))} Hz`;
  if (rateHz > HIGHEST_RATE_HZ) throw errorAt(source, undefined, `${rate}, which cannot be right. Check its times.`);
  const units = format.includes("CSV") ? ' If its times are not seconds, say so in their heading: "Time (ms)".' : "";
  const hint = rateGiven ? " --rate is in samples a second." : units;
  const advice = `Record at ${leastRateHz(Math.max(...CARRIERS_HZ))} Hz or more, to hold every carrier.${hint}`;
  throw errorAt(source, undefined, `${rate}, too slow to hold a code. ${advice}`);
}

/** A coil signal from a WAV file, an oscilloscope's CSV or raw samples, brought to the core's rate and scale. */
export class CoilFile {
  readonly source: string;
  /** @internal */
  readonly capture: Capture;
  readonly fullScaleAmps: number;
  /** How the file is being read, for people. */
  readonly description: string;
  /** There are several channels, and the user chose none. */
  readonly channelGuessed: boolean;
  /** Samples so far that were beyond the core's range. */
  overloadedSamples: number = 0;

  private readonly stream: ByteStream;
  private readonly amps: Float64Array = new Float64Array(BLOCK_SAMPLES);
  private readonly samples: Int16Array = new Int16Array(BLOCK_SAMPLES);
  private held: number = 0;
  private capturedSamples: number = 0;
  private offsetAmps: number | undefined;

  /** Reads and checks the file's header. `-` is standard input. */
  constructor(
    /** @internal */
    readonly path: string,
    /** @internal */
    readonly options: CoilOptions = {},
  ) {
    this.stream = new ByteStream(path);
    this.source = this.stream.source;
    try {
      this.capture = openCapture(this.stream, options);
      checkRate(this.capture, this.source);
    } catch (error) {
      this.stream.close();
      throw error;
    }
    this.fullScaleAmps = options.fullScaleAmps ?? this.capture.fullScaleAmps;
    const { format, rateHz, channels } = this.capture;
    const minus = options.minusChannel === undefined ? "" : ` minus ${options.minusChannel}`;
    const channel = channels > 1 ? `, channel ${options.channel ?? 1}${minus} of ${channels}` : "";
    this.channelGuessed = channels > 1 && options.channel === undefined;
    this.description = `${format}, ${Number(rateHz.toPrecision(7))} Hz${channel}, full scale ${this.fullScaleAmps} A`;
  }

  /** The length of what has been read. */
  get seconds(): number {
    return this.capturedSamples / this.capture.rateHz;
  }

  /** Undefined for a pipe. */
  get totalBytes(): number | undefined {
    return this.stream.totalBytes;
  }

  get bytesRead(): number {
    return this.stream.position;
  }

  /**
   * The signal as it arrives, until it ends or `stop` is aborted. It can be read once, and closes the file.
   * A part of a tick at the end is dropped, unless it is all there is.
   */
  async *blocks(stop?: AbortSignal): AsyncGenerator<CoilBlock> {
    const resampler = new Resampler(this.capture.rateHz);
    try {
      for (const block of this.capture.blocks()) {
        this.capturedSamples += block.length;
        yield* this.gather(resampler.push(block));
        await this.stream.arrival(stop);
        if (stop?.aborted) break;
      }
    } finally {
      this.stream.close();
    }
    if (this.capturedSamples === 0) {
      throw errorAt(this.source, undefined, "it has no samples, so it is too short to hold a code. Record it again.");
    }
    yield* this.gather(resampler.flush());
    if (this.offsetAmps === undefined) this.held = Math.max(this.held, Size.SamplesPerTick);
    if (this.held >= Size.SamplesPerTick) yield* this.release();
  }

  private *gather(values: Float64Array): Generator<CoilBlock> {
    for (let from = 0; from < values.length; ) {
      from = this.hold(values, from);
      if (this.held >= (this.offsetAmps === undefined ? OFFSET_SAMPLES : Size.SamplesPerTick)) yield* this.release();
    }
  }

  private hold(values: Float64Array, from: number): number {
    const count = Math.min(values.length - from, BLOCK_SAMPLES - this.held);
    for (let at = 0; at < count; at++) this.amps[this.held + at] = values[from + at] * this.fullScaleAmps;
    this.held += count;
    return from + count;
  }

  private *release(): Generator<CoilBlock> {
    const length = this.held - (this.held % Size.SamplesPerTick);
    const block = { amps: this.amps.subarray(0, length), samples: this.samples.subarray(0, length) };
    this.removeOffset(block.amps);
    this.overloadedSamples += toSamples(block.amps, block.samples);
    yield block;
    this.amps.copyWithin(0, length, this.held);
    this.held -= length;
  }

  private removeOffset(amps: Float64Array): void {
    if (this.offsetAmps === undefined) {
      const first = amps.subarray(0, OFFSET_SAMPLES);
      const mean = first.reduce((sum, value) => sum + value) / first.length;
      this.offsetAmps = Math.abs(mean) > LARGE_OFFSET_AMPS ? mean : 0;
    }
    if (this.offsetAmps !== 0) for (let at = 0; at < amps.length; at++) amps[at] -= this.offsetAmps;
  }
}
