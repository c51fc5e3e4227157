// Couplers have play. Soon after a train is braked to a stop its wagons run in or out, and shove the locomotive a short
// way although its brakes are on.
import { TICK_SECONDS } from "../tick.js";

/** Only a stop from this speed leaves the couplers loaded. */
const LOADING_KMH: number = 5;
const SETTLING_SECONDS: number = 2;
/** The hardest that the shove accelerates the locomotive, in m/s². */
const SHOVE: number = 1.2;
const LEAST_SHARE: number = 0.3;

export class Slack {
  /** The locomotive's speed over that of the train. */
  kmh: number = 0;

  private loaded: boolean = false;
  private stoodSeconds: number = 0;
  private shoveMetres: number = 0;
  private shoveSeconds: number = 0;

  constructor(
    private readonly slackMetres: number,
    private readonly random: () => number,
  ) {}

  /** A shove is still to come, or under way. A driver keeps the brake on for it. */
  get unsettled(): boolean {
    return this.loaded && this.stoodSeconds > 0;
  }

  step(trainKmh: number, braked: boolean): void {
    this.kmh = 0;
    if (this.slackMetres === 0) return;
    // A shove that has begun runs its course, though the train moves off.
    const shoving = this.loaded && this.stoodSeconds > SETTLING_SECONDS;
    if (trainKmh !== 0 && !shoving) {
      this.loaded ||= Math.abs(trainKmh) > LOADING_KMH;
      this.stoodSeconds = 0;
    } else if (this.loaded) {
      if (this.stoodSeconds === 0) this.drawShove();
      this.stoodSeconds += TICK_SECONDS;
      const done = (this.stoodSeconds - SETTLING_SECONDS) / this.shoveSeconds;
      if (done >= 1 || (done <= 0 && !braked)) this.loaded = false;
      else if (done > 0)
        this.kmh = ((3.6 * Math.PI * this.shoveMetres) / 2 / this.shoveSeconds) * Math.sin(Math.PI * done);
    }
  }

  private drawShove(): void {
    const metres = this.slackMetres * (LEAST_SHARE + (1 - LEAST_SHARE) * this.random());
    this.shoveMetres = this.random() < 0.5 ? metres : -metres;
    this.shoveSeconds = Math.PI * Math.sqrt(metres / 2 / SHOVE);
  }
}
