// The fleet for a terminal: what needs attention, the verdicts, and the worst trips.
import type { Wording } from "../words/wording.js";
import type { Fleet } from "./fleet.js";
import { headline, listData, tally } from "./list-data.js";
import { fleetFacts, fleetNotes, type Item, periodOf, sectionsOf } from "./sections.js";
import { choose, type ListData, type ListedTrip } from "./trip-list.js";

/** Of the trips behind one verdict, the latest. */
const MOST_EVIDENCE: number = 5;
/** Of the verdicts of one kind, and of the trips. */
const MOST_LISTED: number = 25;

function itemLines({ subject, remark, evidence }: Item): string[] {
  const trips = evidence
    .slice(-MOST_EVIDENCE)
    .map(({ time, vehicle, what }) => `    ${time}  ${vehicle || "–"}  ${what}`);
  return [`  ${subject}: ${remark}`, ...(evidence.length > MOST_EVIDENCE ? ["    …"] : []), ...trips];
}

function tripLines(
  { start, vehicle, train, driver, tags, path }: ListedTrip,
  { words, tags: known }: ListData,
): string[] {
  const who = [start, vehicle, train && `${words.train} ${train}`, driver && `${words.driver} ${driver}`, path];
  const found = Object.entries(tags).map(([tag, count]) => `${known[tag].name}${count > 1 ? ` ×${count}` : ""}`);
  return [`  ${who.filter(Boolean).join("  ")}`, `    ${found.join(", ") || words.clean}`];
}

export function fleetText(fleet: Fleet, wording: Wording): string[] {
  const words = wording.words.fleet;
  const data = listData(fleet, wording);
  const listed = <Each>(heading: string, all: readonly Each[], lines: (each: Each) => string[]): string[] => [
    "",
    `${heading}: ${wording.number(all.length)}`,
    ...all.slice(0, MOST_LISTED).flatMap(lines),
    ...(all.length > MOST_LISTED
      ? [`  ${wording.fill(wording.words.andMore, { count: all.length - MOST_LISTED })}`]
      : []),
  ];
  return [
    `${words.title} ${periodOf(fleet, wording)}`,
    ...wording.factLines(fleetFacts(fleet, wording)),
    ...fleetNotes(fleet, wording),
    "",
    headline(fleet, data, wording).text,
    ...wording.factLines(
      Object.entries(tally(data.trips, data)).map(([tag, count]) => [data.tags[tag].name, wording.number(count)]),
    ),
    ...sectionsOf(fleet, wording).flatMap(({ type, items }) => listed(words.headings[type], items, itemLines)),
    ...listed(words.trips, choose(data, {}), (trip) => tripLines(trip, data)),
  ];
}
