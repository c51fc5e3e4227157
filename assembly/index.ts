// The core's exports. Everything is allocated while the module is instantiated, and nothing after.
import { Core } from "./core";
import { Block, Out, Setting } from "./layout";
import { coil, inputs, outputs, page, setting, settings, sheet } from "./memory";
import { writeOutputs } from "./outputs";

const core: Core = new Core();

export function address(block: Block): usize {
  if (block == Block.Coil) return changetype<usize>(coil);
  if (block == Block.Inputs) return changetype<usize>(inputs);
  if (block == Block.Settings) return changetype<usize>(settings);
  if (block == Block.Page) return changetype<usize>(page);
  if (block == Block.Sheet) return changetype<usize>(sheet);
  return changetype<usize>(outputs);
}

/** In elements. A later host asks, so that it can run this core in a replay. */
export function length(block: Block): i32 {
  if (block == Block.Coil) return coil.length;
  if (block == Block.Inputs) return inputs.length;
  if (block == Block.Settings) return settings.length;
  if (block == Block.Page) return page.length;
  if (block == Block.Sheet) return sheet.length;
  return outputs.length;
}

/** Takes the settings. Whistle and brake stay unpowered until the first step. */
export function start(): void {
  core.start();
  outputs[Out.PositionDecimetres] = i32(nearest(setting(Setting.StartMetres) * 10));
}

/** Takes `spans` spans from the page block: the map of a track around a position. */
export function loadPage(track: i32, centreMetres: i32, spans: i32): void {
  core.location.loadPage(track, centreMetres, spans);
}

/** One 10 ms tick. */
export function step(): void {
  core.step();
  writeOutputs(core);
}
