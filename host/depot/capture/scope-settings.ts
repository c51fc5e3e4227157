// The settings that an instrument writes above or beside its samples. Three of them matter: the time from one sample to
// the next, and the units of times and values. A setting is known by its name, in any of the forms that makers use.
import { quoted } from "../../formats/text/printable.js";
import { errorAt } from "../../formats/text/source.js";
import { parseNumber } from "../../formats/text/values.js";
import { baseUnitsIn, hasForeignUnit, hertzIn, secondsIn } from "./scope-units.js";

/** A name, with any unit in brackets or after a comma, and then perhaps its value in the same cell. */
function setting(...names: string[]): RegExp {
  const unit = String.raw`\s*[([][^)\]]*[)\]]|[,_] ?\p{L}[\p{L}/.]*| (?:in )?(?:[mu]?s|k?hz)(?!\p{L})`;
  const name = names.join("|").replaceAll(" ", "[ _-]?");
  return new RegExp(String.raw`^[#%;/*\s]*((?:${name})\.?(?:${unit})?)(?:\s*[=:]\s*(.*)|\s+(.*\d.*)|)$`, "iu");
}

/** `Period` and `Frequency` alone are left out: oscilloscopes write them for the signal that they measured. */
const INTERVAL: RegExp = setting(
  "[xt]? inc(?:rement)?|d[xt]|delta [xt]|[xt] delta|Δ [xt]|h resolution|clock",
  "(?:sampl(?:e|ing)|time|scan|log(?:ging)?|x) (?:interval|period|step|increment|resolution)|sample time|interval",
  String.raw`(?:интервал|шаг)(?: \p{L}{2,}){0,3}|период (?:дискретизации|выборки|опроса)`,
  String.raw`(?:\p{L}+ )?(?:intervāls|intervalas)|abtast(?:intervall|zeit)`,
);
const RATE: RegExp = setting(
  "(?:sampl(?:e|ing)|scan|acquisition|data) (?:rate|freq(?:uency)?)|rate|fs|samples per sec(?:ond)?",
  "частота (?:дискретизации|дискр|выборки|выборок|опроса|оцифровки|отсч[её]тов|ацп)|f ?д",
  "diskretizācijas frekvence|diskretizavimo dažnis|abtast(?:rate|frequenz)",
);
const VERTICAL_UNIT: RegExp = setting(
  "(?:vertical|y|y axis|v|value|data)? units?(?: label)?",
  "единиц[аы](?: измерения)?|ед\\.? изм|mērvienība|matavimo vienetas",
);
const HORIZONTAL_UNIT: RegExp = setting("(?:horizontal|x|x axis|h|time) units?(?: label)?", "единиц[аы] времени");
const LONGEST_SETTING: number = 200;

interface Setting {
  name: string;
  values: string[];
}

/** The number and the unit in `CH1:2.0E-04`, `200 us` or `1MSa/s`. The unit may stand in the next cell. */
function quantity([text = "", next = ""]: readonly string[]): { value: number; unit: string } | undefined {
  const match = /^(?:\w+:)?\s*(\d{1,3}(?:\s\d{3})+(?![\d.,])|[\d.,+-]+(?:e[+-]?\d+)?)\s*(\S*)/i.exec(text);
  const value = match ? parseNumber(match[1]) : undefined;
  if (!match || value === undefined || value <= 0) return undefined;
  return { value, unit: match[2] || (/^[\p{L}/]{1,12}$/u.test(next) ? next : "") };
}

/** The settings among the first rows of a file. */
export class ScopeSettings {
  private readonly verticalUnits: string[];

  constructor(
    private readonly rows: readonly (readonly string[])[],
    private readonly source: string,
  ) {
    const values = this.find(VERTICAL_UNIT).next().value?.values ?? [];
    this.verticalUnits = values.filter((value: string) => baseUnitsIn(value) !== undefined);
  }

  /** The unit of the value column with this index, where the settings name one. */
  verticalUnit(channel: number): string {
    return this.verticalUnits[channel] ?? this.verticalUnits[0] ?? "";
  }

  horizontalUnit(): string {
    return this.find(HORIZONTAL_UNIT).next().value?.values[0] ?? "";
  }

  /** The sample rate, from a stated interval or rate. */
  rateHz(): number | undefined {
    for (const { name, values } of this.find(INTERVAL)) {
      const interval = quantity(values);
      if (!interval || hertzIn(interval.unit)) continue;
      const { value, unit } = interval;
      if (hasForeignUnit(`(${unit})`) || hasForeignUnit(name)) {
        throw errorAt(
          this.source,
          undefined,
          `the unit in ${quoted(`${name} ${values[0]}`)} is unknown. Give seconds.`,
        );
      }
      return 1 / (value * (secondsIn(unit) ?? secondsIn(name) ?? secondsIn(this.horizontalUnit()) ?? 1));
    }
    for (const { name, values } of this.find(RATE)) {
      const rate = quantity(values);
      if (rate) return rate.value * (hertzIn(rate.unit) ?? hertzIn(rate.unit ? `${rate.unit}Hz` : name) ?? 1);
    }
    return undefined;
  }

  /** A setting's values stand after its name in its own cell, or to its right, or else below it. */
  private *find(pattern: RegExp): Generator<Setting, undefined> {
    for (const [index, cells] of this.rows.entries()) {
      for (const [column, cell] of cells.entries()) {
        const match = cell.length <= LONGEST_SETTING && pattern.exec(cell);
        if (!match) continue;
        const beside = [match[2] ?? match[3], ...cells.slice(column + 1)].filter(Boolean);
        const below = this.rows[index + 1]?.[column] ?? "";
        const isHeading = cells.some((other) => /^start$/i.test(other)) && quantity(beside) === undefined;
        yield { name: match[1], values: isHeading || beside.length === 0 ? [below] : beside };
      }
    }
  }
}
