import { passingKmh, sinceFault, trueKmh, whistleSeconds } from "./rule.js";

/** With both channels dead a unit cannot know where it is, or how fast it goes. */
const BLINDING = ["wheel-sensors"];
/** Faults that keep the next signal's aspect from the unit, or change it too late to brake for. */
const MISLEADING = ["code-loss", "weak-code", "wrong-code", "tone", "impulses", "dropouts", "signal-red"];
const KMH_PER_SECOND_PER_MILLE = 0.0353;

/**
 * How fast the requirements let a train be under a limit.
 *
 * One that comes down a curve must meet the limit, to within the 1 km/h at which the whistle begins (SPD-3). One that
 * was at the limit a moment ago can be faster: it pulls on while its speed is 0.5 s late (FLT-2), and a falling
 * gradient speeds it up through the whistle (SPD-4) and the brake's build-up.
 */
class Allowance {
  constructor(scenario, world) {
    this.scenario = scenario;
    this.world = world;
    this.exposedSeconds = whistleSeconds(scenario) + 0.5 + scenario.config.brakes.build_up_s / 2;
    this.pullKmh = (scenario.traction.tractive_effort_kn / scenario.traction.mass_t) * 3.6 * 0.5;
    /** The lowest speed in each of the last seconds. */
    this.lows = new Float64Array(Math.ceil(2 * this.exposedSeconds));
    this.second = 0;
  }

  observe() {
    const second = Math.floor(this.world.seconds);
    const slot = second % this.lows.length;
    this.lows[slot] = Math.min(second === this.second ? this.lows[slot] : Infinity, this.world.train.kmh);
    this.second = second;
  }

  /** The speed allowed, if the train is too fast for `limitKmh`. */
  exceeded(limitKmh) {
    const { train, route } = this.world;
    let allowed = trueKmh(this.scenario, limitKmh + 1);
    if (train.kmh <= allowed) return undefined;
    if (Math.min(...this.lows) <= allowed) {
      const behind = route.blockIndexAt(train.metres - this.scenario.config.train.length_m - 500);
      const downhill = -Math.min(
        0,
        ...route.sections.all.slice(behind, this.world.block + 1).map((each) => each.gradient),
      );
      allowed += this.pullKmh + downhill * KMH_PER_SECOND_PER_MILLE * this.exposedSeconds;
    }
    return train.kmh > allowed ? `more than the ${allowed.toFixed(1)} km/h allowed` : undefined;
  }
}

/** MAP-2, MAP-3, for every kind of driver, and as long as any part of the train is in the limit. */
export function limitsAreKept({ scenario, world, outputs, count }) {
  if (!scenario.line.mapped) return undefined;
  const allowance = new Allowance(scenario, world);
  const sinceBlind = sinceFault(world, BLINDING);
  const entered = new Set();
  return () => {
    if (sinceBlind() < Infinity) return undefined;
    allowance.observe();
    const { metres } = world.train;
    for (const limit of world.route.limits) {
      if (metres < limit.fromMetres || metres - scenario.config.train.length_m >= limit.toMetres) continue;
      if (!entered.has(limit)) count("limits entered");
      entered.add(limit);
      const excess = allowance.exceeded(limit.kmh);
      if (excess) return `the train is in a ${limit.kmh} km/h limit at ${excess}`;
      if (outputs.permittedKmh > limit.kmh)
        return `${outputs.permittedKmh} km/h is permitted in a limit of ${limit.kmh}`;
    }
    return undefined;
  };
}

/** MAP-2, for every kind of driver. A fault that misleads excuses the block it acts in, and the one after. */
export function signalsArePassedSlowly({ scenario, health, world, count }) {
  if (!scenario.line.mapped) return undefined;
  const allowance = new Allowance(scenario, world);
  const sinceBlind = sinceFault(world, BLINDING);
  const sinceMisled = sinceFault(world, health === "faulty" ? MISLEADING : []);
  let excusedUpTo = -1;
  let next = 0;
  return () => {
    if (sinceMisled() === 0) excusedUpTo = next + 1;
    if (sinceBlind() < Infinity) return undefined;
    allowance.observe();
    const block = world.route.blocks[next];
    if (!block || world.train.metres < block.toMetres) return undefined;
    const aspect = world.signalling.aspectOf(next);
    if (next++ <= excusedUpTo || aspect === "green" || world.route.sections.all[next - 1].uncoded) return undefined;
    count(`${aspect} signals passed`);
    const excess = allowance.exceeded(aspect === "red" ? 20 : passingKmh(scenario, block));
    return excess && `the train passed ${aspect} signal ${block.signal} at ${excess}`;
  };
}

/** MAP-4: the cab is within the error that the unit claims for its position. Both are shown to the metre. */
export function positionIsWithinItsError({ scenario, world, outputs }) {
  if (!scenario.line.mapped) return undefined;
  const sinceBlind = sinceFault(world, BLINDING);
  return () => {
    const offMetres = Math.abs(outputs.km - world.km) * 1000;
    if (sinceBlind() < Infinity || offMetres <= outputs.positionErrorMetres + 1) return undefined;
    return `the position is ${offMetres.toFixed(0)} m off, and claims ${outputs.positionErrorMetres} m`;
  };
}
