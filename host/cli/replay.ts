import type { Recording } from "../depot/recordings/recording.js";
import { Replay } from "../depot/recordings/replay.js";
import { Summary } from "../depot/terminal/summary.js";
import { makeConfig } from "../formats/config/config.js";
import { InputError } from "../formats/errors.js";
import type { CabEvent } from "../formats/event-lines.js";
import { TICKS_PER_SECOND } from "../formats/recording/block.js";
import { printable } from "../formats/text/printable.js";
import { MIB, readBytes, sourceName } from "../formats/text/source.js";
import { Exit } from "../unit/command/command.js";
import { type CoreBuild, compileCore } from "../unit/core/build.js";
import { Unit } from "../unit/core/unit.js";
import { LineWriter } from "../unit/terminal/lines.js";
import { startProgress } from "../unit/terminal/progress.js";
import { Timeline } from "../unit/terminal/timeline.js";
import { eachRecording, filesOf, keepMemoryFlat, passOver, raiseExit, warnOfDamage } from "./recording-input.js";

export interface ReplayFlags {
  json?: boolean;
  core?: string;
}

type EventTaker = (events: readonly CabEvent[]) => Promise<void>;

const MATCHES: string = "matches";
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

/** What is wrong with a replay, or is left out of it, on standard error. */
function reportTrouble(recording: Recording, { difference, skipped }: Replay): void {
  for (const { fromSeconds, toSeconds } of skipped) {
    const span = `${fromSeconds} s to ${toSeconds} s`;
    say(recording, `${span} is not replayed: the core's state was lost with the data before.`);
  }
  if (!difference) return;
  const outputs = difference.outputs.map(({ name, recorded, replayed }) => `${name} is ${replayed}, not ${recorded}`);
  say(recording, `the replay differs, first at tick ${difference.tick} (${difference.t} s): ${outputs.join("; ")}.`);
  raiseExit(Exit.Failed);
}

async function runThrough(recording: Recording, build: CoreBuild | undefined, take: EventTaker): Promise<Replay> {
  const run = new Replay(recording, build);
  if (!run.sameBuild) {
    say(recording, `recorded on core ${recording.header.coreSha256}, replayed on another build, ${run.build.sha256}.`);
  }
  const bar = startProgress("Replaying", recording.seconds);
  try {
    for (const events of run.run()) {
      await take(events);
      bar.update(run.ticks / TICKS_PER_SECOND);
    }
  } finally {
    bar.stop();
  }
  reportTrouble(recording, run);
  return run;
}

function outcomeOf({ verdict }: Recording, run: Replay | undefined): string {
  if (!run || run.ticks === 0) return "not replayed";
  if (run.difference) return `DIFFERS at ${run.difference.t} s`;
  return verdict.whole ? MATCHES : "matches as far as it could be read";
}

/** People get the verdict first. Under it stands each trip's outcome, and for a single trip its timeline. */
function* linesForPeople(outcomes: ReadonlyMap<string, string>, timeline: readonly string[]): Generator<string> {
  const others = [...outcomes].filter(([, outcome]) => outcome !== MATCHES);
  yield `Replays that match exactly: ${outcomes.size - others.length} of ${outcomes.size}.`;
  for (const [file, outcome] of others) yield `  ${file}: ${outcome}`;
  yield* outcomes.size > 1 ? ["Name one file to see its events."] : ["", ...timeline];
}

export async function replay(paths: readonly string[], { core, json }: ReplayFlags): Promise<void> {
  keepMemoryFlat();
  const build = core === undefined ? undefined : readCore(core);
  const files = filesOf(paths);
  const out = new LineWriter();
  const lines: string[] = [];
  const [timeline, summary] = [new Timeline((line) => void lines.push(line)), new Summary()];
  const take: EventTaker = (events) => {
    for (const event of events) {
      if (json) out.write(JSON.stringify(event));
      else if (files.length === 1) for (const each of [timeline, summary]) each.add(event);
    }
    return out.drain();
  };
  const outcomes = new Map(files.map((file) => [sourceName(file), "not replayed"]));
  let replayed = false;
  await eachRecording(files, async (recording) => {
    const run = (await runThrough(recording, build, take).catch(passOver)) ?? undefined;
    if (run && run.ticks > 0 && !run.difference && (json || files.length === 1)) {
      say(recording, `the replay matches on all ${run.ticks} ticks run (${run.ticks / TICKS_PER_SECOND} s).`);
    }
    replayed ||= run !== undefined;
    outcomes.set(recording.name, outcomeOf(recording, run));
    warnOfDamage(recording);
  });
  if (replayed && !json)
    for (const line of linesForPeople(outcomes, [...lines, "", ...summary.lines()])) out.write(line);
  await out.flush();
}
