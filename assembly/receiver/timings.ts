// A code is known by the lengths of its pulses and gaps. Every such length stands here, with how far it may be off.
// The KPT-5 rows and both cycle lengths agree with public sources.
// The KPT-7 rows and the protective code (one red-yellow pulse a cycle) are commonly quoted, but unconfirmed.
import { Code, Transmitter } from "../layout";

/** One code of one transmitter. */
export class Pattern {
  /** From its first pulse to the next first pulse: a cycle, or half of one for red-yellow. */
  readonly beatSeconds: f32;
  /** The time of each edge since the first. */
  readonly edgeSeconds: StaticArray<f32>;

  constructor(
    readonly code: Code,
    readonly transmitter: Transmitter,
    /** Pulse first, the long gap last. */
    readonly seconds: StaticArray<f32>,
  ) {
    let sum: f32 = 0;
    const edges = new StaticArray<f32>(seconds.length);
    for (let i = 0; i < seconds.length; i++) {
      edges[i] = sum;
      sum += seconds[i];
    }
    this.edgeSeconds = edges;
    this.beatSeconds = sum;
  }
}

const PATTERNS: StaticArray<Pattern> = [
  new Pattern(Code.RedYellow, Transmitter.Kpt5, [0.23, 0.57]),
  new Pattern(Code.RedYellow, Transmitter.Kpt7, [0.3, 0.63]),
  new Pattern(Code.Yellow, Transmitter.Kpt5, [0.38, 0.12, 0.38, 0.72]),
  new Pattern(Code.Yellow, Transmitter.Kpt7, [0.35, 0.12, 0.6, 0.79]),
  new Pattern(Code.Green, Transmitter.Kpt5, [0.35, 0.12, 0.22, 0.12, 0.22, 0.57]),
  new Pattern(Code.Green, Transmitter.Kpt7, [0.35, 0.12, 0.24, 0.12, 0.24, 0.79]),
];

export function patternOf(code: Code, transmitter: Transmitter): Pattern {
  return PATTERNS[2 * (code - Code.RedYellow) + transmitter - Transmitter.Kpt5];
}

/** Green's three pulses have the most edges. The codes are numbered by their pulses. */
export const MOST_EDGES: i32 = 2 * Code.Green;

/** DEC-3: how far the carrier and the cycle may be off, as shares. */
export const CARRIER_TOLERANCE: f32 = 0.01;
export const CYCLE_TOLERANCE: f32 = 0.07;
/** DEC-3: how far a pulse may be stretched or shrunk, at the cost of its gap. */
export const STRETCH_SECONDS: f32 = 0.07;
