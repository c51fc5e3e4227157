import { errorAt } from "../../formats/text/source.js";

/** No instrument measures this much. Oscilloscopes write 9.9e37 for a sample that is over their range. */
export const LARGEST_VALUE: number = 1e12;

/** What a user may say about a capture. */
export interface CaptureOptions {
  /** Counted from 1. */
  channel?: number;
  /** A channel to subtract from `channel`, for two coils that are wired in antiphase. */
  minusChannel?: number;
  /** For samples that do not state their own rate. */
  rateHz?: number;
}

/** One channel of a recorded waveform, whatever its format. */
export interface Capture {
  /** For people: "WAV, 16-bit PCM". */
  readonly format: string;
  readonly rateHz: number;
  /** The file does not state its rate: the user gave it. */
  readonly rateGiven: boolean;
  readonly channels: number;
  /** The peak rail current at a value of 1.0, unless the user gives it. */
  readonly fullScaleAmps: number;
  /** Samples read so far that stand at the end of the format's range. */
  readonly clippedSamples: number;
  /** What the user should know about the file. It is complete when the last block is read. */
  readonly notes: readonly string[];
  /** The samples, as they arrive. A block lasts until the next is asked for. */
  blocks(): Iterable<Float64Array>;
}

/** The index of the channel to read, and of the one to subtract from it, if any. */
export function channelIndexes(options: CaptureOptions, channels: number, source: string): number[] {
  const { channel = 1, minusChannel } = options;
  return (minusChannel === undefined ? [channel] : [channel, minusChannel]).map((number) => {
    if (Number.isInteger(number) && number >= 1 && number <= channels) return number - 1;
    const advice = channels === 1 ? "one channel. Leave out --channel" : `${channels}. Give --channel 1 to ${channels}`;
    throw errorAt(source, undefined, `there is no channel ${number}: it has ${advice}.`);
  });
}

/** A file that states its rate is believed, but not against the user's word. */
export function checkStatedRate(statedHz: number, options: CaptureOptions, source: string): void {
  if (options.rateHz === undefined || Math.abs(options.rateHz / statedHz - 1) < 0.001) return;
  const cause = `it says that it was sampled at ${Number(statedHz.toPrecision(7))} Hz, not ${options.rateHz} Hz.`;
  throw errorAt(source, undefined, `${cause} Leave out --rate.`);
}
