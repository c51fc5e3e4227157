// Finds along a track which carrier its code is on, and where it has none. A map's uncoded stretch lifts the limit on
// white, so one is drafted only where several passes were silent and not one heard a code.
import type { Reach } from "./hearing.js";
import type { Line } from "./network.js";
import { median, runsOf } from "./numbers.js";
import { onTrack } from "./signals.js";

/** A stretch with one carrier, or with no code, or of which too little is known. */
export interface Coding extends Reach {
  kind: number | "uncoded" | "unknown";
  passes: number;
}

const CELL_METRES: number = 10;
/** Anything shorter is the blur of an edge, or a receiver that is still finding the code. */
const LEAST_METRES: number = 100;
const LEAST_UNCODED_METRES: number = 250;

/** `heardAny`: some pass heard a code somewhere, so one that never did had dead coils. */
export function codingOf(line: Line, leastPasses: number, heardAny: boolean): Coding[] {
  const cells = Math.max(1, Math.ceil((line.toMetres - line.fromMetres) / CELL_METRES));
  const counts = new Map<Coding["kind"], Int32Array>();
  const count = (kind: Coding["kind"], { fromMetres, toMetres }: Reach): void => {
    const row = counts.get(kind) ?? new Int32Array(cells);
    counts.set(kind, row);
    const [from, to] = [fromMetres, toMetres].map((metres) => Math.round((metres - line.fromMetres) / CELL_METRES));
    for (let cell = Math.max(0, from); cell < Math.min(cells, to); cell++) row[cell]++;
  };
  for (const leg of line.legs) {
    for (const reach of onTrack(leg, leg.pass.carriers)) count(reach.hz, reach);
    if (leg.pass.coded.length > 0 || !heardAny)
      for (const reach of onTrack(leg, leg.pass.silent)) count("uncoded", reach);
  }
  const judged = Array.from({ length: cells }, (_, cell) => {
    let [kind, passes]: [Coding["kind"], number] = ["uncoded", 0];
    for (const [other, row] of counts)
      if (other !== "uncoded" && row[cell] > passes) [kind, passes] = [other, row[cell]];
    if (kind === "uncoded") passes = counts.get(kind)?.[cell] ?? 0;
    return { cell, passes, kind: passes >= leastPasses ? kind : ("unknown" as const) };
  });
  const stretches: Coding[] = [];
  for (const run of runsOf(judged, (a, b) => a.kind === b.kind)) {
    const fromMetres = line.fromMetres + run[0].cell * CELL_METRES;
    const toMetres = Math.min(line.toMetres, fromMetres + run.length * CELL_METRES);
    const short = toMetres - fromMetres < (run[0].kind === "uncoded" ? LEAST_UNCODED_METRES : LEAST_METRES);
    const before = stretches.at(-1);
    const kind = short ? (before && before.kind !== "uncoded" ? before.kind : "unknown") : run[0].kind;
    if (before?.kind === kind) before.toMetres = toMetres;
    else stretches.push({ fromMetres, toMetres, kind, passes: Math.floor(median(run.map(({ passes }) => passes))) });
  }
  return stretches;
}
