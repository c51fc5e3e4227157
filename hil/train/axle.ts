// The axle that carries the speed sensor. Its rim runs with the train unless it spins under power or slides under the
// brake. The other axles keep their grip, so the train pulls and stops as well as ever.
import type { ActiveFaults } from "../scenarios/faults.js";
import { TICK_SECONDS } from "../tick.js";
import type { Train } from "./train.js";

/** On a bad rail the axle breaks away at this notch, or at this share of the full brake force. */
const SPIN_NOTCH: number = 2;
const SLIDE_EFFORT: number = 0.3;
/** A sliding wheel loses at least this much, and grips again when the train is this slow. */
const LEAST_SLIDE_KMH: number = 10;
const GRIP_KMH: number = 15;

type Range = readonly [from: number, to: number];
const SPIN_KMH: Range = [10, 30];
const SLIDE_SHARE: Range = [0.2, 0.6];
const BREAKAWAY_KMH_PER_SECOND: Range = [15, 40];
const GRIP_SECONDS: Range = [4, 20];
const SHORTEST_SECONDS: number = 1;
/** On a vehicle the unit starts with its brake on, so nothing can spin the wheel before its first speed is measured. */
const STARTING_SECONDS: number = 1;

export class Axle {
  /** The speed of the rim over that of the vehicle. */
  creepKmh: number = 0;
  /** What a bad rail is doing to it. */
  loose: "spin" | "slide" | undefined;

  private spinKmh: number = 0;
  private slideShare: number = 0;
  private kmhPerSecond: number = BREAKAWAY_KMH_PER_SECOND[1];
  /** Until the spin or slide ends, or until the next may begin. */
  private secondsLeft: number = 0;
  private seconds: number = 0;

  constructor(private readonly random: () => number) {}

  /** One tick. `pull` is the notch that drives the axle, negative when it drives it backwards. */
  step(train: Train, pull: number, active: ActiveFaults): void {
    this.seconds += TICK_SECONDS;
    const badRail = this.seconds > STARTING_SECONDS ? active["bad-rail"] : undefined;
    // A braked wheel that nothing drives cannot outrun the train, so a unit must take its speed to bound the next slide.
    const held = badRail && pull === 0 && train.airBrake.effort > 0;
    const slip = held ? undefined : active["wheel-slip"];
    const slide = active["wheel-slide"];
    if (badRail && !slip && !slide) this.tryGrip(train, Math.abs(pull), badRail.longest_s);
    else this.loose = undefined;
    const way = Math.sign(train.kmh);
    let goalKmh = (slip?.kmh ?? 0) * way - (train.kmh * (slide?.percent ?? 0)) / 100;
    if (this.loose === "spin") goalKmh = this.spinKmh * Math.sign(pull);
    if (this.loose === "slide") goalKmh = -way * Math.max(Math.abs(train.kmh) * this.slideShare, LEAST_SLIDE_KMH);
    this.kmhPerSecond = (slip ?? slide)?.kmh_per_s ?? this.kmhPerSecond;
    const most = this.kmhPerSecond * TICK_SECONDS;
    this.creepKmh += Math.max(-most, Math.min(most, goalKmh - this.creepKmh));
  }

  private tryGrip(train: Train, notch: number, longestSeconds: number): void {
    const sliding = train.airBrake.effort >= SLIDE_EFFORT && Math.abs(train.kmh) > GRIP_KMH;
    const cause = notch >= SPIN_NOTCH ? "spin" : sliding ? "slide" : undefined;
    this.secondsLeft -= TICK_SECONDS;
    if (this.loose && (cause !== this.loose || this.secondsLeft <= 0)) {
      this.loose = undefined;
      this.secondsLeft = this.draw(GRIP_SECONDS);
    } else if (!this.loose && cause && this.secondsLeft <= 0) {
      this.loose = cause;
      this.spinKmh = this.draw(SPIN_KMH);
      this.slideShare = this.draw(SLIDE_SHARE);
      this.kmhPerSecond = this.draw(BREAKAWAY_KMH_PER_SECOND);
      this.secondsLeft = this.draw([SHORTEST_SECONDS, longestSeconds]);
    }
  }

  private draw([from, to]: Range): number {
    return from + (to - from) * this.random();
  }
}
