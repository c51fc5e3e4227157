// The coil gives 1,000 samples a second of everything in the rail. The front end brings each carrier down to a slow
// complex amplitude, its trace, with the other carriers, mains and short glitches taken out:
//
//   mix ▶ mend impulses ▶ 40 ms mean ▶ mend other carriers' edges ▶ undo turnovers ▶ 40 ms mean ▶ every fourth tick
import { Size } from "../layout";
import { Mender } from "./mender";
import { Complex, Lanes, reserve } from "./simd";
import { IMAGINARY, PERIOD_TICKS, SLOT_VALUES, slot } from "./slots";
import { dot, HISTORY, meanPower, put, sampleAt, TRACE_ROOM, Trace } from "./trace";
import { Turnover } from "./turnover";

export const CARRIERS: i32 = 3;
export const CARRIER_STEP_HZ: i32 = 25;
/** A trace's newest sample shows the rail this long before the end of the tick that wrote it. */
export const DELAY_SECONDS: f64 = 0.145;

const PERIOD_SAMPLES: i32 = PERIOD_TICKS * Size.SamplesPerTick;
/** The lowest carrier turns by 9° a sample. This is the sine of that. */
const STEP_SINE: f32 = 0.156434465;
const OSCILLATOR_PEAK: f64 = 4096;
/** Brings one tick's mixed sum to amperes RMS. */
const AMPS_PER_COUNT: f32 = <f32>(
  ((Math.SQRT2 * <f64>Size.FullScaleAmps) / 32768 / OSCILLATOR_PEAK / <f64>Size.SamplesPerTick)
);

/** The mean over one period. It has a null on every other carrier, on mains and on DC. */
class Averager {
  private readonly ring: usize = reserve(PERIOD_TICKS * SLOT_VALUES);

  @inline pass(io: usize, tick: i32): void {
    const newest = slot(this.ring, tick & (PERIOD_TICKS - 1));
    this.passHalf(io, newest, 0);
    this.passHalf(io, newest, IMAGINARY);
  }

  @inline private passHalf(io: usize, newest: usize, half: usize): void {
    v128.store(newest + half, v128.load(io + half));
    const ring = this.ring + half;
    const early = f32x4.add(v128.load(slot(ring, 0)), v128.load(slot(ring, 1)));
    const late = f32x4.add(v128.load(slot(ring, 2)), v128.load(slot(ring, 3)));
    v128.store(io + half, Lanes.scaled(f32x4.add(early, late), 1 / <f32>PERIOD_TICKS));
  }
}

export class FrontEnd {
  /** A slot for each pair of samples in a period. Each lane holds two i16 values, one for each sample. */
  private readonly oscillators: usize = reserve((PERIOD_SAMPLES / 2) * SLOT_VALUES);
  /** The mixed sums of the last period. */
  private readonly mixed: usize = reserve(PERIOD_TICKS * SLOT_VALUES);
  private readonly io: usize = reserve(SLOT_VALUES);
  private readonly impulses: Mender = new Mender(false);
  private readonly first: Averager = new Averager();
  private readonly crosstalk: Mender = new Mender(true);
  private readonly turnover: Turnover = new Turnover();
  private readonly second: Averager = new Averager();
  /** Each sample is written twice, HISTORY apart, so that the last HISTORY samples always stand in a row. */
  private readonly traces: usize = reserve(CARRIERS * 2 * TRACE_ROOM);
  private next: i32 = 0;
  private marked: i32 = 0;

  constructor() {
    const step = Complex.of(sqrt<f32>(1 - STEP_SINE * STEP_SINE), -STEP_SINE);
    let lowest = Complex.of(1, 0);
    for (let n = 0; n < PERIOD_SAMPLES; n++) {
      let value = Complex.of(<f32>OSCILLATOR_PEAK, 0);
      for (let carrier = 0; carrier < CARRIERS; carrier++) {
        value = Complex.times(value, lowest);
        const address = slot(this.oscillators, n >> 1) + <usize>(4 * carrier + 2 * (n & 1));
        store<i16>(address, <i16>nearest(Complex.re(value)));
        store<i16>(address, <i16>nearest(Complex.im(value)), IMAGINARY);
      }
      lowest = Complex.times(lowest, step);
    }
  }

