// `alsn survey`: reads the recordings, writes the draft, and says what it rests on.
import { readFileSync, statSync } from "node:fs";
import { checkOutput, type FileKind, refuseToOverwrite, writeOutput } from "../depot/output-file.js";
import { type Draft, type DraftRow, draftMap } from "../depot/survey/draft.js";
import { DRAFT_WARNING, draftText } from "../depot/survey/draft-file.js";
import { type Pass, passesOf } from "../depot/survey/pass.js";
import { InputError } from "../formats/errors.js";
import { printable } from "../formats/text/printable.js";
import { STANDARD_STREAM } from "../formats/text/source.js";
import { LineWriter, warn } from "../unit/terminal/lines.js";
import { eachRecording, filesOf, warnOfDamage } from "./recording-input.js";

export interface SurveyFlags {
  output: string;
  minPasses: number;
  json?: boolean;
}

const MAP_FILE: FileKind = { name: "CSV", endings: [".csv"], advice: "Name a .csv file. A spreadsheet opens it." };

/** No draft has limits, so a file that has them holds somebody's work. */
function holdsLimits(path: string): boolean {
  try {
    return (
      statSync(path).isFile() && /[,;\t"]\s*limit\s*[,;\t"]/i.test(readFileSync(path, "latin1").replaceAll("\0", ""))
    );
  } catch {
    return false;
  }
}

function checkFlags({ output, json }: SurveyFlags, files: readonly string[]): void {
  if (output === STANDARD_STREAM) {
    if (json) throw new InputError("-o - would mix the map into the lines of --json. Name a file for it.");
    return;
  }
  refuseToOverwrite(output, files);
  checkOutput(output, MAP_FILE);
  if (holdsLimits(output))
    throw new InputError(`${output} is a map with limits, which a draft would wipe out. Choose another name.`);
}

function rowWords({ item, value, name, direction, to_track, to_km }: DraftRow): string {
  if (item === "signal") return `signal ${name}, ${direction ?? "both ways"}`;
  if (item === "link") return `link to track ${to_track}, km ${to_km?.toFixed(3)}`;
  if (item === "uncoded") return value ? "uncoded from here" : "uncoded up to here";
  return value ? `carrier ${value} Hz` : "no carrier known";
}

function textOf({ rows, passes }: Draft): string[] {
  const count = (item: string): number => rows.filter((row) => row.item === item).length;
  const lines = rows.flatMap((row, at) => [
    ...(row.track === rows[at - 1]?.track ? [] : [`Track ${row.track}`, "        km  passes  row"]),
    ...(row.item === "point"
      ? []
      : [`${row.km.toFixed(3).padStart(10)}${`${row.passes}`.padStart(8)}  ${rowWords(row)}`]),
  ]);
  return [...lines, "", `Passes: ${passes}. Signals: ${count("signal")}. Points of the shape: ${count("point")}.`];
}

function jsonOf({ rows, passes, basis }: Draft): string[] {
  const found = rows.filter(({ item }) => item !== "point");
  const end = { type: "end", passes, basis, rows: rows.length, points: rows.length - found.length };
  return [...found.map((row) => ({ type: "row", ...row })), end].map((line) => JSON.stringify(line));
}

export async function survey(paths: readonly string[], flags: SurveyFlags): Promise<void> {
  const files = filesOf(paths);
  checkFlags(flags, files);
  const trips = new Map<string, { seconds: number; passes: Pass[] }>();
  await eachRecording(files, (recording) => {
    // Two copies of a trip are one witness.
    const { seconds, header } = recording;
    if (seconds > (trips.get(header.tripId)?.seconds ?? -1))
      trips.set(header.tripId, { seconds, passes: passesOf(recording) });
    warnOfDamage(recording);
  });
  if (trips.size === 0) return;
  const passes = [...trips.values()].flatMap((trip) => trip.passes);
  const draft = draftMap(passes, flags.minPasses);
  if (draft.rows.length === 0) {
    const cause =
      passes.length === 0 ? "no trip runs 200 m forwards" : "no trip has satellite fixes or a known kilometre";
    throw new InputError(`${paths.map(printable).join(", ")}: ${cause}. Record trips over the line, with --gnss.`);
  }
  const toFile = flags.output !== STANDARD_STREAM;
  if (toFile) writeOutput(flags.output, draftText(draft.rows));
  const out = new LineWriter();
  const lines = toFile ? (flags.json ? jsonOf(draft) : textOf(draft)) : draftText(draft.rows).trimEnd().split("\n");
  for (const line of lines) out.write(line);
  await out.flush();
  for (const note of draft.notes) warn(note);
  process.stderr.write(`${toFile ? `Wrote ${printable(flags.output)}. ` : ""}${DRAFT_WARNING}\n`);
}
