// Numbers, switches and positions as people type them. Each parser gives undefined for text that it cannot read.
import { fold } from "./words.js";

const PLAIN_NUMBER: RegExp = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
/** Thousands set apart by spaces, or by one mark where the other is the decimal one. */
const GROUPED_NUMBER: RegExp = /^[+-]?\d{1,3}(?:(?:\s\d{3})+(?:[.,]\d+)?|(?:,\d{3})+\.\d+|(?:\.\d{3})+,\d+)$/;
const KM_PLUS_METRES: RegExp = /^(-?)(\d+)\s*\+\s*(\d{3}(?:[.,]\d+)?)$/;
const SWITCH_WORDS: ReadonlyMap<string, boolean> = new Map([
  ["true", true],
  ["yes", true],
  ["on", true],
  ["false", false],
  ["no", false],
  ["off", false],
]);

function withPlainMinus(text: string): string {
  return text.trim().replace(/^[\u2212\u2013]/, "-");
}

/** `12.5`, `12,5`, `1 200,5`, `1.25e1`. A lone comma is always the decimal mark. */
export function parseNumber(text: string): number | undefined {
  let plain = text;
  if (!PLAIN_NUMBER.test(plain)) {
    plain = withPlainMinus(text);
    if (GROUPED_NUMBER.test(plain)) plain = plain.replace(/\s|[.,](?=.*[.,])/g, "");
    plain = plain.replace(",", ".");
    if (!PLAIN_NUMBER.test(plain)) return undefined;
  }
  const value = Number(plain);
  return Number.isFinite(value) ? value : undefined;
}

/** Kilometres as a number, or as `12+350`. The metres need all three digits: `12+35` could mean either 035 or 350. */
export function parseKm(text: string): number | undefined {
  const match = KM_PLUS_METRES.exec(withPlainMinus(text));
  return match ? Number(`${match[1]}${match[2]}.${match[3].replace(/[.,]/, "")}`) : parseNumber(text);
}

/** 1 and 0, TRUE and FALSE, yes and no, on and off. */
export function parseSwitch(text: string): boolean | undefined {
  const number = parseNumber(text);
  if (number === 0 || number === 1) return number === 1;
  return SWITCH_WORDS.get(fold(text));
}
