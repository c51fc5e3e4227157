// Measures how a code's timing differs from its table, over a few cycles of the coil signal.
//
// The current around the carrier is turned into a level, a hundred times a second. A search finds the cycle's length and
// where it begins. Then the level that a transmitter would give is fitted to it, with DEC-3's distortions as the unknowns.
// The carrier's offset is the turning of its phase inside the pulses, so it holds where the phase restarts with each.
// Each figure comes with its error, so that noise is not taken for wear. None of this reaches the lamp.
import type { TransmitterName } from "../../../formats/names.js";
import { CYCLE_MS, type SentCode } from "../../../formats/signal/codes.js";
import { BASEBAND_HZ, type Baseband, baseband, envelope } from "../../diagnosis/baseband.js";
import { fitModel, type Unknown } from "./least-squares.js";

export interface Figure {
  value: number;
  /** One standard error. */
  error: number;
}

/** Above 0 is longer, or higher, than the table says. */
export interface Timing {
  cyclePercent: Figure;
  /** Of every pulse but the first. A code of single pulses has no first. */
  pulsesMs: Figure;
  firstPulseMs: Figure;
  lagMs: Figure;
  carrierPercent: Figure;
}

export interface Measurement {
  timing: Timing;
  amps: number;
  /** What the fit leaves unexplained, as a share of the code's current. */
  misfit: number;
}

export interface CodeOnCarrier {
  code: SentCode;
  transmitter: TransmitterName;
  carrierHz: number;
}

const POINT_MS: number = 1000 / BASEBAND_HZ;
/** The baseband's filter is a triangle that reaches this far to each side. */
const BLUR_MS: number = 40;
/** The filter, and slow noise, make about this many neighbouring points err together. */
const POINTS_TOGETHER: number = 12;
const SEARCH_STEP: number = 0.004;
/** After this many time constants an edge is over. */
const EDGE_LAGS: number = 5;
/** A fit is no measurement if it explains little, or if a steady current under the code bends its edges. */
const MOST_MISFIT: number = 0.3;
const MOST_FLOOR: number = 0.5;

/** Where each pulse of a cycle begins and ends, in ms. */
function pulsesOf(lengthsMs: readonly number[]): (readonly [from: number, to: number])[] {
  const edges = lengthsMs.map((_, part) => lengthsMs.slice(0, part).reduce((sum, ms) => sum + ms, 0));
  return edges.flatMap((from, part) => (part % 2 === 0 ? [[from, edges[part + 1]] as const] : []));
}

class Rhythm {
  readonly pulses: (readonly [from: number, to: number])[];
  readonly cycleMs: number;
  readonly hasFirst: boolean;

  constructor({ code, transmitter }: CodeOnCarrier) {
    const lengthsMs = CYCLE_MS[transmitter][code];
    this.pulses = pulsesOf(lengthsMs);
    this.cycleMs = lengthsMs.reduce((sum, ms) => sum + ms);
    this.hasFirst = code === "green" || code === "yellow";
  }

  /** Visits every pulse that can bear on a trace of `points`, with its times in ms. */
  each(values: readonly number[], points: number, visit: (fromMs: number, toMs: number) => void): void {
    const [scale, startMs, pulsesMs, firstMs] = values;
    const cycleMs = scale * this.cycleMs;
    for (
      let at = startMs - Math.ceil(startMs / cycleMs + 1) * cycleMs;
      at < points * POINT_MS + BLUR_MS;
      at += cycleMs
    ) {
      for (const [index, [from, to]] of this.pulses.entries()) {
        visit(at + scale * from, at + scale * to + (index === 0 && this.hasFirst ? firstMs : pulsesMs));
      }
    }
  }

  /** The cycle's scale and start for which the pulses hold the most current. */
  search(level: Float64Array, mostOff: number): [scale: number, startMs: number] {
    const mean = level.reduce((sum, value) => sum + value) / level.length;
    let [most, best]: [number, [number, number]] = [Number.NEGATIVE_INFINITY, [1, 0]];
    const bins = Math.round(this.cycleMs / POINT_MS);
    const spans = this.pulses.map((pulse) => pulse.map((ms) => Math.round(ms / POINT_MS)));
    for (let scale = 1 - mostOff; scale <= 1 + mostOff; scale += SEARCH_STEP) {
      const sums = new Float64Array(2 * bins + 1);
      for (let at = 0; at < level.length; at++) sums[1 + (Math.floor(at / scale) % bins)] += level[at] - mean;
      sums.copyWithin(bins + 1, 1, bins + 1);
      for (let bin = 1; bin < sums.length; bin++) sums[bin] += sums[bin - 1];
      for (let start = 0; start < bins; start++) {
        let held = 0;
        for (const span of spans) held += sums[start + span[1]] - sums[start + span[0]];
        if (held > most) [most, best] = [held, [scale, start * POINT_MS * scale]];
      }
    }
    return best;
  }
}

/** A rising edge through the lag and the filter, less a sharp one: a value for each ms, from `BLUR_MS` before it. */
function edgeShape(lagMs: number): Float64Array {
  const twiceSummed = (ms: number): number =>
    ms <= 0 ? 0 : (ms * ms) / 2 - lagMs * ms + lagMs * lagMs * (1 - Math.exp(-ms / lagMs));
  const sums = Float64Array.from({ length: 4 * BLUR_MS + EDGE_LAGS * lagMs }, (_, at) => twiceSummed(at - 2 * BLUR_MS));
  return sums
    .subarray(2 * BLUR_MS)
    .map((later, at) => (later - 2 * sums[at + BLUR_MS] + sums[at]) / (BLUR_MS * BLUR_MS));
}

