// Units, as instruments write them in headings, in settings and behind their numbers, in Latin or Cyrillic letters.
import { parseNumber } from "../../formats/text/values.js";

/** No coil gives megavolts and no capture lasts megaseconds, so `M` is milli too: headers get upper-cased. */
const PREFIXES: readonly (readonly [RegExp, number])[] = [
  [/^(?:p|pico|п|пико)$/, 1e-12],
  [/^(?:n|nano|н|нано)$/, 1e-9],
  [/^(?:u|µ|μ|micro|mikro|мк|микро)$/, 1e-6],
  [/^(?:m|mill?i|м|милли)$/, 1e-3],
  [/^(?:k|kilo|к|кило)$/, 1e3],
  [/^$/, 1],
];
/** People type a Latin c or B for the Cyrillic letter that looks the same. */
const SECONDS: RegExp = /^(.*?)(?:seconds?|secs?|sek(?:und\p{L}*)?|s|сек(?:унд\p{L}*)?|с|(?<=[мкн])c)$/u;
const VOLTS_OR_AMPS: RegExp =
  /^(.*?)(?:volt(?:s|i|ai)?|amps?|amperes?|v|a|вольт\p{L}*|ампер\p{L}*|в|а|(?<=[мкн])b)(?:ac|dc)?$/u;
const BRACKETED: RegExp = /[([]([^()[\]]{1,20})[)\]]/g;
const RATE: RegExp =
  /(?<!\p{L})([kmgкмг]?)(?:hz|sa?\/s(?:ec)?|sps|samples\/s(?:ec)?|гц|(?:выб|отсч|в)\p{L}*\.?\/с)(?!\p{L})/iu;
const RATE_PREFIXES: Readonly<Record<string, number>> = { "": 1, k: 1e3, к: 1e3, m: 1e6, м: 1e6, g: 1e9, г: 1e9 };
const TIME_NAME: RegExp = /^(?:x|t|x-axis|time\s?(?:stamp)?|laiks|laikas|zeit|время)(?![\p{L}\d])/iu;
const INDEX_NAME: RegExp =
  /^(?:sequence|index|sample|samples|point|scan|nr|no|n|#|№|№ ?п\/п|номер(?: \p{L}+)?|отсч[её]т|точка|индекс)\.?$/iu;
/** Units that are neither time nor current, and ones whose letters were lost with their encoding. */
const FOREIGN: string = String.raw`db\w*|[km]?hz|min|h|div|%|дб\p{L}*|[км]?гц|мин|ч|дел|[?\ufffd]{1,3}|[^\p{L}\d\s([_,;/]{1,2}[µμ]?[vas]`;
const FOREIGN_UNIT: RegExp = new RegExp(String.raw`[([]\s*(?:${FOREIGN})\s*[)\]]|,\s*(?:${FOREIGN})\.?$`, "iu");
/** `мВ` or `мс` read in the wrong code page. */
const GARBLED_UNIT: RegExp = /[,([] ?[\u00c0-\u017f]{2,6}[)\]]?$/;

/** What may be a unit in `Time (ms)`, `[mV]`, `time_ms`, `t/ms`, `CH1mV`, `Время, мс` or `Volt`. */
function unitWords(heading: string): string[] {
  const text = heading
    .normalize("NFKC")
    .toLowerCase()
    .replace(/(?<!\p{L})(?:channel|ch|канал)[ _][aавс](?!\p{L})/u, "");
  const bracketed = [...text.matchAll(BRACKETED)].flatMap(([, inside]) => [
    inside.replace(/[\s.]/g, ""),
    ...inside.split(/[\s,]+/),
  ]);
  const unbracketed = text
    .slice(-80)
    .replace(BRACKETED, "")
    .replace(/[\s.:=]+$/, "");
  return [...bracketed, /\p{L}{0,20}$/u.exec(unbracketed)?.[0] ?? ""];
}

function scaleOfWord(word: string, unit: RegExp): number | undefined {
  const prefix = unit.exec(word)?.[1];
  return prefix === undefined ? undefined : PREFIXES.find(([pattern]) => pattern.test(prefix))?.[1];
}

function scaleOf(heading: string, unit: RegExp): number | undefined {
  return unitWords(heading)
    .map((word) => scaleOfWord(word, unit))
    .find((scale) => scale !== undefined);
}

/** The seconds in the unit that a heading names, if it names one. */
export function secondsIn(heading: string): number | undefined {
  return scaleOf(heading, SECONDS);
}

/** The volts or amperes in the unit that a heading names, if it names one. */
export function baseUnitsIn(heading: string): number | undefined {
  return scaleOf(heading, VOLTS_OR_AMPS);
}

/** The samples a second in the unit that a text names, if it names one. */
export function hertzIn(text: string): number | undefined {
  const prefix = RATE.exec(text)?.[1];
  return prefix === undefined ? undefined : RATE_PREFIXES[prefix.toLowerCase()];
}

/** Whether a cell holds a unit of time, voltage or current, and nothing else. */
export function isUnit(cell: string): boolean {
  return /^\p{L}{1,12}\.?$/u.test(cell) && (secondsIn(cell) ?? baseUnitsIn(cell)) !== undefined;
}

/** A unit that we cannot turn into seconds or a current, or one whose prefix was lost with its encoding. */
export function hasForeignUnit(heading: string): boolean {
  return FOREIGN_UNIT.test(heading) || GARBLED_UNIT.test(heading);
}

export function namesTime(heading: string): boolean {
  return TIME_NAME.test(heading) || secondsIn(heading) !== undefined;
}

export function namesIndex(heading: string): boolean {
  return INDEX_NAME.test(heading);
}

function withUnit(cell: string, unit: RegExp): number | undefined {
  const [, figure, word] = /^(.{0,40}\d)\s*(\p{L}{1,12})$/u.exec(cell) ?? [];
  const [value, scale] = word ? [parseNumber(figure), scaleOfWord(word.toLowerCase(), unit)] : [];
  return value === undefined || scale === undefined ? undefined : value * scale;
}

/** The seconds in `1.5ms`. */
export function secondsOf(cell: string): number | undefined {
  return withUnit(cell, SECONDS);
}

/** The volts or amperes in `663.7 mV`. */
export function baseUnitsOf(cell: string): number | undefined {
  return withUnit(cell, VOLTS_OR_AMPS);
}
