// The page that a depot test leaves. For a unit on a port it is the inspection record, to print and sign, laid out after
// annex 1 of LDz instruction D-3.1./369-2012. With no unit it is a self-test: it names no vehicle and has nothing to sign.
import { RAILWAY_ZONES } from "../../host/depot/local-time.js";
import { card, facts, pageOf, table } from "../../host/depot/page/document.js";
import { type Content, Html, html } from "../../host/depot/page/html.js";
import { mark, type Tone } from "../../host/depot/page/tone.js";
import { type Fact, Wording } from "../../host/depot/words/wording.js";
import type { Language } from "../../host/formats/languages.js";
import { allPassed, CHECK_GROUPS, type CheckResult, countOf } from "./check.js";
import type { Inspection } from "./inspection.js";
import { ALLOWANCE_SECONDS } from "./observer.js";
import { FORM_WORDS, type FormWords } from "./words/form.js";
import { translate } from "./words/translate.js";

const TONES: Readonly<Record<CheckResult["result"], Tone>> = {
  passed: "good",
  failed: "bad",
  "not-run": "warn",
  skipped: "note",
};

const STYLE: Html = new Html(`<style>
.form td:first-child { width: 42%; }
.form tr:first-child td { border-top: 0; }
.form thead + tbody tr:first-child td { border-top: 1px solid var(--rule); }
.form td + td { border-left: 1px solid var(--rule); font-weight: 600; overflow-wrap: anywhere; }
.signers td { height: 3rem; vertical-align: middle; }
.blank { min-height: 4.5rem; padding: 7px 12px; }
.checks b { display: inline-block; }
.checks td:first-child { white-space: nowrap; }
tr, .whole { break-inside: avoid; }
@media screen and (max-width: 700px) { .checks .result { display: none; } .signers th { padding: 7px 4px; } }
@media print, (min-width: 701px) { .checks td:first-child { width: 1%; } .checks td:nth-child(2) { width: 38%; } }
@media print { .form td { padding: 5px 8px; } }
</style>`);

function joined(...parts: string[]): string {
  return parts.filter(Boolean).join(", ");
}

/** What a check said. Where the table lacks a phrase, the English stands. */
function said(text: string, { language }: Wording): string {
  return translate(text, language) ?? text;
}

function verdict({ results, only, port, config }: Inspection, words: FormWords, wording: Wording): Html {
  const passed = allPassed(results);
  const [tone, title]: [Tone, string] =
    port === undefined
      ? passed
        ? ["note", words.selfPassed]
        : ["bad", words.selfFailed]
      : !passed
        ? ["bad", words.failed]
        : only
          ? ["warn", words.partPassed]
          : ["good", words.passed];
  const kinds = (Object.keys(TONES) as CheckResult["result"][]).filter((kind) => countOf(results, kind) > 0);
  const tally = kinds.map((kind) => `${words.results[kind]} ${countOf(results, kind)}`).join(", ");
  const tested = port === undefined ? words.builtIn : wording.fill(words.onPort, { port });
  const body = html`<p>${words.checks}: ${tally}. ${only && `${words.only}: ${only.join("; ")}.`} ${words.tested}: ${tested}.</p>
    ${port === undefined && html`<p><b>${words.selfNote}</b></p>`}`;
  return html`<section>${card(tone, title, body)}
    ${port !== undefined && html`<p class="hint">${config.rulebook === "lv" && words.annex} ${words.stand}</p>`}</section>`;
}

