// One carrier of the classic decoder: band filter, rectifier, smoothing, a threshold that follows the level, counter.
const RATE: f32 = 1000;
/** Of each of two sections. Together they pass 8 Hz, the band of 292/LG table 1, and leave a 120 ms gap visible. */
const SECTION_HZ: f32 = 12;
const SMOOTHING: f32 = 1 / <f32>25;
/** From the mean of a rectified sine, in counts, to amperes RMS. */
const AMPS_PER_COUNT: f32 = <f32>(1.1107 * (100.0 / 32768));
/** Each tick, the highest and lowest levels close in on the envelope by this share. */
const RELEASE: f32 = 0.006;
const LEAST_SWING_AMPS: f32 = 0.55;
const ON_SHARE: f32 = 0.55;
const OFF_SHARE: f32 = 0.4;
const DEBOUNCE_TICKS: i32 = 4;
const LONG_GAP_TICKS: i32 = 35;
const LONGEST_PULSE_TICKS: i32 = 75;

class BandPass {
  private gain: f32;
  private a1: f32;
  private a2: f32;
  private first: f32 = 0;
  private second: f32 = 0;

  constructor(hz: f32) {
    const alpha = Mathf.tan((Mathf.PI * SECTION_HZ) / RATE);
    this.gain = alpha / (1 + alpha);
    this.a1 = (-2 * Mathf.cos((2 * Mathf.PI * hz) / RATE)) / (1 + alpha);
    this.a2 = (1 - alpha) / (1 + alpha);
  }

  @inline pass(value: f32): f32 {
    const out = this.gain * value + this.first;
    this.first = this.second - this.a1 * out;
    this.second = -this.gain * value - this.a2 * out;
    return out;
  }
}

export class Channel {
  /** The level of the pulses. */
  highAmps: f32 = 0;

  private readonly early: BandPass;
  private readonly late: BandPass;
  private envelope: f32 = 0;
  private lowAmps: f32 = 0;
  private on: bool = false;
  private contraryTicks: i32 = 0;
  private stateTicks: i32 = 0;
  private pulses: i32 = 0;
  private spoiled: bool = false;

  constructor(hz: f32) {
    this.early = new BandPass(hz);
    this.late = new BandPass(hz);
  }

  /** Takes a tick. At a long gap, returns the one to three pulses before it, and otherwise 0. */
  step(coil: StaticArray<i16>): i32 {
    let envelope = this.envelope;
    for (let n = 0; n < coil.length; n++) {
      // The offset keeps the filters out of slow denormal numbers on a silent rail.
      envelope += SMOOTHING * (abs(this.late.pass(this.early.pass(<f32>unchecked(coil[n]) + 0.01))) + 1e-6 - envelope);
    }
    this.envelope = envelope;
    this.compare(envelope * AMPS_PER_COUNT);
    return this.count();
  }

  private compare(amps: f32): void {
    this.highAmps = max(amps, this.highAmps + RELEASE * (amps - this.highAmps));
    this.lowAmps = min(amps, this.lowAmps + RELEASE * (amps - this.lowAmps));
    const swing = this.highAmps - this.lowAmps;
    const on = swing > LEAST_SWING_AMPS && amps > this.lowAmps + swing * (this.on ? OFF_SHARE : ON_SHARE);
    this.contraryTicks = on == this.on ? 0 : this.contraryTicks + 1;
    this.stateTicks++;
    if (this.contraryTicks < DEBOUNCE_TICKS) return;
    if (on) this.pulses++;
    else if (this.stateTicks > LONGEST_PULSE_TICKS) this.spoiled = true;
    this.on = on;
    this.contraryTicks = 0;
    this.stateTicks = 0;
  }

  private count(): i32 {
    if (this.on || this.stateTicks != LONG_GAP_TICKS) return 0;
    const pulses = this.spoiled || this.pulses > 3 ? 0 : this.pulses;
    this.pulses = 0;
    this.spoiled = false;
    return pulses;
  }
}
