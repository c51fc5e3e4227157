// What the cab page shows that no single tick holds: the carrier of the code, and what became of the last entry.
import { Size } from "../../../assembly/layout.js";
import type { EntryStateName } from "../../formats/names.js";
import type { CabEvent } from "../core/events.js";
import type { Unit } from "../core/unit.js";
import { type CabView, cabView } from "./view.js";

/** As long as the lamp outlasts its code. */
const CARRIER_TICKS: number = 6 * Size.TicksPerSecond;
const ENTRY_NEWS_TICKS: number = 6 * Size.TicksPerSecond;

export class CabWatch {
  private ticks: number = 0;
  private cycle: { carrierHz: number; tick: number } | undefined;
  private entry: { state: EntryStateName; tick: number } | undefined;

  hear(events: readonly CabEvent[]): void {
    const tick = ++this.ticks;
    for (const event of events) {
      if (event.type === "cycle") this.cycle = { carrierHz: event.carrier_hz, tick };
      if (event.type === "entry") this.entry = { state: event.state, tick };
    }
  }

  view(unit: Unit): CabView {
    const { ticks, cycle, entry } = this;
    return {
      ...cabView(unit),
      carrierHz: cycle && ticks - cycle.tick < CARRIER_TICKS ? cycle.carrierHz : undefined,
      entryNews: entry && ticks - entry.tick < ENTRY_NEWS_TICKS ? entry : undefined,
    };
  }
}
