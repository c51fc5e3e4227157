import { Size } from "../../../assembly/layout.js";
import { FULL_SCALE_COUNTS } from "../../formats/signal/samples.js";

export const SAMPLE_HZ: number = Size.TicksPerSecond * Size.SamplesPerTick;
export const AMPS_PER_COUNT: number = Size.FullScaleAmps / FULL_SCALE_COUNTS;
export const BASEBAND_HZ: number = 100;
/** Two averages of this length in series cancel mains and the other carriers, and keep the gaps of a code. */
const AVERAGE_SAMPLES: number = 40;
/** The first value of a baseband stands for the moment this long after the first sample. */
export const BASEBAND_DELAY_SECONDS: number = AVERAGE_SAMPLES / SAMPLE_HZ;

/** The current around one carrier, in amperes RMS. */
export interface Baseband {
  re: Float64Array;
  im: Float64Array;
}

/** A steady tone in a baseband, `hz` from the carrier. */
export interface Line {
  hz: number;
  re: number;
  im: number;
}

export function baseband(coil: Int16Array, carrierHz: number): Baseband {
  const step = SAMPLE_HZ / BASEBAND_HZ;
  const length = Math.max(0, Math.floor((coil.length - 2 * AVERAGE_SAMPLES) / step));
  const scale = (Math.SQRT2 * AMPS_PER_COUNT) / AVERAGE_SAMPLES ** 2;
  const mixed = (wave: (angle: number) => number): Float64Array => {
    // Every carrier makes whole turns in one average.
    const turn = Float64Array.from({ length: AVERAGE_SAMPLES }, (_, n) =>
      wave((-2 * Math.PI * carrierHz * n) / SAMPLE_HZ),
    );
    return new Float64Array(length).map((_, index) => {
      let sum = 0;
      for (let k = 1, n = index * step + 1; k < 2 * AVERAGE_SAMPLES; k++, n++) {
        sum += coil[n] * turn[n % AVERAGE_SAMPLES] * (AVERAGE_SAMPLES - Math.abs(k - AVERAGE_SAMPLES));
      }
      return sum * scale;
    });
  };
  return { re: mixed(Math.cos), im: mixed(Math.sin) };
}

/** How much of a tone `hz` from the carrier reaches the baseband. */
export function gainAt(hz: number): number {
  const angle = (Math.PI * hz * AVERAGE_SAMPLES) / SAMPLE_HZ;
  return angle === 0 ? 1 : (Math.sin(angle) / angle) ** 2;
}

export function envelope({ re, im }: Baseband): Float64Array {
  return re.map((value, index) => Math.hypot(value, im[index]));
}

export function amplitude(line: Line): number {
  return Math.hypot(line.re, line.im);
}

function lineAt({ re, im }: Baseband, hz: number): Line {
  const [stepRe, stepIm] = [Math.cos((2 * Math.PI * hz) / BASEBAND_HZ), -Math.sin((2 * Math.PI * hz) / BASEBAND_HZ)];
  let [turnRe, turnIm, sumRe, sumIm] = [1, 0, 0, 0];
  for (let n = 0; n < re.length; n++) {
    sumRe += re[n] * turnRe - im[n] * turnIm;
    sumIm += re[n] * turnIm + im[n] * turnRe;
    const next = turnRe * stepRe - turnIm * stepIm;
    turnIm = turnRe * stepIm + turnIm * stepRe;
    turnRe = next;
  }
  return { hz, re: sumRe / re.length, im: sumIm / re.length };
}

function scan(band: Baseband, fromHz: number, toHz: number, stepHz: number): Line {
  let best = lineAt(band, fromHz);
  for (let hz = fromHz + stepHz; hz <= toHz; hz += stepHz) {
    const line = lineAt(band, hz);
    if (amplitude(line) > amplitude(best)) best = line;
  }
  return best;
}

/** The strongest line between two offsets from the carrier. */
export function strongestLine(band: Baseband, fromHz: number, toHz: number): Line {
  const stepHz = BASEBAND_HZ / band.re.length / 2;
  const { hz } = scan(band, fromHz, toHz, stepHz);
  return scan(band, hz - stepHz, hz + stepHz, stepHz / 16);
}

export function without({ re, im }: Baseband, line: Line): Baseband {
  const angle = (n: number): number => (2 * Math.PI * line.hz * n) / BASEBAND_HZ;
  return {
    re: re.map((value, n) => value - line.re * Math.cos(angle(n)) + line.im * Math.sin(angle(n))),
    im: im.map((value, n) => value - line.re * Math.sin(angle(n)) - line.im * Math.cos(angle(n))),
  };
}
