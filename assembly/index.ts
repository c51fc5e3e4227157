// The core's exports. Everything is allocated while the module is instantiated, and nothing after.

import { Core } from "./core";
import { restore, writeKept } from "./kept";
import { Block, Leaving, Placing } from "./layout";
import { writePlace } from "./map/place-outputs";
import { coil, inputs, kept, outputs, page, route, settings, sheet } from "./memory";
import { writeOutputs } from "./outputs";

const core: Core = new Core();

/** By Block. */
const ADDRESSES: StaticArray<usize> = [
  changetype<usize>(coil),
  changetype<usize>(inputs),
  changetype<usize>(settings),
  changetype<usize>(page),
  changetype<usize>(outputs),
  changetype<usize>(sheet),
  changetype<usize>(route),
  changetype<usize>(kept),
];
const LENGTHS: StaticArray<i32> = [
  coil.length,
  inputs.length,
  settings.length,
  page.length,
  outputs.length,
  sheet.length,
  route.length,
  kept.length,
];

export function address(block: Block): usize {
  return ADDRESSES[block];
}

/** In elements. A later host asks, so that it can run this core in a replay. */
export function length(block: Block): i32 {
  return LENGTHS[block];
}

/** Takes the settings. Whistle and brake stay unpowered until the first step. */
export function start(): void {
  core.start();
  restore(core);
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

/** Fills the kept block, between two ticks. */
export function keep(): void {
  writeKept(core);
}

/** One 10 ms tick. */
export function step(): void {
  core.step();
  writeOutputs(core);
}
