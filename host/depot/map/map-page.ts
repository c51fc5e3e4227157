// The page of `alsn map`: what is doubtful first, then the tracks, and then each one's line diagram. It has no script. A
// browser lays out only the sheets that are in view, so a large network opens as quickly as a small one.
import { countUpTo } from "../numbers.js";
import { card, facts, overflow, pageOf, table } from "../page/document.js";
import { type Content, type Html, html } from "../page/html.js";
import type { Wording } from "../words/wording.js";
import { type CheckedMap, countsOf, lengthKmOf } from "./check.js";
import { type Drawing, drawSheet } from "./diagram.js";
import { type Doubt, kmText } from "./doubt.js";
import { drawPlan } from "./plan.js";
import { topKmhOf } from "./running.js";
import { sheetsOf } from "./sheets.js";

const MOST_DOUBTS: number = 500;
const LEGEND: readonly (readonly [sample: Html, words: string])[] = [
  [html`<rect class="limit" x="1" y="3" width="24" height="11"/>`, "limit"],
  [html`<rect class="works" x="1" y="3" width="24" height="11"/>`, "restriction"],
  [html`<polyline class="curve" points="1,2 14,6 25,14"/>`, "braking curve to a limit"],
  [
    html`<path class="signal" d="M6 15V6h4a4 4 0 1 0 8 0a4 4 0 1 0-8 0"/>`,
    "signal (its passing speed): above the track for increasing km, below for decreasing",
  ],
  [html`<rect class="approach" x="1" y="7" width="24" height="3"/>`, "braking curve to a red signal"],
  [html`<rect class="approach over" x="1" y="7" width="24" height="3"/>`, "the same, longer than its block"],
  [html`<rect class="station" x="1" y="1" width="24" height="14"/>`, "station"],
  [html`<path class="link" d="M13 13l5-5-5-5-5 5z"/>`, "link (⇄ reversed)"],
];

function verdict({ doubts }: CheckedMap): Html {
  const limits = "The check cannot tell whether the map is true to the line.";
  if (doubts.length === 0) return card("good", "The unit accepts this map, and no row looks doubtful", limits);
  const count = doubts.length === 1 ? "1 thing looks" : `${doubts.length} things look`;
  return card(
    "warn",
    `The unit accepts this map, but ${count} doubtful`,
    `It would run by these rows as they stand. ${limits}`,
  );
}

function mapFacts({ map, config, tracks }: CheckedMap, wording: Wording): Html {
  const counts = tracks.map(countsOf);
  const total = (name: keyof (typeof counts)[number]): string =>
    wording.number(counts.reduce((sum, each) => sum + each[name], 0));
  const { train, brakes, rulebook } = config;
  return facts([
    ["Tracks", wording.number(tracks.length)],
    ["Length", `${wording.number(lengthKmOf(map.tracks), 1)} km`],
    ["Signals", total("signals")],
    ["Stations", total("stations")],
    ["Restrictions", total("restrictions")],
    [
      "Braking is drawn for",
      `${train.kind}, ${topKmhOf(config)} km/h, ${train.length_m} m, ${brakes.force_tf_per_100t} tf per 100 t, rulebook ${rulebook}`,
    ],
  ]);
}

function section(heading: string, headings: readonly string[], rows: readonly Html[], more?: Content): Content {
  return (
    rows.length > 0 &&
    html`<section><h2>${heading}</h2><div class="panel scroll stacked">${table(headings, rows)}</div>${more}</section>`
  );
}

function cell(label: string, content: Content): Html {
  return html`<td data-label="${label}">${content}</td>`;
}

function doubtRow({ track, metres, line, restriction, message }: Doubt, number: number, address: string): Html {
  return html`<tr id="doubt-${number}" class="warn"><td><span class="badge">${number}</span></td>${[
    cell("Track", track.name),
    html`<td class="figure"><a href="${address}">${kmText(metres)}</a></td>`,
    html`<td class="figure">${restriction ? "restrictions, " : ""}line ${line}</td>`,
  ]}<td>${message[0].toUpperCase()}${message.slice(1)}</td></tr>`;
}

