import { readInputs } from "../depot/inputs/inputs-file.js";
import { InputsPlayer } from "../depot/inputs/inputs-player.js";
import { Printer } from "../depot/terminal/output.js";
import { readConfigNoting } from "../formats/config/config.js";
import { InputError } from "../formats/errors.js";
import { readMap } from "../formats/map/read-map.js";
import { STANDARD_STREAM } from "../formats/text/source.js";
import { listOf } from "../formats/text/words.js";
import { openRecorder, type RecordFlags } from "../unit/command/record-options.js";
import { Unit } from "../unit/core/unit.js";
import { warn } from "../unit/terminal/lines.js";
import { type CoilFlags, openCoil, runCoil } from "./coil-run.js";

export interface PlayFlags extends CoilFlags, RecordFlags {
  coil: string;
  inputs: string;
  config?: string;
  map?: string;
  seed: number;
  json?: boolean;
}

function checkStandardInput(flags: PlayFlags): void {
  const readers = (["coil", "inputs", "config", "map"] as const).filter((name) => flags[name] === STANDARD_STREAM);
  if (readers.length < 2) return;
  const names = readers.map((name) => `--${name}`);
  throw new InputError(`${listOf(names, "and")} cannot share standard input. Give - to one of them only.`);
}

export async function play(flags: PlayFlags): Promise<void> {
  checkStandardInput(flags);
  const config = readConfigNoting(flags.config, warn);
  const map = flags.map === undefined ? undefined : readMap(flags.map);
  const inputs = readInputs(flags.inputs, map);
  const unit = new Unit({ config, map, seed: flags.seed });
  const coil = openCoil(flags.coil, flags);
  // Last, so that a bad file leaves no empty recording behind.
  const recorder = await openRecorder(flags, unit);
  for (const note of inputs.notes) warn(note);
  await runCoil(coil, unit, { printer: new Printer({ json: flags.json }), recorder, player: new InputsPlayer(inputs) });
}
