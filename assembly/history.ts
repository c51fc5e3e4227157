/** The last values of a quantity. */
export class History {
  private readonly values: StaticArray<f64>;
  private newest: i32 = 0;

  constructor(length: i32) {
    this.values = new StaticArray<f64>(length);
  }

  /** Adds a value, and returns the oldest one, which it pushes out. */
  push(value: f64): f64 {
    this.newest = this.newest + 1 == this.values.length ? 0 : this.newest + 1;
    const oldest = this.values[this.newest];
    this.values[this.newest] = value;
    return oldest;
  }

  /** The value of `pushes` pushes ago, which is less than the length. 0 is the newest. */
  ago(pushes: i32): f64 {
    return this.values[(this.newest + this.values.length - pushes) % this.values.length];
  }

  fill(value: f64): void {
    this.values.fill(value);
  }

  lowest(): f64 {
    let lowest = this.values[0];
    for (let i = 1; i < this.values.length; i++) lowest = min(lowest, unchecked(this.values[i]));
    return lowest;
  }

  highest(): f64 {
    let highest = this.values[0];
    for (let i = 1; i < this.values.length; i++) highest = max(highest, unchecked(this.values[i]));
    return highest;
  }
}
