// DEP-6: the list of trips. The page comes with its first rows written, and its script writes the others from the same
// data with the same code, so ten thousand trips open as fast as a hundred.
import { type Html, html } from "../page/html.js";
import { mark, needsAttention, TONES, type Tone } from "../page/tone.js";

export const ROWS_AT_A_TIME: number = 100;

/** One trip, in words. */
export interface ListedTrip {
  /** Local, to the minute. */
  start: string;
  duration: string;
  vehicle: string;
  train: string;
  driver: string;
  tone: Tone;
  /** The kinds of its findings, worst first, and the state of a recording that is not whole. Each with its count. */
  tags: Record<string, number>;
  path: string;
  /** The address of its report. */
  href?: string;
}

export interface ListData {
  /** The newest first. */
  trips: ListedTrip[];
  tags: Record<string, { name: string; tone: Tone }>;
  words: Record<"clean" | "shown" | "vehicle" | "train" | "driver" | "locale", string>;
}

/** What the reader chose. A vehicle or a driver is chosen as `=NAME`, so that `=` alone means those with none. */
export type Choice = Partial<Record<"vehicle" | "driver" | "finding" | "from" | "to" | "order", string>>;

const NAME_ORDER: Intl.Collator = new Intl.Collator("en", { numeric: true });

function hasFinding({ tags, tone }: ListedTrip, finding: string): boolean {
  if (finding === "attention") return needsAttention(tone);
  return finding === "clean" ? Object.keys(tags).length === 0 : finding in tags;
}

/** Trips that are equal in the order chosen stay newest first. */
export function choose({ trips, tags }: ListData, { vehicle, driver, finding, from, to, order }: Choice): ListedTrip[] {
  const chosen = trips.filter(
    (trip) =>
      (!vehicle || `=${trip.vehicle}` === vehicle) &&
      (!driver || `=${trip.driver}` === driver) &&
      (!finding || hasFinding(trip, finding)) &&
      (!from || trip.start >= from) &&
      (!to || trip.start.slice(0, to.length) <= to),
  );
  if (order === "newest") return chosen;
  if (order === "oldest") return chosen.reverse();
  if (order === "vehicle" || order === "driver") return chosen.sort((a, b) => NAME_ORDER.compare(a[order], b[order]));
  if (order !== "finding") return chosen.sort((a, b) => TONES.indexOf(a.tone) - TONES.indexOf(b.tone));
  const ranks = [...Object.keys(tags), undefined];
  const rank = (trip: ListedTrip): number => ranks.indexOf(Object.keys(trip.tags)[0]);
  return chosen.sort((a, b) => rank(a) - rank(b));
}

export function tagsOf(tags: Readonly<Record<string, number>>, data: ListData): Html {
  const each = Object.entries(tags).map(([tag, count]) => {
    const { name, tone } = data.tags[tag];
    return html`<span class="tag ${tone}">${name}${count > 1 && html`&nbsp;×${count}`}</span> `;
  });
  return each.length > 0 ? html`${each}` : html`<span class="hint">${data.words.clean}</span>`;
}

export function tripRow(trip: ListedTrip, data: ListData): Html {
  const { start, duration, tone, tags, path, href } = trip;
  const when = href ? html`<a href="${href}" title="${path}">${start}</a>` : start;
  return html`<tr><td>${mark(tone)}</td><td><span class="figure">${when}</span> <span class="hint figure">${duration}</span></td>
    ${(["vehicle", "train", "driver"] as const).map((key) => html`<td data-label="${data.words[key]}">${trip[key]}</td>`)}
    <td>${tagsOf(tags, data)}${!href && html`<span class="file">${path}</span>`}</td></tr>`;
}

export function shownLine({ words }: ListData, shown: number, count: number): string {
  const [some, all] = [Math.min(shown, count), count].map((number) => number.toLocaleString(words.locale));
  return words.shown.replace("{shown}", some).replace("{count}", all);
}
