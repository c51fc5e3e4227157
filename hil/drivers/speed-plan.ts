import type { Config } from "../../host/formats/config/schema.js";
import type { Block } from "../scenarios/layout/layout.js";
import type { Scenario } from "../scenarios/schema.js";
import { serviceBraking, slope, topKmh } from "../train/forces.js";
import { type Outlook, type Terminals, unitKnowsItsPlace } from "./driver.js";
import type { Habits } from "./habits.js";
import { RouteKnowledge } from "./route-knowledge.js";

/** The cab lamp follows the line within this time, so a signal that clears still binds for as long. */
const LAMP_LAG_SECONDS: number = 8;
const WHISTLE_SECONDS: number = 8;
/** A driver is down to creeping speed this far before a red signal or a train. */
const CREEP_METRES: number = 60;
/** A restriction is obeyed from this long before it begins. */
const NOTICE_MS: number = 600_000;
const CREEP_KMH: number = 15;
const SPARE_METRES: number = 30;
/** A dial that is out by no more than this is only late. */
const DIAL_ERROR_KMH: number = 2;
/** A driver who has felt the wheel go plans with this share of the usual braking. */
const BAD_RAIL_SHARE: number = 0.7;
/** The driver knows the next two signals, and in a station every one within this distance. */
const SIGHT_METRES: number = 2000;

/** The speed that a driver wants, from knowledge of the route, a sight of the signals ahead, and the cab's dial. */
export class SpeedPlan {
  /** The plan is for where the train will be this much later, since its brake is slow. */
  readonly leadSeconds: number;
  private yellowSeenSeconds: number = Number.NEGATIVE_INFINITY;
  private redSeenSeconds: number = Number.NEGATIVE_INFINITY;
  private uncodedSeconds: number = Number.NEGATIVE_INFINITY;
  private railShare: number = 1;
  private readonly config: Config;
  private readonly known: RouteKnowledge;
  private readonly wrongTrackLimits: Config["limits"];
  // The working values of one look ahead.
  private limits: Config["limits"];
  private placed: boolean = false;
  private kmh: number = 0;
  private fromMetres: number = 0;
  private roomMetres: number = 0;
  private deceleration: number = 0;

  constructor(
    private readonly scenario: Scenario,
    private readonly habits: Habits,
  ) {
    const { config } = scenario;
    this.config = config;
    this.known = new RouteKnowledge(config.train.length_m);
    this.leadSeconds = config.brakes.build_up_s / 2 + 2;
    this.limits = config.limits;
    this.wrongTrackLimits = {
      ...config.limits,
      yellow_kmh: Math.min(config.limits.yellow_kmh, config.limits.wrong_track_yellow_kmh),
      red_yellow_kmh: Math.min(config.limits.red_yellow_kmh, config.limits.wrong_track_red_yellow_kmh),
    };
  }

  /** `hasLeave`: the driver has stood at the next signal, and may creep up to it whatever it shows. */
  wantedKmh(outlook: Outlook, terminals: Terminals, hasLeave: boolean): number {
    this.kmh = topKmh(this.config);
    this.limits = outlook.inputs.mode === "wrong-track" ? this.wrongTrackLimits : this.config.limits;
    if (this.habits.heeds !== "nothing") this.keepUnder(terminals.permittedKmh);
    if (this.habits.heeds === "line") {
      this.placed = unitKnowsItsPlace(outlook, terminals);
      this.beginLook(outlook);
      this.heedLimits(outlook);
      this.heedSignals(outlook, terminals, hasLeave);
      if (this.habits.seesSignals) this.heedSignalsBeyond(outlook);
      if (!this.scenario.led) this.heedUncodedStretches(outlook, terminals);
      if (this.habits.leavesRoom) this.heedTarget(outlook, terminals);
      if (this.habits.leavesRoom) this.heedDial(outlook, terminals);
    }
    return Math.max(this.kmh - this.habits.marginKmh, this.kmh * 0.7);
  }

  private beginLook({ route, train, axle }: Outlook): void {
    if (axle.loose && this.habits.leavesRoom) this.railShare = BAD_RAIL_SHARE;
    this.known.recall(route, train.metres);
    const service = serviceBraking(this.config.brakes, Math.abs(train.kmh)) + slope(this.known.fall);
    this.deceleration = Math.max(service * this.habits.brakingShare * this.railShare, 0.02);
    this.fromMetres = train.metres + (train.kmh / 3.6) * this.leadSeconds;
    if (!this.habits.leavesRoom) return;
    const unsureMetres = (Math.min(train.metres, 10_000) * this.config.vehicle.odometry_error_percent) / 100;
    this.roomMetres = SPARE_METRES + unsureMetres;
    this.fromMetres += this.roomMetres;
  }

  /** SPD-5: where a lamp's limit steps in, a careful driver is under it before the lamp can light. */
  private get dreadsSteps(): boolean {
    return this.habits.leavesRoom && this.habits.seesSignals && this.limits.on_drop === "step";
  }

  private keepUnder(kmh: number): void {
    this.kmh = Math.min(this.kmh, kmh);
  }

