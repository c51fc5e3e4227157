// biome-ignore-all lint/complexity/noStaticOnlyClass: only a method can carry @inline and still be parsed by the linter.
// Arithmetic on vectors. Angles are in turns.

const RADIANS_PER_TURN: f32 = Mathf.PI * 2;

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

  /** first, first + 1, first + 2, first + 3 */
  @inline static counting(first: f32): v128 {
    return f32x4.add(f32x4.splat(first), f32x4(0, 1, 2, 3));
  }
}

/** One complex number in the first two lanes, so that it can be returned without allocating. */
export class Complex {
  @inline static of(re: f32, im: f32): v128 {
    return f32x4.replace_lane(f32x4.splat(re), 1, im);
  }

  @inline static re(z: v128): f32 {
    return f32x4.extract_lane(z, 0);
  }

  @inline static im(z: v128): f32 {
    return f32x4.extract_lane(z, 1);
  }

  @inline static times(a: v128, b: v128): v128 {
    const turned = Complex.of(-Complex.im(b), Complex.re(b));
    return f32x4.add(Lanes.scaled(b, Complex.re(a)), Lanes.scaled(turned, Complex.im(a)));
  }

  @inline static conjugate(z: v128): v128 {
    return Complex.of(Complex.re(z), -Complex.im(z));
  }

  @inline static power(z: v128): f32 {
    return Complex.re(z) * Complex.re(z) + Complex.im(z) * Complex.im(z);
  }

  /** By a polynomial, within 0.0001 radians. */
  @inline static angle(z: v128): f32 {
    const re = Complex.re(z);
    const im = Complex.im(z);
    // From the diagonal of the quadrant, the tangent stays between -1 and 1.
    const x = (abs(im) - abs(re)) / (abs(im) + abs(re) + f32.MIN_NORMAL_VALUE);
    const square = x * x;
    const radians = x * (0.9992138 + square * (-0.321175 + square * (0.1462645 - square * 0.0389865)));
    const turns: f32 = 0.125 + radians / RADIANS_PER_TURN;
    return copysign<f32>(0.25 - copysign<f32>(0.25 - turns, re), im);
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
