// Turns the rows of one track into its spans.
import type { InputError } from "../errors.js";
import { errorAt } from "../text/source.js";
import type { Direction, MapItem, MapSpan } from "./track-map.js";

/** A checked row. A signal with no speed of its own has the value 0. */
export interface Mark {
  line: number;
  metres: number;
  item: MapItem;
  value: number;
  name: string;
  direction?: Direction;
}

export const DIRECTIONS: readonly Direction[] = ["increasing", "decreasing"];

/** An uncoded stretch with no end runs off the map, so that the map's edge is not taken for the return of the code. */
const OPEN_UNCODED_METRES: number = 100;
/** For these, the value 0 only ends the stretch before it. */
const ENDED_BY_ZERO: readonly MapItem[] = ["station", "uncoded", "carrier"];

function contradiction(a: Mark, b: Mark, source: string): InputError {
  const [first, second] = a.line < b.line ? [a, b] : [b, a];
  const advice = a.direction === b.direction ? "Remove or move one of the rows." : "Give each row its own direction.";
  const [was, is] = [first, second].map(({ item, value }) => (item === "signal" && value === 0 ? "no speed" : value));
  const cause = `this ${second.item} at km ${second.metres / 1000} contradicts line ${first.line}: ${is} against ${was}.`;
  return errorAt(source, second.line, `${cause} ${advice}`);
}

/** The marks of one item that a train meets in one direction, in order, with repeats left out. */
function marksFor(direction: Direction, marks: readonly Mark[], source: string): Mark[] {
  const met: Mark[] = [];
  for (const mark of marks) {
    if ((mark.direction ?? direction) !== direction) continue;
    const last = met.at(-1);
    if (last?.metres !== mark.metres) met.push(mark);
    else if (last.value !== mark.value) throw contradiction(last, mark, source);
  }
  return met;
}

function endOf(mark: Mark, next: Mark | undefined, trackEndMetres: number): number {
  if (mark.item === "signal") return mark.metres;
  return next?.metres ?? trackEndMetres + (mark.item === "uncoded" ? OPEN_UNCODED_METRES : 0);
}

/** A row for both directions gives one span, or two where a row for one direction ends it sooner. */
function spansOfItem(marks: readonly Mark[], trackEndMetres: number, source: string): MapSpan[] {
  const met = DIRECTIONS.map((direction) => marksFor(direction, marks, source));
  const passed = [0, 0];
  const spans: MapSpan[] = [];
  for (const mark of marks) {
    const { item, metres: fromMetres, value, name } = mark;
    const ends = met.map((list, way) =>
      list[passed[way]] === mark ? endOf(mark, list[++passed[way]], trackEndMetres) : undefined,
    );
    if (value === 0 && ENDED_BY_ZERO.includes(item)) continue;
    for (const [way, toMetres] of ends.entries()) {
      if (toMetres === undefined) continue;
      if (ends[0] !== ends[1]) spans.push({ item, fromMetres, toMetres, value, name, direction: DIRECTIONS[way] });
      else if (way === 0) spans.push({ item, fromMetres, toMetres, value, name });
    }
  }
  return spans;
}

/** The spans of a track whose marks are in order of position. */
export function spansOf(marks: readonly Mark[], trackEndMetres: number, source: string): MapSpan[] {
  const items = [...new Set(marks.map((mark) => mark.item))].sort();
  return items
    .flatMap((item) =>
      spansOfItem(
        marks.filter((mark) => mark.item === item),
        trackEndMetres,
        source,
      ),
    )
    .sort((a, b) => a.fromMetres - b.fromMetres);
}
