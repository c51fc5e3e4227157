// A generator of rail current for the receiver's tests. It shares no timings and no logic with the receiver.
import { seeded } from "../../hil/random.js";

export type Code = "green" | "yellow" | "red-yellow" | "protective";
export type Kpt = "kpt-5" | "kpt-7";

export const CODES: readonly Code[] = ["green", "yellow", "red-yellow"];
export const KPTS: readonly Kpt[] = ["kpt-5", "kpt-7"];
export const CARRIERS: readonly number[] = [25, 50, 75];
export const CYCLE_SECONDS: Record<Kpt, number> = { "kpt-5": 1.6, "kpt-7": 1.86 };
const RATE = 1000;

export function lampOf(code: Code): Exclude<Code, "protective"> {
  return code === "protective" ? "red-yellow" : code;
}

/** When the current goes on and off in a cycle, in milliseconds. */
const KEYING: Record<Kpt, Record<Code, number[]>> = {
  "kpt-5": {
    green: [0, 350, 470, 690, 810, 1030],
    yellow: [0, 380, 500, 880],
    "red-yellow": [0, 230, 800, 1030],
    protective: [0, 230],
  },
  "kpt-7": {
    green: [0, 350, 470, 710, 830, 1070],
    yellow: [0, 350, 470, 1070],
    "red-yellow": [0, 300, 930, 1230],
    protective: [0, 300],
  },
};

export interface Keyed {
  code: Code;
  kpt?: Kpt;
  hz?: number;
  amps?: number;
  /** It is on the rail between these seconds. */
  from?: number;
  to?: number;
  /** How far into a cycle it is at `from`, in seconds. */
  into?: number;
  /** The cycle's length as a share of the nominal one. */
  pace?: number;
  stretchMs?: number;
  /** What the first pulse of each cycle is stretched by, besides. */
  firstMs?: number;
  /** The time constant with which edges rise and die. */
  lagMs?: number;
  /** Multiplies the level. A negative value turns the carrier over. */
  shape?: (seconds: number) => number;
  radians?: number;
  restartPhase?: boolean;
  /** Changes one cycle's on and off times. An empty list loses the cycle. */
  edit?: (keying: number[], cycle: number) => number[];
}

export interface Steady {
  hz: number;
  amps: number;
  radians?: number;
  from?: number;
  to?: number;
  driftHzPerSecond?: number;
  /** Multiplies the level. */
  shape?: (seconds: number) => number;
}

export const gaussians: Float32Array = (() => {
  const random = seeded(1);
  return Float32Array.from(
    { length: 1 << 18 },
    () => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random()),
  );
})();

/** Current in amperes at 1 kHz, built up in layers. Levels are RMS unless they are named as peaks. */
export class Rail {
  readonly amps: Float32Array;

  constructor(readonly seconds: number) {
    this.amps = new Float32Array(Math.round(seconds * 100) * 10);
  }

  code(keyed: Keyed): this {
    const { code, kpt = "kpt-5", hz = 25, amps = 1.4, from = 0, to = this.seconds, into = 0, pace = 1 } = keyed;
    const { stretchMs = 0, firstMs = 0, lagMs = 0, radians = 0, restartPhase = false, edit, shape } = keyed;
    const period = CYCLE_SECONDS[kpt] * pace;
    const layer = shape ? new Rail(this.seconds) : this;
    for (let cycle = 0; from - into + cycle * period < to; cycle++) {
      const start = from - into + cycle * period;
      const keying = edit ? edit(KEYING[kpt][code], cycle) : KEYING[kpt][code];
      for (let i = 0; i < keying.length; i += 2) {
        const on = start + (keying[i] * pace) / RATE;
        const off = start + (keying[i + 1] * pace + stretchMs + (i === 0 ? firstMs : 0)) / RATE;
        const pulse = { hz, amps, radians: restartPhase ? radians - 2 * Math.PI * hz * on : radians };
        if (lagMs > 0) layer.laggingPulse(pulse, on, off, lagMs, from, to);
        else layer.tone({ ...pulse, from: Math.max(from, on), to: Math.min(to, off) });
      }
    }
    if (shape)
      for (let n = 0; n < this.amps.length; n++) if (layer.amps[n]) this.amps[n] += layer.amps[n] * shape(n / RATE);
    return this;
  }

  private laggingPulse(
    { hz, amps, radians }: Steady,
    on: number,
    off: number,
    lagMs: number,
    from: number,
    to: number,
  ): void {
    const end = Math.min(this.amps.length, Math.round(Math.min(to * RATE, off * RATE + 7 * lagMs)));
    const share = 1 - Math.exp(-1 / lagMs);
    const step = (2 * Math.PI * hz) / RATE;
    const twiceCos = 2 * Math.cos(step);
    const first = Math.round(on * RATE);
    let [value, before] = [0, 1].map((back) => amps * Math.SQRT2 * Math.sin(radians + step * (first - back)));
    for (let n = first, level = 0; n < end; n++) {
      level += share * (+(n < off * RATE) - level);
      if (n >= from * RATE) this.amps[n] += level * value;
      const next = twiceCos * value - before;
      before = value;
      value = next;
    }
  }

