// The likely cause of a code failure, from the coil waveform alone. It shares nothing with the receiver, which can
// only say that it recognised no code.
import { CARRIERS_HZ } from "../../formats/signal/codes.js";
import type { Diagnosis } from "../findings/finding.js";
import { quantile, rounded } from "../numbers.js";
import {
  AMPS_PER_COUNT,
  amplitude,
  BASEBAND_HZ,
  type Baseband,
  baseband,
  envelope,
  gainAt,
  type Line,
  SAMPLE_HZ,
  strongestLine,
  without,
} from "./baseband.js";

/** Below this there is only noise. */
const SILENT_AMPS: number = 0.12;
/** The least current that must decode is 1.2 A (DEC-1). */
const WEAK_AMPS: number = 1.18;
/** Gaps are at least 40 % of every code, and pulses at least 12 %: these shares of an envelope fall inside each. */
const GAP_SHARE: number = 0.2;
const PULSE_SHARE: number = 0.92;
/** The strong lines of a code's own keying lie within this of its carrier, and a tone that matters within BAND_HZ. */
const KEYING_HZ: number = 2.5;
const BAND_HZ: number = 22;
/** A transmitter may be off its carrier by this share (DEC-3). */
const CARRIER_DRIFT: number = 0.011;
const MOST_TONES: number = 3;
/** No pulse of a code is as short as twice this, and every impulse is shorter. */
const SPIKE_REACH: number = 0.07 * BASEBAND_HZ;
const FEWEST_SPIKES: number = 3;
const IMPULSE_CREST: number = 2.4;
const MAINS_HZ: number = 50;

function gapAmps(band: Baseband): number {
  return quantile(envelope(band), GAP_SHARE);
}

/** Takes out the tones that lie clear of the carrier. A line is a tone if the gaps get quieter without it. */
function takeTones(band: Baseband): { rest: Baseband; tones: Line[] } {
  let [rest, trial] = [band, band];
  const lines: Line[] = [];
  let tones: Line[] = [];
  while (lines.length < MOST_TONES && gapAmps(rest) > SILENT_AMPS / 2) {
    const [below, above] = [strongestLine(trial, -BAND_HZ, -KEYING_HZ), strongestLine(trial, KEYING_HZ, BAND_HZ)];
    lines.push(amplitude(below) > amplitude(above) ? below : above);
    trial = without(trial, lines[lines.length - 1]);
    if (gapAmps(trial) < 0.75 * gapAmps(rest)) [rest, tones] = [trial, [...lines]];
  }
  return { rest, tones };
}

/** An envelope with every peak cut off that is too short for a pulse. */
function despiked(amps: Float64Array): Float64Array {
  const slide = (values: Float64Array, pick: (...near: number[]) => number): Float64Array =>
    values.map((_, n) => pick(...values.subarray(Math.max(0, n - SPIKE_REACH), n + SPIKE_REACH + 1)));
  return slide(slide(amps, Math.min), Math.max);
}

/** The coil's current less its mean over ten periods of the mains, in which the other carriers cancel. */
function withoutMains(coil: Int16Array): Float64Array {
  const [period, periods] = [SAMPLE_HZ / MAINS_HZ, 10];
  return new Float64Array(coil.length - period * periods).map((_, n) => {
    let sum = 0;
    for (let k = 0; k < periods; k++) sum += coil[n + k * period];
    return coil[n + (period * periods) / 2] - sum / periods;
  });
}

/** The peak of impulses. Beating tones have a spiky envelope too, but no sample that stands out from the rest. */
function impulseAmps(coil: Int16Array, carrierHz: number): number | undefined {
  const counts = (carrierHz === MAINS_HZ ? new Float64Array(coil) : withoutMains(coil)).map(Math.abs);
  const peak = quantile(counts, 0.999);
  return peak > IMPULSE_CREST * quantile(counts, 0.75) ? peak * AMPS_PER_COUNT : undefined;
}

