// Finds the samples in an oscilloscope's CSV. No maker is recognised by name: the samples are the columns that hold
// numbers in most rows, their headings stand right above them, and all else is settings.
import type { InputError } from "../../formats/errors.js";
import { quoted } from "../../formats/text/printable.js";
import { errorAt } from "../../formats/text/source.js";
import { DELIMITERS, MAX_TITLE_LINES, splitLine } from "../../formats/text/table.js";
import { parseNumber } from "../../formats/text/values.js";
import { baseUnitsIn, hasForeignUnit, namesIndex, namesTime, ScopeSettings, secondsIn } from "./scope-units.js";

export interface ScopeChannel {
  column: number;
  /** Volts or amperes for a value of 1. */
  scale: number;
}

export interface ScopeLayout {
  delimiter: string;
  /** The index of the first line of samples. */
  firstRow: number;
  /** The column that counts time or samples, if there is one. */
  axis?: { column: number; seconds: number | undefined };
  channels: ScopeChannel[];
  /** The rate that the settings state. */
  statedHz: number | undefined;
}

type Rows = readonly (readonly string[])[];

/** The lines that a layout is judged by: in these, samples outnumber any settings. */
export const LAYOUT_LINES: number = 3 * MAX_TITLE_LINES;

const SPACES: string = " ";
const MAX_COLUMNS: number = 256;

export function splitScopeLine(line: string, delimiter: string): string[] {
  return delimiter === SPACES ? line.trim().split(/\s+/) : splitLine(line, delimiter);
}

export function notANumber(text: string, source: string, line: number): InputError {
  return errorAt(source, line, `${quoted(text)} is not a number. Correct the line, or export again.`);
}

function isNumber(cell: string | undefined): boolean {
  return cell !== undefined && parseNumber(cell) !== undefined;
}

/** The first separator that most lines near the end have. A file of one column has none, and any will do. */
function findDelimiter(lines: readonly string[]): string {
  const filled = lines.map((line) => line.trim()).filter(Boolean);
  const last = filled.slice(filled.length >> 1);
  const separates = (delimiter: string): boolean =>
    last.filter((line) => line.includes(delimiter)).length > last.length / 2;
  return [...DELIMITERS, SPACES].find(separates) ?? DELIMITERS[0];
}

function findColumns(rows: Rows): number[] {
  const filled = rows.filter((cells) => cells.some(Boolean));
  const last = filled.slice(filled.length >> 1);
  // A channel that was over its range, or not measured, still counts as a channel.
  const isSample = (cell: string = ""): boolean => isNumber(cell) || /^[+-]?(?:nan|inf|infinity|∞)$/i.test(cell);
  const columns = Array.from({ length: MAX_COLUMNS }, (_, column) => column);
  return columns.filter((column) => last.filter((cells) => isSample(cells[column])).length > last.length / 2);
}

/** The rows of headings, nearest first: one, or two where a row of names stands over a row of units. */
function findHeadings(above: Rows, columns: readonly number[]): Rows {
  const [nearest = [], next = []] = above.filter((cells) => cells.some(Boolean)).reverse();
  const names = columns.map((column) => next[column] ?? "");
  const isSetting = names.some((name) => /^[+-]?\d*[.,]?\d+\s*\D/.test(name) || /base|scale|div|delay/i.test(name));
  return names.some(namesTime) && !isSetting ? [nearest, next] : [nearest];
}

/** Above a single column of samples, the settings may still have separators of their own. */
function settingCells(cells: readonly string[]): readonly string[] {
  if (cells.length !== 1) return cells;
  return cells[0].split(/;|(?<!\d),|,(?!\d)/).map((cell) => cell.replaceAll('"', "").trim());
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

/** The layout of a file, from its first lines. */
export function findLayout(lines: readonly string[], source: string): ScopeLayout {
  const delimiter = findDelimiter(lines);
  const rows = lines.map((line) => splitScopeLine(line, delimiter));
  const columns = findColumns(rows);
  const firstRow = rows.findIndex((cells) => isNumber(cells[columns[0]]));
  if (columns.length === 0 || firstRow < 0) {
    throw errorAt(source, undefined, "it has no columns of samples. Give a WAV file, or a CSV of time and value.");
  }
  const samples = rows.slice(firstRow);
  const headings = findHeadings(rows.slice(0, firstRow), columns);
  checkHeadings(headings, columns, source, firstRow);
  if (delimiter === ",") checkCommas(headings, samples, columns, source, firstRow + 1);

  const headingsOf = (column: number): string[] => headings.map((cells) => cells[column] ?? "");
  const settings = new ScopeSettings(rows.slice(0, MAX_TITLE_LINES).map(settingCells));
  const counts = (column: number): boolean => columns.length > 1 && climbs(samples, column);
  const isIndex = (column: number): boolean => headingsOf(column).some(namesIndex) && counts(column);
  const named = columns.length > 1 ? columns.find((column) => headingsOf(column).some(namesTime)) : undefined;
  const axis = named ?? columns.find(isIndex) ?? (counts(columns[0]) ? columns[0] : undefined);
  // Tektronix repeats the time beside each channel, and a spreadsheet may have numbered the rows.
  const isAxis = (column: number): boolean =>
    axis !== undefined &&
    (samples.every((cells) => cells[column] === cells[axis]) || isIndex(column) || (column < axis && counts(column)));
  const channels = columns
    .filter((column) => !isAxis(column))
    .map((column, index) => ({
      column,
      scale: firstOf([...headingsOf(column), settings.verticalUnit(index)], baseUnitsIn) ?? 1,
    }));
  if (channels.length === 0) throw errorAt(source, firstRow + 1, "there are times but no values. Export a channel.");

  const layout = { delimiter, firstRow, channels, statedHz: settings.rateHz() };
  if (axis === undefined) return layout;
  const seconds = isIndex(axis) ? undefined : firstOf([...headingsOf(axis), settings.horizontalUnit()], secondsIn);
  return { ...layout, axis: { column: axis, seconds } };
}