  /** A carrier whose complex amplitude is given for every 10 ms, and runs in straight lines between. */
  modulated(hz: number, re: ArrayLike<number>, im: ArrayLike<number>, from: number = 0): this {
    const samples = this.amps;
    const [stepCos, stepSin] = [Math.cos((2 * Math.PI * hz) / RATE), Math.sin((2 * Math.PI * hz) / RATE)];
    let cos = Math.SQRT2;
    let sin = 0;
    for (let n = Math.round(from * RATE); n < samples.length; n++) {
      const at = (n / 10) | 0;
      const share = (n - 10 * at) / 10;
      samples[n] += (re[at] + share * (re[at + 1] - re[at])) * cos - (im[at] + share * (im[at + 1] - im[at])) * sin;
      const next = cos * stepCos - sin * stepSin;
      sin = sin * stepCos + cos * stepSin;
      cos = next;
    }
    return this;
  }

  tone({ hz, amps, radians = 0, from = 0, to = this.seconds, driftHzPerSecond = 0, shape }: Steady): this {
    const samples = this.amps;
    const first = Math.max(0, Math.round(from * RATE));
    const end = Math.min(samples.length, Math.round(to * RATE));
    // The oscillator is a recurrence, set afresh every 50 ms. A shape runs in straight lines of 10 ms.
    for (let block = first; block < end; block += 50) {
      const t = block / RATE;
      const phase = radians + 2 * Math.PI * t * (hz + (driftHzPerSecond * t) / 2);
      const step = (2 * Math.PI * (hz + driftHzPerSecond * (t + 0.025))) / RATE;
      const twiceCos = 2 * Math.cos(step);
      let value = amps * Math.SQRT2 * Math.sin(phase);
      let before = amps * Math.SQRT2 * Math.sin(phase - step);
      let gain = shape ? shape(t) : 1;
      let slope = 0;
      for (let n = block, last = Math.min(end, block + 50); n < last; n++) {
        if (shape && (n - block) % 10 === 0) slope = (shape((n + 10) / RATE) - gain) / 10;
        samples[n] += value * gain;
        gain += slope;
        const next = twiceCos * value - before;
        before = value;
        value = next;
      }
    }
    return this;
  }

  /** White from 0 to 500 Hz: short random stretches of one table, each with a random sign. */
  noise(amps: number, seed: number = 1, from: number = 0, to: number = this.seconds): this {
    const random = seeded(seed);
    const samples = this.amps;
    const end = Math.min(samples.length, Math.round(to * RATE));
    for (let block = Math.round(from * RATE); block < end; block += 64) {
      const offset = Math.floor(random() * (gaussians.length - 64)) - block;
      const gain = random() < 0.5 ? amps : -amps;
      for (let n = block, last = Math.min(end, block + 64); n < last; n++) samples[n] += gain * gaussians[offset + n];
    }
    return this;
  }

  /** `halfWaves` half sines of `ms` each, in alternating directions: what a magnetised spot induces in the coils. */
  impulse(at: number, peakAmps: number, ms: number = 20, halfWaves: number = 1): this {
    const first = Math.round(at * RATE);
    for (let n = 0; n < ms * halfWaves && first + n < this.amps.length; n++) {
      this.amps[first + n] += peakAmps * Math.sin((Math.PI * n) / ms);
    }
    return this;
  }

  /** Takes away all that has been laid down so far. */
  silence(from: number, seconds: number): this {
    this.amps.fill(0, Math.round(from * RATE), Math.round((from + seconds) * RATE));
    return this;
  }

  /** A station's joint: all that has been laid down so far is gone for `seconds`, and turned over from then on. */
  joint(at: number, seconds: number): this {
    for (let n = Math.round(at * RATE); n < this.amps.length; n++) this.amps[n] *= -1;
    return this.silence(at, seconds);
  }

  offset(amps: number): this {
    for (let n = 0; n < this.amps.length; n++) this.amps[n] += amps;
    return this;
  }

  clip(peakAmps: number): this {
    for (let n = 0; n < this.amps.length; n++) this.amps[n] = Math.max(-peakAmps, Math.min(peakAmps, this.amps[n]));
    return this;
  }

  /** As the core takes it: 16 bits, 100 A at full scale. */
  samples(): Int16Array {
    const { amps } = this;
    const samples = new Int16Array(amps.length);
    for (let n = 0; n < amps.length; n++) {
      const count = amps[n] * 327.68;
      samples[n] = Math.abs(count) > 32767 ? Math.sign(count) * 32767 : count;
    }
    return samples;
  }
}
