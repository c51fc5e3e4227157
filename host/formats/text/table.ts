import { CsvError, type Options, parse } from "csv-parse/sync";
import type { InputError } from "../errors.js";
import { quoted } from "./printable.js";
import { errorAt } from "./source.js";
import { lineAt } from "./text.js";
import { fold, isSlipFor, listOf, matchWord } from "./words.js";

export const DELIMITERS: readonly string[] = ["\t", ";", ","];
/** How many lines of titles and settings may stand above a table. */
export const MAX_TITLE_LINES: number = 200;
export const MAX_LINE_CHARACTERS: number = 1 << 16;

const FAILED_FORMULA: RegExp = /^#(?:N\/A|[\p{Lu}/0]{3,20}[!?])(?=[\t;,])/mu;
const COMMENT: RegExp = /^ *#/;
const CSV_OPTIONS: Options = { relax_column_count: true, relax_quotes: true, trim: true, record_delimiter: "\n" };

export interface TableShape<Column extends string> {
  required: readonly Column[];
  optional: readonly Column[];
  /** Optional too, but so few rows read them that a column with a like name is taken as the user's own. */
  occasional?: readonly Column[];
  /** The column that names each row's kind, and its words. They tell a misplaced row from a title. */
  keywords: { column: Column; words: readonly string[] };
}

export interface TableRow<Column extends string> {
  line: number;
  /** Trimmed; empty where the row or the table has no such cell. */
  cells: Record<Column, string>;
  delimiter: string;
  /** It has more commas than the header, as when a decimal comma splits a number. */
  extraComma: boolean;
}

interface Header {
  /** Counted from 0. */
  index: number;
  delimiter: string;
  names: string[];
}

/** The trimmed cells of one line. */
export function splitLine(line: string, delimiter: string): string[] {
  const cells = line.split(delimiter).map((cell) => cell.trim());
  if (!line.includes('"')) return cells;
  // The parser is slow to start for each line, and few lines have a separator inside their quotes.
  const unquoted = cells.map((cell) => /^"([^"]*)"$/.exec(cell)?.[1].trim() ?? cell);
  if (!unquoted.some((cell) => cell.includes('"'))) return unquoted;
  try {
    return (parse(line, { ...CSV_OPTIONS, delimiter })[0] ?? []).map((cell: string) => cell.trim());
  } catch (error) {
    // A title may hold a lone quote.
    if (error instanceof CsvError) return cells;
    throw error;
  }
}

