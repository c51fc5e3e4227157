// What `report` and `fleet` share: where their lines and their page go.
import { checkOutput, PAGE_FILE, refuseToOverwrite, writeOutput } from "../depot/output-file.js";
import type { ReadOptions } from "../depot/recordings/recording.js";
import { InputError } from "../formats/errors.js";
import type { Language } from "../formats/languages.js";
import { readPublicKeys } from "../formats/recording/keys.js";
import { printable } from "../formats/text/printable.js";
import { STANDARD_STREAM } from "../formats/text/source.js";
import { LineWriter } from "../unit/terminal/lines.js";

export interface DepotFlags {
  json?: boolean;
  output?: string;
  lang: Language;
  zone?: string;
  key?: string;
}

/** One result in its three forms, each made only if it is asked for. */
export interface Forms {
  json(): readonly object[];
  text(): readonly string[];
  page(): string;
}

/** Refuses what can be refused before any recording is read. */
export function checkFlags({ json, output, key }: DepotFlags, recordings: readonly string[]): ReadOptions {
  if (json && output === STANDARD_STREAM) {
    throw new InputError("-o - would mix the page into the lines of --json. Name a file for it.");
  }
  if (output !== undefined && output !== STANDARD_STREAM) {
    refuseToOverwrite(output, recordings, key);
    checkOutput(output, PAGE_FILE);
  }
  return { publicKeys: key === undefined ? undefined : readPublicKeys(key) };
}

function linesOf(forms: Forms, { json, output }: DepotFlags): readonly string[] {
  if (output === STANDARD_STREAM) return forms.page().split("\n");
  return json ? forms.json().map((line) => JSON.stringify(line)) : forms.text();
}

export async function publish(forms: Forms, flags: DepotFlags): Promise<void> {
  const { json, output } = flags;
  const toFile = output !== undefined && output !== STANDARD_STREAM;
  if (toFile) writeOutput(output, forms.page());
  const out = new LineWriter();
  for (const line of linesOf(forms, flags)) out.write(line);
  await out.flush();
  if (toFile) process.stderr.write(`Wrote ${printable(output)}\n`);
  else if (output === undefined && !json) process.stderr.write("Add -o FILE.html to write the page.\n");
}
