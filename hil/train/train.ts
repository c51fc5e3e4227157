import type { Route } from "../line/route.js";
import type { Scenario } from "../scenarios/schema.js";
import { TICK_SECONDS } from "../tick.js";
import { AirBrake } from "./air-brake.js";
import { emergencyBraking, fullTraction, resistance, slope } from "./forces.js";
import { Slack } from "./slack.js";

export const NOTCHES: number = 8;
/** The electric brake's force as a share of traction's. It fades out below the speed after it. */
const ELECTRIC_BRAKE_SHARE: number = 0.5;
const ELECTRIC_BRAKE_FADES_KMH: number = 15;

/** A train as one rigid mass, spread evenly over its length. Only at a stop does the slack in its couplers show. */
export class Train {
  /** Where the cab is on the route. */
  metres: number = 0;
  /** Negative when moving backwards. */
  kmh: number = 0;
  readonly airBrake: AirBrake;
  readonly slack: Slack;

  constructor(
    private readonly scenario: Pick<Scenario, "config" | "traction" | "slackMetres">,
    private readonly route: Route,
    valve: number,
    random: () => number,
  ) {
    this.slack = new Slack(scenario.slackMetres, random);
    this.airBrake = new AirBrake(scenario.config.brakes, valve);
  }

  /** The speed of the cab, which the slack may shove while the train stands. */
  get cabKmh(): number {
    return this.kmh + this.slack.kmh;
  }

  /** The mean gradient under it, per mille. */
  get gradient(): number {
    return this.route.gradientUnder(this.metres, this.scenario.config.train.length_m);
  }

  /** Moves it on by one tick. A notch below 0 is electric braking. A banker is as strong as the train's engine. */
  step(notch: number, reverser: number, bankerNotch: number): void {
    const speed = Math.abs(this.kmh);
    const perNotch = fullTraction(this.scenario.traction, speed) / NOTCHES;
    const motors = perNotch * notch;
    const push = Math.max(motors, 0) * reverser + perNotch * bankerNotch - slope(this.gradient);
    const friction =
      resistance(speed) +
      emergencyBraking(this.scenario.config.brakes, speed) * this.airBrake.effort +
      Math.max(-motors, 0) * ELECTRIC_BRAKE_SHARE * Math.min(1, speed / ELECTRIC_BRAKE_FADES_KMH);
    // Friction can stop a train and hold it, but never turns it round.
    const pushed = this.kmh + push * 3.6 * TICK_SECONDS;
    const left = Math.abs(pushed) - friction * 3.6 * TICK_SECONDS;
    this.kmh = left > 0 ? left * Math.sign(pushed) : 0;
    this.slack.step(this.kmh, this.airBrake.applied);
    this.metres += (this.cabKmh / 3.6) * TICK_SECONDS;
  }
}
