// Finds the samples in an oscilloscope's CSV. No maker is recognised by name: the samples are the columns that hold
// numbers in most rows, their headings stand right above them, and all else is settings.
import type { InputError } from "../../formats/errors.js";
import { quoted } from "../../formats/text/printable.js";
import { errorAt } from "../../formats/text/source.js";
import { DELIMITERS, MAX_TITLE_LINES } from "../../formats/text/table.js";
import { parseNumber } from "../../formats/text/values.js";
import { LAYOUT_LINES, type ScopeLines, SPACES, splitScopeLine } from "./scope-lines.js";
import { ScopeSettings } from "./scope-settings.js";
import { parseClock, type ScopeAxis } from "./scope-times.js";
import {
  baseUnitsIn,
  baseUnitsOf,
  hasForeignUnit,
  isUnit,
  namesIndex,
  namesTime,
  secondsIn,
  secondsOf,
} from "./scope-units.js";

export interface ScopeChannel {
  column: number;
  /** Volts or amperes for a value of 1. */
  scale: number;
  /** Each row states its own unit, in the next column. */
  unitBeside: boolean;
}

export interface ScopeLayout {
  delimiter: string;
  /** The index of the first line of samples. */
  firstRow: number;
  axis?: ScopeAxis;
  channels: ScopeChannel[];
  /** The rate that the settings state. It is worked out only if the times do not give one. */
  statedHz(): number | undefined;
}

type Rows = readonly (readonly string[])[];

export function notANumber(text: string, source: string, line: number): InputError {
  return errorAt(source, line, `${quoted(text)} is not a number. Correct the line, or export again.`);
}

function isNumber(cell: string | undefined): boolean {
  return cell !== undefined && parseNumber(cell) !== undefined;
}

/** A value or a time, with or without its unit. */
function isFigure(cell: string = ""): boolean {
  return (parseNumber(cell) ?? baseUnitsOf(cell) ?? secondsOf(cell) ?? parseClock(cell)) !== undefined;
}

/** The later half of the rows that hold anything: there the settings have ended. */
function lastRows(rows: Rows): Rows {
  const filled = rows.filter((cells) => cells.some(Boolean));
  return filled.slice(filled.length >> 1);
}

function inMost<Row>(rows: readonly Row[], test: (row: Row) => boolean): boolean {
  return rows.filter(test).length > rows.length / 2;
}

/** No instrument writes -0 or 025, but -0,025 falls apart into them. */
function isOneColumnWithCommas(lines: readonly string[]): boolean {
  const numbers = lines.every((line) => /^\s*[+-]?\d+(?:,\d+(?:e[+-]?\d+)?)?$/i.test(line));
  return numbers && lines.some((line) => /^\s*-0,|,0\d/.test(line));
}

/** The first separator that most lines near the end have. A file of one column has none, and any will do. */
function findDelimiter(lines: readonly string[]): string {
  const filled = lines.map((line) => line.trimEnd()).filter(Boolean);
  const last = filled.slice(filled.length >> 1);
  // A space before a unit or after a date, and a comma in a decimal, set no columns apart.
  const spaced = (line: string): boolean => line.trim().includes(SPACES) && !isFigure(line.trim());
  const separates = (delimiter: string): boolean =>
    inMost(last, delimiter === SPACES ? spaced : (line) => line.includes(delimiter));
  const found = [...DELIMITERS, SPACES].find(separates) ?? DELIMITERS[0];
  if (found !== ",") return found;
  if (inMost(last, (line) => /^\s*[+-]?\d+,\d+(?: +[+-]?\d+,\d+)+$/.test(line))) return SPACES;
  const parts = last.map((line) => line.split(","));
  return isOneColumnWithCommas(last) && !climbs(parts, 0) ? DELIMITERS[0] : found;
}

function findColumns(last: Rows): number[] {
  // A channel that was over its range, or not measured, still counts as a channel.
  const isSample = (cell: string = ""): boolean => isFigure(cell) || /^[+-]?(?:nan|inf|infinity|∞)$/i.test(cell);
  const widths = last.map((cells) => cells.length).sort((a, b) => a - b);
  const columns = Array.from({ length: widths[widths.length >> 1] ?? 0 }, (_, column) => column);
  return columns.filter((column) => inMost(last, (cells) => isSample(cells[column])));
}

