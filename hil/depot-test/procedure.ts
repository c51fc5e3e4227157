import type { Board } from "../../host/formats/board/schema.js";
import type { Config } from "../../host/formats/config/schema.js";
import type { Terminals } from "../../host/formats/link/messages.js";
import type { CabInputs } from "../../host/unit/core/inputs.js";
import { BenchBoard, type Stimulus } from "../bench/bench-board.js";
import type { PowerUp } from "../bench/board-end.js";
import { TICKS_PER_SECOND } from "../tick.js";
import type { Check, CheckGroup, CheckResult } from "./check.js";
import { brakeChecks } from "./checks/brake.js";
import { codeChecks } from "./checks/codes.js";
import { lampChecks } from "./checks/lamps.js";
import { speedChecks } from "./checks/speed.js";
import { vigilanceChecks } from "./checks/vigilance.js";
import { CheckFailure, type Script, until } from "./observer.js";
import { TestStand } from "./stand.js";

const CHECKS: Readonly<Record<CheckGroup, (config: Config) => Check[]>> = {
  codes: codeChecks,
  lamps: lampChecks,
  speed: speedChecks,
  vigilance: vigilanceChecks,
  brake: brakeChecks,
};

/** A unit that is away for longer ends the test. */
const ABSENCE_SECONDS: number = 5;

export interface PlannedCheck extends Check {
  group: CheckGroup;
}

/** Every check for a unit of this configuration, in the order that they run in. */
export function planChecks(config: Config): PlannedCheck[] {
  return Object.entries(CHECKS).flatMap(([group, checks]) =>
    checks(config).map((check) => ({ ...check, group: group as CheckGroup })),
  );
}

/** DEP-5: runs checks on whatever unit is joined to `bench`. It knows the unit by its terminals alone. */
export class Procedure implements Stimulus {
  readonly bench: BenchBoard;
  done: boolean = false;
  private readonly stand: TestStand;
  private readonly results: CheckResult[] = [];
  private readonly script: Script = this.runAll();
  private stopReason: string = "the test was interrupted";

  constructor(
    private readonly checks: readonly PlannedCheck[],
    config: Config,
    private readonly board: Board,
    private readonly onResult: (result: CheckResult) => void,
    powerUp?: PowerUp,
  ) {
    this.stand = new TestStand(config, board);
    this.bench = new BenchBoard(board, this, { powerUp });
  }

  step(terminals: Readonly<Terminals>): CabInputs {
    this.stand.terminals = terminals;
    this.done = this.script.next().done === true;
    return this.stand.sense();
  }

  /** A result for every check, whether or not the test got that far. */
  finish(): CheckResult[] {
    this.stand.observations = [];
    for (const check of this.checks.slice(this.results.length)) this.add(check, "not-run", 0, this.stopReason);
    return this.results;
  }

  private *runAll(): Script {
    for (const check of this.checks) {
      this.stand.inputs.inputsMissing = false;
      if ((yield* until(() => this.bench.link.connected, ABSENCE_SECONDS)) === undefined) {
        this.stopReason = "the unit stopped answering";
        return;
      }
      this.stand.observations = [];
      const lacking = check.switches?.find((name) => !this.board.switches[name]);
      if (lacking) this.add(check, "skipped", 0, `the board has no ${lacking} switch`);
      else yield* this.runOne(check);
    }
  }

  private *runOne(check: PlannedCheck): Script {
    const startTicks = this.bench.ticks;
    let failure: string | undefined;
    try {
      for (const script of [this.stand.reset(), check.run(this.stand)]) {
        for (const tick of script) {
          yield tick;
          if (!check.cutsLink && !this.bench.link.connected) throw new CheckFailure("the link to the unit was lost");
          if (this.bench.link.guardReasons) throw new CheckFailure("the board's guard had to brake for the unit");
        }
      }
    } catch (error) {
      if (!(error instanceof CheckFailure)) throw error;
      failure = error.message;
    }
    this.add(check, failure ? "failed" : "passed", (this.bench.ticks - startTicks) / TICKS_PER_SECOND, failure);
  }

  private add(check: PlannedCheck, result: CheckResult["result"], seconds: number, reason?: string): void {
    const { group, rules, name } = check;
    const done = { group, rules, name, result, seconds, observations: this.stand.observations, reason };
    this.results.push(done);
    this.onResult(done);
  }
}
