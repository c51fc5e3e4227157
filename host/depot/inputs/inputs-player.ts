import { Size } from "../../../assembly/layout.js";
import type { DriverEntry } from "../../formats/config/entry.js";
import type { CabInputs } from "../../unit/core/inputs.js";
import type { EntryRow } from "./entry-rows.js";
import type { InputChange, InputsFile, InputValue } from "./inputs-file.js";

/** The first tick at or after a time. The margin keeps 0.07 s, which is a hair over 7 ticks as a float, on tick 7. */
function tickAt(seconds: number): number {
  return Math.ceil(seconds * Size.TicksPerSecond - 1e-6);
}

/** An input that holds its value from one row to the next. */
class HeldInput {
  /** The next tick on which it may change. */
  dueTick: number;

  private readonly changes: readonly InputChange[];
  private index: number = 0;

  constructor(
    readonly field: keyof CabInputs,
    changes: readonly InputChange[],
  ) {
    this.changes = changes.filter(({ seconds }, index) => seconds !== changes[index + 1]?.seconds);
    this.dueTick = tickAt(this.changes[0].seconds);
  }

  /** Of several rows inside one tick, the first change shows now and the last on the next tick: no press is lost. */
  valueAt(tick: number, current: InputValue): InputValue {
    const { changes } = this;
    let value = current;
    for (; this.index < changes.length && tickAt(changes[this.index].seconds) <= tick; this.index++) {
      if (value === current) value = changes[this.index].value;
    }
    if (changes[this.index - 1].value !== value) this.index--;
    this.dueTick = tickAt(changes[this.index]?.seconds ?? Number.POSITIVE_INFINITY);
    return value;
  }
}

/** Plays an inputs file, one tick after another. */
export class InputsPlayer {
  private readonly speeds: readonly InputChange[];
  private readonly held: readonly HeldInput[];
  private readonly entries: readonly EntryRow[];
  private entryIndex: number = 0;
  private speedIndex: number = 0;
  private tick: number = 0;

  constructor({ changes, entries = [] }: InputsFile) {
    this.entries = entries;
    this.speeds = changes.get("speedKmh") ?? [];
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
    const { speeds } = this;
    while (this.speedIndex < speeds.length && tickAt(speeds[this.speedIndex].seconds) <= tick) this.speedIndex++;
    if (this.speedIndex === 0) return 0;
    const from = speeds[this.speedIndex - 1];
    if (this.speedIndex === speeds.length) return Number(from.value);
    const to = speeds[this.speedIndex];
    const share = Math.max(0, tick / Size.TicksPerSecond - from.seconds) / (to.seconds - from.seconds);
    return Number(from.value) + share * (Number(to.value) - Number(from.value));
  }
}
