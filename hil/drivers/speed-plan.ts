import type { Config } from "../../host/formats/config/schema.js";
import type { Block } from "../line/route.js";
import type { WaysideAspect } from "../line/signalling.js";
import { serviceBraking, slope, topKmh } from "../train/forces.js";
import type { Outlook, Terminals } from "./driver.js";
import type { Habits } from "./habits.js";

/** The cab lamp follows the line within this time, so a signal that clears still binds for as long. */
const LAMP_LAG_SECONDS: number = 8;
const WHISTLE_SECONDS: number = 8;
/** A driver is down to creeping speed this far before a red signal or a train. */
const CREEP_METRES: number = 60;
const SPARE_METRES: number = 30;
/** How far ahead the driver thinks of gradients. */
const BLOCKS_AHEAD: number = 3;

/** The speed that a driver wants, from knowledge of the route and a sight of the next two signals. */
export class SpeedPlan {
  /** The plan is for where the train will be this much later, since its brake is slow. */
  readonly leadSeconds: number;
  private yellowSeenSeconds: number = Number.NEGATIVE_INFINITY;
  private redSeenSeconds: number = Number.NEGATIVE_INFINITY;
  private readonly wrongTrackLimits: Config["limits"];
  // The working values of one look ahead.
  private limits: Config["limits"];
  private kmh: number = 0;
  private fromMetres: number = 0;
  private deceleration: number = 0;

  constructor(
    private readonly config: Config,
    private readonly habits: Habits,
  ) {
    this.leadSeconds = config.brakes.build_up_s / 2 + 2;
    this.limits = config.limits;
    this.wrongTrackLimits = {
      ...config.limits,
      yellow_kmh: Math.min(config.limits.yellow_kmh, config.limits.wrong_track_yellow_kmh),
      red_yellow_kmh: Math.min(config.limits.red_yellow_kmh, config.limits.wrong_track_red_yellow_kmh),
    };
  }

  wantedKmh(outlook: Outlook, terminals: Terminals): number {
    this.kmh = topKmh(this.config);
    this.limits = outlook.inputs.mode === "wrong-track" ? this.wrongTrackLimits : this.config.limits;
    if (this.habits.heedsLimits) {
      this.beginLook(outlook);
      this.keepUnder(terminals.permittedKmh);
      this.heedLimits(outlook);
      this.heedSignals(outlook, terminals);
      this.heedUncodedBlocks(outlook, terminals);
    }
    return Math.max(this.kmh - this.habits.marginKmh, this.kmh * 0.7);
  }

  private beginLook({ route, train, block }: Outlook): void {
    let downhill = 0;
    const last = Math.min(block + BLOCKS_AHEAD, route.blocks.length - 1);
    for (let index = Math.max(block - 1, 0); index <= last; index++) {
      downhill = Math.min(downhill, route.blocks[index].gradient);
    }
    const service = serviceBraking(this.config.brakes, Math.abs(train.kmh)) + slope(downhill);
    this.deceleration = Math.max(service * this.habits.brakingShare, 0.02);
    this.fromMetres = train.metres + (train.kmh / 3.6) * this.leadSeconds;
    if (!this.habits.leavesRoom) return;
    const unsureMetres = (Math.min(train.metres, 10_000) * this.config.vehicle.odometry_error_percent) / 100;
    this.fromMetres += SPARE_METRES + unsureMetres;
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

  private heedLimits({ route, train }: Outlook): void {
    const tailMetres = train.metres - this.config.train.length_m;
    for (const limit of route.limits) if (limit.toMetres > tailMetres) this.slowTo(limit.kmh, limit.fromMetres);
  }

  private heedSignals({ route, signalling, block, seconds }: Outlook, { aspect }: Terminals): void {
    const { limits } = this;
    const here = route.blocks[block];
    const sees = (signal: number): WaysideAspect => (this.habits.seesSignals ? signalling.aspectOf(signal) : "green");
    const next = sees(block);
    if (next === "yellow" || aspect === "yellow") this.yellowSeenSeconds = seconds;
    if (next === "red" || aspect === "red-yellow") this.redSeenSeconds = seconds;
    if (seconds < this.yellowSeenSeconds + LAMP_LAG_SECONDS) {
      this.keepUnder(limits.yellow_kmh);
      this.slowForYellow(here);
    }
    if (seconds < this.redSeenSeconds + LAMP_LAG_SECONDS) {
      this.keepUnder(limits.red_yellow_kmh);
      this.slowTo(limits.red_kmh, here.toMetres - CREEP_METRES);
    }
    if (aspect === "red" || signalling.tailAheadMetres <= here.toMetres) this.keepUnder(limits.red_kmh);

    const beyond = route.blocks.at(block + 1);
    const second = sees(block + 1);
    if (!beyond || second === "green") return;
    if (second === "red") {
      this.slowTo(limits.red_kmh, beyond.toMetres - CREEP_METRES);
    } else {
      this.slowTo(limits.yellow_kmh, here.toMetres);
      this.slowForYellow(beyond);
    }
  }

  private slowForYellow({ passingKmh, toMetres }: Block): void {
    const { limits } = this;
    this.slowTo(Math.min(passingKmh ?? limits.passing_kmh, limits.red_yellow_kmh), toMetres);
  }

  /** White's limit steps in where an uncoded stretch ends, and also where it begins if the unit has no map. */
  private heedUncodedBlocks({ route, block, unitHasMap }: Outlook, { aspect }: Terminals): void {
    const { white_kmh } = this.config.limits;
    const { uncoded } = route.blocks[block];
    if (aspect === "white" ? !uncoded : uncoded && !unitHasMap) this.keepUnder(white_kmh);
    const last = Math.min(block + BLOCKS_AHEAD, route.blocks.length - 1);
    for (let index = block; index <= last; index++) {
      const each = route.blocks[index];
      const nextUncoded = route.blocks.at(index + 1)?.uncoded ?? false;
      if (each.uncoded ? !nextUncoded : nextUncoded && !unitHasMap) this.slowTo(white_kmh, each.toMetres);
    }
  }
}
