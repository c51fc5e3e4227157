import type { Recording } from "../depot/recordings/recording.js";
import { Replay } from "../depot/recordings/replay.js";
import { Printer } from "../depot/terminal/output.js";
import { makeConfig } from "../formats/config/config.js";
import { InputError } from "../formats/errors.js";
import { TICKS_PER_SECOND } from "../formats/recording/block.js";
import { printable } from "../formats/text/printable.js";
import { MIB, readBytes } from "../formats/text/source.js";
import { Exit } from "../unit/command/command.js";
import { type CoreBuild, compileCore } from "../unit/core/build.js";
import { Unit } from "../unit/core/unit.js";
import { startProgress } from "../unit/terminal/progress.js";
import { eachRecording, keepMemoryFlat, passOver, raiseExit, warnOfDamage } from "./recording-input.js";

export interface ReplayFlags {
  json?: boolean;
  core?: string;
}

const MOST_CORE_BYTES: number = 16 * MIB;

function readCore(path: string): CoreBuild {
  const wasm = readBytes(path, MOST_CORE_BYTES);
  try {
    return new Unit({ config: makeConfig(), seed: 0 }, { build: compileCore(wasm) }).build;
  } catch {
    throw new InputError(`${path} is not a build of the core. Name the dist/core.wasm of a release.`);
  }
}

function say({ name }: Recording, text: string): void {
  process.stderr.write(`${printable(name)}: ${text}\n`);
}

function reportComparison(recording: Recording, { difference, skipped, ticks }: Replay): void {
  for (const { fromSeconds, toSeconds } of skipped) {
    say(
      recording,
      `${fromSeconds} s to ${toSeconds} s is not replayed: the core's state was lost with the data before.`,
    );
  }
  if (difference) {
    const outputs = difference.outputs.map(({ name, recorded, replayed }) => `${name} is ${replayed}, not ${recorded}`);
    say(recording, `the replay differs, first at tick ${difference.tick} (${difference.t} s): ${outputs.join("; ")}.`);
    raiseExit(Exit.Failed);
  } else if (ticks > 0) {
    say(recording, `the replay matches on all ${ticks} ticks run (${ticks / TICKS_PER_SECOND} s).`);
  }
}

async function replayOne(recording: Recording, build: CoreBuild | undefined, json: boolean | undefined): Promise<void> {
  const run = new Replay(recording, build);
  if (!run.sameBuild) {
    say(recording, `recorded on core ${recording.header.coreSha256}, replayed on another build, ${run.build.sha256}.`);
  }
  const printer = new Printer({ json });
  const bar = startProgress("Replaying", recording.seconds);
  try {
    for (const events of run.run()) {
      printer.print(events);
      bar.update(run.ticks / TICKS_PER_SECOND);
      await printer.drain();
    }
  } finally {
    bar.stop();
  }
  await printer.finish();
  reportComparison(recording, run);
}

export async function replay(path: string, flags: ReplayFlags): Promise<void> {
  keepMemoryFlat();
  const build = flags.core === undefined ? undefined : readCore(flags.core);
  await eachRecording(path, async (recording) => {
    await replayOne(recording, build, flags.json).catch(passOver);
    warnOfDamage(recording);
  });
}
