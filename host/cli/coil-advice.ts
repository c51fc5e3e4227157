// What a technician should know about a coil signal besides its code. None of it reaches the lamp.

import { type CoilFile, carriersHeld, leastRateHz } from "../depot/capture/coil.js";
import { SearchElsewhere, type Sighting } from "../depot/capture/elsewhere.js";
import { LEAST_CODE_AMPS, WeakCodeFinder } from "../depot/capture/weak-code.js";
import { CARRIERS_HZ } from "../formats/signal/codes.js";
import { listOf } from "../formats/text/words.js";
import type { CabEvent, CycleEvent } from "../unit/core/events.js";
import type { UnitSetup } from "../unit/core/settings.js";
import { codeName } from "../unit/terminal/timeline.js";
import type { TimingAdviser } from "./timing-advice.js";

/** 292/LG §7: the most current that a track may give. */
const MOST_CODE_AMPS: number = 25;
/** A measured current may be out by this share. */
const LEVEL_ERROR: number = 0.05;
/** One odd cycle, as at a block joint, says nothing about the scale. */
const ODD_CYCLES: number = 3;
/** A few samples at the end of the range are a peak that just fits. */
const CLIPPED_SAMPLES: number = 5;
/** LMP-4: a lamp takes this long to change. */
const LAMP_SECONDS: number = 6;

function rounded(value: number): number {
  return Number(value.toPrecision(2));
}

function codeWords(cycle: CycleEvent): string {
  return `a ${codeName(cycle)} code on ${cycle.carrier_hz} Hz`;
}

export class CoilAdviser {
  private readonly finder: WeakCodeFinder;
  private readonly told: Set<string> = new Set();
  /** Cycles in a row that were recognised with a current outside the rule's range, and the one that made enough. */
  private oddCycles: number = 0;
  private odd: CycleEvent | undefined;
  private cycles: number = 0;
  /** An early cycle, but not the first, which may be cut. */
  private early: CycleEvent | undefined;

  constructor(
    private readonly coil: CoilFile,
    private readonly setup: UnitSetup,
    private readonly timing?: TimingAdviser,
  ) {
    this.finder = new WeakCodeFinder(setup);
  }

  /** Takes the tick that begins at `from`, and what the unit made of it. */
  listen(amps: Float64Array, from: number, coil: Int16Array, events: readonly CabEvent[]): void {
    this.timing?.watch.listen(coil);
    for (const event of events) if (event.type === "cycle") this.addCycle(event);
    this.finder.listen(amps, from);
  }

  /** Advice that has come up since the last call. Each kind is given once, so that a live signal gets it early. */
  news(): string[] {
    const { coil, finder, odd } = this;
    const advice: string[] = [];
    const tell = (kind: string, words: () => string): void => {
      if (!this.told.has(kind)) advice.push(`${coil.source}: ${words()}`);
      this.told.add(kind);
    };
    const level = odd ?? finder.found;
    if (carriersHeld(coil.capture.rateHz).length < CARRIERS_HZ.length) tell("rate", () => this.rateAdvice());
    if (coil.channelGuessed) tell("channel", () => this.channelAdvice());
    if (coil.capture.clippedSamples >= CLIPPED_SAMPLES) tell("clipping", () => this.clippingAdvice());
    if (coil.overloadedSamples >= CLIPPED_SAMPLES) tell("clipping", () => this.overloadAdvice());
    if (level) tell("level", () => this.levelAdvice(level));
    return [...advice, ...(this.timing?.news() ?? []).map((words) => `${coil.source}: ${words}`)];
  }

  /** All that is left to say when the signal has ended. Only a file that was read `whole` is searched further. */
  async last(whole: boolean): Promise<string[]> {
    const { source, seconds, capture } = this.coil;
    const short = `it lasts ${seconds < 0.001 ? "under 0.001" : rounded(seconds)} s, too short to hold a code that lights a lamp. Capture 10 s or more.`;
    const notes = seconds < LAMP_SECONDS ? [...capture.notes, short] : capture.notes;
    const found = whole ? await this.lookFurther() : [];
    return [...this.news(), ...[...notes, ...found].map((note) => `${source}: ${note}`)];
  }

