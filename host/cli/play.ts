import { Size } from "../../assembly/layout.js";
import { type InputsFile, readInputs } from "../depot/inputs/inputs-file.js";
import { InputsPlayer } from "../depot/inputs/inputs-player.js";
import { Printer } from "../depot/terminal/output.js";
import { readConfigNoting } from "../formats/config/config.js";
import { InputError } from "../formats/errors.js";
import { loadMap } from "../formats/map/read-map.js";
import type { TrackMap } from "../formats/map/track-map.js";
import { FixPlayer, type LoggedFix, readNmea } from "../formats/satellite/nmea-file.js";
import { STANDARD_STREAM } from "../formats/text/source.js";
import { listOf } from "../formats/text/words.js";
import { openRecorder, type RecordFlags } from "../unit/command/record-options.js";
import type { CabInputs } from "../unit/core/inputs.js";
import { Unit } from "../unit/core/unit.js";
import { warn } from "../unit/terminal/lines.js";
import { type CoilFlags, openCoil, runCoil } from "./coil-run.js";

export interface PlayFlags extends CoilFlags, RecordFlags {
  coil: string;
  inputs: string;
  config?: string;
  map?: string;
  restrictions?: string;
  gnss?: string;
  seed: number;
  json?: boolean;
}

function checkStandardInput(flags: PlayFlags): void {
  const readers = (["coil", "inputs", "config", "map", "restrictions", "gnss"] as const).filter(
    (name) => flags[name] === STANDARD_STREAM,
  );
  if (readers.length < 2) return;
  const names = readers.map((name) => `--${name}`);
  throw new InputError(`${listOf(names, "and")} cannot share standard input. Give - to one of them only.`);
}

/** The inputs file, with the clock and a satellite receiver's log beside it. */
class TripPlayer extends InputsPlayer {
  private readonly fixes: FixPlayer;
  private ticks: number = 0;

  constructor(
    inputs: InputsFile,
    fixes: readonly LoggedFix[],
    private readonly startMs: number,
  ) {
    super(inputs);
    this.fixes = new FixPlayer(fixes);
  }

  override advance(inputs: CabInputs): void {
    super.advance(inputs);
    this.fixes.advance(inputs);
    inputs.clockMs = this.startMs + (1000 * this.ticks++) / Size.TicksPerSecond;
  }
}

async function mapOf({ map, restrictions }: PlayFlags): Promise<TrackMap | undefined> {
  if (map !== undefined) return loadMap(map, { restrictions, onNote: warn });
  if (restrictions === undefined) return undefined;
  throw new InputError("--restrictions names places on a map, and there is none. Add --map.");
}

function fixesOf({ gnss }: PlayFlags, map: TrackMap | undefined): LoggedFix[] {
  if (gnss === undefined) return [];
  const { fixes, notes } = readNmea(gnss);
  for (const note of notes) warn(note);
  if (!map?.tracks.some(({ points }) => points)) {
    warn("with no point rows in a map, the fixes can be recorded but cannot place the train.");
  }
  return fixes;
}

export async function play(flags: PlayFlags): Promise<void> {
  checkStandardInput(flags);
  const config = readConfigNoting(flags.config, warn);
  const map = await mapOf(flags);
  const inputs = readInputs(flags.inputs, map);
  const player = new TripPlayer(inputs, fixesOf(flags, map), flags.start ?? Date.now());
  const unit = new Unit({ config, map, seed: flags.seed });
  const coil = openCoil(flags.coil, flags);
  // Last, so that a bad file leaves no empty recording behind.
  const recorder = await openRecorder(flags, unit);
  for (const note of inputs.notes) warn(note);
  await runCoil(coil, unit, { printer: new Printer({ json: flags.json }), recorder, player });
}
