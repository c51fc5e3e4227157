// From coil samples to a trace for each carrier. The three carriers ride in three lanes of one vector:
//
//   mix and sum a tick ▶ mend (impulses, dropouts) ▶ 40 ms sum ▶ mend (edges of other carriers) ▶ 40 ms sum ▶ traces
//
// All carriers, mains and a DC offset repeat every 40 ms, which is four ticks. Every stage rests on that.
import { Size } from "../layout";
import { Lanes, reserve } from "./simd";
import { HISTORY, IMAGINARY_OFFSET, sampleAt, TRACE_ROOM, Trace } from "./trace";

export const CARRIERS: i32 = 3;
export const CARRIER_STEP_HZ: i32 = 25;
/** A trace's newest sample shows the rail this long before the end of the tick that wrote it. */
export const DELAY_SECONDS: f64 = 0.115;

const PERIOD_TICKS: i32 = 4;
const PERIOD_SAMPLES: i32 = PERIOD_TICKS * Size.SamplesPerTick;
const OSCILLATOR_PEAK: f64 = 4096;
/** Brings one tick's mixed sum to amperes RMS. */
const AMPS_PER_COUNT: f32 = <f32>(
  ((Math.SQRT2 * <f64>Size.FullScaleAmps) / 32768 / OSCILLATOR_PEAK / <f64>Size.SamplesPerTick)
);
/** A value is a glitch when it is this many times further from its neighbours, in power, than is usual. */
const GLITCH_RATIO: f32 = 9;
/** Beside an edge, it must also stray by this share of the edge, in power. */
const EDGE_SHARE: f32 = 0.25;
/** A carrier is midway through a jump when it is this share of it, in power, from both its ends. */
const MIDWAY_SHARE: f32 = 0.005;
const LEAST_USUAL_POWER: f32 = 0.01;
const USUAL_RISE: f32 = 1.25;
const USUAL_FALL: f32 = 0.85;

/** A slot holds the real parts of all carriers, then their imaginary parts. */
const SLOT_VALUES: i32 = 8;
const IMAGINARY: usize = 16;

function slot(ring: usize, index: i32): usize {
  return ring + <usize>(index * SLOT_VALUES * 4);
}

function median(a: v128, b: v128, c: v128): v128 {
  return f32x4.pmax(f32x4.pmin(a, b), f32x4.pmin(f32x4.pmax(a, b), c));
}

/** For each carrier, the greater of the two others' values. */
function ofOthers(values: v128): v128 {
  return f32x4.pmax(v128.shuffle<f32>(values, values, 1, 2, 0, 3), v128.shuffle<f32>(values, values, 2, 0, 1, 3));
}

function powerBetween(a: usize, b: usize): v128 {
  const re = f32x4.sub(v128.load(a), v128.load(b));
  return Lanes.powers(re, f32x4.sub(v128.load(a, IMAGINARY), v128.load(b, IMAGINARY)));
}

/**
 * Replaces a glitch of up to 40 ms by the median of itself and the values one period before and after it.
 * The median keeps the edge of a pulse where it is. It would distort a tone, so ordinary values pass unchanged.
 */
class Mender {
  private readonly ring: usize = reserve(2 * PERIOD_TICKS * SLOT_VALUES);
  /** Near the median of the change in one period, as a power. */
  private readonly usual: usize = reserve(4);

  /** With `crosstalkOnly`, it mends a carrier only while another one jumps further. */
  constructor(private readonly crosstalkOnly: bool) {}

  /** Takes the slot at `io`, and leaves there the mended slot of one period ago. */
  @inline pass(io: usize, tick: i32): void {
    const before = slot(this.ring, tick & (2 * PERIOD_TICKS - 1));
    const middle = slot(this.ring, (tick + PERIOD_TICKS) & (2 * PERIOD_TICKS - 1));
    const re = v128.load(middle);
    const im = v128.load(middle, IMAGINARY);
    const medianRe = median(v128.load(before), re, v128.load(io));
    const medianIm = median(v128.load(before, IMAGINARY), im, v128.load(io, IMAGINARY));
    const change = powerBetween(io, middle);
    const ordinary = Lanes.scaled(this.learn(change), GLITCH_RATIO);
    const stray = Lanes.powers(f32x4.sub(re, medianRe), f32x4.sub(im, medianIm));
    let glitch = f32x4.gt(stray, f32x4.add(ordinary, Lanes.scaled(powerBetween(io, before), EDGE_SHARE)));
    if (this.crosstalkOnly) {
      const back = powerBetween(middle, before);
      const jump = f32x4.sub(f32x4.add(change, back), ordinary);
      const midway = f32x4.gt(ofOthers(f32x4.pmin(change, back)), Lanes.scaled(ofOthers(jump), MIDWAY_SHARE));
      glitch = v128.and(midway, f32x4.gt(ofOthers(jump), f32x4.pmax(jump, ordinary)));
    }
    v128.store(before, v128.load(io));
    v128.store(before, v128.load(io, IMAGINARY), IMAGINARY);
    v128.store(io, v128.bitselect(medianRe, re, glitch));
    v128.store(io, v128.bitselect(medianIm, im, glitch), IMAGINARY);
  }

  /** Returns the usual change, and moves it one step toward this one. */
  @inline private learn(change: v128): v128 {
    const usual = f32x4.pmax(v128.load(this.usual), f32x4.splat(LEAST_USUAL_POWER));
    const factor = v128.bitselect(f32x4.splat(USUAL_RISE), f32x4.splat(USUAL_FALL), f32x4.gt(change, usual));
    v128.store(this.usual, f32x4.mul(usual, factor));
    return usual;
  }
}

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
  private readonly second: Averager = new Averager();
  /** Each sample is written twice, HISTORY apart, so that the last HISTORY samples always stand in a row. */
  private readonly traces: usize = reserve(CARRIERS * 2 * TRACE_ROOM);
  private next: i32 = 0;

  constructor() {
    for (let n = 0; n < PERIOD_SAMPLES; n++) {
      for (let carrier = 0; carrier < CARRIERS; carrier++) {
        const radians = (Mathf.PI * 2 * <f32>((carrier + 1) * n)) / <f32>PERIOD_SAMPLES;
        const address = slot(this.oscillators, n >> 1) + <usize>(4 * carrier + 2 * (n & 1));
        store<i16>(address, <i16>nearest(<f32>OSCILLATOR_PEAK * Mathf.cos(radians)));
        store<i16>(address, <i16>nearest(<f32>-OSCILLATOR_PEAK * Mathf.sin(radians)), IMAGINARY);
      }
    }
  }

  /** The last `count` samples of a carrier. */
  latest(carrier: i32, count: i32): Trace {
    return sampleAt(this.traces, carrier * 2 * TRACE_ROOM + this.next + HISTORY - count);
  }

  /** Odd ticks add a sample to the traces. A missing tick repeats the one a period before it. */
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
    this.second.pass(io, tick);
    if (tick & 1) this.append();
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
      const oldest = this.latest(carrier, HISTORY);
      store<f32>(oldest, re);
      store<f32>(oldest, im, IMAGINARY_OFFSET);
      store<f32>(sampleAt(oldest, HISTORY), re);
      store<f32>(sampleAt(oldest, HISTORY), im, IMAGINARY_OFFSET);
    }
    this.next = (this.next + 1) % HISTORY;
  }
}
