// Watches a coil signal for blocks whose timing is drifting toward the limits of DEC-3. The receiver's cycles say which
// code is where. A block is an unbroken run of one code from one transmitter. It is measured a few cycles at a time, and
// the measurements are pooled for as long as they agree.
import { TRANSMITTERS } from "../../../formats/names.js";
import { CARRIERS_HZ } from "../../../formats/signal/codes.js";
import { COIL_RATE_HZ } from "../../../formats/signal/tone.js";
import type { CycleEvent } from "../../../unit/core/events.js";
import { type Drift, driftsOf, errorOf, QUANTITIES } from "./limits.js";
import { type CodeOnCarrier, type Measurement, measureTiming, type Timing } from "./measure.js";

export interface BlockTiming extends CodeOnCarrier {
  fromSeconds: number;
  toSeconds: number;
  timing: Timing;
  drifts: Drift[];
}

interface Run {
  sent: CodeOnCarrier;
  /** Where the cycles that are not yet measured begin, and the last of them. */
  fromSeconds: number;
  lastSeconds: number;
  windows: number;
  block?: BlockTiming;
}

const KEPT_SECONDS: number = 32;
const WINDOW_SECONDS: number = 12;
/** With no cycle for this long, the run has ended. */
const BREAK_SECONDS: number = 6;
/** A cycle is recognised about when it ends, so the next block may have begun this long before. */
const TRIM_SECONDS: number = 0.4;
/** After its first windows, a run that drifts in nothing is measured in one of so many. That saves time on long files. */
const FIRST_WINDOWS: number = 2;
const LATER_WINDOWS: number = 4;
/** The cycle's length is sought this far off: where the receiver has recognised the code, and where it has not. */
const TEMPO_RECOGNISED: number = 0.12;
const TEMPO_UNRECOGNISED: number = 0.25;
const DISAGREEING_ERRORS: number = 5;
/** An unrecognised signal is called a code only if the fit is this good. */
const MOST_UNRECOGNISED_MISFIT: number = 0.08;
const LEAST_UNRECOGNISED_AMPS: number = 0.5;

function agree(a: Timing, b: Timing): boolean {
  return QUANTITIES.every(
    (name) =>
      Math.abs(a[name].value - b[name].value) < DISAGREEING_ERRORS * Math.hypot(errorOf(a, name), errorOf(b, name)),
  );
}

/** The mean of two measurements, each weighed by how sure it is. */
function pooled(a: Timing, b: Timing): Timing {
  const timing = { ...a };
  for (const name of QUANTITIES) {
    const [first, second] = [a, b].map((each) => 1 / (each[name].error ** 2 + 1e-12));
    const value = (first * a[name].value + second * b[name].value) / (first + second);
    timing[name] = { value, error: Math.sqrt(1 / (first + second)) };
  }
  return timing;
}

export class TimingWatch {
  /** How many blocks could be measured. */
  measured: number = 0;
  /** The blocks that have drifted. The last ones may still grow. */
  readonly drifting: Set<BlockTiming> = new Set();

  private readonly ring: Int16Array = new Int16Array(KEPT_SECONDS * COIL_RATE_HZ);
  private samples: number = 0;
  /** By carrier. */
  private readonly runs: Map<number, Run> = new Map();

  /** Takes one tick of the signal. */
  listen(coil: Int16Array): void {
    this.ring.set(coil, this.samples % this.ring.length);
    this.samples += coil.length;
    if (this.samples % COIL_RATE_HZ !== 0) return;
    for (const run of this.runs.values()) if (this.seconds - run.lastSeconds > BREAK_SECONDS) this.close(run);
  }

  addCycle({ t, code, protective, transmitter, carrier_hz }: CycleEvent): void {
    const sent: CodeOnCarrier = { code: protective ? "protective" : code, transmitter, carrierHz: carrier_hz };
    const run = this.runs.get(carrier_hz);
    if (run?.sent.code === sent.code && run.sent.transmitter === transmitter) {
      run.lastSeconds = t;
      if (t - run.fromSeconds >= WINDOW_SECONDS) this.measure(run);
      return;
    }
    if (run) this.close(run);
    this.runs.set(carrier_hz, { sent, fromSeconds: t, lastSeconds: t, windows: 0 });
  }

  /** The signal has ended. */
  end(): void {
    for (const run of this.runs.values()) this.close(run);
  }

  /** For a signal in which no cycle was recognised: the code that its last seconds hold, if that is too far off. */
  unrecognised(): BlockTiming | undefined {
    const [fromSeconds, toSeconds] = [Math.max(0, this.seconds - WINDOW_SECONDS), this.seconds];
    const samples = this.between(fromSeconds, toSeconds);
    const fits: (Measurement & { sent: CodeOnCarrier })[] = [];
    for (const carrierHz of CARRIERS_HZ) {
      for (const transmitter of TRANSMITTERS.filter((name) => name !== "unknown")) {
        for (const code of ["green", "yellow", "red-yellow"] as const) {
          const sent = { code, transmitter, carrierHz };
          const fit = measureTiming(samples, sent, TEMPO_UNRECOGNISED);
          if (fit && fit.misfit < MOST_UNRECOGNISED_MISFIT && fit.amps > LEAST_UNRECOGNISED_AMPS)
            fits.push({ ...fit, sent });
        }
      }
    }
    const [best] = fits.sort((a, b) => a.misfit - b.misfit);
    const drifts = best ? driftsOf(best.timing) : [];
    return drifts.length > 0 ? { ...best.sent, fromSeconds, toSeconds, timing: best.timing, drifts } : undefined;
  }

  private get seconds(): number {
    return this.samples / COIL_RATE_HZ;
  }

  private between(fromSeconds: number, toSeconds: number): Int16Array {
    const { ring } = this;
    const from = Math.round(fromSeconds * COIL_RATE_HZ);
    const samples = new Int16Array(Math.max(0, Math.round(toSeconds * COIL_RATE_HZ) - from));
    const first = ring.subarray(from % ring.length).subarray(0, samples.length);
    samples.set(first);
    samples.set(ring.subarray(0, samples.length - first.length), first.length);
    return samples;
  }

  private close(run: Run): void {
    this.measure(run);
    this.runs.delete(run.sent.carrierHz);
  }

  private measure(run: Run): void {
    const { sent, fromSeconds, lastSeconds: toSeconds, block } = run;
    run.fromSeconds = toSeconds;
    if (run.windows++ >= FIRST_WINDOWS && run.windows % LATER_WINDOWS !== 0 && !block?.drifts.length) return;
    const timing = measureTiming(this.between(fromSeconds, toSeconds - TRIM_SECONDS), sent, TEMPO_RECOGNISED)?.timing;
    if (!timing) return;
    if (block && agree(block.timing, timing)) {
      run.block = Object.assign(block, { toSeconds, timing: pooled(block.timing, timing) });
    } else {
      run.block = { ...sent, fromSeconds, toSeconds, timing, drifts: [] };
      this.measured++;
    }
    run.block.drifts = driftsOf(run.block.timing);
    if (run.block.drifts.length > 0) this.drifting.add(run.block);
    else this.drifting.delete(run.block);
  }
}
