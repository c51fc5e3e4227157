import type { Wording } from "../words/wording.js";
import type { Fleet } from "./fleet.js";
import { fleetFacts, fleetNotes, type Item, periodOf, sectionsOf } from "./sections.js";

/** Of the trips behind one verdict, the latest. */
const MOST_TRIPS: number = 5;

function itemLines({ subject, remark, evidence }: Item): string[] {
  const trips = evidence.slice(-MOST_TRIPS).map(({ time, vehicle, what }) => `    ${time}  ${vehicle || "–"}  ${what}`);
  return [`  ${subject}: ${remark}`, ...(evidence.length > MOST_TRIPS ? ["    …"] : []), ...trips];
}

/** The fleet's verdicts for a terminal. */
export function fleetText(fleet: Fleet, wording: Wording): string[] {
  const words = wording.words.fleet;
  return [
    `${words.title} ${periodOf(fleet, wording)}`,
    ...wording.factLines(fleetFacts(fleet, wording)),
    ...fleetNotes(fleet, wording),
    "",
    ...sectionsOf(fleet, wording).flatMap(({ type, items }) => [
      `${words.headings[type]}: ${items.length}`,
      ...items.flatMap(itemLines),
    ]),
  ];
}
