import { errorAt, readBytes, sourceName } from "./source.js";

type Encoding = "utf-8" | "utf-16le" | "utf-16be" | "windows-1257";

/** Files that people mistake for text, by their first bytes in Latin-1, and what to do about each. */
const NOT_TEXT: readonly (readonly [start: string, advice: string])[] = [
  ["PK\x03\x04", "it is a spreadsheet or a ZIP archive, not text. Save the sheet as CSV, or unpack the archive."],
  ["\xd0\xcf\x11\xe0", "it is an Excel or Word file, not text. Save it as CSV or plain text."],
  ["\x1f\x8b", "it is compressed with gzip. Unpack it first."],
  ["%PDF-", "it is a PDF, not text. Save the data as CSV or plain text."],
  ["{\\rtf", "it is rich text. Save it as plain text."],
  ["RIFF", "it is a WAV file, where a text file is expected. Check the order of the files."],
  ["\xff\xfe\0\0", "it is in UTF-32. Save it as UTF-8."],
  ["\0\0\xfe\xff", "it is in UTF-32. Save it as UTF-8."],
];
const SNIFFED_BYTES: number = 512;
/** Latvian and Lithuanian words of this length have a plain Latin letter. Cyrillic ones read as Windows-1257 have none. */
const FOREIGN_WORD: RegExp = /(?<![a-z\x80-\xff])[\xc0-\xff]{4,}(?![a-z\x80-\xff])/i;

/** Why these first bytes are no text file, if they are of a kind that we know. */
export function knownNonText(head: Buffer): string | undefined {
  const start = head.toString("latin1", 0, 8);
  return NOT_TEXT.find(([mark]) => start.startsWith(mark))?.[1];
}

/** UTF-16, by its byte-order mark or by the zero half of its Latin letters. */
function utf16Of(head: Buffer): Encoding | undefined {
  if (head[0] === 0xff && head[1] === 0xfe) return "utf-16le";
  if (head[0] === 0xfe && head[1] === 0xff) return "utf-16be";
  const pairs = Math.min(head.length, SNIFFED_BYTES) >> 1;
  let little = 0;
  let big = 0;
  for (let pair = 0; pair < pairs; pair++) {
    if (head[2 * pair] !== 0 && head[2 * pair + 1] === 0) little++;
    if (head[2 * pair] === 0 && head[2 * pair + 1] !== 0) big++;
  }
  if (little > pairs / 2) return "utf-16le";
  return big > pairs / 2 ? "utf-16be" : undefined;
}

/** The encoding of a whole file, or of the start of one, which may end inside a character. */
export function encodingOf(bytes: Buffer, whole: boolean): Encoding {
  const utf16 = utf16Of(bytes);
  if (utf16) return utf16;
  try {
    new TextDecoder("utf-8", { fatal: true }).decode(bytes, { stream: !whole });
    return "utf-8";
  } catch {
    return "windows-1257";
  }
}

/** Whether text was decoded from something that is not text: more than a stray control character. */
export function looksBinary(text: string): boolean {
  const head = text.slice(0, SNIFFED_BYTES);
  return (head.match(/[^\P{Cc}\t\r\n]/gu)?.length ?? 0) > Math.max(2, head.length / 16);
}

/** The line, counted from 1, of a place in a text. */
export function lineAt(text: string, index: number): number {
  return text.slice(0, index).split(/\r\n?|\n/).length;
}

/** Text that is not UTF-8 is Windows-1257, unless it shows signs of being something else. */
function checkCodePage(bytes: Buffer, source: string): void {
  const asUtf8 = bytes.toString("utf8");
  if (/[\u00a0-\u017f\u0400-\u045f\u2010-\u2026\ufeff]/.test(asUtf8)) {
    const line = lineAt(asUtf8, asUtf8.indexOf("\ufffd"));
    throw errorAt(source, line, "a character here is in another encoding than the rest. Retype it, and save as UTF-8.");
  }
  const asLatin1 = bytes.toString("latin1");
  const index = asLatin1.search(FOREIGN_WORD);
  if (index < 0) return;
  throw errorAt(source, lineAt(asLatin1, index), "the encoding is neither Unicode nor Windows-1257. Save as UTF-8.");
}

/** Line ends as `\n`, accents composed, and none of the marks that editors and exporters leave unseen. */
export function tidy(text: string): string {
  return text
    .replace(/\r\n?/g, "\n")
    .replace(/[\0\ufeff\u200b]/g, "")
    .normalize("NFC");
}

/** The text in a file's bytes, whichever encoding a Baltic user's editor or spreadsheet saved. */
export function decodeText(bytes: Buffer, source: string): string {
  const advice = knownNonText(bytes);
  if (advice) throw errorAt(source, undefined, advice);
  const encoding = encodingOf(bytes, true);
  const text = new TextDecoder(encoding).decode(bytes);
  if (looksBinary(text)) throw errorAt(source, undefined, "it is not a text file. Check that it is the right file.");
  if (encoding === "windows-1257") checkCodePage(bytes, source);
  return tidy(text);
}

export function readText(path: string, maxBytes: number): string {
  return decodeText(readBytes(path, maxBytes), sourceName(path));
}
