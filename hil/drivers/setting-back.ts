// An order to set back: stop, put the reverser over, run backwards for a distance, stop again and go on.
import type { Scenario } from "../scenarios/schema.js";
import { GLANCE_SECONDS } from "../tick.js";
import type { Controls, Outlook, Terminals } from "./driver.js";
import { hold, type Levers } from "./levers.js";

/** The driver cannot see the line behind, and keeps to this speed and well under every limit. */
const BACKING_KMH: number = 25;
const SHARE_OF_LIMIT: number = 0.6;
const REST_SECONDS: number = 3;

type Stage = "ahead" | "stopping" | "backing" | "stopping-again" | "done";

export class SettingBack {
  private stage: Stage = "ahead";
  private stoodSeconds: number = 0;
  private toMetres: number = 0;
  private topKmh: number = BACKING_KMH;

  constructor(
    private readonly scenario: Scenario,
    private readonly levers: Levers,
  ) {}

  /** True while the routine has the controls. */
  follow(outlook: Outlook, terminals: Terminals, controls: Controls): boolean {
    const { route, train } = outlook;
    const order = this.scenario.driver.sets_back;
    if (!order || this.stage === "done") return false;
    if (this.stage === "ahead" && train.metres < route.metresAt(order.at_km, order.track)) return false;
    if (this.stage === "ahead") this.stage = "stopping";
    if (this.stage === "backing" && train.metres <= this.toMetres) this.stage = "stopping-again";
    if (this.stage === "backing") {
      const wantedKmh = Math.min(this.topKmh, terminals.permittedKmh * SHARE_OF_LIMIT);
      this.levers.runAt(wantedKmh, -1, outlook, controls);
      return true;
    }
    hold(outlook, controls);
    this.stoodSeconds = train.cabKmh === 0 && !train.slack.unsettled ? this.stoodSeconds + GLANCE_SECONDS : 0;
    if (this.stoodSeconds >= REST_SECONDS) this.changeEnds(outlook, order.for_m, controls);
    return true;
  }

  private changeEnds({ route, train }: Outlook, metres: number, controls: Controls): void {
    this.stage = this.stage === "stopping" ? "backing" : "done";
    this.stoodSeconds = 0;
    controls.reverser = this.stage === "backing" ? -1 : 1;
    this.toMetres = train.metres - metres;
    // Braking curves reach out from a limit, so those well behind the train's tail count too.
    const behindMetres = this.toMetres - this.scenario.config.train.length_m - 1000;
    for (const { fromMetres, toMetres, kmh } of route.limits) {
      if (toMetres > behindMetres && fromMetres < train.metres)
        this.topKmh = Math.min(this.topKmh, kmh * SHARE_OF_LIMIT);
    }
  }
}
