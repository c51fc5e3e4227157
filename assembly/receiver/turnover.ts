// Neighbouring track circuits are fed in opposite phase, so the carrier turns over at each joint. In a station that
// happens every few seconds, often inside a pulse, and would spoil one cycle after another. This stage notices a steady
// carrier that reverses within 40 ms, and turns it back from then on.
import { Size } from "../layout";
import { Lanes, reserve } from "./simd";
import { IMAGINARY, PERIOD_TICKS, powerBetween, SLOT_VALUES, slot } from "./slots";

/** A carrier has turned over when this share of its level points the other way. */
const REVERSED_SHARE: f32 = 0.55;
/** A pulse that meets a tone can reverse their sum too. So the power in the gaps must be under this share. */
const QUIET_SHARE: f32 = 0.1;
/** The gaps' power is the lowest that the smoothed power has lately been. Each tick it may rise by this factor. */
const QUIET_RISE: f32 = 1.02;

export class Turnover {
  private readonly ring: usize = reserve(2 * PERIOD_TICKS * SLOT_VALUES);
  /** For each carrier: the sign bit that is applied, the smoothed power, and the gaps' power. */
  private readonly sign: usize = reserve(4);
  private readonly smoothed: usize = reserve(4);
  private readonly quiet: usize = reserve(4);

  constructor() {
    // Until a gap has been heard, the rail is taken to be loud.
    v128.store(this.smoothed, f32x4.splat(<f32>Size.FullScaleAmps));
    v128.store(this.quiet, f32x4.splat(<f32>Size.FullScaleAmps));
  }

  /** Takes the slot at `io`, and leaves there the slot of three ticks ago. */
  @inline pass(io: usize, tick: i32): void {
    const newest = this.ago(tick, 0);
    const re = v128.xor(v128.load(io), v128.load(this.sign));
    const im = v128.xor(v128.load(io, IMAGINARY), v128.load(this.sign));
    v128.store(newest, re);
    v128.store(newest, im, IMAGINARY);

    const before = this.ago(tick, PERIOD_TICKS);
    const earlier = this.ago(tick, PERIOD_TICKS + 2);
    const power = Lanes.powers(v128.load(earlier), v128.load(earlier, IMAGINARY));
    const along = Lanes.sumOfProducts(re, v128.load(before), im, v128.load(before, IMAGINARY));
    const small = Lanes.scaled(power, QUIET_SHARE);
    const steady = f32x4.lt(f32x4.pmax(this.learn(power), powerBetween(before, earlier)), small);
    const turned = v128.and(steady, f32x4.lt(along, Lanes.scaled(power, -REVERSED_SHARE)));
    if (v128.any_true(turned)) this.turnBack(turned, tick);

    const out = this.ago(tick, PERIOD_TICKS - 1);
    v128.store(io, v128.load(out));
    v128.store(io, v128.load(out, IMAGINARY), IMAGINARY);
  }

  @inline private ago(tick: i32, ticks: i32): usize {
    return slot(this.ring, (tick - ticks) & (2 * PERIOD_TICKS - 1));
  }

  /** Returns the gaps' power. */
  @inline private learn(power: v128): v128 {
    const least = f32x4.splat(QUIET_SHARE * QUIET_SHARE);
    const last = v128.load(this.smoothed);
    const smoothed = f32x4.pmax(least, f32x4.add(last, Lanes.scaled(f32x4.sub(power, last), 2 * QUIET_SHARE)));
    const quiet = f32x4.pmin(smoothed, f32x4.pmax(least, Lanes.scaled(v128.load(this.quiet), QUIET_RISE)));
    v128.store(this.smoothed, smoothed);
    v128.store(this.quiet, quiet);
    return quiet;
  }

  /** Holds the level from before the turnover through its 40 ms, and reverses all that follows. */
  private turnBack(turned: v128, tick: i32): void {
    v128.store(this.sign, v128.xor(v128.load(this.sign), v128.and(turned, f32x4.splat(-0.0))));
    const before = this.ago(tick, PERIOD_TICKS);
    for (let ticks = 0; ticks < PERIOD_TICKS; ticks++) {
      const at = this.ago(tick, ticks);
      v128.store(at, v128.bitselect(v128.load(before), v128.load(at), turned));
      v128.store(at, v128.bitselect(v128.load(before, IMAGINARY), v128.load(at, IMAGINARY), turned), IMAGINARY);
    }
  }
}
