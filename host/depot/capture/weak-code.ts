import { Size } from "../../../assembly/layout.js";
import { toSamples } from "../../formats/signal/samples.js";
import type { CycleEvent } from "../../unit/core/events.js";
import { type CabInputs, restingInputs } from "../../unit/core/inputs.js";
import type { UnitSetup } from "../../unit/core/settings.js";
import { Unit } from "../../unit/core/unit.js";

/** 292/LG §7: the least current that a track must give. */
export const LEAST_CODE_AMPS: number = 1.2;

/** The search rests for this long after each cycle that the unit recognises by itself. */
const REST_TICKS: number = 3 * Size.TicksPerSecond;
/** The gain falls at once, and rises only after this long, which is over a cycle, far below its mark. */
const GAIN_TICKS: number = 2 * Size.TicksPerSecond;
const QUIET_SHARE: number = 0.1;
const HIGHEST_GAIN: number = 100_000;
/** Peaks are brought to this share of the core's range, and may then double before the gain falls again. */
const PEAK_SHARE: number = 0.5;
/** DC is taken out over this many samples, or the gain would go to it. */
const DC_SAMPLES: number = 250;

/**
 * Looks for a code that is too weak to count (DEC-2), by amplifying the signal into a second core. What it finds is
 * only ever told to people. It has no way to the lamp.
 */
export class WeakCodeFinder {
  /** The latest such cycle, with its true current, once two in a row have agreed. */
  found: CycleEvent | undefined;

  private readonly unit: Unit;
  private readonly inputs: CabInputs = restingInputs();
  private readonly centred: Float64Array = new Float64Array(Size.SamplesPerTick);
  private ticks: number = 0;
  private restUntilTick: number = 0;
  private gain: number = HIGHEST_GAIN;
  private peakAmps: number = 0;
  private dcAmps: number = 0;
  private previous: CycleEvent | undefined;

  constructor({ config, seed }: UnitSetup) {
    this.unit = new Unit({ config, seed });
  }

  /** Tells it that the real unit has recognised a cycle. */
  rest(): void {
    this.restUntilTick = this.ticks + REST_TICKS;
    this.previous = undefined;
  }

  /** Takes the tick that begins at `from`. */
  listen(amps: Float64Array, from: number): void {
    const tick = this.ticks++;
    if (this.found || tick < this.restUntilTick) return;
    this.setGain(this.centre(amps, from));
    toSamples(this.centred, this.inputs.coil, Size.FullScaleAmps / this.gain);
    for (const event of this.unit.step(this.inputs)) {
      if (event.type === "cycle") this.add({ ...event, t: tick / Size.TicksPerSecond, amps: event.amps / this.gain });
    }
  }

  private setGain(tickPeakAmps: number): void {
    this.peakAmps = Math.max(this.peakAmps, tickPeakAmps);
    const share = (this.peakAmps * this.gain) / Size.FullScaleAmps;
    const due = this.unit.ticks % GAIN_TICKS === 0;
    if (share > 1 || (due && share < QUIET_SHARE)) this.gain = Math.min(HIGHEST_GAIN, (this.gain * PEAK_SHARE) / share);
    if (due) this.peakAmps = 0;
  }

  private centre(amps: Float64Array, from: number): number {
    let peakAmps = 0;
    for (let at = 0; at < Size.SamplesPerTick; at++) {
      this.centred[at] = amps[from + at] - this.dcAmps;
      this.dcAmps += this.centred[at] / Math.min(DC_SAMPLES, this.unit.ticks * Size.SamplesPerTick + at + 1);
      peakAmps = Math.max(peakAmps, Math.abs(this.centred[at]));
    }
    return peakAmps;
  }

  private add(cycle: CycleEvent): void {
    if (cycle.amps >= LEAST_CODE_AMPS) return;
    if (this.previous?.code === cycle.code && this.previous.carrier_hz === cycle.carrier_hz) this.found = cycle;
    this.previous = cycle;
  }
}
