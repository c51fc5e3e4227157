// DRV-2: decides when the unit's state goes to its file. What protects the train is written at once. The position, which
// changes with every metre, is written only now and then, to spare a flash card. A unit that stands writes nothing.
// No tick waits: one write runs at a time, and the next takes whatever is newest by then.
import { setTimeout as sleep } from "node:timers/promises";
import { Size } from "../../../assembly/layout.js";
import { fileError } from "../../formats/errors.js";
import type { KeptState } from "../../formats/kept-state.js";
import type { TickSink } from "../cab.js";
import type { CabEvent } from "../core/events.js";
import type { Unit } from "../core/unit.js";
import type { SavedState } from "./restore.js";

/** Besides at every event, the state is looked at this often. */
const LOOK_TICKS: number = 10;
const RUNNING_SECONDS: number = 10;
const RETRY_TICKS: number = Size.TicksPerSecond;
/** A write that takes this long has stalled. */
const STALL_TICKS: number = 3 * Size.TicksPerSecond;
/** How long a stop waits for the last write. */
const CLOSE_MS: number = 5000;
/** How fast a train may gain speed, and how slowly a heavy one may lose it under the emergency brake. In m/s². */
const MOST_ACCELERATION: number = 1;
const LEAST_DECELERATION: number = 0.3;

export interface StateStore {
  readonly path: string;
  write(state: SavedState): Promise<void>;
}

/** MAP-7: a train that loses power on the move runs on unseen, until the next write was due and then until it stops. */
function unseenMetres(kmh: number): number {
  const speed = Math.abs(kmh) / 3.6 + MOST_ACCELERATION * RUNNING_SECONDS;
  return Math.ceil(speed * RUNNING_SECONDS + speed ** 2 / (2 * LEAST_DECELERATION));
}

function stateOf(unit: Unit, kept: KeptState): SavedState {
  const { outputs, entries } = unit;
  const { place } = kept.running;
  if (place && !outputs.standstill) place.error_m = Math.min(place.error_m + unseenMetres(outputs.speedKmh), 1e6);
  // Until the driver has seen that a state was lost, another restart must tell him again.
  const nothingHeld = !kept.red && kept.limits.length + kept.brake.length === 0 && !kept.took_power && !place;
  return { kept: nothingHeld && outputs.faults.includes("saved-state") ? { lost: true } : kept, entries };
}

export class StateKeeper implements TickSink {
  private ticks: number = 0;
  /** The state that was last handed to the disk, and the part of it that cannot wait. */
  private handed: { all: string; urgent: string; atTick: number } | undefined;
  private writing: Promise<void> | undefined;
  private error: unknown;
  private warned: boolean = false;

  constructor(
    private readonly store: StateStore,
    private readonly say: (message: string) => void,
  ) {}

  get failing(): boolean {
    return this.error !== undefined || (this.writing !== undefined && this.ticksSinceWrite >= STALL_TICKS);
  }

  tick(unit: Unit, events: readonly CabEvent[]): void {
    this.ticks++;
    const mayWrite = !this.writing && (this.error === undefined || this.ticksSinceWrite >= RETRY_TICKS);
    if (mayWrite && (events.length > 0 || this.ticks % LOOK_TICKS === 0)) {
      this.save(unit, this.ticksSinceWrite >= RUNNING_SECONDS * Size.TicksPerSecond);
    }
    if (this.failing === this.warned) return;
    this.warned = this.failing;
    this.say(this.failing ? `${this.trouble()} Supervision goes on.` : `${this.store.path} is being kept again.`);
  }

  async end(unit: Unit): Promise<void> {
    if (this.ticks === 0) return;
    const last = async (): Promise<boolean> => {
      await this.writing;
      this.save(unit, true);
      await this.writing;
      return this.error === undefined;
    };
    const patience = new AbortController();
    if (!(await Promise.race([last(), sleep(CLOSE_MS, false, patience).catch(() => false)]))) this.say(this.trouble());
    patience.abort();
  }

  private get ticksSinceWrite(): number {
    return this.ticks - (this.handed?.atTick ?? 0);
  }

  private save(unit: Unit, runningIsDue: boolean): void {
    const kept = unit.kept();
    const state = stateOf(unit, kept);
    const { place } = kept.running;
    const { standstill } = unit.outputs;
    const all = JSON.stringify(state);
    // The exact place of a train that stands is worth a write: it is where the unit will be switched off.
    const where = place && [place.track, place.direction, standstill && Math.round(place.km * 100)];
    const urgent = JSON.stringify([{ ...state.kept, running: undefined }, state.entries, where]);
    const due = urgent !== this.handed?.urgent || (runningIsDue && all !== this.handed.all);
    if (!due && this.error === undefined) return;
    this.handed = { all, urgent, atTick: this.ticks };
    this.writing = this.write(state);
  }

  private async write(state: SavedState): Promise<void> {
    this.error = await this.store.write(state).then(
      () => undefined,
      (error: unknown) => error,
    );
    this.writing = undefined;
  }

  private trouble(): string {
    const { path } = this.store;
    const cause = this.error
      ? (fileError(this.error, "write", path) as Error).message
      : `the disk under ${path} does not answer`;
    return `${cause.replace(/\.?$/, ".")} A restart would find an old state.`;
  }
}
