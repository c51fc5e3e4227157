import type { CabInputs } from "../../host/unit/core/inputs.js";
import type { CabOutputs } from "../../host/unit/core/outputs.js";
import type { Route } from "../line/route.js";
import type { Signalling } from "../line/signalling.js";
import type { Train } from "../train/train.js";

/** What stands on an I/O board's terminals: all that the world learns from a unit. */
export type Terminals = Pick<
  CabOutputs,
  "aspect" | "permittedKmh" | "speedKmh" | "warning" | "whistle" | "brake" | "tractionCut"
>;

type Switches = Pick<
  CabInputs,
  | "controller"
  | "reverser"
  | "epvKey"
  | "handle"
  | "whiteButton"
  | "uncodedButton"
  | "emergencyButton"
  | "horn"
  | "degraded"
  | "mode"
  | "alertness"
>;

/** The driver's desk. The controller has eight notches each way. */
export interface Controls extends Switches {
  /** The brake valve: 0 is released and 1 full service. */
  brake: number;
}

/** A train held by its brake, ready to leave. */
export function holdingControls(): Controls {
  return {
    controller: 0,
    brake: 0.5,
    reverser: 1,
    epvKey: true,
    handle: false,
    whiteButton: false,
    uncodedButton: false,
    emergencyButton: false,
    horn: false,
    degraded: false,
    mode: "train",
    alertness: "none",
  };
}

/** What a driver knows of the world. */
export interface Outlook {
  readonly seconds: number;
  readonly route: Route;
  readonly signalling: Signalling;
  readonly train: Train;
  /** The index of the block that the cab is in. */
  readonly block: number;
  /** The switches as they stand, whoever set them. */
  readonly inputs: CabInputs;
  readonly unitHasMap: boolean;
}

export interface Driver {
  /** Called ten times a second while the driver is awake. */
  drive(outlook: Outlook, terminals: Terminals, controls: Controls): void;
}
