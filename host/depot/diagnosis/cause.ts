import { LAMP_DELAY_MAX_SECONDS, LAMP_DELAY_MIN_SECONDS } from "../../../assembly/rules.js";
import type { Blocks } from "../blocks.js";
import type { Diagnosis, Failure } from "../findings/finding.js";
import { SAMPLE_HZ } from "./baseband.js";
import { diagnose } from "./diagnose.js";

/** The coil samples between two times, if they were recorded. */
export type CoilReader = (fromSeconds: number, toSeconds: number) => Int16Array | undefined;

const LONGEST_SECONDS: number = 8;
const SHORTEST_SECONDS: number = 3;

/** The time around a failure's start in which the rail was surely at fault, whatever the lamp's delay was. */
export function faultyTime(failed: Failure, blocks: Blocks): { from: number; to: number } {
  const from = Math.max(blocks.stretch.from, failed.t - LAMP_DELAY_MIN_SECONDS);
  const mended = failed.t + failed.duration_s - LAMP_DELAY_MAX_SECONDS;
  return { from, to: Math.min(Math.max(mended, from + SHORTEST_SECONDS), from + LONGEST_SECONDS, blocks.stretch.to) };
}

function carrierAt(blocks: Blocks, t: number): number {
  const { carrier } = blocks.stretch.setup.config;
  if (carrier !== "auto") return carrier;
  const cycle = blocks.cycles.findLast((other) => other.t <= t) ?? blocks.cycles[0];
  return blocks.inside("carrier", t)?.value || (cycle?.carrier_hz ?? 25);
}

export function causeOf(failed: Failure, blocks: Blocks, readCoil: CoilReader): Diagnosis {
  const { from, to } = faultyTime(failed, blocks);
  const coil = readCoil(from, to);
  if (!coil || coil.length < (SHORTEST_SECONDS - 0.5) * SAMPLE_HZ) return { cause: "no-waveform" };
  const diagnosis = diagnose(coil, carrierAt(blocks, failed.t));
  // The lamp lit, so the pulses that are there had the timing and the strength of a code.
  const keyed = diagnosis.cause === "bad-timing" || diagnosis.cause === "weak-current";
  return keyed && failed.nature !== "lost" ? { ...diagnosis, cause: "foreign-code" } : diagnosis;
}
