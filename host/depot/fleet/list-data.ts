// A fleet's trips in words, for the page's list and the terminal alike.
import { KINDS } from "../findings/finding.js";
import { needsAttention, type Tone, worstTone } from "../page/tone.js";
import { KIND_TONES } from "../report/tone.js";
import { vehicleName } from "../trip.js";
import type { Wording } from "../words/wording.js";
import { type Fleet, fleetLines, tripTone } from "./fleet.js";
import { FLEET_TONES } from "./sections.js";
import type { ListData, ListedTrip } from "./trip-list.js";

/** The address of a recording's report, if one was written. */
export type LinkTo = (path: string) => string | undefined;

const FLAWS = ["altered", "damaged", "cut-short", "gaps"] as const;

export function listData(fleet: Fleet, wording: Wording, linkTo: LinkTo = () => undefined): ListData {
  const { kinds, recording, labels, locale, fleet: words } = wording.words;
  const trips = fleet.trips.map(
    (trip): ListedTrip => ({
      start: wording.dateAndTime(trip.startMs).slice(0, -3),
      duration: wording.duration(trip.seconds),
      vehicle: vehicleName(trip),
      train: trip.train,
      driver: trip.driver,
      tone: tripTone(trip),
      tags: trip.status === "whole" ? trip.counts : { ...trip.counts, [trip.status]: 1 },
      path: trip.path,
      href: linkTo(trip.path),
    }),
  );
  const tags = Object.fromEntries([
    ...KINDS.map((kind) => [kind, { name: kinds[kind], tone: KIND_TONES[kind] }]),
    ...FLAWS.map((flaw) => [flaw, { name: recording[flaw], tone: flaw === "altered" ? "bad" : "warn" }]),
  ]);
  const { vehicle, train, driver } = labels;
  return { trips, tags, words: { clean: words.list.clean, shown: words.list.shown, vehicle, train, driver, locale } };
}

/** The tags of some trips added up, worst first. */
export function tally(trips: readonly ListedTrip[], data: ListData): Record<string, number> {
  const sums = Object.fromEntries(Object.keys(data.tags).map((tag) => [tag, 0]));
  for (const { tags } of trips) for (const tag in tags) sums[tag] += tags[tag];
  return Object.fromEntries(Object.entries(sums).filter(([, count]) => count > 0));
}

/** DEP-6: the one line that says whether anything needs attention. */
export function headline(fleet: Fleet, { trips }: ListData, wording: Wording): { tone: Tone; text: string } {
  const words = wording.words.fleet;
  const tone = worstTone([
    ...trips.map((trip) => trip.tone),
    ...fleetLines(fleet).map(({ type }) => FLEET_TONES[type]),
  ]);
  const count = trips.filter((trip) => needsAttention(trip.tone)).length;
  if (count > 0) return { tone, text: wording.fill(words.attention, { count, trips: trips.length }) };
  return needsAttention(tone) ? { tone, text: words.otherAttention } : { tone: "good", text: words.clear };
}
