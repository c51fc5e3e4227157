// DEP-6: the parts of the fleet page that list trips: one by one, by vehicle and by driver.
import { table } from "../page/document.js";
import { type Content, type Html, html, jsonScript } from "../page/html.js";
import { mark, needsAttention, TONES, worstTone } from "../page/tone.js";
import type { Wording } from "../words/wording.js";
import { tally } from "./list-data.js";
import {
  type Choice,
  choose,
  type ListData,
  type ListedTrip,
  ROWS_AT_A_TIME,
  shownLine,
  tagsOf,
  tripRow,
} from "./trip-list.js";

type Option = readonly [value: string, name: string];
type Grouping = "vehicle" | "driver";

/** The address that makes the page's script show these trips. */
export function choiceLink(choice: Choice): string {
  return `#trips?${new URLSearchParams(choice)}`;
}

/** In order of their names. */
function groupsOf(data: ListData, by: Grouping): Map<string, ListedTrip[]> {
  const groups = new Map<string, ListedTrip[]>();
  for (const trip of choose(data, { order: by })) {
    if (!groups.has(trip[by])) groups.set(trip[by], []);
    groups.get(trip[by])?.push(trip);
  }
  return groups;
}

function select(name: keyof Choice, label: string, options: readonly Option[]): Html {
  const each = options.map(([value, text]) => html`<option value="${value}">${text}</option>`);
  return html`<label>${label} <select name="${name}">${each}</select></label>`;
}

function filters(data: ListData, { words: { labels, fleet } }: Wording): Html {
  const { list } = fleet;
  const all: Option = ["", list.all];
  const names = (by: Grouping): Option[] =>
    [...groupsOf(data, by).keys()].map((name) => [`=${name}`, name || list.notGiven]);
  const found = Object.keys(tally(data.trips, data)).map((tag): Option => [tag, data.tags[tag].name]);
  return html`<form class="filters" autocomplete="off">
    ${select("vehicle", labels.vehicle, [all, ...names("vehicle")])}
    ${select("driver", labels.driver, [all, ...names("driver")])}
    ${(["from", "to"] as const).map((name) => html`<label>${list[name]} <input type="date" name="${name}"></label>`)}
    ${select("finding", labels.finding, [all, ["attention", list.needing], ...found, ["clean", list.clean]])}
    ${select("order", list.order, [
      ["", list.worstFirst],
      ["newest", list.newestFirst],
      ["oldest", list.oldestFirst],
      ...(["vehicle", "driver", "finding"] as const).map((key): Option => [key, labels[key]]),
    ])}
    <button type="button" id="reset" class="screen">${list.reset}</button>
  </form>`;
}

export function tripsSection(data: ListData, wording: Wording): Html {
  const { labels, report, fleet } = wording.words;
  const sorting = (order: string, name: string): Html =>
    html`<button type="button" class="link" data-order="${order}">${name}</button>`;
  const headings = [
    "",
    sorting("newest", labels.start),
    sorting("vehicle", labels.vehicle),
    labels.train,
    sorting("driver", labels.driver),
    sorting("finding", report.findings),
  ];
  const { length } = data.trips;
  const rows = choose(data, {})
    .slice(0, ROWS_AT_A_TIME)
    .map((trip) => tripRow(trip, data));
  return html`<section id="trips">
    <div class="bar"><h2>${fleet.trips}</h2><p class="hint screen">${!data.trips[0]?.href && fleet.noReports}</p></div>
    ${filters(data, wording)}
    <div class="panel scroll stacked">${table(headings, rows)}<p id="none" class="hint" hidden>${fleet.list.none}</p></div>
    <div class="bar"><p id="shown" class="hint" aria-live="polite">${shownLine(data, ROWS_AT_A_TIME, length)}</p>
      <p><button type="button" id="more" class="screen" ${length <= ROWS_AT_A_TIME && html`hidden`}>${fleet.list.more}</button></p></div>
    ${jsonScript("trips-data", data)}
  </section>`;
}

/** Each vehicle's or driver's findings added up, the worst first. A name leads to those trips. */
export function groupSection(data: ListData, by: Grouping, wording: Wording): Content {
  const { labels, report, fleet } = wording.words;
  const groups = [...groupsOf(data, by)].map(([name, trips]) => ({
    name,
    trips,
    tone: worstTone(trips.map((trip) => trip.tone)),
    needing: trips.filter((trip) => needsAttention(trip.tone)).length,
  }));
  if (groups.every(({ name }) => name === "")) return undefined;
  const rows = groups
    .sort((a, b) => TONES.indexOf(a.tone) - TONES.indexOf(b.tone) || b.needing - a.needing)
    .map(
      ({ name, trips, tone, needing }) => html`<tr><td>${mark(tone)}</td>
        <td><a href="${choiceLink({ [by]: `=${name}` })}">${name || fleet.list.notGiven}</a></td>
        <td data-label="${fleet.trips}">${wording.number(trips.length)}</td>
        <td data-label="${fleet.list.needing}">${wording.number(needing)}</td>
        <td>${tagsOf(tally(trips, data), data)}</td></tr>`,
    );
  return html`<section id="${by}s" class="groups"><h2>${fleet[`${by}s`]}</h2>
    <div class="panel scroll stacked">${table(["", labels[by], fleet.trips, fleet.list.needing, report.findings], rows)}</div>
  </section>`;
}