  /** Keeps to the speed from which a run of `freeSeconds`, and then steady braking, gives `kmh` at `metres`. */
  private slowTo(kmh: number, metres: number): void {
    if (kmh >= this.kmh) return;
    const freeSeconds = this.habits.leavesRoom ? WHISTLE_SECONDS + this.config.brakes.build_up_s / 2 : 0;
    const lost = this.deceleration * freeSeconds;
    const room = 2 * this.deceleration * Math.max(metres - this.fromMetres, 0);
    this.keepUnder(Math.max(kmh, (Math.sqrt(lost ** 2 + (kmh / 3.6) ** 2 + room) - lost) * 3.6));
  }

  private heedLimits({ train, clockMs }: Outlook): void {
    const tailMetres = train.metres - this.config.train.length_m;
    for (const { fromMetres, toMetres, kmh, fromMs = clockMs, untilMs = clockMs } of this.known.limits) {
      const holds = fromMs <= clockMs + NOTICE_MS && untilMs >= clockMs;
      if (holds && toMetres > tailMetres) this.slowTo(kmh, fromMetres);
    }
  }

  /** The unit reckons from the furthest that the train may be, which after a slide is well ahead of where it is. */
  private heedTarget({ train }: Outlook, { target }: Terminals): void {
    if (target) this.slowTo(target.kmh, train.metres + target.metres + this.roomMetres);
  }

  /** FLT-4: while a wheel is loose the dial shows the fastest that the train can be going, and the limits apply to that. */
  private heedDial({ train }: Outlook, { speedKmh }: Terminals): void {
    const excessKmh = speedKmh - train.kmh - DIAL_ERROR_KMH;
    if (excessKmh > 0) this.kmh = Math.max(this.kmh - excessKmh, Math.min(this.kmh, CREEP_KMH));
  }

  private heedSignals(outlook: Outlook, { aspect }: Terminals, hasLeave: boolean): void {
    const { route, signalling, block, seconds } = outlook;
    const { limits } = this;
    const here = route.blocks[block];
    const next = this.habits.seesSignals ? signalling.aspectOf(block) : "green";
    if (next === "yellow" || aspect === "yellow") this.yellowSeenSeconds = seconds;
    if (next === "red" || aspect === "red-yellow") this.redSeenSeconds = seconds;
    if (seconds < this.yellowSeenSeconds + LAMP_LAG_SECONDS) {
      this.keepUnder(limits.yellow_kmh);
      this.slowForYellow(here);
    }
    if (seconds < this.redSeenSeconds + LAMP_LAG_SECONDS) {
      this.keepUnder(hasLeave ? limits.red_kmh : limits.red_yellow_kmh);
      // The signal may clear at any moment, and yellow's limit may be the lower.
      if (this.dreadsSteps) this.keepUnder(limits.yellow_kmh);
      if (!hasLeave) this.slowForRed(here);
    }
    if (aspect === "red" || signalling.tailAheadMetres <= here.toMetres) this.keepUnder(limits.red_kmh);
  }

  private heedSignalsBeyond(outlook: Outlook): void {
    const { route, signalling, block, train } = outlook;
    for (let signal = block + 1; signal < route.blocks.length; signal++) {
      const beyond = route.blocks[signal];
      if (signal > block + 1 && beyond.toMetres > train.metres + SIGHT_METRES) {
        // The first signal out of sight may be yellow, and one block may be too short to slow down for that.
        if (this.dreadsSteps) this.slowTo(this.limits.yellow_kmh, beyond.fromMetres);
        return;
      }
      const aspect = signalling.aspectOf(signal);
      if (aspect === "red") {
        this.slowTo(this.limits.red_yellow_kmh, beyond.fromMetres);
        this.slowForRed(beyond);
      } else if (aspect === "yellow") {
        this.slowTo(this.limits.yellow_kmh, beyond.fromMetres);
        this.slowForYellow(beyond);
      }
    }
  }

  private slowForYellow({ passingKmh, toMetres }: Block): void {
    const { limits } = this;
    this.slowTo(Math.min(passingKmh ?? limits.passing_kmh, limits.red_yellow_kmh), toMetres);
  }

  /** SPD-14: under `at_red: stop`, a unit that knows the signal brings its curve down to 0. */
  private slowForRed({ toMetres }: Block): void {
    this.slowTo(this.limits.at_red === "stop" && this.placed ? 0 : this.limits.red_kmh, toMetres - CREEP_METRES);
  }

  /** LMP-7: without a map, white's limit steps in where the code ends, and holds until the button is pressed. */
  private heedUncodedStretches({ route, train, seconds }: Outlook, { aspect }: Terminals): void {
    const { white_kmh } = this.config.limits;
    const { uncoded } = route.sections.at(train.metres);
    if (uncoded) this.uncodedSeconds = seconds;
    const codeIsLost = aspect === "white" && seconds > this.uncodedSeconds + LAMP_LAG_SECONDS;
    if (codeIsLost || (aspect !== "white" && uncoded && !this.placed)) this.keepUnder(white_kmh);
    for (const { metres, uncodedBeyond } of this.known.codeEdges) {
      if (metres > train.metres && uncodedBeyond && !this.placed) this.slowTo(white_kmh, metres);
    }
  }
}
