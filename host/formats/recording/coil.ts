// Coil samples without loss: a linear predictor fitted to each block, and Rice codes for what it misses.
import { BitReader, BitWriter, fold, LONGEST_RICE_BITS, RICE_PARAMETER_BITS, riceParameter, unfold } from "./bits.js";
import { SAMPLES_PER_SECOND, SAMPLES_PER_TICK } from "./block.js";
import { Malformed } from "./bytes.js";

/** Enough for four steady tones: a carrier, mains and two more. Order 0 means plain samples. */
const ORDER: number = 8;
const WEIGHT_SCALE: number = 2048;
/** Samples that share one Rice parameter. */
const PARTITION: number = 100;

const writer: BitWriter = new BitWriter(2 * SAMPLES_PER_SECOND * LONGEST_RICE_BITS);
const tapered: Float64Array = new Float64Array(SAMPLES_PER_SECOND);
const misses: Uint32Array = new Uint32Array(SAMPLES_PER_SECOND);

function autocorrelation(samples: Int16Array): Float64Array {
  const count = samples.length;
  for (let i = 0; i < count; i++) tapered[i] = samples[i] * (1 - ((2 * i + 1 - count) / count) ** 2);
  const lags = new Float64Array(ORDER + 1);
  for (let lag = 0; lag <= ORDER; lag++) {
    let sum = 0;
    for (let i = lag; i < count; i++) sum += tapered[i] * tapered[i - lag];
    lags[lag] = sum;
  }
  return lags;
}

/** The Levinson-Durbin recursion. A little added noise keeps the weights small on a pure tone. */
function fitWeights(samples: Int16Array): Int16Array {
  const lags = autocorrelation(samples);
  let weights = new Float64Array(ORDER);
  let error = lags[0] * (1 + 1e-7) + 1;
  for (let order = 0; order < ORDER; order++) {
    let rest = lags[order + 1];
    for (let i = 0; i < order; i++) rest -= weights[i] * lags[order - i];
    const reflection = rest / error;
    const before = weights;
    weights = before.slice();
    for (let i = 0; i < order; i++) weights[i] -= reflection * before[order - 1 - i];
    weights[order] = reflection;
    error *= 1 - reflection ** 2;
  }
  return Int16Array.from(weights, (weight) => Math.round(weight * WEIGHT_SCALE));
}

function predict(samples: Int16Array, at: number, weights: Int16Array): number {
  let sum = WEIGHT_SCALE / 2;
  for (let i = 0; i < weights.length; i++) sum += weights[i] * samples[at - 1 - i];
  return Math.floor(sum / WEIGHT_SCALE);
}

function writePredicted(samples: Int16Array): Buffer {
  const weights = fitWeights(samples);
  writer.bits(ORDER, 8);
  for (const weight of weights) writer.bits(weight, 16);
  for (let at = 0; at < ORDER; at++) writer.bits(samples[at], 16);
  for (let from = ORDER; from < samples.length; from += PARTITION) {
    const to = Math.min(from + PARTITION, samples.length);
    let sum = 0;
    for (let at = from; at < to; at++) {
      misses[at] = fold(samples[at] - predict(samples, at, weights));
      sum += misses[at];
    }
    const parameter = riceParameter(sum / (to - from));
    writer.bits(parameter, RICE_PARAMETER_BITS);
    for (let at = from; at < to; at++) writer.rice(misses[at], parameter);
  }
  return writer.take();
}

/** At most one byte more than the samples themselves. The result is valid until the next call. */
export function encodeCoil(samples: Int16Array): Buffer {
  const predicted = writePredicted(samples);
  if (predicted.length <= 2 * samples.length) return predicted;
  writer.bits(0, 8);
  for (const sample of samples) writer.bits(sample, 16);
  return writer.take();
}

export function decodeCoil(bytes: Buffer, ticks: number): Int16Array {
  const samples = new Int16Array(ticks * SAMPLES_PER_TICK);
  const reader = new BitReader(bytes);
  const weights = new Int16Array(reader.bits(8));
  if (weights.length > samples.length) throw new Malformed("the predictor is longer than the samples");
  for (let i = 0; i < weights.length; i++) weights[i] = reader.bits(16);
  const plain = weights.length || samples.length;
  for (let at = 0; at < plain; at++) samples[at] = reader.bits(16);
  for (let from = plain; from < samples.length; from += PARTITION) {
    const to = Math.min(from + PARTITION, samples.length);
    const parameter = reader.bits(RICE_PARAMETER_BITS);
    for (let at = from; at < to; at++) samples[at] = predict(samples, at, weights) + unfold(reader.rice(parameter));
  }
  reader.finish();
  return samples;
}
