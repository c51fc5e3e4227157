import { Route } from "../line/route.js";
import type { Scenario } from "../scenarios/schema.js";
import { stoppingMetres, topKmh } from "../train/forces.js";

/** A mistake in a scenario that shows only when several keys are read together. */
export interface Flaw {
  path: (string | number)[];
  message: string;
}

const MAX_BLOCKS: number = 2000;

function* shortBlocks({ line, config }: Scenario): Iterable<Flaw> {
  for (const [index, { length_m, gradient }] of line.blocks.entries()) {
    const needed = Math.ceil(stoppingMetres(config, gradient));
    if (length_m >= needed) continue;
    const distance = Number.isFinite(needed) ? `needs ${needed} m to stop` : "cannot stop";
    yield {
      path: ["line", "blocks", index],
      message:
        `is ${length_m} m long, and the train ${distance} in it from ${topKmh(config)} km/h. ` +
        "Lengthen the block, ease its gradient or lower train.line_speed_kmh",
    };
  }
}

function* positions({ line, faults, expect }: Scenario): Iterable<[Flaw["path"], number | undefined]> {
  yield [["line", "train_ahead", "at_km"], line.train_ahead?.at_km];
  for (const [index, limit] of line.limits.entries()) {
    yield [["line", "limits", index, "from_km"], limit.from_km];
    yield [["line", "limits", index, "to_km"], limit.to_km];
  }
  for (const [index, fault] of faults.entries()) yield [["faults", index, "at_km"], fault.at_km];
  for (const [index, speed] of expect.speeds.entries()) yield [["expect", "speeds", index, "at_km"], speed.at_km];
  yield [["expect", "stays_before_km"], expect.stays_before_km];
}

function* placesOffTheLine(scenario: Scenario): Iterable<Flaw> {
  const route = new Route(scenario);
  const message = `must be on the line, which runs from km ${route.kmAt(0)} to km ${route.kmAt(route.lengthMetres)}`;
  for (const [path, km] of positions(scenario)) {
    if (km === undefined) continue;
    const metres = route.metresAt(km);
    if (metres < 0 || metres > route.lengthMetres) yield { path, message };
  }
  for (const [index, limit] of route.limits.entries()) {
    const path = ["line", "limits", index];
    if (limit.fromMetres === limit.toMetres) yield { path, message: "has no length. Move from_km or to_km" };
  }
}

function* doubleTimings({ faults }: Scenario): Iterable<Flaw> {
  for (const [index, fault] of faults.entries()) {
    for (const [one, other] of [
      ["at_s", "at_km"],
      ["for_s", "for_m"],
    ] as const) {
      if (fault[one] === undefined || fault[other] === undefined) continue;
      yield { path: ["faults", index], message: `has both ${one} and ${other}. Keep one of them` };
    }
  }
}

export function findFlaws(scenario: Scenario): Flaw[] {
  const blocks = scenario.line.blocks.reduce((sum, block) => sum + block.count, 0);
  if (blocks > MAX_BLOCKS) {
    return [{ path: ["line", "blocks"], message: `must be at most ${MAX_BLOCKS} blocks in all, not ${blocks}` }];
  }
  return [...shortBlocks(scenario), ...placesOffTheLine(scenario), ...doubleTimings(scenario)];
}
