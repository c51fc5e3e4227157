// The inspection record, after annex 1 of LDz instruction D-3.1./369-2012. The Latvian headings are the annex's own.
import { facts, mark, pageOf, type Tone, table } from "../../host/depot/page/document.js";
import { type Content, Html, html } from "../../host/depot/page/html.js";
import { Wording } from "../../host/depot/words/wording.js";
import { allPassed, CHECK_GROUPS, type CheckResult, tally } from "./check.js";
import type { Inspection } from "./inspection.js";
import { ALLOWANCE_SECONDS } from "./observer.js";

type Heading = readonly [latvian: string, english: string];

const TONES: Readonly<Record<CheckResult["result"], Tone>> = {
  passed: "good",
  failed: "bad",
  "not-run": "warn",
  skipped: "note",
};

const SIGNERS: readonly Heading[] = [
  ["Pārvadātāja pārstāvis", "For the carrier"],
  ["Remonta uzņēmuma pārstāvis", "For the repair works"],
  ["ALSN KP darbinieks", "For the ALSN control point"],
];

const STYLE: Html = new Html(`<style>
.form td:first-child { width: 42%; }
.form td + td { border-left: 1px solid var(--rule); font-weight: 600; }
.form .hint, .checks .hint { display: block; }
.blank { min-height: 4.5rem; padding: 7px 12px; }
.checks td:first-child { width: 1%; white-space: nowrap; }
.checks td:nth-child(2) { width: 38%; }
tr, .whole { break-inside: avoid; }
@media print { .annex { break-before: page; } }
</style>`);

function heading([latvian, english]: Heading): Html {
  return html`<span lang="lv">${latvian}</span> <span class="hint">${english}</span>`;
}

function joined(...parts: string[]): string {
  return parts.filter(Boolean).join(", ");
}

function verdict({ results, only, unit }: Inspection): Html {
  const passed = allPassed(results);
  const tone = !passed ? "bad" : only ? "warn" : "good";
  const title = !passed ? "The test is not passed" : only ? "A part of the test is passed" : "The test is passed";
  return html`<div class="card ${tone}">${mark(tone)}<div><h2>${title}</h2>
    <p>Checks: ${tally(results)}. ${only && `Only these were chosen: ${only.join("; ")}.`}</p><p>Tested: ${unit}.</p></div></div>`;
}

/** What the configuration does not tell is left for the commission to write in. */
function initialData({ startMs, place, config }: Inspection, wording: Wording): Html {
  const { vehicle, driver, train } = config;
  const fields: readonly (readonly [Heading, string])[] = [
    [["Datums, vieta", "Date and place"], joined(wording.dateAndTime(startMs), place)],
    [["Pārvadātājs", "Carrier"], vehicle.operator],
    [
      ["Vilces līdzekļa sērija, numurs, sekcija, kabīne", "Vehicle series, number, section and cab"],
      joined(vehicle.type, vehicle.number, vehicle.section, vehicle.cab),
    ],
    [["Vilces līdzekļa vadītāja (mašīnista) uzvārds", "Driver's surname"], joined(driver.name, driver.id)],
    [["Vilciena numurs, iecirknis", "Train number and line section"], train.number],
    [["Ātrummērītāja numurs", "Speedometer number"], ""],
    [
      ["Vilcienu dispečera uzvārds, rīkojuma saņemšanas vieta, laiks", "Dispatcher, and place and time of the order"],
      "",
    ],
    [["Bojājuma raksturojums (izraksts no tehniskā stāvokļa žurnāla)", "The failure, as in the vehicle's log"], ""],
  ];
  const rows = fields.map(([label, value]) => html`<tr><td>${heading(label)}</td><td>${value}</td></tr>`);
  return html`<h2>${heading(["1. Sākotnējie dati", "Initial data"])}</h2><div class="panel form"><table>${rows}</table></div>`;
}

function blank(title: Heading, content?: Content): Html {
  return html`<section class="whole"><h2>${heading(title)}</h2><div class="panel blank">${content}</div></section>`;
}

function signatures(): Html {
  const rows = SIGNERS.map((signer) => html`<tr><td>${heading(signer)}</td><td></td><td></td><td></td></tr>`);
  return html`<div class="panel form">${table(["", "Amats / post", "Paraksts / signature", "Uzvārds / surname"], rows)}</div>`;
}

function checkRow({ rules, name, result, observations, reason }: CheckResult): Html {
  const seen = observations.map(
    ({ what, expected, measured, met }) =>
      met && html`<li>${what}: ${expected}${measured !== expected && html`: <b>${measured}</b>`}</li>`,
  );
  return html`<tr><td>${mark(TONES[result])} ${result.replace("-", " ")}</td>
    <td>${name}<span class="hint">${rules}</span></td><td><ul>${seen}${reason && html`<li><b>${reason}</b></li>`}</ul></td></tr>`;
}

function measurements({ config, boardName, results }: Inspection): Html {
  const groups = CHECK_GROUPS.map((group) => {
    const rows = results.filter((result) => result.group === group).map(checkRow);
    return (
      rows.length > 0 &&
      html`<div class="panel checks">${table(["Result", `Check: ${group}`, "Expected, and measured"], rows)}</div>`
    );
  });
  return html`<h2>Measurements</h2>${facts([
    ["Board profile", boardName],
    ["Rulebook", config.rulebook],
    ["Carrier", config.carrier === "auto" ? "auto" : `${config.carrier} Hz`],
    ["Wheel diameter", `${config.vehicle.wheel_diameter_mm} mm`],
    ["Allowance on times, for the link", `± ${ALLOWANCE_SECONDS} s`],
  ])}${groups}`;
}

/** One page to print and sign. The conclusion and who is responsible are the commission's to write (§49). */
export function recordOf(inspection: Inspection): string {
  const wording = new Wording("en");
  const failed = inspection.results.filter(({ result }) => result === "failed");
  const findings = failed.map(({ name, reason }) => html`<li><b>${name}</b>: ${reason}.</li>`);
  const body = html`${STYLE}
    <section>${verdict(inspection)}
    <p class="hint">After annex 1 of instruction D-3.1./369-2012. The test stand took the place of the I/O board, so
    the vehicle's coils, wiring, lamps and valves were not tested.</p></section>
    <section>${initialData(inspection, wording)}</section>
    ${blank(["2. Komisijas slēdziens par bojājuma iemeslu", "The commission's conclusion on the cause"], html`<ul>${findings}</ul>`)}
    ${blank(["3. Par bojājumu atbildīgs", "Responsible for the failure"])}
    <section class="whole">${signatures()}</section>
    <section class="annex">${measurements(inspection)}</section>`;
  return pageOf(wording, "Inspection record", "Drošības ierīču apskates akts", body);
}
