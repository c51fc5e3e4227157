// What the report and the fleet page share.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { packagePath } from "../../formats/paths.js";
import type { Fact, Wording } from "../words/wording.js";
import { type Content, Html, html } from "./html.js";
import { mark, type Tone } from "./tone.js";

export { mark, type Tone };

const builtFiles: Map<string, string> = new Map();

function built(name: string): string {
  if (!builtFiles.has(name)) builtFiles.set(name, readFileSync(packagePath(`dist/pages/${name}`), "utf8"));
  return builtFiles.get(name) as string;
}

/** One self-contained file. Its policy lets it load nothing, and run no script but our own. */
export function pageOf(
  wording: Wording,
  kind: string,
  title: string,
  body: Content,
  scriptName?: "depot" | "fleet" | false,
): string {
  const script = scriptName ? built(`${scriptName}.page.js`) : "";
  const hash = createHash("sha256").update(script).digest("base64");
  return html`<!doctype html>
    <html lang="${wording.language}">
    <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-${hash}'">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>${kind}: ${title}</title>
    <style>${new Html(built("depot.page.css"))}</style>
    </head>
    <body>
    <header><div><p><b>ALSN</b> ${kind}</p><h1>${title.split(/(?<= [·–]) /).map((part, index) => html`${index > 0 && " "}<span>${part}</span>`)}</h1></div></header>
    <main>${body}</main>
    <footer>${wording.fill(wording.words.footer, { zone: wording.clock.zone })}</footer>
    ${script && html`<script>${new Html(script)}</script>`}
    </body>
    </html>
  `.markup;
}

export function card(tone: Tone, heading: string, body: Content): Html {
  return html`<div class="card ${tone}">${mark(tone)}<div><h2>${heading}</h2>${body}</div></div>`;
}

export function facts(entries: readonly Fact[]): Html {
  return html`<dl class="facts">${entries.map(([label, value]) => html`<div><dt>${label}</dt><dd>${value || "–"}</dd></div>`)}</dl>`;
}

export function table(headings: readonly Content[], rows: readonly Html[]): Html {
  return html`<table><thead><tr>${headings.map((heading) => html`<th>${heading}</th>`)}</tr></thead><tbody>${rows}</tbody></table>`;
}

/** The line under a list that was cut to `most` entries. */
export function overflow(wording: Wording, count: number, most: number): Content {
  return count > most && html`<p class="hint">${wording.fill(wording.words.andMore, { count: count - most })}</p>`;
}