function drawLevel(rhythm: Rhythm, values: readonly number[], level: Float64Array): void {
  const [, , , , lagMs, amps, growth, floorAmps] = values;
  const shape = edgeShape(lagMs);
  const steps = new Float64Array(level.length);
  const addEdge = (ms: number, sign: number): void => {
    let at = Math.max(0, Math.ceil((ms - BLUR_MS) / POINT_MS));
    for (let place = at * POINT_MS - ms + BLUR_MS; place < shape.length - 1 && at < level.length; place += POINT_MS) {
      const whole = Math.floor(place);
      level[at++] += sign * (shape[whole] + (place - whole) * (shape[whole + 1] - shape[whole]));
    }
    if (at < level.length) steps[at] += sign;
  };
  rhythm.each(values, level.length, (fromMs, toMs) => {
    addEdge(fromMs, 1);
    addEdge(toMs, -1);
  });
  for (let at = 0, on = 0; at < level.length; at++) {
    on += steps[at];
    const code = (level[at] + on) * amps * (1 + growth * (at / level.length - 0.5));
    level[at] = Math.sqrt(code * code + floorAmps * floorAmps);
  }
}

/** The offset in Hz, as the mean over the pulses of how fast the phase turns between a pulse's two halves. */
function carrierOffset({ re, im }: Baseband, rhythm: Rhythm, values: readonly number[]): Figure {
  const offsets: { hz: number; weight: number }[] = [];
  rhythm.each(values, re.length, (fromMs, toMs) => {
    const [from, to] = [Math.ceil((fromMs + BLUR_MS + values[4]) / POINT_MS), Math.floor((toMs - BLUR_MS) / POINT_MS)];
    const half = (to - from + 1) >> 1;
    if (from < 0 || to >= re.length || half < 3) return;
    const phaseAt = (start: number): number => {
      const [x, y] = [re, im].map((part) => part.subarray(start, start + half).reduce((sum, value) => sum + value));
      return Math.atan2(y, x) / (2 * Math.PI);
    };
    const turns = phaseAt(from + half) - phaseAt(from);
    offsets.push({ hz: ((turns - Math.round(turns)) * BASEBAND_HZ) / half, weight: half ** 3 });
  });
  if (offsets.length < 3) return { value: 0, error: 1 };
  const total = offsets.reduce((sum, { weight }) => sum + weight, 0);
  const value = offsets.reduce((sum, { hz, weight }) => sum + hz * weight, 0) / total;
  const spread = offsets.reduce((sum, { hz, weight }) => sum + (hz - value) ** 2 * weight, 0) / total;
  return { value, error: Math.sqrt(spread / (offsets.length - 2)) };
}

/** The timing of a known code in these samples, or undefined if they do not show it. `mostOff` bounds its tempo. */
export function measureTiming(samples: Int16Array, sent: CodeOnCarrier, mostOff: number): Measurement | undefined {
  const band = baseband(samples, sent.carrierHz);
  const level = envelope(band);
  const rhythm = new Rhythm(sent);
  if (level.length * POINT_MS < 2 * rhythm.cycleMs) return undefined;
  const sorted = level.toSorted();
  const [low, high] = [0.15, 0.93].map((share) => sorted[Math.floor(share * sorted.length)]);
  if (high === 0) return undefined;
  const [scale, startMs] = rhythm.search(level, mostOff);
  const stretch: Unknown = { start: 0, step: 1, min: -160, max: 115 };
  const unknowns: Unknown[] = [
    { start: scale, step: 1e-4, min: 0.5, max: 2 },
    { start: startMs - 15, step: 1, min: startMs - 300, max: startMs + 300 },
    stretch,
    stretch,
    { start: 15, step: 1, min: 1, max: 150 },
    { start: high, step: high / 100, min: 0, max: 2 * high },
    { start: 0, step: 0.01, min: -1.9, max: 1.9 },
    { start: low + high / 100, step: high / 100, min: 0, max: high },
  ];
  const { values, errors, misfit } = fitModel(level, (tried, trace) => drawLevel(rhythm, tried, trace), unknowns);
  const [amps, floorAmps] = [values[5], values[7]];
  if (!(misfit < MOST_MISFIT * amps && floorAmps < MOST_FLOOR * amps)) return undefined;
  const figure = (index: number): Figure => ({
    value: values[index],
    error: errors[index] * Math.sqrt(POINTS_TOGETHER),
  });
  const offset = carrierOffset(band, rhythm, values);
  const timing: Timing = {
    cyclePercent: { value: 100 * (values[0] - 1), error: 100 * figure(0).error },
    pulsesMs: figure(2),
    firstPulseMs: figure(rhythm.hasFirst ? 3 : 2),
    lagMs: figure(4),
    carrierPercent: { value: (100 * offset.value) / sent.carrierHz, error: (100 * offset.error) / sent.carrierHz },
  };
  return { timing, amps, misfit: misfit / amps };
}
