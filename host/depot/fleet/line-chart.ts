// The failures along one track, by kilometre and by age, as a drawing that needs no script.
import { multiples, roundStep } from "../numbers.js";
import { type Html, html } from "../page/html.js";
import { vehicleName } from "../trip.js";
import type { Wording } from "../words/wording.js";
import type { Fleet } from "./fleet.js";
import { PLACE_TYPES, type PlaceVerdict } from "./places.js";
import { trackName } from "./sections.js";
import { DAY_MS, isDated, msOf, type Sighting } from "./summary.js";

type MarkType = PlaceVerdict["type"] | "device-fault" | "weak-entry";

interface Mark {
  type: MarkType;
  track: string;
  km: number;
  days: number;
  title: string;
}

/** The drawing's own units. Its plot lies between the margins. */
const [WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM]: readonly number[] = [1000, 190, 40, 14, 22, 24];
const PADDING: number = 10;
const PENDING_DAYS: number = 3;

/** Each around its own centre. They differ in shape as well as colour. */
const SHAPES: Readonly<Record<MarkType, string>> = {
  "trackside-fault": "m0-7 7 7-7 7-7-7z",
  repeated: "m-4.5-4.5h9v9h-9z",
  pending: "m-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0",
  "one-off": "m-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0",
  "device-fault": "m-4-4 8 8m0-8-8 8",
  "weak-entry": "m-5.5-4.5h11l-5.5 10z",
};

function marksOf({ places, deviceFaults, weakEntries, period }: Fleet, wording: Wording): Mark[] {
  const marksAt = (type: MarkType, seen: readonly Sighting[]): Mark[] =>
    seen
      .filter((failed) => isDated(msOf(failed)))
      .map((failed) => ({
        type,
        track: failed.track,
        km: failed.km,
        days: ((period?.toMs ?? 0) - msOf(failed)) / DAY_MS,
        title: [wording.dateAndTime(msOf(failed)), wording.place(failed.km), vehicleName(failed)].join(" · "),
      }));
  // The worst are drawn last, on top.
  return [
    ...weakEntries.map(({ type, track, km, amps }): Mark => {
      return { type, track, km, days: 0, title: `${wording.place(km)} · ${wording.number(amps, 2)} A` };
    }),
    ...marksAt("device-fault", deviceFaults),
    ...places.toReversed().flatMap(({ type, failures }) => marksAt(type, failures)),
  ];
}

function chart(track: string, marks: readonly Mark[], wording: Wording): Html {
  const lowKm = Math.floor(marks.reduce((low, { km }) => Math.min(low, km), Number.POSITIVE_INFINITY) - 0.5);
  const highKm = Math.ceil(marks.reduce((high, { km }) => Math.max(high, km), lowKm) + 0.5);
  const oldestDays = marks.reduce((oldest, { days }) => Math.max(oldest, days), PENDING_DAYS + 1);
  const [right, bottom] = [WIDTH - RIGHT, HEIGHT - BOTTOM];
  const x = (km: number): number => Math.round(LEFT + ((km - lowKm) / (highKm - lowKm)) * (right - LEFT));
  const y = (days: number): number => Math.round(bottom - PADDING - (days / oldestDays) * (bottom - TOP - 2 * PADDING));
  // Marks that would cover each other are drawn once, so the drawing stays small however many trips there are.
  const drawn = new Map(marks.map((mark) => [`${mark.type} ${x(mark.km) >> 2} ${y(mark.days) >> 2}`, mark]));
  const name = trackName(track, wording);
  return html`<figure class="panel"><figcaption>${name}</figcaption>
    <svg class="line" viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" aria-label="${wording.words.fleet.lines}: ${name}">
    <rect class="examined" x="${LEFT}" y="${y(PENDING_DAYS)}" width="${right - LEFT}" height="${bottom - y(PENDING_DAYS)}"/>
    <text x="4" y="13">${wording.words.fleet.daysAgo}</text>
    ${multiples(Math.max(1, roundStep(highKm - lowKm, 12)), lowKm, highKm).map(
      (km) => html`<path class="grid" d="M${x(km)} ${TOP}V${bottom}"/>
        <text x="${x(km)}" y="${HEIGHT - 7}" text-anchor="${km === highKm ? "end" : "middle"}">km ${km}</text>`,
    )}
    ${multiples(Math.max(1, roundStep(oldestDays, 5)), 0, oldestDays).map(
      (days) => html`<path class="grid" d="M${LEFT} ${y(days)}H${right}"/>
        <text x="${LEFT - 6}" y="${y(days) + 4}" text-anchor="end">${days}</text>`,
    )}
    <rect class="frame" x="${LEFT}" y="${TOP}" width="${right - LEFT}" height="${bottom - TOP}"/>
    ${[...drawn.values()].map(
      ({ type, km, days, title }) =>
        html`<path class="${type}" d="M${x(km)} ${y(days)}${SHAPES[type]}"><title>${title}</title></path>`,
    )}
    </svg></figure>`;
}

function legend({ words }: Wording): Html {
  const name = (type: MarkType): string => (type === "device-fault" ? words.kinds[type] : words.fleet.headings[type]);
  return html`<ul class="legend">${([...PLACE_TYPES, "device-fault", "weak-entry"] as const).map(
    (type) =>
      html`<li><svg class="line" viewBox="-8 -8 16 16"><path class="${type}" d="M0 0${SHAPES[type]}"/></svg>${name(type)}</li>`,
  )}<li><svg viewBox="0 0 16 16"><rect class="examined" width="16" height="16"/></svg>${words.fleet.lastDays}</li></ul>`;
}

/** A legend, and a chart for each track that has anything to show. */
export function lineCharts(fleet: Fleet, wording: Wording): Html[] {
  const marks = marksOf(fleet, wording);
  const tracks = [...new Set(marks.map(({ track }) => track))].sort((a, b) =>
    a.localeCompare(b, "en", { numeric: true }),
  );
  const charts = tracks.map((track) =>
    chart(
      track,
      marks.filter((mark) => mark.track === track),
      wording,
    ),
  );
  return charts.length > 0 ? [legend(wording), ...charts] : [];
}
