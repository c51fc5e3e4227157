import { basename } from "node:path";
import { countsOf, type Failure, type Finding, isFailure, type Kind } from "../findings/finding.js";
import { card, facts, overflow, pageOf, table } from "../page/document.js";
import { type Content, type Html, html, jsonScript } from "../page/html.js";
import { statusOf } from "../recordings/verdict.js";
import { msAt, type Trip } from "../trip.js";
import type { Wording } from "../words/wording.js";
import { noticeOf, noticeTitle } from "./notice.js";
import { tapeData } from "./tape-data.js";
import { toneOf } from "./tone.js";
import { besidePlace, recordingNotes, tripFacts, tripTitle } from "./verdict.js";
import { waveformOf } from "./waveform.js";

const MOST_FINDINGS: number = 1000;
/** Waveforms take what the rest of the page leaves of this, and have their least room even on a trip of days. */
const PAGE_BYTES: number = 4_900_000;
const LEAST_WAVEFORM_BYTES: number = 500_000;

function findingsCard({ findings, recording }: Trip, wording: Wording): Html {
  const { report, kinds } = wording.words;
  if (findings.length === 0) {
    const { whole } = recording.verdict;
    return card(whole ? "good" : "note", report.clean, html`<p>${whole ? report.cleanNote : report.cleanInPart}</p>`);
  }
  const summary = Object.entries(countsOf(findings))
    .map(([kind, count]) => `${kinds[kind as Kind]}${count > 1 ? ` ×${count}` : ""}`)
    .join(" · ");
  return card(toneOf(findings[0]), wording.fill(report.count, { count: findings.length }), html`<p>${summary}</p>`);
}

function recordingCard({ recording }: Trip, wording: Wording): Html {
  const { verdict } = recording;
  const tone = verdict.altered || verdict.origin === "foreign" ? "bad" : verdict.whole ? "good" : "warn";
  const body = html`<p>${recordingNotes(recording, wording).join(" ")}</p>
    <span class="file">${basename(recording.name)}</span><span class="file">${verdict.fingerprint}</span>`;
  return card(tone, wording.words.recording[statusOf(verdict)], body);
}

function findingRow(trip: Trip, finding: Finding, index: number, wording: Wording): Html {
  const { kinds, labels } = wording.words;
  const cause = isFailure(finding) && html` <span class="cause">${labels.cause}: ${wording.cause(finding)}.</span>`;
  return html`<tr data-finding="${index}">
    <td><span class="badge ${toneOf(finding)}">${index + 1}</span></td>
    <td><button type="button" class="link">${kinds[finding.kind]}</button> ${wording.describe(finding)}${cause}</td>
    <td class="figure">${wording.time(msAt(trip.recording.header, finding.t))}</td>
    <td><span class="figure">${wording.placeOf(finding)}</span> <span class="hint">${besidePlace(trip, finding, wording)}</span></td>
    <td data-label="${labels.signal}">${finding.signal}</td>
  </tr>`;
}

function findingsSection(trip: Trip, wording: Wording): Content {
  if (trip.findings.length === 0) return undefined;
  const { labels, report } = wording.words;
  const rows = trip.findings.slice(0, MOST_FINDINGS).map((finding, index) => findingRow(trip, finding, index, wording));
  return html`<section id="findings">
    <div class="bar"><h2>${report.findings}</h2><p class="hint screen">${report.hint}</p></div>
    <div class="panel scroll stacked">${table(["#", labels.finding, `${labels.time}, ${wording.clock.label(trip.recording.header.startMs)}`, labels.place, labels.signal], rows)}</div>
    ${overflow(wording, trip.findings.length, MOST_FINDINGS)}
  </section>`;
}

function tapeSection(trip: Trip, wording: Wording): Html {
  const { tape } = wording.words;
  if (trip.stretches.length === 0) return html`<section><h2>${tape.title}</h2><p>${tape.empty}</p></section>`;
  const button = (action: keyof typeof tape, sign?: string): Html =>
    html`<button type="button" data-action="${action}" ${action.startsWith("by") && html`aria-pressed="${String(action === "byTime")}"`} title="${tape[action]}" aria-label="${tape[action]}">${sign ?? tape[action]}</button>`;
  return html`<section id="tape">
    <div class="bar">
      <h2>${tape.title}</h2><p class="hint screen">${tape.hint}</p>
      <div class="group screen">${button("byTime")}${button("byDistance")}</div>
      <div class="group screen">${[button("earlier", "←"), button("zoomOut", "−"), button("zoomIn", "+"), button("later", "→"), button("whole")]}</div>
    </div>
    <div class="panel" id="tape-panels"></div>
    ${jsonScript("tape-data", tapeData(trip, wording))}
  </section>`;
}

function failureCard(trip: Trip, failed: Failure, index: number, waveform: Content, wording: Wording): Html {
  const { kinds, labels, report } = wording.words;
  const { header } = trip.recording;
  return html`<article class="panel failure" id="finding-${index}">
    <h3><span class="badge ${toneOf(failed)}">${index + 1}</span> ${kinds[failed.kind]}
      <span class="hint">${wording.time(msAt(header, failed.t))} · ${wording.placeOf(failed)}</span></h3>
    <div><p class="likely">${labels.cause}: <b>${wording.cause(failed)}</b></p>${waveform}</div>
    <div class="notice">
      <div class="bar"><h4>${noticeTitle(trip, failed, wording)}</h4>
        <button type="button" class="screen" data-copied="${report.copied}">${report.copy}</button></div>
      <pre>${noticeOf(header, failed, wording).map((line) => html`${line}\n`)}</pre>
    </div>
  </article>`;
}

/** The worst failures get their waveforms first, for as long as there is room. */
function failuresSection(trip: Trip, wording: Wording, roomBytes: number): Content {
  const { report } = wording.words;
  const cards: Html[] = [];
  for (const [index, finding] of trip.findings.slice(0, MOST_FINDINGS).entries()) {
    if (!isFailure(finding)) continue;
    const waveform = roomBytes > 0 ? waveformOf(trip, finding, wording) : html`<p class="hint">${report.noRoom}</p>`;
    roomBytes -= Buffer.byteLength(waveform.markup);
    cards.push(failureCard(trip, finding, index, waveform, wording));
  }
  return cards.length > 0 && html`<section id="failures"><h2>${report.failures}</h2><div>${cards}</div></section>`;
}

/** DEP-1 to DEP-3: one trip as one file of HTML. */
export function reportPage(trip: Trip, wording: Wording): string {
  const head = [
    html`<section id="verdict">
      ${facts(tripFacts(trip, wording))}
      <div class="cards">${findingsCard(trip, wording)}${recordingCard(trip, wording)}</div>
    </section>`,
    findingsSection(trip, wording),
    tapeSection(trip, wording),
  ];
  const page = (waveformBytes: number): string => {
    const body = [head, failuresSection(trip, wording, waveformBytes)];
    return pageOf(
      wording,
      wording.words.report.title,
      tripTitle(trip, wording),
      body,
      trip.stretches.length > 0 && "depot",
    );
  };
  return page(Math.max(PAGE_BYTES - Buffer.byteLength(page(0)), LEAST_WAVEFORM_BYTES));
}
