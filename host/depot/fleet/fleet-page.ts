// DEP-4 and DEP-6 as one page: what needs attention, then the trips, then the lesser verdicts.
import { basename } from "node:path";
import { card, facts, overflow, pageOf, table } from "../page/document.js";
import { type Content, type Html, html } from "../page/html.js";
import { mark, needsAttention, TONES, type Tone } from "../page/tone.js";
import type { Wording } from "../words/wording.js";
import type { Fleet } from "./fleet.js";
import { lineCharts } from "./line-chart.js";
import { headline, type LinkTo, listData, tally } from "./list-data.js";
import {
  type Evidence,
  FLEET_TONES,
  fleetFacts,
  fleetNotes,
  type Item,
  periodOf,
  type Section,
  sectionsOf,
} from "./sections.js";
import type { ListData } from "./trip-list.js";
import { choiceLink, groupSection, tripsSection } from "./trip-sections.js";

const MOST_ITEMS: number = 200;
/** Of the trips behind one verdict, the latest. */
const MOST_TRIPS: number = 10;
/** A section with more verdicts than this shows their trips only when asked. */
const MOST_OPEN_ITEMS: number = 3;

interface Tile {
  tone: Tone;
  count: number;
  name: string;
  href: string;
}

/** A tile for each verdict and each kind of finding that there is. Recordings that are not whole have their verdict's. */
function tiles(sections: readonly Section[], data: ListData, wording: Wording): Content {
  const { kinds, fleet } = wording.words;
  const verdicts = sections.map(({ type, items }): Tile => {
    return { tone: FLEET_TONES[type], count: items.length, name: fleet.headings[type], href: `#${type}` };
  });
  const findings = Object.entries(tally(data.trips, data))
    .filter(([tag]) => tag in kinds && needsAttention(data.tags[tag].tone))
    .map(([tag, count]): Tile => ({ ...data.tags[tag], count, href: choiceLink({ finding: tag }) }));
  const each = [...verdicts, ...findings]
    .sort((a, b) => TONES.indexOf(a.tone) - TONES.indexOf(b.tone))
    .map(
      ({ tone, count, name, href }) =>
        html`<li><a class="tile ${tone}" href="${href}"><b>${wording.number(count)}</b> ${name}</a></li>`,
    );
  return each.length > 0 && html`<ul class="tiles">${each}</ul>`;
}

function evidenceRow(evidence: Evidence, { words: { labels } }: Wording, linkTo: LinkTo): Html {
  const { time, what, path } = evidence;
  const href = linkTo(path);
  return html`<tr><td class="figure">${href ? html`<a href="${href}" title="${path}">${time}</a>` : time}</td>
    ${(["vehicle", "train", "driver"] as const).map((key) => html`<td data-label="${labels[key]}">${evidence[key]}</td>`)}
    <td>${what} ${!href && html`<span class="file" title="${path}">${basename(path)}</span>`}</td></tr>`;
}

function itemCard(
  { type, items }: Section,
  { subject, remark, evidence }: Item,
  wording: Wording,
  linkTo: LinkTo,
): Html {
  const { labels } = wording.words;
  const heading = html`${mark(FLEET_TONES[type])} <span><b>${subject}</b> ${remark}</span>`;
  if (evidence.length === 0) return html`<div class="verdict"><p>${heading}</p></div>`;
  const rows = evidence.slice(-MOST_TRIPS).map((each) => evidenceRow(each, wording, linkTo));
  return html`<details class="verdict stacked" ${items.length <= MOST_OPEN_ITEMS && html`open`}><summary>${heading}</summary>
    ${table([labels.time, labels.vehicle, labels.train, labels.driver, labels.finding], rows)}
    ${overflow(wording, evidence.length, MOST_TRIPS)}
  </details>`;
}

function verdictSection(section: Section, wording: Wording, linkTo: LinkTo): Html {
  const { type, rule, items } = section;
  return html`<section id="${type}">
    <div class="bar"><h2>${wording.words.fleet.headings[type]}</h2><p class="hint">${rule}</p></div>
    <div class="panel scroll">${items.slice(0, MOST_ITEMS).map((item) => itemCard(section, item, wording, linkTo))}</div>
    ${overflow(wording, items.length, MOST_ITEMS)}
  </section>`;
}

export function fleetPage(fleet: Fleet, wording: Wording, linkTo: LinkTo = () => undefined): string {
  const words = wording.words.fleet;
  const data = listData(fleet, wording, linkTo);
  const sections = sectionsOf(fleet, wording);
  const { tone, text } = headline(fleet, data, wording);
  const charts = lineCharts(fleet, wording);
  const verdicts = (grave: boolean): Html[] =>
    sections
      .filter(({ type }) => (FLEET_TONES[type] === "bad") === grave)
      .map((each) => verdictSection(each, wording, linkTo));
  const body = [
    html`<section id="verdict">
      <div class="cards">${card(tone, text, html`<p>${fleetNotes(fleet, wording).join(" ")}</p>`)}${facts(fleetFacts(fleet, wording))}</div>
      ${tiles(sections, data, wording)}
    </section>`,
    verdicts(true),
    tripsSection(data, wording),
    groupSection(data, "vehicle", wording),
    groupSection(data, "driver", wording),
    verdicts(false),
    charts.length > 0 && html`<section id="lines"><h2>${words.lines}</h2>${charts}</section>`,
  ];
  return pageOf(wording, words.title, periodOf(fleet, wording) || words.title, body, "fleet");
}
