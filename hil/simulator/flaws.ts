import { quoted } from "../../host/formats/text/printable.js";
import { parseTime } from "../../host/formats/text/time.js";
import { kmOn, legWith } from "../scenarios/layout/layout.js";
import { blocksOf, type Line, SHORTEST_OPEN_BLOCK_METRES } from "../scenarios/line.js";
import type { Scenario } from "../scenarios/schema.js";
import { stoppingMetres, topKmh } from "../train/forces.js";

/** A mistake in a scenario that shows only when several keys are read together. */
export interface Flaw {
  path: (string | number)[];
  message: string;
}

const MAX_BLOCKS: number = 2000;
const MOST_LEGS_NAMED: number = 5;

function* shortBlocks({ line, config }: Scenario): Iterable<Flaw> {
  for (const [index, { length_m, gradient, station }] of blocksOf(line).entries()) {
    if (length_m < SHORTEST_OPEN_BLOCK_METRES) {
      const message = `must be at least ${SHORTEST_OPEN_BLOCK_METRES} outside a station. Lengthen the block, or name its station`;
      if (station === undefined) yield { path: ["line", "blocks", index, "length_m"], message };
      continue;
    }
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

type Place = [path: Flaw["path"], kms: (number | undefined)[], track?: string];

/** A user's map brings its own. */
function* limitsOf({ line, map }: Scenario): Iterable<[Flaw["path"], Line["restrictions"][number]]> {
  for (const list of map ? [] : (["limits", "restrictions"] as const)) {
    for (const [index, limit] of line[list].entries()) yield [["line", list, index], limit];
  }
}

function* places(scenario: Scenario): Iterable<Place> {
  const { line, driver, faults, expect } = scenario;
  yield [["line", "train_ahead", "at_km"], [line.train_ahead?.at_km], line.train_ahead?.track];
  yield [["driver", "sets_back", "at_km"], [driver.sets_back?.at_km], driver.sets_back?.track];
  for (const [path, { from_km, to_km, track }] of limitsOf(scenario)) {
    yield [[...path, "from_km"], [from_km], track];
    yield [[...path, "to_km"], [from_km, to_km], track];
  }
  for (const [index, { at_km, track }] of faults.entries()) yield [["faults", index, "at_km"], [at_km], track];
  for (const [index, { at_km, track }] of expect.speeds.entries()) {
    yield [["expect", "speeds", index, "at_km"], [at_km], track];
  }
  yield [["expect", "stays_before_km"], [expect.stays_before_km]];
}

function describeRoute({ legs, blocks }: Scenario["layout"]): string {
  const parts = legs.map((leg, index) => {
    const toMetres = legs.at(index + 1)?.fromMetres ?? blocks[blocks.length - 1].toMetres;
    const track = legs.length > 1 ? ` of track ${quoted(leg.track)}` : "";
    return `from km ${kmOn(leg, leg.fromMetres)} to km ${kmOn(leg, toMetres)}${track}`;
  });
  return parts.slice(0, MOST_LEGS_NAMED).join(", then ") + (parts.length > MOST_LEGS_NAMED ? ", and on" : "");
}

function* placesOffTheLine(scenario: Scenario): Iterable<Flaw> {
  const { layout } = scenario;
  const message = `must be on the line, which runs ${describeRoute(layout)}`;
  for (const [path, kms, track] of places(scenario)) {
    const given = kms.filter((km) => km !== undefined);
    if (given.length > 0 && !legWith(layout, given, track)) yield { path, message };
  }
  for (const [path, { from_km, to_km, from = "", until = "" }] of limitsOf(scenario)) {
    if (Math.round(from_km * 1000) === Math.round(to_km * 1000))
      yield { path, message: "has no length. Move from_km or to_km" };
    if (Number(parseTime(until)) <= Number(parseTime(from))) yield { path, message: "ends no later than it begins" };
  }
}

function* badLinks({ line, layout: { legs, blocks } }: Scenario): Iterable<Flaw> {
  const names = [legs[0].track, line.parallel_track].map((name) => name?.toLowerCase());
  if (names[0] === names[1]) yield { path: ["line", "parallel_track"], message: "must differ from train.track" };
  for (const [index, { to_track }] of line.links.entries()) {
    const [before, { fromMetres }] = [legs[index], legs[index + 1]];
    if (fromMetres <= before.fromMetres || fromMetres >= blocks[blocks.length - 1].toMetres) {
      const ends = [before.fromMetres, blocks[blocks.length - 1].toMetres].map((metres) => kmOn(before, metres));
      const message = `must lie between km ${ends[0]} and km ${ends[1]} of track ${quoted(before.track)}`;
      yield { path: ["line", "links", index, "at_km"], message };
    }
    if (names.includes(to_track.toLowerCase())) {
      yield { path: ["line", "links", index, "to_track"], message: "names a track that the line already has" };
    }
    names.push(to_track.toLowerCase());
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
  if (scenario.map) return [...placesOffTheLine(scenario), ...doubleTimings(scenario)];
  const blocks = blocksOf(scenario.line).reduce((sum, block) => sum + block.count, 0);
  if (blocks > MAX_BLOCKS) {
    return [{ path: ["line", "blocks"], message: `must be at most ${MAX_BLOCKS} blocks in all, not ${blocks}` }];
  }
  const links = [...badLinks(scenario)];
  if (links.length > 0) return links;
  return [...shortBlocks(scenario), ...placesOffTheLine(scenario), ...doubleTimings(scenario)];
}