/** What the configuration does not tell is left for the commission to write in. */
function initialData({ startMs, place, config }: Inspection, words: FormWords, wording: Wording): Html {
  const { vehicle, driver, train } = config;
  const fields: readonly Fact[] = [
    [words.date, joined(wording.moment(startMs), place)],
    [words.carrier, vehicle.operator],
    [words.vehicle, joined(vehicle.type, vehicle.number, vehicle.section, vehicle.cab)],
    [words.surname, driver.name],
    [words.driverId, driver.id],
    [words.train, train.number],
    [words.speedometer, ""],
    [words.dispatcher, ""],
    [words.failure, ""],
  ];
  const rows = fields.map(([label, value]) => html`<tr><td>${label}</td><td>${value}</td></tr>`);
  return html`<section><h2>${words.initial}</h2><div class="panel form"><table>${rows}</table></div></section>`;
}

/** The conclusion and who is responsible are the commission's to write (§49). */
function commissionsPart({ results }: Inspection, words: FormWords, wording: Wording): Content {
  const blank = (title: string, content?: Content): Html =>
    html`<section class="whole"><h2>${title}</h2><div class="panel blank">${content}</div></section>`;
  const failures = results
    .filter(({ result }) => result === "failed")
    .map(({ name, reason = "" }) => html`<li><b>${said(name, wording)}</b>: ${said(reason, wording)}.</li>`);
  const signers = words.signers.map((signer) => html`<tr><td>${signer}</td><td></td><td></td><td></td></tr>`);
  return [
    blank(words.conclusion, html`<ul>${failures}</ul>`),
    blank(words.responsible),
    html`<section class="whole"><div class="panel form signers">${table(["", ...words.signing], signers)}</div></section>`,
  ];
}

function checkRow(
  { rules, name, result, observations, reason }: CheckResult,
  words: FormWords,
  wording: Wording,
): Html {
  const seen = observations
    .filter(({ met }) => met)
    .map(({ what, expected, measured }) => [what, expected, measured].map((text) => said(text, wording)))
    .map(
      ([what, expected, measured]) =>
        html`<li>${what}: ${expected}${measured !== expected && html`: <b>${measured}</b>`}</li>`,
    );
  return html`<tr><td>${mark(TONES[result])} <span class="result">${words.results[result]}</span></td>
    <td>${said(name, wording)} <span class="hint figure">${rules}</span></td>
    <td><ul>${seen}${reason && html`<li><b>${said(reason, wording)}</b></li>`}</ul></td></tr>`;
}

function measurements(inspection: Inspection, words: FormWords, wording: Wording): Html {
  const { config, boardName, results, firmware, port, startMs } = inspection;
  const groups = CHECK_GROUPS.map((group) => {
    const rows = results.filter((result) => result.group === group).map((result) => checkRow(result, words, wording));
    const headings = [words.result, words.groups[group], words.observed];
    return rows.length > 0 && html`<div class="panel checks stacked">${table(headings, rows)}</div>`;
  });
  const setting: Fact[] = [
    [wording.words.labels.time, port === undefined ? wording.moment(startMs) : ""],
    [words.board, firmware === undefined ? boardName : wording.fill(words.emulated, { boardName, firmware })],
    [words.rulebook, config.rulebook],
    [words.frequency, config.carrier === "auto" ? words.auto : `${config.carrier} Hz`],
    [words.wheel, `${config.vehicle.wheel_diameter_mm} mm`],
    [words.allowance, `± ${wording.number(ALLOWANCE_SECONDS, 1)} s`],
  ];
  return html`<section><h2>${words.measurements}</h2>${facts(setting.filter(([, value]) => value))}${groups}</section>`;
}

export function recordOf(inspection: Inspection, language: Language = "en", zone?: string): string {
  const [words, wording] = [
    FORM_WORDS[language],
    new Wording(language, zone ?? RAILWAY_ZONES[inspection.config.rulebook]),
  ];
  const ofUnit = inspection.port !== undefined;
  const parts = ofUnit ? [verdict, initialData, commissionsPart, measurements] : [verdict, measurements];
  const body = [STYLE, parts.map((part) => part(inspection, words, wording))];
  return ofUnit
    ? pageOf(wording, words.kind, words.title, body)
    : pageOf(wording, words.selfKind, words.selfTitle, body);
}
