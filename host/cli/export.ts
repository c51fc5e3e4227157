import { createWriteStream } from "node:fs";
import { extname, relative } from "node:path";
import { pipeline } from "node:stream/promises";
import { WavWriter } from "../depot/capture/wav-writer.js";
import { checkOutput, type FileKind, makeFolderFor, refuseToOverwrite } from "../depot/output-file.js";
import type { Recording } from "../depot/recordings/recording.js";
import { type TableStyle, TripTable, tableHead } from "../depot/recordings/table.js";
import { fileError, InputError } from "../formats/errors.js";
import { SAMPLES_PER_SECOND } from "../formats/recording/block.js";
import { STANDARD_STREAM } from "../formats/text/source.js";
import { startProgress } from "../unit/terminal/progress.js";
import { eachRecording, filesOf, keepMemoryFlat, warnOfDamage } from "./recording-input.js";

export interface ExportFlags {
  json?: boolean;
  format?: TableStyle["format"];
  semicolon?: boolean;
  events?: boolean;
  coil?: string;
  output?: string;
}

const CHUNK_CHARACTERS: number = 1 << 16;
const COIL_PIECE_SECONDS: number = 256;
/** What the 4 GiB of a WAV file hold. */
const LONGEST_WAV_DAYS: number = 24;

const TABLE_ADVICE: string = "Name a .csv or .jsonl file.";
const TABLE_FILES: Readonly<Record<TableStyle["format"], FileKind>> = {
  csv: {
    name: "CSV",
    endings: [".csv"],
    advice: `${TABLE_ADVICE} Excel opens CSV; add --semicolon for a Latvian or Lithuanian one. --coil writes WAV.`,
  },
  jsonl: { name: "JSON lines", endings: [".jsonl", ".ndjson", ".json"], advice: TABLE_ADVICE },
};
const COIL_FILE: FileKind = { name: "WAV", endings: [".wav"], advice: "Name a .wav file." };

function styleOf({ json, format, semicolon = false, events = false, output = "" }: ExportFlags): TableStyle {
  const wantsCsv = format === "csv" || semicolon;
  const wantsJson = format === "jsonl" || json;
  if (wantsCsv && wantsJson) throw new InputError("the options ask for both CSV and JSON lines. Choose one of them.");
  const extension = extname(output).toLowerCase();
  const jsonByDefault = extension === ".jsonl" || extension === ".ndjson" || (events && extension !== ".csv");
  return { format: wantsJson || (jsonByDefault && !wantsCsv) ? "jsonl" : "csv", semicolon, events };
}

function waveformTrip(recordings: readonly Recording[]): Recording {
  const [recording] = recordings;
  if (recordings.length > 1) {
    const count = `there are ${recordings.length} trips, and --coil writes one.`;
    throw new InputError(`${count} Name one file, such as ${recording.name}.`);
  }
  if (!recording.header.waveform) {
    throw new InputError(`${recording.name} was recorded with the waveform switched off. Leave out --coil.`);
  }
  if (recording.seconds > LONGEST_WAV_DAYS * 86_400) {
    throw new InputError(`${recording.name} is longer than a WAV file's ${LONGEST_WAV_DAYS} days. Leave out --coil.`);
  }
  return recording;
}

function writeWaveform(recording: Recording, path: string): void {
  const { seconds } = recording;
  makeFolderFor(path);
  const wav = new WavWriter(path, SAMPLES_PER_SECOND, Math.round(seconds * SAMPLES_PER_SECOND));
  const bar = startProgress("Writing the waveform", seconds);
  try {
    for (let from = 0; from < seconds && !wav.closed; from += COIL_PIECE_SECONDS) {
      wav.write(recording.coil(from, Math.min(from + COIL_PIECE_SECONDS, seconds)) as Int16Array);
      bar.update(from);
    }
    wav.close();
  } finally {
    bar.stop();
  }
}

function* tableChunks(recordings: readonly Recording[], style: TableStyle, onSecond: () => void): Generator<string> {
  let chunk = tableHead(
    recordings.map(({ header }) => header),
    style,
  );
  for (const recording of recordings) {
    const table = new TripTable(recording.header, style);
    for (const second of recording.read()) {
      chunk += table.lines(second);
      onSecond();
      if (chunk.length < CHUNK_CHARACTERS) continue;
      yield chunk;
      chunk = "";
    }
  }
  yield chunk;
}

async function writeTable(recordings: readonly Recording[], style: TableStyle, path: string): Promise<void> {
  const toFile = path !== STANDARD_STREAM;
  makeFolderFor(path);
  const total = recordings.reduce((sum, { seconds }) => sum + seconds, 0);
  const bar = startProgress("Exporting", toFile || !process.stdout.isTTY ? total : 0);
  let done = 0;
  try {
    const chunks = tableChunks(recordings, style, () => bar.update(++done));
    await pipeline(chunks, toFile ? createWriteStream(path) : process.stdout);
  } catch (error) {
    const readerLeft = ["EPIPE", "ECONNRESET"].includes((error as NodeJS.ErrnoException).code ?? "");
    if (!readerLeft) throw fileError(error, "write", toFile ? path : "standard output");
  } finally {
    bar.stop();
  }
}

/** Where the rows or events go. With `--coil` alone there are none. */
function tablePath({ json, format, semicolon, events, coil, output }: ExportFlags): string | undefined {
  const path = output ?? (coil === undefined || format || semicolon || events ? STANDARD_STREAM : undefined);
  if (coil === STANDARD_STREAM && (json || path === STANDARD_STREAM)) {
    throw new InputError("--coil - would mix the waveform into the lines on standard output. Name a file for it.");
  }
  if (coil !== undefined && path !== undefined && relative(coil, path) === "") {
    throw new InputError(`--coil and -o are both ${coil}. Name two files.`);
  }
  return path;
}

export async function exportTrips(paths: readonly string[], flags: ExportFlags): Promise<void> {
  keepMemoryFlat();
  const style = styleOf(flags);
  const table = tablePath(flags);
  const files = filesOf(paths);
  for (const [path, kind] of [
    [flags.coil, COIL_FILE],
    [table, TABLE_FILES[style.format]],
  ] as const) {
    if (path === undefined || path === STANDARD_STREAM) continue;
    refuseToOverwrite(path, files);
    checkOutput(path, kind);
  }
  const recordings: Recording[] = [];
  await eachRecording(files, (recording) => void recordings.push(recording));
  if (recordings.length === 0) return;
  if (flags.coil !== undefined) writeWaveform(waveformTrip(recordings), flags.coil);
  if (table !== undefined) await writeTable(recordings, style, table);
  for (const recording of recordings) warnOfDamage(recording);
}
