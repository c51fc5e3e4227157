import { Size } from "../../../assembly/layout.js";
import type { DriverEntry } from "../../formats/config/entry.js";
import type { CabInputs } from "../../unit/core/inputs.js";
import { ChangeList, type InputValue } from "./change-list.js";
import type { EntryRow } from "./entry-rows.js";
import { changeListsOf, type InputsFile } from "./inputs-file.js";

/** The first tick at or after a time. The margin keeps 0.07 s, which is a hair over 7 ticks as a float, on tick 7. */
function tickAt(seconds: number): number {
  return Math.ceil(seconds * Size.TicksPerSecond - 1e-6);
}

/** An input that holds its value from one row to the next. */
class HeldInput {
  /** The next tick on which it may change. */
  dueTick: number;

  private index: number = 0;

  constructor(
    readonly field: keyof CabInputs,
    private readonly changes: ChangeList,
  ) {
    this.dueTick = tickAt(changes.seconds[0]);
  }

  /** Of several rows inside one tick, the first change shows now and the last on the next tick: no press is lost. */
  valueAt(tick: number, current: InputValue): InputValue {
    const { seconds, values } = this.changes;
    let value = current;
    for (; this.index < seconds.length && tickAt(seconds[this.index]) <= tick; this.index++) {
      const overruled = seconds[this.index] === seconds[this.index + 1];
      if (value === current && !overruled) value = values[this.index];
    }
    if (values[this.index - 1] !== value) this.index--;
    this.dueTick = tickAt(seconds[this.index] ?? Number.POSITIVE_INFINITY);
    return value;
  }
}

/** Plays an inputs file, one tick after another. */
export class InputsPlayer {
  private readonly speeds: ChangeList;
  private readonly held: readonly HeldInput[];
  private readonly entries: readonly EntryRow[];
  private entryIndex: number = 0;
  private speedIndex: number = 0;
  private tick: number = 0;

  constructor(file: InputsFile) {
    const changes = changeListsOf(file);
    this.entries = file.entries ?? [];
    this.speeds = changes.get("speedKmh") ?? new ChangeList();
    this.held = [...changes].flatMap(([field, list]) => (field === "speedKmh" ? [] : new HeldInput(field, list)));
  }

  /** Brings `inputs`, which it last saw on the tick before, up to the next tick. */
  advance(inputs: CabInputs): void {
    const tick = this.tick++;
    inputs.speedKmh = this.speedAt(tick);
    if (this.isEntryDue(tick)) inputs.entry = this.dueEntry(tick);
    for (const input of this.held) {
      if (tick < input.dueTick) continue;
      Object.assign(inputs, { [input.field]: input.valueAt(tick, inputs[input.field] as InputValue) });
    }
  }

  private isEntryDue(tick: number): boolean {
    return this.entryIndex < this.entries.length && tickAt(this.entries[this.entryIndex].seconds) <= tick;
  }

  /** The rows of one tick make one entry. */
  private dueEntry(tick: number): DriverEntry {
    const entry: DriverEntry = {};
    while (this.isEntryDue(tick)) Object.assign(entry, this.entries[this.entryIndex++].entry);
    return entry;
  }

  private speedAt(tick: number): number {
    const { seconds, values } = this.speeds;
    while (this.speedIndex < seconds.length && tickAt(seconds[this.speedIndex]) <= tick) this.speedIndex++;
    const to = this.speedIndex;
    if (to === 0) return 0;
    const fromKmh = Number(values[to - 1]);
    if (to === seconds.length) return fromKmh;
    const share = Math.max(0, tick / Size.TicksPerSecond - seconds[to - 1]) / (seconds[to] - seconds[to - 1]);
    return fromKmh + share * (Number(values[to]) - fromKmh);
  }
}
