import type { CabEvent } from "./core/events.js";
import type { CabInputs } from "./core/inputs.js";
import type { Unit } from "./core/unit.js";

/** Where ticks go: a printer, the recorder, a display. */
export interface TickSink {
  /** Called after every tick. It must not wait for anything. */
  tick(unit: Unit, events: readonly CabEvent[]): void;
  /** The sink cannot keep what it is given. The driver is shown the `recorder` fault (FLT-3). */
  readonly failing?: boolean;
  /** Resolves when the sink has caught up. Only sources that run faster than real time wait for it. */
  drain?(): Promise<void>;
  /** Called once, after the last tick. */
  end?(unit: Unit, event: CabEvent): Promise<void> | void;
}

/**
 * Ticks in batches of a few seconds. Each tick runs before the next is asked for, so a source may reuse one object,
 * and may read the unit's outputs to close the loop.
 */
export type TickSource = AsyncIterable<Iterable<CabInputs>> | Iterable<Iterable<CabInputs>>;

/** The cab loop: inputs through the core to the sinks, whatever the ticks come from. */
export class Cab {
  constructor(
    readonly unit: Unit,
    private readonly sinks: readonly TickSink[],
  ) {}

  /** One tick, for a source that is paced from outside. */
  tick(inputs: CabInputs): readonly CabEvent[] {
    let failing = false;
    for (const sink of this.sinks) failing ||= sink.failing === true;
    inputs.recorderFailing = failing;
    const events = this.unit.step(inputs);
    for (const sink of this.sinks) sink.tick(this.unit, events);
    return events;
  }

  /** Runs a source to its end, as fast as the sinks allow, and ends the trip. */
  async run(source: TickSource): Promise<void> {
    for await (const batch of source) {
      for (const inputs of batch) this.tick(inputs);
      for (const sink of this.sinks) await sink.drain?.();
    }
    await this.end();
  }

  async end(): Promise<void> {
    const event: CabEvent = { t: this.unit.seconds, type: "end" };
    await Promise.all(this.sinks.map((sink) => sink.end?.(this.unit, event)));
  }
}
