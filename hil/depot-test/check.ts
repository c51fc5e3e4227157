import type { SwitchName } from "../../host/formats/board/schema.js";
import type { Observation, Script } from "./observer.js";
import type { TestStand } from "./stand.js";

export const CHECK_GROUPS = ["codes", "lamps", "speed", "vigilance", "brake"] as const;
export type CheckGroup = (typeof CHECK_GROUPS)[number];

/** One line of the inspection record. It begins at standstill, with the controls at rest and the brake released. */
export interface Check {
  /** The requirements that it proves. */
  rules: string;
  name: string;
  /** It is skipped on a board that lacks one of these. */
  switches?: readonly SwitchName[];
  /** It cuts the link itself. In any other check a lost link fails it, as the board would then brake on its own. */
  cutsLink?: boolean;
  run(stand: TestStand): Script;
}

export interface CheckResult {
  group: CheckGroup;
  rules: string;
  name: string;
  /** `not-run`: the test was stopped before this check ended. */
  result: "passed" | "failed" | "skipped" | "not-run";
  seconds: number;
  observations: Observation[];
  /** Why it did not pass. */
  reason?: string;
}

export function countOf(results: readonly CheckResult[], wanted: CheckResult["result"]): number {
  return results.filter(({ result }) => result === wanted).length;
}

/** Every check that the board has the switches for has run, and passed. */
export function allPassed(results: readonly CheckResult[]): boolean {
  return countOf(results, "failed") + countOf(results, "not-run") === 0;
}

/** Such as "70 passed, 1 failed". */
export function tally(results: readonly CheckResult[]): string {
  const kinds = (["passed", "failed", "not-run", "skipped"] as const).filter((kind) => countOf(results, kind) > 0);
  return kinds.map((kind) => `${countOf(results, kind)} ${kind.replace("-", " ")}`).join(", ");
}
