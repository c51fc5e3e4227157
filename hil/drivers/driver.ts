import type { CabInputs } from "../../host/unit/core/inputs.js";
import type { CabOutputs } from "../../host/unit/core/outputs.js";
import type { Route } from "../line/route.js";
import type { Signalling } from "../line/signalling.js";
import type { Axle } from "../train/axle.js";
import type { Train } from "../train/train.js";

/**
 * All that the world learns from a unit: what stands on an I/O board's terminals and, where there is no board between
 * them, the target and the position's error that the cab's screen shows.
 */
export type Terminals = Pick<
  CabOutputs,
  "aspect" | "permittedKmh" | "speedKmh" | "warning" | "whistle" | "brake" | "tractionCut"
> &
  Partial<Pick<CabOutputs, "target" | "positionErrorMetres">>;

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
  | "track"
  | "alertness"
>;

/** The driver's desk. The controller has eight notches each way. */
export interface Controls extends Switches {
  /** The brake valve: 0 is released and 1 full service. */
  brake: number;
  /** What the valve's charging position fills the pipe to; 0 in any other position. */
  chargeKpa: number;
  /** The notch that a banker behind the train has been asked for. */
  banker: number;
}

/** A train held by its brake, ready to leave. */
export function holdingControls(): Controls {
  return {
    controller: 0,
    brake: 0.5,
    chargeKpa: 0,
    banker: 0,
    reverser: 1,
    epvKey: true,
    handle: false,
    whiteButton: false,
    uncodedButton: false,
    emergencyButton: false,
    horn: false,
    degraded: false,
    mode: "train",
    track: undefined,
    alertness: "none",
  };
}

/** What a driver knows of the world. */
export interface Outlook {
  readonly seconds: number;
  /** In ms since 1970. */
  readonly clockMs: number;
  readonly route: Route;
  readonly signalling: Signalling;
  readonly train: Train;
  readonly axle: Axle;
  /** The index of the block that the cab is in. */
  readonly block: number;
  /** The switches as they stand, whoever set them. */
  readonly inputs: CabInputs;
  readonly unitHasMap: boolean;
}

/** Without that, a unit supervises by the lamp alone. */
export function unitKnowsItsPlace({ unitHasMap }: Outlook, { positionErrorMetres = 0 }: Terminals): boolean {
  return unitHasMap && Number.isFinite(positionErrorMetres);
}

export interface Driver {
  /** Called ten times a second while the driver is awake. */
  drive(outlook: Outlook, terminals: Terminals, controls: Controls): void;
}
