// When a capture gives no code, or half of one, the code is usually there and the file was read the wrong way: another
// channel, another carrier, another rate, or one coil of a pair. This reads the file again in each of those ways, through
// a core of its own. A pipe cannot be read twice, so it gets no such help. None of this reaches the lamp.
import { Size } from "../../../assembly/layout.js";
import { makeConfig } from "../../formats/config/config.js";
import type { Config } from "../../formats/config/schema.js";
import { InputError } from "../../formats/errors.js";
import { MIB, STANDARD_STREAM } from "../../formats/text/source.js";
import type { CycleEvent } from "../../unit/core/events.js";
import { restingInputs } from "../../unit/core/inputs.js";
import { Unit } from "../../unit/core/unit.js";
import { CoilFile, type CoilOptions } from "./coil.js";
import { WeakCodeFinder } from "./weak-code.js";

/** A way to read the file, and a cycle that it gave. */
export interface Sighting {
  way: CoilOptions;
  cycle: CycleEvent;
}

/** What sound cards, loggers and oscilloscopes sample at. Raw stereo read as mono shows at twice its rate. */
const USUAL_RATES_HZ: readonly number[] = [
  8000, 1000, 44_100, 48_000, 2000, 10_000, 16_000, 4000, 5000, 11_025, 22_050, 96_000, 500, 250, 200, 2500, 20_000,
  32_000, 88_200,
];
const MOST_CHANNELS: number = 16;
/** Each way is tried on this much of the signal, and all of them together on this much of the file. */
const MOST_SECONDS: number = 300;
const MOST_RATE_SECONDS: number = 30;
const MOST_BYTES: number = 64 * MIB;
/** No two cycles fit in less. */
const LEAST_SECONDS: number = 3;
/** The difference of two coils is twice one of them, give or take their mounting. */
const PAIR_GAIN: number = 1.5;
const SAME_CYCLE_SECONDS: number = 1;

export class SearchElsewhere {
  private bytesLeft: number = MOST_BYTES;

  constructor(
    private readonly coil: CoilFile,
    private readonly carrier: Config["carrier"],
  ) {}

  get possible(): boolean {
    return this.coil.totalBytes !== undefined && this.coil.path !== STANDARD_STREAM;
  }

  /** The way that gives a code, where the user's way gave none. An empty way means another carrier. */
  async forCode(): Promise<Sighting | undefined> {
    for (const way of this.ways()) {
      const cycle = await this.firstCycle(way, way.rateHz ? MOST_RATE_SECONDS : MOST_SECONDS, () => true);
      if (cycle) return { way, cycle };
    }
    return undefined;
  }

  /** The same cycle at about twice the current, if the channel that gave it is one of two coils in antiphase. */
  async forPair(seen: CycleEvent): Promise<Sighting | undefined> {
    const way = this.difference();
    if (!way || seen.t > MOST_SECONDS) return undefined;
    const isSame = ({ t, code }: CycleEvent): boolean =>
      Math.abs(t - seen.t) < SAME_CYCLE_SECONDS && code === seen.code;
    const cycle = await this.firstCycle(way, seen.t + SAME_CYCLE_SECONDS, isSame);
    return cycle && cycle.amps > PAIR_GAIN * seen.amps ? { way, cycle } : undefined;
  }

  /** Channels go in pairs: 1 and 2, 3 and 4. */
  private difference(): CoilOptions | undefined {
    const { channel = 1, minusChannel } = this.coil.options;
    const first = channel - ((channel - 1) % 2);
    const paired = minusChannel === undefined && first < this.coil.capture.channels;
    return paired ? { channel: first, minusChannel: first + 1 } : undefined;
  }

  private *ways(): Generator<CoilOptions> {
    const { capture, options, seconds } = this.coil;
    if (seconds >= LEAST_SECONDS) {
      if (this.carrier !== "auto") yield {};
      for (let channel = 1; channel <= Math.min(capture.channels, MOST_CHANNELS); channel++) {
        if (channel !== (options.channel ?? 1) || options.minusChannel) yield { channel, minusChannel: undefined };
      }
      const difference = this.difference();
      if (difference) yield difference;
    }
    if (!capture.rateGiven) return;
    const fits = (rateHz: number): boolean =>
      rateHz !== capture.rateHz && seconds * capture.rateHz >= LEAST_SECONDS * rateHz;
    yield* USUAL_RATES_HZ.filter(fits).map((rateHz) => ({ rateHz }));
  }

  /** The first wanted cycle that repeats the code before it, so that one chance cycle is not taken for a code. */
  private async firstCycle(
    way: CoilOptions,
    mostSeconds: number,
    isWanted: (cycle: CycleEvent) => boolean,
  ): Promise<CycleEvent | undefined> {
    if (!this.possible || this.bytesLeft <= 0) return undefined;
    const unit = new Unit({ config: makeConfig({}), seed: 0 });
    const finder = way.channel && !way.minusChannel ? new WeakCodeFinder(unit.setup) : undefined;
    const inputs = restingInputs();
    let coil: CoilFile | undefined;
    let previous: CycleEvent | undefined;
    try {
      coil = new CoilFile(this.coil.path, { ...this.coil.options, ...way });
      for await (const { samples, amps } of coil.blocks()) {
        for (let from = 0; from < samples.length; from += Size.SamplesPerTick) {
          inputs.coil.set(samples.subarray(from, from + Size.SamplesPerTick));
          finder?.listen(amps, from);
          for (const event of unit.step(inputs)) {
            if (event.type !== "cycle") continue;
            if (previous?.code === event.code && isWanted(event)) return event;
            previous = event;
          }
        }
        if (finder?.found || unit.seconds > mostSeconds || coil.bytesRead > this.bytesLeft) break;
      }
    } catch (error) {
      // A channel that cannot be read holds no code.
      if (!(error instanceof InputError)) throw error;
    } finally {
      this.bytesLeft -= coil?.bytesRead ?? 0;
    }
    return finder?.found;
  }
}
