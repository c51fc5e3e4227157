// What `decode` says about blocks whose timing is drifting: a message as soon as one is found, lines in the summary, and
// a list on the `end` line for scripts.
import { driftWords, LIMITS, QUANTITIES, roundedFigure } from "../depot/capture/timing/limits.js";
import { type BlockTiming, TimingWatch } from "../depot/capture/timing/watch.js";
import { listOf } from "../formats/text/words.js";

/** Of a long trip's drifting blocks, people are told this many. */
const MOST_TOLD: number = 20;

function codeWords({ code, transmitter, carrierHz }: BlockTiming): string {
  return `${code}, ${transmitter.toUpperCase()}, ${carrierHz} Hz`;
}

function findings({ drifts }: BlockTiming): string {
  return listOf(drifts.map(driftWords), "and");
}

export class TimingAdviser {
  readonly watch: TimingWatch = new TimingWatch();

  private readonly told: WeakSet<BlockTiming> = new WeakSet();
  private toldCount: number = 0;

  /** A message for each drifting block that has not had one. */
  news(): string[] {
    if (this.toldCount >= MOST_TOLD) return [];
    const blocks = [...this.watch.drifting].filter((block) => !this.told.has(block));
    this.toldCount += blocks.length;
    return blocks.map((block) => {
      this.told.add(block);
      const place = `from ${block.fromSeconds.toFixed(1)} s (${codeWords(block)})`;
      return `the timing is drifting ${place}: ${findings(block)}. Have that block's transmitter and track circuit checked.`;
    });
  }

  /** For a signal in which no cycle was recognised. */
  unrecognised(): string[] {
    const block = this.watch.unrecognised();
    if (!block) return [];
    const like = `the signal is like a code (${codeWords(block)}) in which ${findings(block)}`;
    return [`no code was recognised, but ${like}. Check the transmitter, and the capture's rate.`];
  }

  summary(): string[] {
    const { measured, drifting } = this.watch;
    if (measured === 0) return [];
    const blocks = `${measured} ${measured === 1 ? "block" : "blocks"} measured`;
    if (drifting.size === 0) return [`no drift found in ${blocks}`];
    const lines = [...drifting].slice(0, MOST_TOLD).map((block) => {
      const span = `${block.fromSeconds.toFixed(1)}-${block.toSeconds.toFixed(1)} s`;
      return `${span}, ${codeWords(block)}: ${findings(block)}`;
    });
    const more = drifting.size > MOST_TOLD ? [`and ${drifting.size - MOST_TOLD} more, which --json lists`] : [];
    return [`DRIFTING in ${drifting.size} of ${blocks}`, ...lines, ...more];
  }

  /** The fields to add to the `end` line. */
  fields(): object {
    const drift = [...this.watch.drifting].map(
      ({ fromSeconds, toSeconds, code, transmitter, carrierHz, timing, drifts }) => {
        const named = (beyond: boolean): string[] =>
          drifts.filter((each) => each.beyond === beyond).map(({ quantity }) => LIMITS[quantity].field);
        const figures = QUANTITIES.map((name) => [LIMITS[name].field, roundedFigure(name, timing[name].value)]);
        const block = { from: fromSeconds, to: toSeconds, code, transmitter, carrier_hz: carrierHz };
        return { ...block, ...Object.fromEntries(figures), near: named(false), beyond: named(true) };
      },
    );
    return drift.length > 0 ? { drift } : {};
  }
}
