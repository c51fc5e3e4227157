// The options of `generate` that make a signal as worn track gives it (DEC-3 and DEC-9), turned into the pieces that make it.
import { InputError } from "../formats/errors.js";
import type { TransmitterName } from "../formats/names.js";
import { seeded } from "../formats/random.js";
import { CYCLE_MS, type SentCode } from "../formats/signal/codes.js";
import { CodeGenerator } from "../formats/signal/generator.js";
import { BandNoise, FlickeringMains, WanderingTone } from "../formats/signal/interference.js";
import { CoilBounce, Joints } from "../formats/signal/pickup.js";
import { Tone } from "../formats/signal/tone.js";

export interface ToneFlag {
  hz: number;
  amps: number;
}

/** Times are in ms and shares in per cent, as the user gives them. */
export interface SignalFlags {
  carrier: number;
  amps: number;
  rate: number;
  tone?: ToneFlag[];
  tempo?: number;
  stretch?: number;
  firstStretch?: number;
  lag?: number;
  carrierOffset?: number;
  noise?: number;
  mains?: number;
  flicker?: { percent: number; hz?: number };
  wanderingTone?: ToneFlag[];
  joints?: { minSeconds: number; maxSeconds: number };
  bounce?: { percent: number; hz?: number };
  seed?: number;
}

/** Noise passes this many times its RMS less than once in a thousand years. */
const NOISE_CREST: number = 5.5;
const WANDER_CREST: number = 1.5;
/** How far a wandering tone strays, at six times its RMS. */
export const WANDER_HZ: number = 2;

/** The most that the signal can reach. */
export function peakAmpsOf({
  amps,
  tone = [],
  wanderingTone = [],
  noise = 0,
  mains = 0,
  flicker,
  bounce,
}: SignalFlags): number {
  const total = (tones: readonly ToneFlag[]): number => tones.reduce((sum, each) => sum + each.amps, 0);
  const others = total(tone) + WANDER_CREST * total(wanderingTone) + NOISE_CREST * noise;
  const mainsAmps = mains * (1 + (flicker?.percent ?? 0) / 100);
  return Math.SQRT2 * (amps + others + mainsAmps) * (1 + (bounce?.percent ?? 0) / 100);
}

/** A stretch that closes a gap, or leaves no pulse, would send another code than the one that is named. */
export function checkWear(codes: readonly SentCode[], transmitter: TransmitterName, flags: SignalFlags): void {
  const { tempo = 0, stretch = 0, firstStretch = 0 } = flags;
  if (flags.flicker && !flags.mains)
    throw new InputError("--flicker has no mains to act on. Add --mains, as in --mains 20.");
  for (const code of codes.filter((name) => name !== "none")) {
    const lost = CYCLE_MS[transmitter][code].findIndex(
      (ms, part) => ms * (1 + tempo / 100) + (part % 2 === 0 ? 1 : -1) * (stretch + (part < 2 ? firstStretch : 0)) <= 0,
    );
    if (lost < 0) continue;
    const cause = lost % 2 === 0 ? `leaves nothing of a pulse of ${code}` : `closes a gap of ${code}`;
    throw new InputError(`the stretch ${cause}. Bring --stretch and --first-stretch nearer to 0.`);
  }
}

/** A transmitter, and all that happens to its code on the way to the coils. */
export class WornSignal {
  readonly generator: CodeGenerator;

  private readonly joints: Joints | undefined;
  private readonly others: { addTo(signal: Float64Array): void }[];
  private readonly bounce: CoilBounce | undefined;

  constructor(transmitter: TransmitterName, flags: SignalFlags) {
    const { carrier, amps, rate, tone = [], wanderingTone = [], noise, mains, flicker, joints, bounce } = flags;
    // Each piece draws its own numbers, so that adding one leaves the others as they were.
    const dice = (piece: number): (() => number) =>
      seeded(Math.floor(seeded(flags.seed ?? 1)() * 2 ** 32) ^ (piece << 20));
    this.generator = Object.assign(new CodeGenerator(rate), {
      transmitter,
      amps,
      carrierHz: carrier * (1 + (flags.carrierOffset ?? 0) / 100),
      cycleScale: 1 + (flags.tempo ?? 0) / 100,
      stretchSeconds: (flags.stretch ?? 0) / 1000,
      firstStretchSeconds: (flags.firstStretch ?? 0) / 1000,
      lagSeconds: (flags.lag ?? 0) / 1000,
    });
    this.joints = joints && Object.assign(new Joints(dice(0), rate), joints);
    this.others = [
      ...tone.map((each) => new Tone(each.hz, each.amps, rate)),
      ...wanderingTone.map((each, index) => new WanderingTone(each.hz, each.amps, dice(2 + index), rate)),
    ];
    if (noise) this.others.push(new BandNoise(carrier, noise, dice(1), rate));
    if (mains) {
      const grid = new FlickeringMains(mains, rate);
      grid.flicker = (flicker?.percent ?? 0) / 100;
      grid.flickerHz = flicker?.hz ?? grid.flickerHz;
      this.others.push(grid);
    }
    this.bounce = bounce && new CoilBounce(bounce.percent / 100, rate);
    if (this.bounce && bounce?.hz) this.bounce.hz = bounce.hz;
  }

  /** Writes the next samples, in amperes. */
  fill(signal: Float64Array): void {
    this.generator.addTo(signal.fill(0));
    this.joints?.applyTo(signal);
    for (const other of this.others) other.addTo(signal);
    this.bounce?.applyTo(signal);
  }
}
