// Starts an image once before any unit meets it, so that one which does not run gets a clear message, not a silent line.
import type { Board } from "../../../host/formats/board/schema.js";
import { InputError } from "../../../host/formats/errors.js";
import { quoted } from "../../../host/formats/text/printable.js";
import { sourceName } from "../../../host/formats/text/source.js";
import { restingInputs } from "../../../host/unit/core/inputs.js";
import type { PowerUp } from "../board-end.js";
import { EmulatedBoard } from "./emulated-board.js";
import { readImage } from "./image.js";

const START_TICKS: number = 50;

/** Returns what powers up an emulated Pico board with this image. `say` is told if its processor ever stops. */
export function tryImage(path: string, profile: Board, say: (message: string) => void, seed?: number): PowerUp {
  const flash = readImage(path);
  let cause = "it sends no frame in its first 0.5 s";
  const trial = new EmulatedBoard(flash, { onFault: (fault) => (cause = fault) });
  for (let tick = 0; tick < START_TICKS && !trial.chip.hung; tick++) trial.tick(restingInputs());
  if (trial.chip.hung || trial.sequence === 0) {
    throw new InputError(
      `${sourceName(path)} does not run on the emulated Pico board: ${cause}. Mend it, or build it again.`,
    );
  }
  const { model } = trial.tap.readings;
  if (model !== profile.model) {
    throw new InputError(
      `${sourceName(path)} is for model ${model}, but profile ${quoted(profile.name)} is for model ${profile.model}. ` +
        "Give its own with --board.",
    );
  }
  let powerUps = 0;
  const onFault = (fault: string): void => say(`the firmware has stopped: ${fault}.`);
  return (onAnswer) =>
    new EmulatedBoard(flash, { onAnswer, onFault, seed: seed === undefined ? undefined : seed + powerUps++ });
}
