// The summary that closes a timeline. It keeps totals only, so a long trip takes no more memory than a short one.

import type { AspectName } from "../../formats/names.js";
import { cycleSeconds } from "../../formats/signal/codes.js";
import type { CabEvent, CycleEvent } from "../../unit/core/events.js";
import { codeName } from "../../unit/terminal/timeline.js";

/** The cycles of one code from one transmitter on one carrier. */
interface Reception {
  first: CycleEvent;
  cycles: number;
  minAmps: number;
  maxAmps: number;
  /** For each pulse and short gap. */
  lengths: { sumMs: number; count: number }[];
}

const LABEL_WIDTH: number = 10;
const HEADINGS: readonly string[] = ["code", "transmitter", "carrier", "cycles", "current", "pulses (gaps)"];

function receptionCells({ first, cycles, minAmps, maxAmps, lengths }: Reception): string[] {
  const amps = [...new Set([minAmps.toFixed(2), maxAmps.toFixed(2)])].join("-");
  const means = lengths.map(({ sumMs, count }) => Math.round(sumMs / count));
  const pulses = means.map((ms, index) => (index % 2 === 0 ? ms : `(${ms})`)).join(" ");
  const transmitter = first.transmitter.toUpperCase();
  return [codeName(first), transmitter, `${first.carrier_hz} Hz`, `${cycles}`, `${amps} A`, `${pulses} ms`];
}

function aligned(rows: readonly (readonly string[])[]): string[] {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((cells) => cells[column].length)));
  return rows.map((cells) => cells.map((cell, column) => cell.padEnd(widths[column] + 2)).join(""));
}

function labelled(label: string, lines: readonly string[]): string[] {
  return lines.map((line, index) => `${(index === 0 ? label : "").padEnd(LABEL_WIDTH)}${line}`.trimEnd());
}

export class Summary {
  /** Cycles recognised. */
  cycles: number = 0;

  private readonly heading: string[] = [];
  private readonly closing: string[] = [];
  private missedCycles: number = 0;
  private firstCycleSeconds: number = 0;
  private lastCycle: CycleEvent | undefined;
  private readonly receptions: Map<string, Reception> = new Map();
  private readonly lampSeconds: Map<AspectName, number> = new Map();
  private lamp: { t: number; aspect: AspectName } | undefined;
  private seconds: number = 0;
  private readonly counts: Record<"whistle" | "brake" | "fault", Map<string, number>> = {
    whistle: new Map(),
    brake: new Map(),
    fault: new Map(),
  };
  private supervised: boolean = false;

  describe(label: string, text: string): void {
    this.heading.push(...labelled(label, [text]));
  }

  conclude(label: string, lines: readonly string[]): void {
    this.closing.push(...labelled(label, lines));
  }

  add(event: CabEvent): void {
    this.seconds = event.t;
    if (event.type === "cycle") this.addCycle(event);
    else if (event.type === "limit") this.supervised = true;
    else if (event.type === "aspect") {
      this.closeLamp();
      this.lamp = event;
    } else if ((event.type === "whistle" || event.type === "brake" || event.type === "fault") && event.on) {
      const name = event.type === "fault" ? event.name : event.reason;
      this.counts[event.type].set(name, (this.counts[event.type].get(name) ?? 0) + 1);
    }
  }

  lines(): string[] {
    this.closeLamp();
    const lamps = [...this.lampSeconds].map(([aspect, seconds]) => `${aspect} ${seconds.toFixed(1)} s`);
    const counted = (counts: Map<string, number>): string[] =>
      this.supervised ? [[...counts].map(([name, count]) => `${name} ${count}`).join(", ") || "none"] : [];
    const receptions = [...this.receptions.values()].map(receptionCells);
    return [
      ...this.heading,
      ...labelled("Length", [`${this.seconds.toFixed(2)} s`]),
      ...labelled("Lamp", [lamps.join(", ") || "never lit"]),
      ...labelled("Cycles", [this.share()]),
      ...labelled("Codes", receptions.length > 0 ? aligned([HEADINGS, ...receptions]) : []),
      ...labelled("Whistles", counted(this.counts.whistle)),
      ...labelled("Brakes", counted(this.counts.brake)),
      ...labelled("Faults", counted(this.counts.fault)),
      ...this.closing,
    ];
  }

  private share(): string {
    if (!this.lastCycle) return "none recognised";
    const sent = this.cycles + this.missedCycles;
    const span = `from ${this.firstCycleSeconds.toFixed(1)} s to ${this.lastCycle.t.toFixed(1)} s`;
    return `${this.cycles} of ${sent} recognised (${Math.floor((100 * this.cycles) / sent)} %), ${span}`;
  }

  private closeLamp(): void {
    if (!this.lamp) return;
    const { aspect, t } = this.lamp;
    this.lampSeconds.set(aspect, (this.lampSeconds.get(aspect) ?? 0) + this.seconds - t);
    this.lamp = { aspect, t: this.seconds };
  }

  private addCycle(cycle: CycleEvent): void {
    if (this.lastCycle) {
      const elapsedCycles = (cycle.t - this.lastCycle.t) / cycleSeconds(cycle.transmitter);
      this.missedCycles += Math.max(0, Math.round(elapsedCycles) - 1);
    } else this.firstCycleSeconds = cycle.t;
    this.lastCycle = cycle;
    this.cycles++;

    const key = `${codeName(cycle)} ${cycle.transmitter} ${cycle.carrier_hz}`;
    const { amps } = cycle;
    const reception = this.receptions.get(key) ?? {
      first: cycle,
      cycles: 0,
      minAmps: amps,
      maxAmps: amps,
      lengths: [],
    };
    this.receptions.set(key, reception);
    reception.cycles++;
    reception.minAmps = Math.min(reception.minAmps, amps);
    reception.maxAmps = Math.max(reception.maxAmps, amps);
    for (const [index, ms] of cycle.lengths_ms.entries()) {
      reception.lengths[index] ??= { sumMs: 0, count: 0 };
      reception.lengths[index].sumMs += ms;
      reception.lengths[index].count++;
    }
  }
}