  private async lookFurther(): Promise<string[]> {
    const search = new SearchElsewhere(this.coil, this.setup.config.carrier);
    const pair = this.early && (await search.forPair(this.early));
    if (pair) return [this.pairAdvice(pair)];
    if (this.cycles > 1 || this.finder.found) return [];
    const sighting = await search.forCode();
    if (sighting) return [this.sightingAdvice(sighting)];
    return this.cycles === 0 ? (this.timing?.unrecognised() ?? []) : [];
  }

  private addCycle(cycle: CycleEvent): void {
    if (++this.cycles === 2 || this.cycles === 3) this.early = cycle;
    this.timing?.watch.addCycle(cycle);
    this.finder.rest();
    const usual = cycle.amps >= LEAST_CODE_AMPS * (1 - LEVEL_ERROR) && cycle.amps <= MOST_CODE_AMPS * (1 + LEVEL_ERROR);
    this.oddCycles = usual ? 0 : this.oddCycles + 1;
    if (this.oddCycles === ODD_CYCLES) this.odd ??= cycle;
  }

  private get scale(): string {
    return `--full-scale (now ${this.coil.fullScaleAmps} A)`;
  }

  private channelAdvice(): string {
    return `it has ${this.coil.capture.channels} channels, and channel 1 was used. Choose another with --channel.`;
  }

  private rateAdvice(): string {
    const { rateHz } = this.coil.capture;
    const lost = CARRIERS_HZ.filter((hz) => !carriersHeld(rateHz).includes(hz));
    const cause = `a rate of ${Number(rateHz.toPrecision(6))} Hz cannot hold the ${listOf(lost.map((hz) => `${hz} Hz`))} carrier`;
    const remedy = `Record at ${leastRateHz(Math.max(...lost))} Hz or more to hold all three.`;
    return `${cause}. A code there would be missed, or shown on a lower carrier. ${remedy}`;
  }

  private pairAdvice({ way: { channel, minusChannel }, cycle }: Sighting): string {
    const pair = `channels ${channel} and ${minusChannel} hold the code in antiphase, as a pair of coils does`;
    const half = `so one channel shows half the current (${rounded(this.early?.amps ?? 0)} A of ${rounded(cycle.amps)} A)`;
    return `${pair}, ${half}. Read their difference with --channel ${channel}-${minusChannel}.`;
  }

  private sightingAdvice({ way: { channel, minusChannel, rateHz }, cycle }: Sighting): string {
    const code = `${codeWords(cycle)}, of ${rounded(cycle.amps)} A`;
    if (rateHz) return `no code was found, but at a rate of ${rateHz} Hz it holds ${code}. Give --rate ${rateHz}.`;
    if (minusChannel) {
      const pair = `the difference of channels ${channel} and ${minusChannel}`;
      return `no code was found, but ${pair} has ${code}. Read it with --channel ${channel}-${minusChannel}.`;
    }
    if (channel) return `no code was found, but channel ${channel} has ${code}. Read it with --channel ${channel}.`;
    return `no code was found on ${this.setup.config.carrier} Hz, but there is ${code}. Set the carrier to ${cycle.carrier_hz} or auto.`;
  }

  private clippingAdvice(): string {
    return `the signal clips at the end of the file's range. Record it with less gain, and set ${this.scale} to match.`;
  }

  private overloadAdvice(): string {
    return `the signal clips at the unit's range of 100 A. If the rail current was lower, lower ${this.scale}.`;
  }

  private levelAdvice(cycle: CycleEvent): string {
    const { t, amps } = cycle;
    const code = `${codeWords(cycle)} is there at ${t.toFixed(1)} s`;
    const [verdict, remedy] = amps < LEAST_CODE_AMPS ? ["weak", "higher, raise"] : ["strong", "lower, lower"];
    const level = `${rounded(amps)} A, where a track gives ${LEAST_CODE_AMPS} to ${MOST_CODE_AMPS} A`;
    return `${code}, but too ${verdict}: ${level}. If the rail current was ${remedy} ${this.scale}.`;
  }
}