  /** Fixes the moment at which `latest` ends, so that a look which takes many ticks sees one picture. */
  mark(): void {
    this.marked = this.next;
  }

  /** A carrier's last `count` samples before the mark. */
  latest(carrier: i32, count: i32): Trace {
    return sampleAt(this.traces, carrier * 2 * TRACE_ROOM + this.marked + HISTORY - count);
  }

  /** The most power that clipping could give a pulse on this carrier: a ninth of a 25 Hz pulse's, which fills half the time. */
  harmonicPower(carrier: i32, count: i32): f32 {
    return carrier + 1 == 3 ? meanPower(this.latest(0, count), count) / 4 : 0;
  }

  /**
   * The most power that the others could have spilt onto a carrier in the last `count` samples: a ninth of all that
   * changes on them, and of 25 Hz itself, whose third harmonic is 75 Hz if anything clips it.
   */
  spillPower(carrier: i32, count: i32): f32 {
    let most: f32 = 0;
    for (let other = 0; other < CARRIERS; other++) {
      if (other == carrier) continue;
      const trace = this.latest(other, count);
      const power = meanPower(trace, count);
      const before = sampleAt(trace, -1);
      const change = (power + meanPower(before, count)) / 2 - dot(trace, before, count) / <f32>count;
      most = max(most, carrier + 1 == 3 * (other + 1) ? power : change);
    }
    return most / 9;
  }

  /** Every fourth tick adds a sample to the traces. A missing tick repeats the one a period before it. */
  step(coil: StaticArray<i16>, missing: bool, tick: i32): void {
    const io = this.io;
    const phase = tick & (PERIOD_TICKS - 1);
    const mixed = slot(this.mixed, phase);
    if (!missing) this.mix(changetype<usize>(coil), phase, mixed);
    v128.store(io, v128.load(mixed));
    v128.store(io, v128.load(mixed, IMAGINARY), IMAGINARY);
    this.impulses.pass(io, tick);
    this.first.pass(io, tick);
    this.crosstalk.pass(io, tick);
    this.turnover.pass(io, tick);
    this.second.pass(io, tick);
    if (phase == 0) this.append();
  }

  private mix(coil: usize, phase: i32, into: usize): void {
    const pairs = Size.SamplesPerTick / 2;
    let re = i32x4.splat(0);
    let im = re;
    for (let pair = 0; pair < pairs; pair++) {
      const samples = v128.load32_splat(coil + <usize>(4 * pair));
      const oscillator = slot(this.oscillators, phase * pairs + pair);
      re = i32x4.add(re, i32x4.dot_i16x8_s(samples, v128.load(oscillator)));
      im = i32x4.add(im, i32x4.dot_i16x8_s(samples, v128.load(oscillator, IMAGINARY)));
    }
    v128.store(into, Lanes.scaled(f32x4.convert_i32x4_s(re), AMPS_PER_COUNT));
    v128.store(into, Lanes.scaled(f32x4.convert_i32x4_s(im), AMPS_PER_COUNT), IMAGINARY);
  }

  private append(): void {
    for (let carrier = 0; carrier < CARRIERS; carrier++) {
      const re = load<f32>(sampleAt(this.io, carrier));
      const im = load<f32>(sampleAt(this.io, carrier), IMAGINARY);
      const oldest = sampleAt(this.traces, carrier * 2 * TRACE_ROOM + this.next);
      put(oldest, 0, re, im);
      put(oldest, HISTORY, re, im);
    }
    this.next = (this.next + 1) % HISTORY;
  }
}