function findHeader(lines: readonly string[], required: readonly string[], source: string): Header {
  let best = { index: 0, missing: required };
  for (const [index, line] of lines.entries()) {
    if (line.length > MAX_LINE_CHARACTERS) break;
    for (const delimiter of DELIMITERS) {
      const names = splitLine(line.replace(/^#/, ""), delimiter).map(fold);
      const missing = required.filter((column) => !names.includes(column));
      if (missing.length === 0) return { index, delimiter, names };
      if (missing.length < best.missing.length) best = { index, missing };
    }
  }
  const advice = `Begin the table with the line: ${required.join(",")}`;
  if (lines.every((line) => line.trim() === "")) throw errorAt(source, undefined, `it is empty. ${advice}`);
  if (best.missing === required) throw errorAt(source, 1, `there is no header. ${advice}`);
  throw errorAt(source, best.index + 1, `the header has no column ${listOf(best.missing.map(quoted))}. ${advice}`);
}

/** Other columns are the user's own, but a misspelt one of ours must not be dropped unseen. */
function checkColumns(header: Header, columns: readonly string[], occasional: readonly string[], source: string): void {
  for (const column of columns.filter((name) => !occasional.includes(name))) {
    const first = header.names.indexOf(column);
    if (first !== header.names.lastIndexOf(column)) {
      throw errorAt(source, header.index + 1, `the column "${column}" stands twice. Remove one.`);
    }
    const slip = header.names.find((name) => !columns.includes(name) && column.length > 4 && isSlipFor(name, column));
    if (first < 0 && slip !== undefined) {
      throw errorAt(source, header.index + 1, `the column ${quoted(slip)} is unknown. Did you mean "${column}"?`);
    }
  }
}

function looksLikeRow(line: string, header: Header, { keywords }: TableShape<string>): boolean {
  const cells = splitLine(line, header.delimiter);
  const keyword = matchWord(cells[header.names.indexOf(keywords.column)] ?? "", keywords.words);
  return keyword !== undefined && cells.filter(Boolean).length >= 3 && !line.startsWith("#");
}

function checkTitles(lines: readonly string[], header: Header, shape: TableShape<string>, source: string): void {
  const misplaced = lines.slice(0, header.index).findIndex((line) => looksLikeRow(line, header, shape));
  if (misplaced >= 0) throw errorAt(source, misplaced + 1, "this row is above the header. Move the header to the top.");
}

/** A formula that failed in the first column would pass for a comment. */
function checkFormulas(text: string, source: string): void {
  const match = FAILED_FORMULA.exec(text);
  if (!match) return;
  throw errorAt(source, lineAt(text, match.index), `${quoted(match[0])} is a failed formula. Correct it in the sheet.`);
}

/** What is wrong with the cells of a row, whatever they mean. */
function faultOf(record: readonly string[], header: Header, shape: TableShape<string>): string | undefined {
  const { delimiter, names } = header;
  const isSurplus = (cell: string, index: number): boolean =>
    index >= names.length ? cell !== "" : names[index] === "" && index > 0 && delimiter === "," && /^\d+$/.test(cell);
  if (record.some(isSurplus)) {
    const advice = delimiter === "," ? "Write decimals with a point, and put" : "Put";
    return `the row has more cells than the header. ${advice} text with a separator in quotes.`;
  }
  const swallows = (cell: string): boolean =>
    cell.includes("\n") && cell.split("\n").some((line) => looksLikeRow(line, header, shape));
  return record.some(swallows) ? "a quote that opens here takes in the rows below. Close it." : undefined;
}

function syntaxError(error: CsvError, line: number, source: string): InputError {
  const cause =
    error.code === "CSV_MAX_RECORD_SIZE"
      ? `a row is longer than ${MAX_LINE_CHARACTERS} characters. Look for a quote that is never closed.`
      : 'a quote is not closed where its cell ends. Put the whole cell in quotes, and write "" for a quote inside it.';
  return errorAt(source, line, cause);
}

/**
 * Visits each row of a table in tidy text. The header sets the separator and the order of the columns. Titles above
 * it, empty rows, `#` comments and repeats of the header are passed over.
 */
export function readTable<Column extends string>(
  text: string,
  source: string,
  shape: TableShape<Column>,
  visit: (row: TableRow<Column>) => void,
): void {
  const lines = text.split("\n", MAX_TITLE_LINES + 1);
  const columns = [...shape.required, ...shape.optional, ...(shape.occasional ?? [])];
  const header = findHeader(lines, shape.required, source);
  checkColumns(header, columns, shape.occasional ?? [], source);
  checkTitles(lines, header, shape, source);
  checkFormulas(text, source);

  const { delimiter, names } = header;
  const places = columns.map((column) => names.indexOf(column));
  const headerLine = header.index + 1;
  let line = headerLine;
  const take = (record: string[], lastLine: number): null => {
    line = lastLine;
    if (record.every((cell) => cell.trim() === "")) return null;
    const fault = faultOf(record, header, shape);
    if (fault) throw errorAt(source, line + 1 - record.join().split("\n").length, fault);
    const cells = {} as Record<Column, string>;
    for (let index = 0; index < columns.length; index++) cells[columns[index]] = record[places[index]]?.trim() ?? "";
    if (shape.required.every((column) => cells[column].toLowerCase() === column)) return null;
    visit({ line, cells, delimiter, extraComma: delimiter === "," && record.length > names.length });
    return null;
  };

  // The parser takes several times as long and copies the text, so it is left for the rows from the first quote on.
  let [from, plainLines] = [lines.slice(0, headerLine).join("\n").length + 1, headerLine];
  while (from < text.length) {
    const row = text.slice(from, text.indexOf("\n", from) + 1 || text.length);
    if (row.length > MAX_LINE_CHARACTERS || row.includes('"')) break;
    from += row.length;
    plainLines++;
    if (!COMMENT.test(row)) take(splitLine(row, delimiter), plainLines);
  }
  const on_record = (record: string[], context: { lines: number }): null => take(record, plainLines + context.lines);
  const skipping = { skip_empty_lines: true, comment: "#", comment_no_infix: true };
  try {
    parse(text.slice(from), {
      ...CSV_OPTIONS,
      ...skipping,
      delimiter,
      max_record_size: MAX_LINE_CHARACTERS,
      on_record,
    });
  } catch (error) {
    throw error instanceof CsvError ? syntaxError(error, line + 1, source) : error;
  }
}
