// The core's exports. Everything is allocated while the module is instantiated, and nothing after.
import { Core } from "./core";
import { Block, Leaving, Placing } from "./layout";
import { writePlace } from "./map/place-outputs";
import { coil, inputs, outputs, page, route, settings, sheet } from "./memory";
import { writeOutputs } from "./outputs";

const core: Core = new Core();

export function address(block: Block): usize {
  if (block == Block.Coil) return changetype<usize>(coil);
  if (block == Block.Inputs) return changetype<usize>(inputs);
  if (block == Block.Settings) return changetype<usize>(settings);
  if (block == Block.Page) return changetype<usize>(page);
  if (block == Block.Sheet) return changetype<usize>(sheet);
  if (block == Block.Route) return changetype<usize>(route);
  return changetype<usize>(outputs);
}

/** In elements. A later host asks, so that it can run this core in a replay. */
export function length(block: Block): i32 {
  if (block == Block.Coil) return coil.length;
  if (block == Block.Inputs) return inputs.length;
  if (block == Block.Settings) return settings.length;
  if (block == Block.Page) return page.length;
  if (block == Block.Sheet) return sheet.length;
  if (block == Block.Route) return route.length;
  return outputs.length;
}

/** Takes the settings. Whistle and brake stay unpowered until the first step. */
export function start(): void {
  core.start();
  writePlace(core.location);
}

/** Takes `spans` spans from the page block: the route around a place on the axis, for this position of the selector. */
export function loadPage(selector: i32, centreMetres: i32, spans: i32): void {
  core.location.loadPage(selector, centreMetres, spans);
}

/** The track selector changes the route. The host says so before it writes the new page. */
export function leaveRoute(how: Leaving): void {
  core.location.leaveRoute(how);
}

/** The map has been changed for one that lacks the train's track. */
export function losePosition(): void {
  core.location.lose(Placing.NotGiven);
  writePlace(core.location);
}

/** One 10 ms tick. */
export function step(): void {
  core.step();
  writeOutputs(core);
}
