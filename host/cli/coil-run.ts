// What `decode` and `play` share: a coil file through the cab loop, with progress, advice and a tidy stop.
import { Size } from "../../assembly/layout.js";
import { CoilFile } from "../depot/capture/coil.js";
import type { InputsPlayer } from "../depot/inputs/inputs-player.js";
import type { Printer } from "../depot/terminal/output.js";
import { Cab, type TickSink } from "../unit/cab.js";
import { restingInputs } from "../unit/core/inputs.js";
import type { Unit } from "../unit/core/unit.js";
import { warn } from "../unit/terminal/lines.js";
import { startProgress } from "../unit/terminal/progress.js";
import { CoilAdviser } from "./coil-advice.js";
import type { TimingAdviser } from "./timing-advice.js";

export interface CoilFlags {
  fullScale?: number;
  /** One channel, or two to take the difference of. */
  channel?: number | readonly [number, number];
  rate?: number;
}

export interface CoilRun {
  printer: Printer;
  recorder?: TickSink;
  /** Without one the vehicle stands still. */
  player?: Pick<InputsPlayer, "advance">;
  timing?: TimingAdviser;
}

export function openCoil(path: string, flags: CoilFlags): CoilFile {
  const [channel, minusChannel] = [flags.channel].flat();
  return new CoilFile(path, { fullScaleAmps: flags.fullScale, channel, minusChannel, rateHz: flags.rate });
}

/** Ctrl-C lets `work` finish in good order, and then ends the process as it would have. A second one ends it at once. */
async function interruptibly(work: (interrupted: AbortSignal) => Promise<void>): Promise<void> {
  const interruption = new AbortController();
  const interrupt = (signal: NodeJS.Signals): void => interruption.abort(signal);
  process.once("SIGINT", interrupt).once("SIGTERM", interrupt);
  await work(interruption.signal);
  process.off("SIGINT", interrupt).off("SIGTERM", interrupt);
  if (interruption.signal.aborted) process.kill(process.pid, interruption.signal.reason);
}

async function feed(coil: CoilFile, cab: Cab, adviser: CoilAdviser, run: CoilRun, stop: AbortSignal): Promise<void> {
  const { printer, recorder, player } = run;
  const inputs = restingInputs();
  const progress = startProgress("Reading", coil.totalBytes ?? 0);
  try {
    for await (const { samples, amps } of coil.blocks(stop)) {
      for (let from = 0; from < samples.length; from += Size.SamplesPerTick) {
        for (let at = 0; at < Size.SamplesPerTick; at++) inputs.coil[at] = samples[from + at];
        player?.advance(inputs);
        adviser.listen(amps, from, inputs.coil, cab.tick(inputs));
      }
      // In this order, what has been printed is on record even if the process is killed.
      await recorder?.drain?.();
      await printer.drain();
      if (printer.closed && !recorder) return;
      for (const advice of adviser.news()) warn(advice);
      progress.update(coil.bytesRead);
    }
  } finally {
    progress.stop();
  }
}

/** Runs the unit for the coil file's length. A fault part-way through the file still leaves a closed recording. */
export function runCoil(coil: CoilFile, unit: Unit, run: CoilRun): Promise<void> {
  const { printer, recorder, timing } = run;
  const cab = new Cab(unit, recorder ? [printer, recorder] : [printer]);
  const adviser = new CoilAdviser(coil, unit.setup, timing);
  return interruptibly(async (interrupted) => {
    try {
      await feed(coil, cab, adviser, run, interrupted);
    } catch (error) {
      if (recorder) await new Cab(unit, [recorder]).end();
      throw error;
    }
    printer.describe("Signal", coil.description);
    timing?.watch.end();
    if (timing) printer.conclude("Timing", timing.summary(), timing.fields());
    await cab.end();
    if (!printer.closed) for (const advice of await adviser.last(!interrupted.aborted)) warn(advice);
  });
}
