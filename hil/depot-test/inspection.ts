import type { Config } from "../../host/formats/config/schema.js";
import type { CheckResult } from "./check.js";

/** A finished depot test: all that the record and the JUnit file say. */
export interface Inspection {
  startMs: number;
  place: string;
  config: Config;
  boardName: string;
  /** What was tested, in words. */
  unit: string;
  /** Where the unit was. With none, the built-in core tested itself. */
  port?: string;
  /** The name of the image that stood in for the board. */
  firmware?: string;
  /** Undefined for the whole test. Otherwise the checks were chosen by these words. */
  only: readonly string[] | undefined;
  results: readonly CheckResult[];
}
