import { randomInt } from "node:crypto";
import { Out } from "../../../assembly/layout.js";
import type { Board } from "../../formats/board/schema.js";
import type { Config } from "../../formats/config/schema.js";
import type { GuardReason, Readings, Terminals } from "../../formats/link/messages.js";
import type { TrackMap } from "../../formats/map/track-map.js";
import type { Cab } from "../cab.js";
import { type CabInputs, restingInputs } from "../core/inputs.js";
import type { UnitSetup } from "../core/settings.js";
import { briefingFor, GuardReport } from "../link/guard.js";
import { toCabInputs } from "../link/scaling.js";
import type { Paced } from "../link/unit-link.js";
import { LampTest } from "./lamp-test.js";
import { testCore } from "./self-test.js";

/** The setup of a unit that a board feeds. Its start is held, so a restart is no way around the brake. */
export function setupOnBoard(board: Board, config: Config, map?: TrackMap): UnitSetup {
  return { config, map, seed: randomInt(2 ** 32), pulsesPerTurn: board.wheels.pulses_per_turn, startHeld: true };
}

/** A cab wired to a board: readings in, terminals out, and the self-test of both. */
export class BoardCab implements Paced {
  private readonly inputs: CabInputs = restingInputs();
  private readonly lampTest: LampTest;
  private readonly guard: GuardReport;
  private readonly coreFailure: string | undefined;
  private failure: string | undefined;

  constructor(
    private readonly cab: Cab,
    private readonly board: Board,
    private readonly say: (message: string) => void,
    /** Adds the inputs that the computer has of its own: the clock, and satellite fixes. */
    private readonly senseComputer: (inputs: CabInputs) => void = () => undefined,
  ) {
    this.lampTest = new LampTest(board.lamp_sense);
    this.guard = new GuardReport(board, say);
    this.coreFailure = testCore(cab.unit.build);
    this.judge(this.coreFailure);
  }

  /** BRD-3: why the board's guard brakes, for the driver. */
  get guardReasons(): GuardReason[] {
    return this.guard.standing;
  }

  tick(readings: Readings, reconnected: boolean): void {
    const boardFailure = this.boardFailure(readings);
    if (boardFailure === undefined) this.lampTest.tick(readings, reconnected);
    this.judge(this.coreFailure ?? boardFailure ?? this.lampTest.failure);
    // Another model's channels would be misread, so they are not read at all.
    if (readings.model === this.board.model) toCabInputs(this.board, this.cab.unit.setup.map, readings, this.inputs);
    this.guard.heed(readings, this.inputs);
    this.step(readings.model !== this.board.model, reconnected);
  }

  tickMissing(): void {
    this.inputs.coil.fill(0);
    this.step(true, false);
  }

  terminals(): Terminals {
    const { outputs } = this.cab.unit;
    return {
      aspect: outputs.aspect,
      whistle: outputs.whistle,
      brake: outputs.brake,
      tractionCut: outputs.tractionCut,
      chime: outputs.chime,
      warning: outputs.warning,
      fault: outputs.slots[Out.Faults] !== 0,
      lampTest: this.lampTest.lit && !this.inputs.selfTestFailed,
      speedKmh: Math.abs(outputs.speedKmh),
      permittedKmh: outputs.permittedKmh,
      briefing: this.guard.present ? briefingFor(this.board, this.cab.unit) : undefined,
    };
  }

  private step(missing: boolean, restarted: boolean): void {
    this.inputs.inputsMissing = missing;
    this.inputs.coilMissing = missing;
    this.inputs.sourceRestarted = restarted;
    this.senseComputer(this.inputs);
    this.cab.tick(this.inputs);
  }

  private boardFailure({ model, failed }: Readings): string | undefined {
    const { name, model: expected } = this.board;
    if (model !== expected) {
      return `the board is model ${model}, but profile "${name}" is for model ${expected}. Give its own with --board.`;
    }
    return failed ? "the board reports a fault in itself. Replace it." : undefined;
  }

  private judge(failure: string | undefined): void {
    if (failure !== undefined && failure !== this.failure) this.say(`self-test failed: ${failure}`);
    this.failure = failure;
    this.inputs.selfTestFailed = failure !== undefined;
  }
}
