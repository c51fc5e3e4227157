// The checks speak English, since scripts read their JSON and JUnit lines. For the record, each line is matched against
// a table of phrases, and its parts in turn, so that a check is written once and in one language.
import type { Language } from "../../../host/formats/languages.js";
import { PHRASES } from "./phrases.js";

const COLUMNS = { lv: 1, lt: 2 } as const;
/** Numbers with their units, and the names of channels, transmitters and switches, are the same in every language. */
const FIGURE: RegExp = /^(?:[\d.–± -]+(?:km\/h|kPa|Hz|A|s)?|[AB]|KPT-\d|[a-z]+_[a-z_]+|station|degraded)$/;
const PATTERNS: readonly RegExp[] = PHRASES.map(
  ([english]) => new RegExp(`^${english.replace(/\{(\w)\}/g, "(?<$1>.+?)")}$`),
);

/** Undefined if some part of the text is not in the table. */
export function translate(text: string, language: Language): string | undefined {
  if (language === "en") return text;
  if (FIGURE.test(text)) return text.replaceAll(".", ",");
  for (const [index, pattern] of PATTERNS.entries()) {
    const match = pattern.exec(text);
    if (!match) continue;
    const parts = new Map(Object.entries(match.groups ?? {}).map(([name, part]) => [name, translate(part, language)]));
    if ([...parts.values()].includes(undefined)) continue;
    return PHRASES[index][COLUMNS[language]].replace(/\{(\w)\}/g, (_, name: string) => parts.get(name) ?? "");
  }
  return undefined;
}
