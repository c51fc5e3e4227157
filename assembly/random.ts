/** The core's only randomness: a 32-bit counter through an integer hash. */
export class Random {
  state: u32 = 0;

  /** A number from 0 up to 1. */
  next(): f64 {
    this.state += 0x9e3779b9;
    let bits = (this.state ^ (this.state >>> 16)) * 0x85ebca6b;
    bits = (bits ^ (bits >>> 13)) * 0xc2b2ae35;
    return f64(bits ^ (bits >>> 16)) / 4294967296.0;
  }
}
