// What a technician should know about a coil signal besides its code. None of it reaches the lamp.

import type { CoilFile } from "../depot/capture/coil.js";
import { LEAST_CODE_AMPS, WeakCodeFinder } from "../depot/capture/weak-code.js";
import type { CabEvent, CycleEvent } from "../unit/core/events.js";
import type { UnitSetup } from "../unit/core/settings.js";
import { codeName } from "../unit/terminal/timeline.js";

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

export class CoilAdviser {
  private readonly finder: WeakCodeFinder;
  private readonly told: Set<string> = new Set();
  /** Cycles in a row that were recognised with a current outside the rule's range, and the one that made enough. */
  private oddCycles: number = 0;
  private odd: CycleEvent | undefined;

  constructor(
    private readonly coil: CoilFile,
    setup: UnitSetup,
  ) {
    this.finder = new WeakCodeFinder(setup);
  }

  /** Takes the tick that begins at `from`, and what the unit made of it. */
  listen(amps: Float64Array, from: number, events: readonly CabEvent[]): void {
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
    if (coil.channelGuessed) tell("channel", () => this.channelAdvice());
    if (coil.capture.clippedSamples >= CLIPPED_SAMPLES) tell("clipping", () => this.clippingAdvice());
    if (coil.overloadedSamples >= CLIPPED_SAMPLES) tell("clipping", () => this.overloadAdvice());
    if (level) tell("level", () => this.levelAdvice(level));
    return advice;
  }

  /** All that is left to say when the signal has ended. */
  last(): string[] {
    const { source, seconds, capture } = this.coil;
    const short = `it lasts ${seconds < 0.001 ? "under 0.001" : rounded(seconds)} s, too short to hold a code that lights a lamp. Capture 10 s or more.`;
    const notes = seconds < LAMP_SECONDS ? [...capture.notes, short] : capture.notes;
    return [...this.news(), ...notes.map((note) => `${source}: ${note}`)];
  }

  private addCycle(cycle: CycleEvent): void {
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

  private clippingAdvice(): string {
    return `the signal clips at the end of the file's range. Record it with less gain, and set ${this.scale} to match.`;
  }

  private overloadAdvice(): string {
    return `the signal clips at the unit's range of 100 A. If the rail current was lower, lower ${this.scale}.`;
  }

  private levelAdvice(cycle: CycleEvent): string {
    const { t, carrier_hz, amps } = cycle;
    const code = `a ${codeName(cycle)} code on ${carrier_hz} Hz is there at ${t.toFixed(1)} s`;
    const [verdict, remedy] = amps < LEAST_CODE_AMPS ? ["weak", "higher, raise"] : ["strong", "lower, lower"];
    const level = `${rounded(amps)} A, where a track gives ${LEAST_CODE_AMPS} to ${MOST_CODE_AMPS} A`;
    return `${code}, but too ${verdict}: ${level}. If the rail current was ${remedy} ${this.scale}.`;
  }
}