/** A setting may have its value above the samples' column. Its name to the left gives it away. */
function findFirstRow(rows: Rows, last: Rows, column: number): number {
  const isNamed = (cells: readonly string[]): boolean =>
    column > 0 && Boolean(cells[column - 1]) && !cells.slice(0, column).some(isFigure);
  const namesEveryRow = inMost(last, isNamed);
  return rows.findIndex((cells) => isFigure(cells[column]) && (namesEveryRow || !isNamed(cells)));
}

/** With commas between the columns, `Время, с,Ток, мА` is two headings. */
function joinUnits(cells: readonly string[], width: number): readonly string[] {
  if (cells.some(isNumber) || cells.some((cell, at) => isUnit(cell) && isUnit(cells[at + 1] ?? ""))) return cells;
  const joined: string[] = [];
  for (const cell of cells) {
    if (joined.length > 0 && isUnit(cell)) joined[joined.length - 1] += `, ${cell}`;
    else joined.push(cell);
  }
  return cells.findLastIndex(Boolean) >= width && joined.findLastIndex(Boolean) === width - 1 ? joined : cells;
}

/** The rows of headings, nearest first: one, or two where a row of names stands over a row of units. */
function findHeadings(above: Rows, columns: readonly number[]): Rows {
  const [nearest = [], next = []] = above.filter((cells) => cells.some(Boolean)).reverse();
  const names = columns.map((column) => next[column] ?? "");
  const isSetting = names.some((name) => /^[+-]?\d*[.,]?\d+\s*\D/.test(name) || /base|scale|div|delay/i.test(name));
  return names.some(namesTime) && !isSetting ? [nearest, next] : [nearest];
}

/** Settings need not be set apart as the samples are. */
function settingCells(line: string, cells: readonly string[], delimiter: string): readonly string[] {
  if (cells.length > 1 && delimiter !== SPACES) {
    // A comma before a unit, or inside the figure of `dt = 0,001`, belongs to the setting.
    const whole = delimiter === "," && /^[^,\d]+, ?\p{L}{1,4} *[=:]|^[^,]+[=:] *\d+,\d+ *\p{L}*$/u.test(line);
    return whole ? [line] : cells.map((cell) => (isNumber(cell) || cell.length < 3 ? cell : cell.replace(/\s+/g, " ")));
  }
  const [unit, other] = [/^[^,\d]+, ?\p{L}{1,4} *[=:;]/u.test(line), /(?<!^\s*);|(?<!\d),|,(?!\d)/];
  return line.split(unit ? /;/ : other).map((cell) => cell.replaceAll('"', "").trim());
}

function firstOf<Value>(texts: readonly string[], read: (text: string) => Value | undefined): Value | undefined {
  return texts.map(read).find((value) => value !== undefined);
}

/** Whether a column climbs from row to row, as time does and a waveform does not. */
function climbs(samples: Rows, column: number): boolean {
  const values = samples.flatMap((cells) => parseNumber(cells[column] ?? "") ?? []);
  const falls = values.filter((value, index) => value < values[index - 1]).length;
  return values[values.length - 1] > values[0] && falls <= values.length / 50;
}

function checkHeadings(headings: Rows, columns: readonly number[], source: string, line: number): void {
  const texts = headings.flatMap((cells) => columns.map((column) => cells[column] ?? ""));
  const foreign = texts.find(hasForeignUnit);
  if (foreign) throw errorAt(source, line, `the unit in ${quoted(foreign)} is unknown. Export in seconds and volts.`);
  const [[time = "", ...values], names = [""]] = headings.map((cells) => columns.map((column) => cells[column]));
  if (namesTime(names[0] ?? "") && !namesTime(time) && values.some(isNumber)) throw notANumber(time, source, line);
}

/** With commas for both jobs, `12,0,5` under two headings is a time and the value 0.5, or a time and two values. */
function checkCommas(headings: Rows, samples: Rows, columns: readonly number[], source: string, line: number): void {
  const headed = columns.filter((column) => headings.some((cells) => cells[column])).length;
  const cells = samples.flatMap((row) => columns.map((column) => row[column] ?? ""));
  // No instrument writes -0 or 025, but -0,025 falls apart into them.
  const isPiece = (cell: string, index: number): boolean =>
    cell === "-0" || (index % columns.length > 0 && /^0\d/.test(cell));
  const split = headings.flat().some(namesTime) || cells.some(isPiece);
  if (headed === columns.length || !split || cells.some((cell) => cell.includes("."))) return;
  const cause = `there are ${columns.length} numbers under ${headed} headings, as when decimal commas split them.`;
  throw errorAt(source, line, `${cause} Export with decimal points, or with semicolons between the columns.`);
}

