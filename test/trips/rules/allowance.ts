import { trueKmh, whistleSeconds } from "./rule.js";

const KMH_PER_SECOND_PER_MILLE = 0.0353;

/**
 * How fast the requirements let a train be under a limit.
 *
 * One that comes down a curve must meet the limit, to within the 1 km/h at which the whistle begins (SPD-3). One that
 * was at the limit a moment ago can be faster: it pulls on while its speed is 0.5 s late (FLT-2), and a falling
 * gradient speeds it up through the whistle (SPD-4) and the brake's build-up. The start of a slide looks like slowing
 * down, so the train may pull again until that shows (FLT-4).
 */
export class Allowance {
  constructor(scenario, world) {
    this.scenario = scenario;
    this.world = world;
    this.exposedSeconds = whistleSeconds(scenario) + 0.5 + scenario.config.brakes.build_up_s / 2;
    this.pullKmh = (scenario.traction.tractive_effort_kn / scenario.traction.mass_t) * 3.6 * 0.5;
    /** The lowest speed in each of the last seconds. */
    this.lows = new Float64Array(Math.ceil(2 * this.exposedSeconds));
    this.second = 0;
    this.slidSeconds = -Infinity;
  }

  observe() {
    const second = Math.floor(this.world.seconds);
    const slot = second % this.lows.length;
    this.lows[slot] = Math.min(second === this.second ? this.lows[slot] : Infinity, Math.abs(this.world.train.kmh));
    this.second = second;
    if (this.world.axle.creepKmh * this.world.train.kmh < 0) this.slidSeconds = this.world.seconds;
  }

  /** The speed allowed, if the train is too fast for `limitKmh`. */
  exceeded(limitKmh) {
    const { train, route } = this.world;
    let allowed = trueKmh(this.scenario, limitKmh + 1);
    if (Math.abs(train.kmh) <= allowed) return undefined;
    if (Math.min(...this.lows) <= allowed) {
      const tailMetres = train.metres - this.scenario.config.train.length_m;
      const downhill = -route.steepestFall(tailMetres - 500, train.metres + 500, Math.sign(train.kmh));
      const pulls = this.world.seconds - this.slidSeconds < this.lows.length ? 3 : 1;
      allowed += pulls * this.pullKmh + downhill * KMH_PER_SECOND_PER_MILLE * this.exposedSeconds;
    }
    return Math.abs(train.kmh) > allowed ? `more than the ${allowed.toFixed(1)} km/h allowed` : undefined;
  }
}
