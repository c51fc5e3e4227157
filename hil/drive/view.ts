import type { CodeName } from "../../host/formats/names.js";
import type { CycleEvent } from "../../host/unit/core/events.js";
import type { CabView } from "../../host/unit/display/view.js";
import type { Controls } from "../drivers/driver.js";
import type { Outcome } from "../scenarios/schema.js";
import type { SignalAhead } from "../simulator/world.js";
import type { ButtonName, FaultSwitch } from "./actions.js";

/** What the driving page shows: the unit's cab, and the simulated truth beside it. */
export interface DriveView {
  cab: CabView;
  controls: Controls;
  held: ButtonName[];
  injected: FaultSwitch[];
  brakePipeKpa: number;
  brakeCylinderKpa: number;
  /** From the start, in the train's forward direction. */
  runMetres: number;
  signal: SignalAhead | undefined;
  /** The distance to the train ahead, once it is in sight. */
  trainAheadMetres: number | undefined;
  railCode: CodeName | undefined;
  /** The lowest and the highest sample of each tick, oldest first. */
  coilAmps: number[];
  /** The last cycle that the unit recognised, while it is still in the trace. */
  cycle: CycleEvent | undefined;
  outcome: Outcome | undefined;
}