export function mapPage(checked: CheckedMap, title: string, wording: Wording): string {
  const { map, tracks, doubts, config } = checked;
  const indexes = new Map(map.tracks.map((track, index) => [track, index]));
  const listed = doubts
    .slice(0, MOST_DOUBTS)
    .map((doubt, at) => ({ ...doubt, number: at + 1, index: indexes.get(doubt.track) ?? 0 }));
  const marks = tracks.map(({ index }) => listed.filter((doubt) => doubt.index === index));
  const sheets = tracks.map((each) =>
    sheetsOf(
      each,
      marks[each.index].map(({ metres }) => metres),
    ),
  );
  const addressOf = (track: number, metres: number): string =>
    `#sheet-${track}-${Math.max(
      1,
      countUpTo(sheets[track], ({ fromMetres }) => fromMetres, metres),
    )}`;
  const moment = (ms: number | undefined): string => (ms === undefined ? "open" : wording.moment(ms));
  const restrictionRows = (map.restrictions ?? []).map(
    ({ track, fromMetres, toMetres, kmh, fromMs, untilMs, name }) =>
      html`<tr><td><b>${kmh}</b></td>${[
        cell("Track", map.tracks[track].name),
        html`<td class="figure"><a href="${addressOf(track, fromMetres)}">${kmText(fromMetres)} to ${(toMetres / 1000).toFixed(3)}</a></td>`,
        cell("From", moment(fromMs)),
        cell("Until", moment(untilMs)),
      ]}<td>${name}</td></tr>`,
  );
  const trackRows = tracks.map((each) => {
    const { track, index } = each;
    const { signals, limits, stations, links, points } = countsOf(each);
    const counts = Object.entries({
      Signals: signals,
      Limits: limits,
      Stations: stations,
      Links: links,
      Points: points,
    });
    return html`<tr><td class="hint">${index + 1}</td>${[
      cell("Track", html`<a href="#track-${index}">${track.name}</a>`),
      html`<td class="figure">${kmText(track.fromMetres)} to ${(track.toMetres / 1000).toFixed(3)}</td>`,
      counts.map(([label, count]) => cell(label, wording.number(count))),
    ]}</tr>`;
  });
  const diagrams = tracks.map((surveyed) => {
    const { track, index } = surveyed;
    const topKmh = track.spans.reduce(
      (most, { item, value }) => (item === "limit" ? Math.max(most, value) : most),
      topKmhOf(config),
    );
    const drawing: Drawing = { map, surveyed, topKmh, doubts: marks[index], addressOf };
    const figures = sheets[index].map(
      (sheet, at) =>
        html`<figure class="panel diagram sheet" id="sheet-${index}-${at + 1}">${drawSheet(sheet, drawing)}</figure>`,
    );
    return html`<section id="track-${index}"><h2>Track ${track.name}</h2>${figures}</section>`;
  });
  const legend = LEGEND.map(
    ([sample, words]) => html`<li><svg viewBox="0 0 26 16" aria-hidden="true">${sample}</svg>${words}</li>`,
  );
  const body = html`
    <section>${verdict(checked)}${mapFacts(checked, wording)}</section>
    ${section(
      "Doubtful rows",
      ["", "Track", "Place", "Row", "Why"],
      listed.map((doubt) => doubtRow(doubt, doubt.number, addressOf(doubt.index, doubt.metres))),
      overflow(wording, doubts.length, MOST_DOUBTS),
    )}
    ${section("Restrictions", ["km/h", "Track", "Place", "From", "Until", "Name"], restrictionRows)}
    ${section("Tracks", ["", "Track", "Reach", "Signals", "Limits", "Stations", "Links", "Points"], trackRows, drawPlan(map))}
    <section><ul class="diagram key">${legend}</ul></section>
    ${diagrams}`;
  return pageOf(wording, "Track map", title, body);
}
