// The lines of an instrument's text file, with one sample to a line. Two things stand in the way of that: a Russian code
// page, and programs that write all the samples of a channel across one row. Such rows are turned into columns here.
import type { ByteStream } from "../../formats/text/byte-stream.js";
import { LineStream } from "../../formats/text/line-stream.js";
import { errorAt, MIB } from "../../formats/text/source.js";
import { DELIMITERS, MAX_TITLE_LINES, splitLine } from "../../formats/text/table.js";
import { encodingOf } from "../../formats/text/text.js";

/** The lines that a layout is judged by: in these, samples outnumber any settings. */
export const LAYOUT_LINES: number = 3 * MAX_TITLE_LINES;
export const SPACES: string = " ";

/** A file with no more than this many rows of many cells has its samples across them. */
const MOST_ROWS_ACROSS: number = 17;
const LEAST_CELLS_ACROSS: number = 100;
const MAX_ACROSS_CHARACTERS: number = 32 * MIB;
/** Of a table with very many columns, this much shows the layout. */
const WIDE_HEAD_CHARACTERS: number = 1 << 18;
const SNIFFED_CHARACTERS: number = 1 << 14;
const TURNED_LINES: number = 4096;

const RUSSIAN_CODE_PAGES: readonly string[] = ["windows-1251", "ibm866", "koi8-r"];
const RUSSIAN_WORD: RegExp =
  /врем|напряж|канал|частот|интервал|сигнал|отсч[её]т|значен|амплитуд|период|(?<!\p{L})ток/iu;
const RUSSIAN_UNIT: RegExp = /[,([/] ?(?:мк|м|к|н)?[ВАс](?!\p{L})/u;

/** Text that is not Unicode is Windows-1257, unless a Russian code page makes an instrument's words of it. */
export function scopeEncoding(head: Buffer): string {
  const usual = encodingOf(head, false);
  if (usual !== "windows-1257") return usual;
  const showing = (pattern: RegExp): string | undefined =>
    RUSSIAN_CODE_PAGES.find((page) => pattern.test(new TextDecoder(page).decode(head)));
  return showing(RUSSIAN_WORD) ?? showing(RUSSIAN_UNIT) ?? usual;
}

export function splitScopeLine(line: string, delimiter: string): string[] {
  return delimiter === SPACES ? line.trim().split(/\s+/) : splitLine(line, delimiter);
}

/** What sets apart the many cells of a line, if it has many. */
function delimiterAcross(line: string): string | undefined {
  if (line.length < 2 * LEAST_CELLS_ACROSS) return undefined;
  const start = line.slice(0, SNIFFED_CHARACTERS);
  const figures = (delimiter: string): number => start.split(delimiter).filter((cell) => /\d/.test(cell)).length;
  const order = /\d,\d+ +-?\d+,\d/.test(start) && !start.includes(".") ? [SPACES] : [...DELIMITERS, SPACES];
  return order.find((delimiter) => figures(delimiter) >= LEAST_CELLS_ACROSS);
}

/** The cells of a long line, one at a time. */
function* cellsOf(line: string, delimiter: string): Generator<string> {
  const cell = delimiter === SPACES ? /\s*(\S+)/g : new RegExp(`( *"[^"]*" *|[^${delimiter}]*)(?:${delimiter}|$)`, "g");
  for (const match of line.matchAll(cell)) if (match[0] !== "") yield match[1].replaceAll('"', "").trim();
}

export class ScopeLines {
  /** The first lines. `next` goes on after them. */
  readonly head: string[] = [];
  /** The number of the last line handed out. Where rows were turned, it is the number of a column. */
  count: number = 0;
  /** What messages call the file. */
  readonly source: string;
  /** Known only where rows were turned. */
  readonly delimiter: string | undefined;

  private readonly stream: LineStream;
  private readonly across: Generator<string>[] | undefined;

  constructor(bytes: ByteStream) {
    this.source = bytes.source;
    this.stream = new LineStream(bytes, { encodingOf: scopeEncoding, maxLineCharacters: MAX_ACROSS_CHARACTERS });
    const rows = this.readHead();
    this.count = this.stream.count;
    if (!rows) return;
    const delimiter = delimiterAcross(rows[0]) ?? DELIMITERS[0];
    const titles = this.head.splice(0).filter((line) => !rows.includes(line));
    this.source = `${bytes.source}, with its columns read as lines`;
    this.delimiter = "\t";
    this.across = rows.map((row) => cellsOf(row, delimiter));
    this.count = 0;
    // The mark keeps a title that holds a number from passing for a sample.
    const settings = titles.map((line) => `# ${splitScopeLine(line, delimiter).join(" ")}`);
    this.head.push(...settings, "", ...(this.next() ?? []));
  }

  /** The last line handed out had no line end, so it may have been cut short. */
  get unfinished(): boolean {
    return !this.across && this.stream.unfinished;
  }

  /** The next lines, or undefined at the end. */
  next(): string[] | undefined {
    const lines = this.across ? this.turned(this.across) : this.stream.next();
    this.count += lines?.length ?? 0;
    return lines;
  }

  /** Returns the rows that hold samples across them, if that is the file's layout. */
  private readHead(): string[] | undefined {
    const wide: string[] = [];
    let characters = 0;
    while (
      this.head.length < LAYOUT_LINES &&
      (wide.length <= 2 * MOST_ROWS_ACROSS || characters < WIDE_HEAD_CHARACTERS)
    ) {
      const lines = this.stream.next();
      if (!lines) {
        const others = this.head.filter((line) => line.trim() !== "").length - wide.length;
        return wide.length > 0 && wide.length <= MOST_ROWS_ACROSS && others < LEAST_CELLS_ACROSS ? wide : undefined;
      }
      for (const line of lines) {
        this.head.push(line);
        characters += line.length;
        if (delimiterAcross(line)) wide.push(line);
      }
      if (characters > MAX_ACROSS_CHARACTERS) {
        const cause = `its first ${this.head.length} lines hold over ${MAX_ACROSS_CHARACTERS} characters.`;
        throw errorAt(this.source, undefined, `${cause} Save one sample to a line.`);
      }
    }
    return undefined;
  }

  private turned(rows: readonly Generator<string>[]): string[] | undefined {
    const lines: string[] = [];
    while (lines.length < TURNED_LINES) {
      const cells = rows.map((row) => row.next());
      if (cells.every(({ done }) => done)) break;
      lines.push(cells.map(({ value }) => value ?? "").join("\t"));
    }
    return lines.length > 0 ? lines : undefined;
  }
}
