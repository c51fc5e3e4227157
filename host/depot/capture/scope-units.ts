// Units and settings, as oscilloscopes write them above or beside their samples.
import { parseNumber } from "../../formats/text/values.js";

/** No coil gives megavolts and no capture lasts megaseconds, so `M` is milli too: headers get upper-cased. */
const PREFIXES: readonly (readonly [RegExp, number])[] = [
  [/^(?:p|pico)$/, 1e-12],
  [/^(?:n|nano)$/, 1e-9],
  [/^(?:u|µ|μ|micro)$/, 1e-6],
  [/^(?:m|milli)$/, 1e-3],
  [/^(?:k|kilo)$/, 1e3],
  [/^$/, 1],
];
const SECONDS: RegExp = /^(.*?)(?:seconds?|secs?|s)$/;
const VOLTS_OR_AMPS: RegExp = /^(.*?)(?:volts?|amps?|amperes?|v|a)(?:ac|dc)?$/;
const BRACKETED: RegExp = /[([]([^()[\]]{1,20})[)\]]/g;
const RATE_PREFIXES: Readonly<Record<string, number>> = { "": 1, k: 1e3, m: 1e6, g: 1e9 };
const TIME_NAME: RegExp = /^(?:x|t|x-axis|time\s?(?:stamp)?|laiks|laikas|zeit|время)(?![\p{L}\d])/iu;
const INDEX_NAME: RegExp = /^(?:sequence|index|sample|samples|nr|no|n|#)\.?$/i;

/** What may be a unit in `Time (ms)`, `[mV]`, `time_ms`, `t/ms`, `CH1mV` or `Volt`. */
function unitWords(heading: string): string[] {
  const text = heading
    .normalize("NFKC")
    .toLowerCase()
    .replace(/\b(?:channel|ch)[ _]a\b/, "");
  const bracketed = [...text.matchAll(BRACKETED)].flatMap(([, inside]) => [
    inside.replace(/\s/g, ""),
    ...inside.split(/[\s,]+/),
  ]);
  const unbracketed = text.slice(-80).replace(BRACKETED, "").trimEnd();
  return [...bracketed, /\p{L}{0,20}$/u.exec(unbracketed)?.[0] ?? ""];
}

function scaleOf(heading: string, unit: RegExp): number | undefined {
  for (const word of unitWords(heading)) {
    const prefix = unit.exec(word)?.[1];
    const scale = prefix === undefined ? undefined : PREFIXES.find(([pattern]) => pattern.test(prefix))?.[1];
    if (scale !== undefined) return scale;
  }
  return undefined;
}

/** The seconds in the unit that a heading names, if it names one. */
export function secondsIn(heading: string): number | undefined {
  return scaleOf(heading, SECONDS);
}

/** The volts or amperes in the unit that a heading names, if it names one. */
export function baseUnitsIn(heading: string): number | undefined {
  return scaleOf(heading, VOLTS_OR_AMPS);
}

/** A unit that we cannot turn into seconds or a current, or one whose prefix was lost with its encoding. */
export function hasForeignUnit(heading: string): boolean {
  return /[([]\s*(?:db\w*|[km]?hz|min|h|div|%|[^\w\s([µμ]{1,2}[µμ]?[vas]|[мк]{1,2}[вас])\s*[)\]]/i.test(heading);
}

export function namesTime(heading: string): boolean {
  return TIME_NAME.test(heading) || secondsIn(heading) !== undefined;
}

export function namesIndex(heading: string): boolean {
  return INDEX_NAME.test(heading);
}

/** The number and the unit in `CH1:2.0E-04`, `200 us` or `1MSa/s`. */
function quantity(text: string): { value: number; unit: string } | undefined {
  const match = /^(?:\w+:)?\s*([\d.,+-]+(?:e[+-]?\d+)?)\s*(\S*)/i.exec(text);
  const value = match ? parseNumber(match[1]) : undefined;
  return match && value !== undefined && value > 0 ? { value, unit: match[2] } : undefined;
}

/** The settings among the first rows of a file. */
export class ScopeSettings {
  constructor(private readonly rows: readonly (readonly string[])[]) {}

  /** The unit of the value column with this index, where the settings name one. */
  verticalUnit(channel: number): string {
    const { values } = this.find(/^vertical units?$/i) ?? { values: [] };
    const units = values.filter((value) => baseUnitsIn(value) !== undefined);
    return units[channel] ?? units[0] ?? "";
  }

  horizontalUnit(): string {
    return this.find(/^horizontal units?$/i)?.values[0] ?? "";
  }

  /** The sample rate, from a stated interval or rate. */
  rateHz(): number | undefined {
    const interval = this.find(/^(?:x?increment|tinc|sampl\w+ (?:interval|period))/i);
    const seconds = quantity(interval?.values[0] ?? "");
    if (interval && seconds) return 1 / (seconds.value * (secondsIn(seconds.unit) ?? secondsIn(interval.name) ?? 1));
    const rate = this.find(/^sampl\w+ ?(?:rate|frequency)/i);
    const hertz = quantity(rate?.values[0] ?? "");
    const prefix = /(?:^|[([])([kmg])(?:hz|sa?\/s|sps)/i.exec(hertz?.unit || (rate?.name ?? ""))?.[1] ?? "";
    return hertz && hertz.value * RATE_PREFIXES[prefix.toLowerCase()];
  }

  /** A setting's values stand after `=` or `:` in its own cell, or to its right, or else below it. */
  private find(pattern: RegExp): { name: string; values: string[] } | undefined {
    for (const [index, cells] of this.rows.entries()) {
      for (const [column, cell] of cells.entries()) {
        const [name, own] = cell.replace(/^[#%]\s*/, "").split(/[=:]/, 2);
        if (!pattern.test(name.trim())) continue;
        const beside = [own?.trim(), ...cells.slice(column + 1)].filter(Boolean);
        const below = this.rows[index + 1]?.[column] ?? "";
        const isHeading = cells.some((other) => /^start$/i.test(other)) && quantity(beside[0] ?? "") === undefined;
        return { name, values: isHeading || beside.length === 0 ? [below] : beside };
      }
    }
    return undefined;
  }
}
