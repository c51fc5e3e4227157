// What the transmitters send. The receiver has a table of its own, so that a slip in either shows against the other.
import type { CodeName, TransmitterName } from "../names.js";

/** A code, the protective red-yellow code, or a silent rail. */
export type SentCode = CodeName | "protective" | "none";

export const SENT_CODES: readonly SentCode[] = ["green", "yellow", "red-yellow", "protective", "none"];
export const CARRIERS_HZ: readonly number[] = [25, 50, 75];

/** One cycle in ms, pulse first. No primary source confirms the KPT-7 row or the protective code. */
export const CYCLE_MS: Readonly<Record<TransmitterName, Readonly<Record<SentCode, readonly number[]>>>> = {
  "kpt-5": {
    green: [350, 120, 220, 120, 220, 570],
    yellow: [380, 120, 380, 720],
    "red-yellow": [230, 570, 230, 570],
    protective: [230, 1370],
    none: [0, 1600],
  },
  "kpt-7": {
    green: [350, 120, 240, 120, 240, 790],
    yellow: [350, 120, 600, 790],
    "red-yellow": [300, 630, 300, 630],
    protective: [300, 1560],
    none: [0, 1860],
  },
};

export function cycleSeconds(transmitter: TransmitterName): number {
  return CYCLE_MS[transmitter].none[1] / 1000;
}
