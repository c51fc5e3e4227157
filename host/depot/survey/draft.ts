// MAP-9: drafts a map from the passes over a line. Each row says how many passes bear it out. The draft has no limits,
// gradients or stations, because no recording shows them: a person must add those, and check the rest.
import type { MapRow } from "../../formats/map/rows.js";
import { codingOf } from "./coding.js";
import { type Crossing, type Line, Network } from "./network.js";
import { median, runsOf } from "./numbers.js";
import type { Pass } from "./pass.js";
import { signalsOf } from "./signals.js";
import { STEP_METRES } from "./trace.js";

export interface DraftRow extends MapRow {
  passes: number;
  /** For the person who checks the row. */
  note?: string;
}

export interface Draft {
  rows: DraftRow[];
  /** The passes that it rests on. */
  passes: number;
  /** By what the passes were placed. */
  basis: "satellites" | "kilometres";
  /** What the user should know about how it was made. */
  notes: string[];
}

const POINT_METRES: number = 50;
/** Passes see one junction within this distance, since they part from a track only gradually. */
const JUNCTION_METRES: number = 400;

const kmOf = (metres: number): number => Math.round(metres) / 1000 + 0;

function passesOn(line: Line): number {
  return new Set(line.legs.map(({ pass }) => pass)).size;
}

function codingRows(line: Line, leastPasses: number, heardAny: boolean): DraftRow[] {
  const row = (metres: number, item: "carrier" | "uncoded", value: number, passes: number): DraftRow => ({
    track: line.name,
    km: kmOf(metres),
    item,
    value,
    passes,
  });
  const rows = codingOf(line, leastPasses, heardAny).flatMap(({ fromMetres, toMetres, kind, passes }) => {
    const carrier = row(fromMetres, "carrier", typeof kind === "number" ? kind : 0, passes);
    if (kind !== "uncoded") return [carrier];
    const note = "a dead transmitter looks the same; a signal may stand at either end";
    return [carrier, { ...row(fromMetres, "uncoded", 1, passes), note }, row(toMetres, "uncoded", 0, passes)];
  });
  // A track reaches to its last row.
  return [...rows, { ...row(line.toMetres, "carrier", 0, 1), note: "the furthest that any pass ran" }];
}

function signalRows(line: Line, leastPasses: number): DraftRow[] {
  return signalsOf(line, leastPasses).map(({ metres, direction, passes, ofPasses }, index) => {
    const note = passes < ofPasses ? `not heard on ${ofPasses - passes} more` : undefined;
    return { track: line.name, km: kmOf(metres), item: "signal", name: `S${index + 1}`, direction, passes, note };
  });
}

function pointRows({ name, nodes }: Line): DraftRow[] {
  const wanted = (step: number): boolean =>
    (step * STEP_METRES) % POINT_METRES === 0 || !nodes.has(step - 1) || !nodes.has(step + 1);
  return [...nodes]
    .filter(([step]) => wanted(step))
    .map(([, { metres, lat, lon, passes }]) => ({ track: name, km: kmOf(metres), item: "point", lat, lon, passes }));
}

/** One link for each junction, written on the later of its two tracks. */
function linkRows(crossings: readonly Crossing[], lines: readonly Line[]): DraftRow[] {
  const links = crossings.flatMap(({ from, to }) => {
    const skipped = to.runMetres[0] - from.runMetres[from.runMetres.length - 1];
    const ends = [
      { order: lines.indexOf(from.line), metres: from.metres[from.metres.length - 1] },
      { order: lines.indexOf(to.line), metres: to.metres[0] - to.sense * skipped },
    ].sort((a, b) => b.order - a.order);
    const reversed = from.sense !== to.sense;
    return ends[1].order < 0
      ? []
      : [{ here: ends[0], there: ends[1], reversed, key: `${ends[0].order} ${ends[1].order} ${reversed}` }];
  });
  links.sort((a, b) => a.key.localeCompare(b.key) || a.here.metres - b.here.metres);
  return runsOf(links, (a, b) => a.key === b.key && b.here.metres - a.here.metres <= JUNCTION_METRES).map((run) => {
    const [{ here, there, reversed }] = run;
    const way = reversed ? -1 : 1;
    const offset = median(run.map((link) => link.there.metres - way * link.here.metres));
    const line = lines[here.order];
    const atEnd = [line.fromMetres, line.toMetres].find((end) => Math.abs(end - here.metres) <= JUNCTION_METRES);
    const metres = atEnd ?? here.metres;
    const link = { to_track: lines[there.order].name, to_km: kmOf(offset + way * metres), reversed };
    const note = "where the tracks are seen to part; the points lie nearer the junction";
    return { track: line.name, km: kmOf(metres), item: "link", ...link, passes: run.length, note };
  });
}

function lengthOf({ trace }: Pass): number {
  return Math.round((trace.length * STEP_METRES) / 1000);
}

function layOut(passes: readonly Pass[], notes: string[]): Network {
  const network = new Network();
  const traced = passes.filter(({ trace }) => trace.length > 0);
  // The first pass sets the kilometres and bridges the least with its wheels.
  traced.sort(
    (a, b) => Number(b.placed) - Number(a.placed) || a.fixesSetAside - b.fixesSetAside || lengthOf(b) - lengthOf(a),
  );
  for (const pass of traced) network.addByGround(pass);
  if (traced.length === 0) {
    for (const pass of passes) network.addByPosts(pass);
    notes.push(
      "no pass has satellite fixes, so the draft has no shape, and its kilometres rest on each trip's start and its wheels.",
    );
  } else if (traced.length < passes.length) {
    notes.push(
      `${passes.length - traced.length} of ${passes.length} passes have no satellite fixes to believe, and were left out.`,
    );
  }
  const setAside = passes.reduce((sum, pass) => sum + pass.fixesSetAside, 0);
  const fixes = passes.reduce((sum, pass) => sum + pass.fixes, 0);
  if (setAside > 0) notes.push(`${setAside} of ${fixes} fixes disagreed with the wheels, and were set aside.`);
  return network;
}

/** `leastPasses` must bear out a signal, a carrier or an uncoded stretch. */
export function draftMap(passes: readonly Pass[], leastPasses: number): Draft {
  const notes: string[] = [];
  const { lines: all, crossings } = layOut(passes, notes);
  const most = all.reduce((count, line) => Math.max(count, passesOn(line)), 0);
  // A track that one pass alone drew may be a spoofer's.
  const lines = all.filter((line) => passesOn(line) >= Math.min(leastPasses, most));
  if (lines.length < all.length) {
    notes.push(
      `tracks left out because fewer than ${Math.min(leastPasses, most)} passes ran on them: ${all.length - lines.length}.`,
    );
  }
  if (most > 0 && most < leastPasses) {
    notes.push(
      `signals and codes need ${leastPasses} passes over one place. Record more trips, or give --min-passes ${most}.`,
    );
  }
  const heardAny = passes.some(({ coded }) => coded.length > 0);
  if (!heardAny) notes.push("no pass heard a code. Check the coils before you believe that the line is uncoded.");
  const links = linkRows(crossings, lines);
  const rows = lines.flatMap((line) =>
    [
      ...codingRows(line, leastPasses, heardAny),
      ...signalRows(line, leastPasses),
      ...links.filter(({ track }) => track === line.name),
      ...pointRows(line),
    ].sort((a, b) => a.km - b.km),
  );
  const used = new Set(lines.flatMap(({ legs }) => legs.map(({ pass }) => pass)));
  return {
    rows,
    passes: used.size,
    basis: lines.some(({ nodes }) => nodes.size > 0) ? "satellites" : "kilometres",
    notes,
  };
}