/** The column of the time of day, and that of its milliseconds if they stand apart. */
function findClock(last: Rows, columns: readonly number[], headingsOf: (column: number) => string[]): ScopeAxis[] {
  return columns
    .filter((column) => inMost(last, (cells) => parseClock(cells[column] ?? "") !== undefined))
    .map((column) => {
      const apart = headingsOf(column + 1).some((heading) => /^(?:ms|msec|мс|milliseconds?)$/i.test(heading));
      return { column, seconds: 1, form: "clock", msColumn: apart ? column + 1 : undefined };
    });
}

/** The layout of a file, from its first lines. */
export function findLayout(file: ScopeLines): ScopeLayout {
  const { source } = file;
  const lines = file.head.slice(0, LAYOUT_LINES);
  const delimiter = file.delimiter ?? findDelimiter(lines);
  const rows = lines.map((line) => splitScopeLine(line, delimiter));
  const last = lastRows(rows);
  const figures = findColumns(last);
  const firstRow = findFirstRow(rows, last, figures[0]);
  if (figures.length === 0 || firstRow < 0) {
    throw errorAt(source, undefined, "it has no columns of samples. Give a WAV file, or a CSV of time and value.");
  }
  const samples = rows.slice(firstRow);
  const width = samples[0].findLastIndex(Boolean) + 1;
  const headings = findHeadings(rows.slice(0, firstRow), figures).map((cells) => joinUnits(cells, width));
  checkHeadings(headings, figures, source, firstRow);
  const headingsOf = (column: number): string[] => headings.map((cells) => cells[column] ?? "");
  const clocks = findClock(last, figures, headingsOf);
  const columns = figures.filter((column) => !clocks.some((clock) => [clock.column, clock.msColumn].includes(column)));
  if (delimiter === ",") checkCommas(headings, samples, figures, source, firstRow + 1);

  // Settings may stand beside the samples too.
  const settingRows = rows
    .slice(0, MAX_TITLE_LINES)
    .map((cells, index) => (index < firstRow ? settingCells(lines[index], cells, delimiter) : cells))
    .filter((cells, index) => index <= firstRow || !cells.every((cell) => cell === "" || isNumber(cell)));
  const settings = new ScopeSettings(settingRows, source);
  const counts = (column: number): boolean => columns.length > 1 && climbs(samples, column);
  const isIndex = (column: number): boolean => headingsOf(column).some(namesIndex) && counts(column);
  const hasUnit = (column: number): boolean => inMost(last, (cells) => secondsOf(cells[column] ?? "") !== undefined);
  const isTime = (column: number): boolean => headingsOf(column).some(namesTime) || hasUnit(column);
  const named = columns.length > 1 ? columns.find(isTime) : undefined;
  const counter = named ?? columns.find(isIndex) ?? (counts(columns[0]) ? columns[0] : undefined);
  // Tektronix repeats the time beside each channel, and a spreadsheet may have numbered the rows.
  const isAxis = (column: number): boolean =>
    counter !== undefined &&
    (samples.every((cells) => cells[column] === cells[counter]) ||
      isIndex(column) ||
      (column < counter && counts(column)));
  const channels = columns
    .filter((column) => !isAxis(column))
    .map((column, index) => ({
      column,
      scale: firstOf([...headingsOf(column), settings.verticalUnit(index)], baseUnitsIn) ?? 1,
      unitBeside: inMost(last, ({ [column + 1]: cell = "" }) => isUnit(cell) && baseUnitsIn(cell) !== undefined),
    }));
  if (channels.length === 0) throw errorAt(source, firstRow + 1, "there are times but no values. Export a channel.");

  const layout = { delimiter, firstRow, channels, statedHz: (): number | undefined => settings.rateHz() };
  // A clock of whole seconds says too little about the rate.
  const clock = clocks.find(
    ({ column, msColumn }) => msColumn !== undefined || last.some((cells) => parseClock(cells[column] ?? "")?.fraction),
  );
  if (clock && named === undefined) return { ...layout, axis: clock };
  if (counter === undefined) return layout;
  if (hasUnit(counter)) return { ...layout, axis: { column: counter, seconds: 1, form: "with-unit" } };
  const beside = isUnit(last[0][counter + 1] ?? "") ? last[0][counter + 1] : "";
  const units = [...headingsOf(counter), beside, settings.horizontalUnit()];
  const seconds = isIndex(counter) ? undefined : firstOf(units, secondsIn);
  return { ...layout, axis: { column: counter, seconds, form: "number" } };
}
