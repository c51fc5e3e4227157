// Turns the converter's 12-bit readings into the protocol's.

const MID_SCALE: i32 = 2048;
/** The bias follows the readings with a time constant of 2^9 samples: a corner of 0.3 Hz, far below any carrier. */
const BIAS_SHIFT: i32 = 9;

/** The front end rests near mid-scale, but not exactly. This takes that bias away, and widens the rest to 16 bits. */
export class Coil {
  private biasSum: i32 = (MID_SCALE << 4) << BIAS_SHIFT;

  sample(reading: i32): i32 {
    const sample = (reading << 4) - (this.biasSum >> BIAS_SHIFT);
    this.biasSum += sample;
    return max(-0x8000, min(0x7fff, sample));
  }
}

/** Smooths a pressure over about four scans. */
export class Pressure {
  /** Four times the reading. */
  counts: i32 = 0;

  start(reading: i32): void {
    this.counts = reading << 2;
  }

  scan(reading: i32): void {
    this.counts += reading - (this.counts >> 2);
  }
}