/** The offset of a tone too near the carrier to be told from the code's lines: how fast the phase turns in the gaps. */
function offsetInGaps({ re, im }: Baseband, gapLevel: number): number {
  const lag = 0.08 * BASEBAND_HZ;
  const amps = envelope({ re, im });
  const offsets: number[] = [];
  for (let n = lag; n < re.length; n++) {
    if (amps.subarray(n - lag, n + 1).some((value) => Math.abs(value - gapLevel) > 0.15 * gapLevel)) continue;
    const turn = Math.atan2(im[n] * re[n - lag] - re[n] * im[n - lag], re[n] * re[n - lag] + im[n] * im[n - lag]);
    offsets.push((turn * BASEBAND_HZ) / (2 * Math.PI * lag));
  }
  return offsets.length > 0 ? quantile(offsets, 0.5) : strongestLine({ re, im }, -KEYING_HZ, KEYING_HZ).hz;
}

/** The level at which an envelope dwells longest: in the gaps, where a tone is alone. */
function dwellAmps(amps: Float64Array): number {
  const sorted = amps.slice().sort();
  const count = Math.floor(sorted.length / 4);
  let best = 0;
  for (let n = 1; n + count < sorted.length; n++) {
    if (sorted[n + count] - sorted[n] < sorted[best + count] - sorted[best]) best = n;
  }
  return sorted[best + (count >> 1)];
}

function interference(carrier_hz: number, offsetHz: number, amps: number): Diagnosis {
  const tone_hz = rounded(carrier_hz + offsetHz, 1);
  return { cause: "interference", carrier_hz, amps: rounded(amps / gainAt(offsetHz), 1), tone_hz };
}

/** Whether the envelope has peaks that are too short for pulses, and stand clear of them. */
function isSpiky(amps: Float64Array, smooth: Float64Array, leastAmps: number): boolean {
  const high = (n: number): boolean => amps[n] - smooth[n] > leastAmps;
  const spikes = amps.filter((_, n) => high(n) && !high(n - 1)).length;
  const calm = amps.filter((value, n) => value < 1.1 * smooth[n]);
  return spikes >= FEWEST_SPIKES && quantile(amps, 0.99) > 1.25 * quantile(calm, PULSE_SHARE);
}

function onCarrier(coil: Int16Array, carrier_hz: number): Diagnosis {
  const band = baseband(coil, carrier_hz);
  const { rest, tones } = takeTones(band);
  const amps = envelope(rest);
  const smooth = despiked(amps);
  const codeAmps = quantile(smooth, PULSE_SHARE);
  const floorAmps = quantile(amps, GAP_SHARE);
  const toneAmps = tones.length > 0 ? amplitude(tones[0]) : 0;

  const peakAmps =
    isSpiky(amps, smooth, Math.max(0.4, 0.3 * toneAmps, 0.5 * codeAmps)) && impulseAmps(coil, carrier_hz);
  if (peakAmps) return { cause: "impulses", carrier_hz, amps: rounded(peakAmps, 0) };

  const toneIsClear = toneAmps > Math.max(2 * SILENT_AMPS, floorAmps, 0.15 * codeAmps);
  if (toneIsClear || floorAmps > Math.max(1.5 * SILENT_AMPS, 0.15 * codeAmps)) {
    // The strongest line of a code is its carrier, so a stronger one beside it is the tone.
    const strongest = strongestLine(band, -BAND_HZ, BAND_HZ);
    const tone = Math.abs(strongest.hz) > CARRIER_DRIFT * carrier_hz ? strongest : toneIsClear && tones[0];
    if (tone) return interference(carrier_hz, tone.hz, amplitude(tone));
    const level = dwellAmps(amps);
    return interference(carrier_hz, offsetInGaps(rest, level), level);
  }
  const pulseAmps = quantile(amps, PULSE_SHARE);
  if (pulseAmps < SILENT_AMPS + floorAmps) return { cause: "no-current", carrier_hz };
  return { cause: pulseAmps < WEAK_AMPS ? "weak-current" : "bad-timing", carrier_hz, amps: rounded(pulseAmps, 2) };
}

/** `coil` holds 3 s or more from within the failure, and `carrierHz` is the carrier that the code was last on. */
export function diagnose(coil: Int16Array, carrierHz: number): Diagnosis {
  const diagnosis = onCarrier(coil, carrierHz);
  if (diagnosis.cause !== "no-current") return diagnosis;
  // The next block may use another carrier. Steady current on one is only mains.
  const others = CARRIERS_HZ.filter((hz) => hz !== carrierHz).map((hz) => onCarrier(coil, hz));
  return (
    others.find(({ cause, amps = 0 }) => ["weak-current", "bad-timing"].includes(cause) && amps > 0.3) ?? diagnosis
  );
}
