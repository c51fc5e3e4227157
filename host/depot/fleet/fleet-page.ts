import { basename } from "node:path";
import { facts, mark, overflow, pageOf, table } from "../page/document.js";
import { type Content, type Html, html } from "../page/html.js";
import type { Wording } from "../words/wording.js";
import type { Fleet } from "./fleet.js";
import { lineCharts } from "./line-chart.js";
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

const MOST_ITEMS: number = 200;
/** Of the trips behind one verdict, the latest. */
const MOST_TRIPS: number = 20;

function tile({ type, items }: Section, wording: Wording): Html {
  const body = html`<b>${wording.number(items.length)}</b> ${wording.words.fleet.headings[type]}`;
  if (items.length === 0) return html`<li><span class="tile">${body}</span></li>`;
  return html`<li><a class="tile ${FLEET_TONES[type]}" href="#${type}">${body}</a></li>`;
}

function evidenceRow({ time, vehicle, train, driver, what, path }: Evidence): Html {
  return html`<tr><td class="figure">${time}</td>${[vehicle, train, driver].map((text) => html`<td>${text || "–"}</td>`)}
    <td>${what} <span class="file" title="${path}">${basename(path)}</span></td></tr>`;
}

function itemCard(type: Section["type"], { subject, remark, evidence }: Item, wording: Wording): Html {
  const { labels } = wording.words;
  const headings = [labels.time, labels.vehicle, labels.train, labels.driver, labels.finding];
  return html`<article class="panel verdict">
    <div class="bar"><h3>${mark(FLEET_TONES[type])} <span>${subject}</span></h3><p>${remark}</p></div>
    ${evidence.length > 0 && table(headings, evidence.slice(-MOST_TRIPS).map(evidenceRow))}
    ${overflow(wording, evidence.length, MOST_TRIPS)}
  </article>`;
}

function section({ type, items }: Section, wording: Wording): Content {
  if (items.length === 0) return undefined;
  const { headings, rules } = wording.words.fleet;
  return html`<section id="${type}">
    <div class="bar"><h2>${headings[type]}</h2><p class="hint">${rules[type]}</p></div>
    ${items.slice(0, MOST_ITEMS).map((item) => itemCard(type, item, wording))}
    ${overflow(wording, items.length, MOST_ITEMS)}
  </section>`;
}

/** DEP-4 as one file of HTML. */
export function fleetPage(fleet: Fleet, wording: Wording): string {
  const words = wording.words.fleet;
  const sections = sectionsOf(fleet, wording);
  const charts = lineCharts(fleet, wording);
  const body = [
    html`<section id="verdict">
      ${facts(fleetFacts(fleet, wording))}
      <ul class="tiles">${sections.map((each) => tile(each, wording))}</ul>
      <p class="hint">${fleetNotes(fleet, wording).join(" ")}</p>
    </section>`,
    charts.length > 0 && html`<section id="lines"><h2>${words.lines}</h2>${charts}</section>`,
    sections.map((each) => section(each, wording)),
  ];
  return pageOf(wording, words.title, periodOf(fleet, wording) || words.title, body);
}
