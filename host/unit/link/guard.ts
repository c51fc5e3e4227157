// BRD-3: the unit's side of a board's guard. The guard brakes by itself when the unit fails to. The unit tells it the
// few things that it cannot measure, and passes on to the driver and the recorder why it has braked.
import type { Board } from "../../formats/board/schema.js";
import { type Briefing, GUARD_REASONS, type GuardReason, type Readings } from "../../formats/link/messages.js";
import { namesOfBits } from "../../formats/names.js";
import type { CabInputs } from "../core/inputs.js";
import type { Unit } from "../core/unit.js";

const CAUSES: Readonly<Record<GuardReason, string>> = {
  "emergency-button": "the emergency button was pressed, and the unit did not brake",
  speed: "the wheels ran much faster than the speed that the unit showed",
  overspeed: "an overspeed went on well past its time, and the unit did not brake",
  lamp: "green or yellow stayed lit over a silent coil",
};

export function guardMessage(reason: GuardReason): string {
  return `the board's guard brakes: ${CAUSES[reason]}.`;
}

export function briefingFor({ wheels, coil }: Board, unit: Unit): Briefing {
  const { vehicle } = unit.setup.config;
  return {
    countMm: (Math.PI * vehicle.wheel_diameter_mm) / wheels.pulses_per_turn,
    coilFullScaleAmps: coil.full_scale_amps,
    hauled: unit.outputs.role === "hauled",
  };
}

/** What a board says of its guard. Only a board whose profile has one is believed: another's spare bits mean nothing. */
export class GuardReport {
  /** The board wants a briefing. */
  present: boolean = false;
  private reasons: number = 0;

  constructor(
    private readonly board: Board,
    private readonly say: (message: string) => void,
  ) {}

  /** Why the guard holds the brake on. */
  get standing(): GuardReason[] {
    return namesOfBits(this.reasons, GUARD_REASONS);
  }

  /** A missed emergency button is made good. A unit that was overruled for any other reason has failed. */
  heed({ model, guarded, guardReasons = 0 }: Readings, inputs: CabInputs): void {
    this.present = this.board.guard === true && guarded === true && model === this.board.model;
    const before = this.reasons;
    this.reasons = this.present ? guardReasons : 0;
    inputs.guardReasons = this.reasons;
    if (this.reasons === 0) return;
    for (const reason of this.standing) {
      const failed = reason !== "emergency-button";
      inputs[failed ? "selfTestFailed" : "emergencyButton"] = true;
      if (namesOfBits(before, GUARD_REASONS).includes(reason)) continue;
      this.say(
        `${guardMessage(reason)} At standstill, turn the key off and on${failed ? ", then restart the unit" : ""}.`,
      );
    }
  }
}
