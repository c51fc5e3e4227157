import { closest, distance } from "fastest-levenshtein";

/** Longer text is no misspelling of any of our words, and is slow to compare. */
const LONGEST_WORD: number = 64;

/** A key or keyword with the differences that people do not see taken out: case, and space or dash for underscore. */
export function fold(text: string): string {
  return text
    .trim()
    .toLowerCase()
    .replace(/[\s\u2010-\u2015-]+/g, "_");
}

/** The known word that `text` spells. */
export function matchWord<Word extends string>(text: string, words: readonly Word[]): Word | undefined {
  if (words.includes(text as Word)) return text as Word;
  const folded = fold(text);
  return words.find((word) => fold(word) === folded);
}

/** The known word that is most like `text`. One that begins with it comes first: `length` is `length_m`. */
export function nearestWord(text: string, words: readonly string[]): string {
  const folded = fold(text).slice(0, LONGEST_WORD);
  const begun = words.filter((word) => folded.length > 2 && fold(word).startsWith(folded));
  return closest(folded, begun.length > 0 ? begun : words);
}

/** Whether `text` is `word` cut short, or with a slip or two of the finger. */
export function isSlipFor(text: string, word: string): boolean {
  const folded = fold(text).slice(0, LONGEST_WORD);
  return (folded.length > 2 && fold(word).startsWith(folded)) || distance(folded, fold(word)) <= word.length / 3;
}

/** `a, b or c`. */
export function listOf(words: readonly unknown[], conjunction: "or" | "and" = "or"): string {
  return words.length < 2 ? words.join("") : `${words.slice(0, -1).join(", ")} ${conjunction} ${words.at(-1)}`;
}

/** What to tell someone who wrote `text` where one of `words` belongs. */
export function adviseWord(text: string, words: readonly string[]): string {
  const nearest = nearestWord(text, words);
  return isSlipFor(text, nearest) ? `Did you mean "${nearest}"?` : `Use ${listOf(words)}.`;
}
