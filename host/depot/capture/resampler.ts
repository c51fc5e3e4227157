// Any rate, to the core's 1 kHz. A decimator first brings a high rate down to between 6 and 12 kHz;
// a Kaiser-windowed sinc then filters and interpolates. Output n is the signal at n ms: there is no delay.

import { COIL_RATE_HZ } from "../../formats/signal/tone.js";
import { Decimator } from "./decimator.js";

/** Flat past the 75 Hz carrier and its keying, and shut before the tonal track circuits at 420 Hz (DEC-8). */
const PASS_HZ: number = 130;
const STOP_HZ: number = 400;
/** With this window the stop band is about 100 dB down. */
const KAISER_BETA: number = 10;
const HALF_WIDTH_SECONDS: number = 0.012;
/** A slow capture's images begin at half its rate. This many samples to each side cut them off within 5 % of the rate. */
const SLOW_HALF_SAMPLES: number = 32;
/** The kernel is tabled at this many offsets between two samples, and interpolated between those. */
const PHASES: number = 128;
/** At this rate or more, the tonal track circuits up to 5.5 kHz fold into the stop band. */
const LOWEST_MIDDLE_HZ: number = 6000;

/** The modified Bessel function I₀. */
function bessel(x: number): number {
  let sum = 1;
  for (let k = 1, term = 1; term > 1e-12 * sum; k++) {
    term *= (x / (2 * k)) ** 2;
    sum += term;
  }
  return sum;
}

/** For each offset from 0 to 1, the `2 * half` taps around it, with a gain of 1. */
function kernelTable(rateHz: number, half: number): Float64Array[] {
  return Array.from({ length: PHASES + 1 }, (_, phase) => {
    const taps = new Float64Array(2 * half).map((_, tap) => {
      const distance = tap - (half - 1) - phase / PHASES;
      const angle = Math.PI * Math.min(1, (PASS_HZ + STOP_HZ) / rateHz) * distance;
      const window = bessel(KAISER_BETA * Math.sqrt(1 - (distance / half) ** 2));
      return angle === 0 ? window : (window * Math.sin(angle)) / angle;
    });
    const gain = taps.reduce((sum, tap) => sum + tap);
    return taps.map((tap) => tap / gain);
  });
}

function dot(taps: Float64Array, samples: Float64Array, from: number): number {
  let even = 0;
  let odd = 0;
  for (let tap = 0; tap < taps.length; tap += 2) {
    even += taps[tap] * samples[from + tap];
    odd += taps[tap + 1] * samples[from + tap + 1];
  }
  return even + odd;
}

function withRoom(buffer: Float64Array, length: number): Float64Array {
  if (buffer.length >= length) return buffer;
  const larger = new Float64Array(2 * length);
  larger.set(buffer);
  return larger;
}

/** A streaming resampler. The result does not depend on how the input is cut into blocks. 1 kHz passes unchanged. */
export class Resampler {
  private readonly decimator: Decimator | undefined;
  private readonly kernel: readonly Float64Array[];
  private readonly half: number;
  /** Middle-rate samples for each output, and the middle-rate index of time 0. */
  private readonly stride: number;
  private readonly origin: number;
  /** Middle-rate samples from index `heldFrom`. Those before the start are silence. */
  private held: Float64Array;
  private heldFrom: number;
  private heldCount: number;
  private output: Float64Array = new Float64Array(0);
  private inputs: number = 0;
  private outputs: number = 0;

  constructor(private readonly rateHz: number) {
    const factor = Math.max(1, Math.floor(rateHz / LOWEST_MIDDLE_HZ));
    const middleHz = rateHz / factor;
    this.decimator = factor > 1 ? new Decimator(factor) : undefined;
    this.half = rateHz < PASS_HZ + STOP_HZ ? SLOW_HALF_SAMPLES : Math.ceil(HALF_WIDTH_SECONDS * middleHz);
    this.kernel = rateHz === COIL_RATE_HZ ? [] : kernelTable(middleHz, this.half);
    this.stride = middleHz / COIL_RATE_HZ;
    this.origin = factor > 1 ? 1 - (factor - 1) / (2 * factor) : 0;
    this.held = new Float64Array(this.half);
    this.heldFrom = -this.half;
    this.heldCount = this.half;
  }

  /** The 1 kHz samples that `input` completes. They last until the next call. */
  push(input: Float64Array): Float64Array {
    if (this.rateHz === COIL_RATE_HZ) return input;
    this.inputs += input.length;
    this.held = withRoom(this.held, this.heldCount + input.length);
    if (this.decimator) this.heldCount = this.decimator.push(input, this.held, this.heldCount);
    else {
      this.held.set(input, this.heldCount);
      this.heldCount += input.length;
    }
    return this.interpolate();
  }

  /** The last samples, up to the end of the input. */
  flush(): Float64Array {
    const silence = 2 * this.half;
    this.held = withRoom(this.held, this.heldCount + silence + 3);
    this.heldCount = this.decimator?.flush(this.held, this.heldCount) ?? this.heldCount;
    this.held.fill(0, this.heldCount);
    this.heldCount += silence;
    return this.interpolate();
  }

  private interpolate(): Float64Array {
    const { kernel, held, half, stride, origin } = this;
    const due = Math.ceil((this.inputs * COIL_RATE_HZ) / this.rateHz - 1e-6) - this.outputs;
    this.output = withRoom(this.output, due);
    let count = 0;
    let from = 0;
    for (; ; count++) {
      const centre = origin + (this.outputs + count) * stride;
      from = Math.floor(centre) - (half - 1) - this.heldFrom;
      if (count >= due || from + 2 * half > this.heldCount) break;
      const offset = (centre - Math.floor(centre)) * PHASES;
      const phase = Math.floor(offset);
      const near = dot(kernel[phase], held, from);
      const share = offset - phase;
      this.output[count] = share === 0 ? near : near + share * (dot(kernel[phase + 1], held, from) - near);
    }
    this.outputs += count;
    held.copyWithin(0, from, this.heldCount);
    this.heldFrom += from;
    this.heldCount -= from;
    return this.output.subarray(0, count);
  }
}
