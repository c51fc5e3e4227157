// A magnetised rail throws an impulse into the coil, a bad contact drops the current for a moment, and each edge of a
// strong code splashes onto the other carriers. All are over within 40 ms, so this stage cuts them out by a median.
import { Size } from "../layout";
import { Lanes, reserve } from "./simd";
import { IMAGINARY, PERIOD_TICKS, powerBetween, SLOT_VALUES, slot } from "./slots";

/** A value is a glitch when it is this many times further from its neighbours, in power, than is usual. */
const GLITCH_RATIO: f32 = 9;
/** Beside an edge, it must also stray by this share of the edge, in power. */
const EDGE_SHARE: f32 = 0.25;
/** A carrier is midway through a jump when it is this share of it, in power, from both its ends. */
const MIDWAY_SHARE: f32 = 0.005;
const LEAST_USUAL_POWER: f32 = 0.01;
const USUAL_RISE: f32 = 1.25;
const USUAL_FALL: f32 = 0.85;

function median(a: v128, b: v128, c: v128): v128 {
  return f32x4.pmax(f32x4.pmin(a, b), f32x4.pmin(f32x4.pmax(a, b), c));
}

/** For each carrier, the greater of the two others' values. */
function ofOthers(values: v128): v128 {
  return f32x4.pmax(v128.shuffle<f32>(values, values, 1, 2, 0, 3), v128.shuffle<f32>(values, values, 2, 0, 1, 3));
}

/**
 * Replaces a glitch of up to 40 ms by the median of itself and the values one period before and after it.
 * The median keeps the edge of a pulse where it is. It would distort a tone, so ordinary values pass unchanged.
 */
export class Mender {
  private readonly ring: usize = reserve(2 * PERIOD_TICKS * SLOT_VALUES);
  /** Near the median of the change in one period, as a power. */
  private readonly usual: usize = reserve(4);
  /** The ticks left of the period that began with a true edge, and that edge's size. */
  private edgeTicks: i32 = 0;
  private edgePower: f32 = 0;
  /** The last tick was part of an edge, or a glitch of this power. */
  private inEdge: bool = false;
  private glitchPower: f32 = 0;

  /** With `crosstalkOnly`, it mends a carrier only while another one jumps further. */
  constructor(private readonly crosstalkOnly: bool) {
    // Until the usual change is known, nothing is a glitch.
    v128.store(this.usual, f32x4.splat(<f32>Size.FullScaleAmps));
  }

  /** Takes the slot at `io`, and leaves there the mended slot of one period ago. */
  pass(io: usize, tick: i32): void {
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
    } else if (this.isShortGap(glitch, stray, f32x4.sub(powerBetween(middle, before), ordinary), change)) {
      glitch = f32x4.splat(0);
    }
    v128.store(before, v128.load(io));
    v128.store(before, v128.load(io, IMAGINARY), IMAGINARY);
    v128.store(io, v128.bitselect(medianRe, re, glitch));
    v128.store(io, v128.bitselect(medianIm, im, glitch), IMAGINARY);
  }

  /**
   * DEC-3: a gap can be as short as 60 ms. Its middle differs from both its neighbours a period away, as a glitch does.
   * But it follows at once on a true edge of its own size.
   */
  @inline private isShortGap(glitch: v128, stray: v128, back: v128, change: v128): bool {
    const jump = Lanes.sum(back);
    const glitched = v128.any_true(glitch);
    const arrived = !glitched && jump > GLITCH_RATIO * Lanes.sum(change) * EDGE_SHARE;
    // An edge that falls inside a tick can begin with a small glitch.
    if (arrived && !this.inEdge && jump * EDGE_SHARE > this.glitchPower) {
      this.edgeTicks = PERIOD_TICKS;
      this.edgePower = 0;
    }
    if (arrived) this.edgePower = max(this.edgePower, jump);
    this.inEdge = arrived;
    this.glitchPower = glitched ? Lanes.sum(stray) : 0;
    if (this.edgeTicks == 0) return false;
    this.edgeTicks--;
    return Lanes.sum(stray) < GLITCH_RATIO * this.edgePower;
  }

  /** Returns the usual change, and moves it one step toward this one. */
  @inline private learn(change: v128): v128 {
    const usual = f32x4.pmax(v128.load(this.usual), f32x4.splat(LEAST_USUAL_POWER));
    const factor = v128.bitselect(f32x4.splat(USUAL_RISE), f32x4.splat(USUAL_FALL), f32x4.gt(change, usual));
    v128.store(this.usual, f32x4.mul(usual, factor));
    return usual;
  }
}
