import type { Terminals } from "../../host/formats/link/messages.js";
import type { CabInputs } from "../../host/unit/core/inputs.js";

/** Told of every valid answer, with the frames that it covers: those after `from`, up to `to`. */
export type OnAnswer = (from: number, to: number) => void;

/** A board between a cab and a unit, ideal or emulated. It has no port, and its clock is `tick`. */
export interface BoardEnd {
  readonly terminals: Readonly<Terminals>;
  readonly connected: boolean;
  /** The number of the last frame sent. */
  readonly sequence: number;
  /** Why its guard brakes, if it has one: bits by GUARD_REASONS. */
  readonly guardReasons?: number;
  receive(chunk: Uint8Array): void;
  /** Runs 10 ms in this cab, and returns the whole frames sent in them. */
  tick(cab: CabInputs): Buffer;
}

export type PowerUp = (onAnswer: OnAnswer) => BoardEnd;
