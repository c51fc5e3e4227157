// biome-ignore-all lint/complexity/noStaticOnlyClass: only a method can carry @inline and still be parsed by the linter.
// The receiver has 2 µs for a tick, so it works on four numbers at once. This is the arithmetic for that. Angles are in
// turns.

/** Four f32 values at once. */
export class Lanes {
  @inline static scaled(lanes: v128, factor: f32): v128 {
    return f32x4.mul(lanes, f32x4.splat(factor));
  }

  /** a·b + c·d */
  @inline static sumOfProducts(a: v128, b: v128, c: v128, d: v128): v128 {
    return f32x4.add(f32x4.mul(a, b), f32x4.mul(c, d));
  }

  /** a·b − c·d */
  @inline static differenceOfProducts(a: v128, b: v128, c: v128, d: v128): v128 {
    return f32x4.sub(f32x4.mul(a, b), f32x4.mul(c, d));
  }

  @inline static powers(re: v128, im: v128): v128 {
    return Lanes.sumOfProducts(re, re, im, im);
  }

  /** A parabola, bent once more toward the sine: within 0.0011 of it. */
  @inline static sine(turns: v128): v128 {
    const x = f32x4.sub(turns, f32x4.nearest(turns));
    const y = f32x4.mul(x, f32x4.sub(f32x4.splat(8), Lanes.scaled(f32x4.abs(x), 16)));
    return f32x4.mul(y, f32x4.add(f32x4.splat(0.775), Lanes.scaled(f32x4.abs(y), 0.225)));
  }

  @inline static cosine(turns: v128): v128 {
    return Lanes.sine(f32x4.add(turns, f32x4.splat(0.25)));
  }

  @inline static sum(lanes: v128): f32 {
    const halves = f32x4.add(lanes, v128.shuffle<f32>(lanes, lanes, 2, 3, 0, 1));
    return f32x4.extract_lane(halves, 0) + f32x4.extract_lane(halves, 1);
  }

  /** The sums of neighbouring lanes: two of `a`, then two of `b`. */
  @inline static pairs(a: v128, b: v128): v128 {
    return f32x4.add(v128.shuffle<f32>(a, b, 0, 2, 4, 6), v128.shuffle<f32>(a, b, 1, 3, 5, 7));
  }

  @inline static greatest(lanes: v128): f32 {
    const halves = f32x4.pmax(lanes, v128.shuffle<f32>(lanes, lanes, 2, 3, 0, 1));
    return max(f32x4.extract_lane(halves, 0), f32x4.extract_lane(halves, 1));
  }

  /** first, first + 1, first + 2, first + 3 */
  @inline static counting(first: f32): v128 {
    return f32x4.add(f32x4.splat(first), f32x4(0, 1, 2, 3));
  }
}

/** One complex number in the first two lanes, so that it can be returned without allocating. */
export class Complex {
  @inline static of(re: f32, im: f32): v128 {
    return f32x4(re, im, 0, 0);
  }

  @inline static re(z: v128): f32 {
    return f32x4.extract_lane(z, 0);
  }

  @inline static im(z: v128): f32 {
    return f32x4.extract_lane(z, 1);
  }

  @inline static times(a: v128, b: v128): v128 {
    const turned = f32x4.mul(v128.shuffle<f32>(b, b, 1, 0, 1, 0), f32x4(-1, 1, 0, 0));
    return f32x4.add(Lanes.scaled(b, Complex.re(a)), Lanes.scaled(turned, Complex.im(a)));
  }

  @inline static timesConjugate(a: v128, b: v128): v128 {
    return Complex.times(a, f32x4.mul(b, f32x4(1, -1, 0, 0)));
  }

  @inline static power(z: v128): f32 {
    return Complex.re(z) * Complex.re(z) + Complex.im(z) * Complex.im(z);
  }

  @inline static phasor(turns: f32): v128 {
    return Lanes.sine(Complex.of(turns + 0.25, turns));
  }
}

/** Zeroed memory for `count` f32 values that is never freed. For constructors only. */
export function reserve(count: i32): usize {
  const address = heap.alloc(count * sizeof<f32>());
  memory.fill(address, 0, count * sizeof<f32>());
  return address;
}

export function clamp(value: f32, least: f32, most: f32): f32 {
  return min(max(value, least), most);
}

export function squared(value: f32): f32 {
  return value * value;
}

/** The natural logarithm, within 0.01 up to a thousand either way. A sixteenth root is near enough to 1 for a series. */
export function logarithm(value: f32): f32 {
  const root = sqrt(sqrt(sqrt(sqrt(value))));
  const step = (root - 1) / (root + 1);
  return step * 32 * (squared(step) / 3 + 1);
}
