import { MODES } from "../../host/formats/names.js";
import type { Controls } from "../drivers/driver.js";
import type { World } from "../simulator/world.js";
import { NOTCHES } from "../train/train.js";
import { type Action, BUTTONS, type ButtonName, FAULT_SWITCHES, type StepName } from "./actions.js";
import type { DeskNews } from "./drive.worker.js";

/** Steps of the brake valve from released to full service. */
const BRAKE_STEPS: number = 4;
/** More than a person does between two ticks. */
const MOST_WAITING: number = 32;

function within(min: number, value: number, max: number): number {
  return Math.max(min, Math.min(value, max));
}

function steps(controls: Controls): Record<StepName, () => void> {
  const moveController = (notches: number): void => {
    controls.controller = within(-NOTCHES, controls.controller + notches, NOTCHES);
  };
  const moveBrake = (by: number): void => {
    controls.brake = within(0, Math.round(controls.brake * BRAKE_STEPS) + by, BRAKE_STEPS) / BRAKE_STEPS;
  };
  return {
    "controller-up": (): void => moveController(1),
    "controller-down": (): void => moveController(-1),
    "brake-more": (): void => moveBrake(1),
    "brake-less": (): void => moveBrake(-1),
    reverser: (): void => {
      controls.reverser = controls.reverser < 0 ? 1 : controls.reverser - 1;
    },
    key: (): void => {
      controls.epvKey = !controls.epvKey;
    },
    mode: (): void => {
      controls.mode = MODES[(MODES.indexOf(controls.mode) + 1) % MODES.length];
    },
    degraded: (): void => {
      controls.degraded = !controls.degraded;
    },
  };
}

/** The simulated driver's desk. It works the simulated train's controls; the unit sees only what that train tells it. */
export class Desk {
  readonly held: Set<ButtonName> = new Set();
  private readonly actions: Map<Action, () => void>;
  private readonly waiting: DeskNews[] = [];

  constructor(private readonly world: World) {
    this.actions = new Map(Object.entries(steps(world.controls)) as [StepName, () => void][]);
    for (const button of BUTTONS) {
      this.actions.set(`${button}-down`, () => this.hold(button, true));
      this.actions.set(`${button}-up`, () => this.hold(button, false));
    }
    for (const fault of FAULT_SWITCHES) {
      this.actions.set(fault, () => world.faults.set(fault, !world.faults.isOn(fault)));
    }
  }

  hear(news: DeskNews): void {
    if (this.waiting.push(news) > MOST_WAITING) this.waiting.shift();
  }

  /** Does one thing a tick, so that a press and its release never fall between the same two ticks. */
  step(): void {
    const news = this.waiting.shift();
    if (news === "page-gone") for (const button of this.held) this.hold(button, false);
    else if (news) this.actions.get(news)?.();
  }

  private hold(button: ButtonName, down: boolean): void {
    const { controls } = this.world;
    if (down) this.held.add(button);
    else this.held.delete(button);
    // LMP-6 wants the white button and the handle together, and a mouse has one finger.
    controls.handle = this.held.has("handle") || this.held.has("white");
    controls.whiteButton = this.held.has("white");
    controls.uncodedButton = this.held.has("uncoded");
    controls.emergencyButton = this.held.has("emergency");
    controls.horn = this.held.has("horn");
  }
}
