// Infrastructure lists come as spreadsheets. This turns a workbook's sheet into the text of a table, one line a row, so
// that the same reader checks both and a message's line number is the row's number in the sheet.
import type { CellValue, Sheet } from "read-excel-file/node";
import { quoted } from "../text/printable.js";
import { errorAt, MIB, readBytes, sourceName } from "../text/source.js";
import { MAX_TITLE_LINES } from "../text/table.js";
import { decodeText, tidy } from "../text/text.js";
import { fold, listOf } from "../text/words.js";

const ZIP_START: string = "PK\x03\x04";
const ZIP_DIRECTORY_ENTRY: Buffer = Buffer.from("PK\x01\x02", "latin1");
const ZIP_DIRECTORY_END: Buffer = Buffer.from("PK\x05\x06", "latin1");
/** A sheet's XML is about this many times as long as its CSV. */
const XML_TIMES_CSV: number = 6;

/** What the archive's directory says that its files unpack to. */
function unpackedBytes(zip: Buffer): number {
  const end = zip.lastIndexOf(ZIP_DIRECTORY_END);
  if (end < 0 || end + 20 > zip.length) return 0;
  let total = 0;
  let at = zip.indexOf(ZIP_DIRECTORY_ENTRY, zip.readUInt32LE(end + 16));
  for (; at >= 0 && at + 28 <= end; at = zip.indexOf(ZIP_DIRECTORY_ENTRY, at + 46)) total += zip.readUInt32LE(at + 24);
  return total;
}

/** A date cell has no time zone, and so its text has none. */
function cellText(cell: CellValue | null): string {
  if (cell instanceof Date) {
    const time = new Date(Math.round(cell.getTime() / 1000) * 1000).toJSON() ?? "";
    return time.replace(/(T00:00:00)?\.000Z$/, "");
  }
  const text = String(cell ?? "").replace(/[\t\r\n]+/g, " ");
  return text.includes('"') ? `"${text.replaceAll('"', '""')}"` : text;
}

function hasHeader({ data }: Sheet, columns: readonly string[]): boolean {
  return data.slice(0, MAX_TITLE_LINES).some((row) => {
    const names = row.map((cell) => fold(cellText(cell)));
    return columns.every((column) => names.includes(column));
  });
}

async function sheetText(zip: Buffer, source: string, maxBytes: number, columns: readonly string[]): Promise<string> {
  const mostBytes = XML_TIMES_CSV * maxBytes;
  if (unpackedBytes(zip) > mostBytes) {
    throw errorAt(source, undefined, `it unpacks to more than ${mostBytes / MIB} MiB. Save its one sheet as CSV.`);
  }
  const { default: readWorkbook } = await import("read-excel-file/node");
  const sheets = await readWorkbook(zip).catch((): Sheet[] => []);
  if (sheets.length === 0) {
    throw errorAt(source, undefined, "it is damaged, or a ZIP archive but no Excel workbook. Save it as .xlsx or CSV.");
  }
  const tables = sheets.filter((sheet) => hasHeader(sheet, columns));
  if (tables.length > 1) {
    const names = tables.slice(0, 5).map(({ sheet }) => quoted(sheet));
    throw errorAt(
      source,
      undefined,
      `the sheets ${listOf(names, "and")} each hold a table. Put all rows on one sheet.`,
    );
  }
  return tidy((tables[0] ?? sheets[0]).data.map((row) => row.map(cellText).join("\t")).join("\n"));
}

/** The text of a CSV file, or of the sheet in a workbook whose header has these columns. */
export async function loadTableText(path: string, maxBytes: number, columns: readonly string[]): Promise<string> {
  const bytes = readBytes(path, maxBytes);
  const source = sourceName(path);
  const zipped = bytes.toString("latin1", 0, ZIP_START.length) === ZIP_START;
  return zipped ? sheetText(bytes, source, maxBytes, columns) : decodeText(bytes, source);
}
