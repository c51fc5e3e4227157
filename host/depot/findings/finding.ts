import { kmAndPicket } from "../../formats/map/track-map.js";
import type { AspectName, FaultName, ModeName, ReasonName } from "../../formats/names.js";
import type { Blocks, Site } from "../blocks.js";
import { rounded } from "../numbers.js";

/** Worst first. */
export const KINDS = [
  "red-without-stop",
  "device-fault",
  "brake",
  "missed-check",
  "key-off",
  "overspeed",
  "code-failure",
  "fault",
  "rhythmic-presses",
  "degraded",
  "mode-change",
] as const;

export type Kind = (typeof KINDS)[number];

/** When and where, as the tape shows it. */
export interface Place {
  t: number;
  km: number;
  picket: number;
  track: string;
  /** The signal that the train was running toward, if the map names it. */
  signal?: string;
  station?: string;
  speed_kmh: number;
}

export interface Extent {
  duration_s: number;
  length_m: number;
}

/** The moment of an overspeed at which the train was furthest over its limit. */
export interface Excess {
  excess_kmh: number;
  worst_kmh: number;
  worst_limit_kmh: number;
}

export type CauseName =
  "no-current" | "weak-current" | "interference" | "impulses" | "bad-timing" | "foreign-code" | "no-waveform";

/** The likely cause of a failure, from its waveform. */
export interface Diagnosis {
  cause: CauseName;
  carrier_hz?: number;
  /** RMS of the code or the tone; the peak of impulses. */
  amps?: number;
  tone_hz?: number;
}

/** DEP-2. */
export interface Failure extends Place, Extent, Site, Partial<Diagnosis> {
  kind: "code-failure" | "device-fault";
  /** The code was lost, another code stood in its place, or a code came on an uncoded line. */
  nature: "lost" | "wrong" | "stray";
  shown: AspectName;
  /** The aspect before it. */
  expected: AspectName;
  /** False if the recording does not show the right aspect coming back. */
  recovered: boolean;
}

export type Finding =
  | Failure
  | (Place & { kind: "red-without-stop" | "missed-check" })
  | (Place & { kind: "brake"; reason?: ReasonName })
  | (Place & { kind: "mode-change"; mode: ModeName })
  | (Place & Extent & Excess & { kind: "overspeed"; top_kmh: number; limit_kmh: number })
  | (Place & Extent & { kind: "key-off" | "degraded"; top_kmh: number })
  | (Place & Extent & { kind: "fault"; name: FaultName })
  | (Place & Extent & { kind: "rhythmic-presses"; presses: number; period_s: number });

export function isFailure(finding: Finding): finding is Failure {
  return finding.kind === "code-failure" || finding.kind === "device-fault";
}

/** How many there are of each kind, in the order in which the kinds first come. */
export function countsOf(findings: readonly Finding[]): Partial<Record<Kind, number>> {
  const counts: Partial<Record<Kind, number>> = {};
  for (const { kind } of findings) counts[kind] = (counts[kind] ?? 0) + 1;
  return counts;
}

export function placeAt(blocks: Blocks, t: number): Place {
  const { stretch } = blocks;
  const km = rounded(stretch.at(t, "km"), 3);
  return {
    t,
    km,
    picket: kmAndPicket(km).picket,
    track: stretch.row(t).track,
    signal: blocks.signalsAhead(t, 1)[0]?.name || undefined,
    station: blocks.inside("station", t)?.name || undefined,
    speed_kmh: rounded(stretch.speedKmh(t), 1),
  };
}

export function extentOf(blocks: Blocks, from: number, to: number): Extent {
  return { duration_s: rounded(to - from, 2), length_m: Math.round(blocks.stretch.metresRun(from, to)) };
}
