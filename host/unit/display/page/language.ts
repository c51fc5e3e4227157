import { LANGUAGES, type Language } from "../../../formats/languages.js";
import { html } from "./dom.js";
import type { Phrase } from "./words.js";

/** `?lang=`, else the first of the browser's languages that we have, else English. */
const LANGUAGE: Language =
  [new URLSearchParams(location.search).get("lang") ?? "", ...navigator.languages]
    .map((tag) => tag.slice(0, 2).toLowerCase())
    .find((code): code is Language => LANGUAGES.some((language) => language === code)) ?? "en";

document.documentElement.lang = LANGUAGE;

export function say(phrase: Phrase): string {
  return phrase[LANGUAGES.indexOf(LANGUAGE)];
}

export function languageLinks(): HTMLElement {
  const links = LANGUAGES.map((code): HTMLElement => {
    const link = html("a", "", code.toUpperCase());
    link.href = `?lang=${code}`;
    link.ariaCurrent = String(code === LANGUAGE);
    return link;
  });
  return html("nav", "languages", ...links);
}
