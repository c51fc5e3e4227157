// No recording shows that a vehicle was repaired, so the depot says so in a table beside the trips: repairs.csv.
import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { quoted } from "../../formats/text/printable.js";
import { errorAt, MIB, sourceName } from "../../formats/text/source.js";
import { readTable, type TableShape } from "../../formats/text/table.js";
import { readText } from "../../formats/text/text.js";
import { parseTime } from "../../formats/text/time.js";
import type { LocalTime } from "../local-time.js";
import { type Identity, vehicleName } from "../trip.js";

export interface Repair {
  /** As it was written. */
  vehicle: string;
  ms: number;
  note: string;
  source: string;
  line: number;
}

const FILE_NAME: string = "repairs.csv";
const SHAPE: TableShape<"vehicle" | "time" | "note"> = {
  required: ["vehicle", "time"],
  optional: ["note"],
  keywords: { column: "vehicle", words: [] },
};
/** The year first, or the day first with points, as Lithuanian and Latvian spreadsheets write a date. */
const YEAR_FIRST: RegExp = /^(?<year>\d{4})[-./](?<month>\d\d?)[-./](?<day>\d\d?)\.?(?<rest>.*)$/;
const DAY_FIRST: RegExp = /^(?<day>\d\d?)\.(?<month>\d\d?)\.(?<year>\d{4})\.?(?<rest>.*)$/;

/** A time with no zone is local. A date alone is the day's first moment, which lifts no bar that arose on that day. */
function parseMoment(text: string, clock: LocalTime): number | undefined {
  const { year, month = "", day = "", rest = "" } = (YEAR_FIRST.exec(text) ?? DAY_FIRST.exec(text))?.groups ?? {};
  const time = rest
    .replace(/^\s+(?=\d:)/, " 0")
    .replace(/\s*UTC$/i, "Z")
    .replace(/\s+(?=[+-])/, "")
    .replace(/\s+/, " ");
  const ms = parseTime(`${year}-${month.padStart(2, "0")}-${day.padStart(2, "0")}${time}`);
  return ms === undefined || /[Z+-]/i.test(time) ? ms : clock.momentOf(ms);
}

/** Every repairs.csv in the folders that were named, and in those that hold the recordings. */
export function repairFilesBeside(paths: readonly string[], recordings: readonly string[]): string[] {
  const folders = new Map([...paths, ...recordings.map(dirname)].map((folder) => [resolve(folder), folder]));
  return [...folders.values()].map((folder) => join(folder, FILE_NAME)).filter((path) => existsSync(path));
}

export function readRepairs(path: string, clock: LocalTime): Repair[] {
  const source = sourceName(path);
  const repairs: Repair[] = [];
  readTable(readText(path, 4 * MIB), source, SHAPE, ({ line, cells: { vehicle, time, note } }) => {
    const ms = parseMoment(time, clock);
    if (vehicle === "") throw errorAt(source, line, "the vehicle is missing. Write it as the fleet page does.");
    if (ms === undefined) throw errorAt(source, line, `${quoted(time)} is not a time. Write it as 2026-05-04 14:30.`);
    repairs.push({ vehicle, ms, note, source, line });
  });
  return repairs;
}

/** People part a type from its number in many ways, and a spreadsheet drops a number's first zeros. */
function spelling(name: string): string {
  const parts = name.toUpperCase().split(/[\s\p{Pd}_]+/u);
  return parts.map((part) => part.replace(/^0+(?=.)/, "")).join("-");
}

/**
 * The latest repair of each vehicle, by its name. A row that names no vehicle or several, or is dated after `nowMs`,
 * lifts nothing, and `say` is told why.
 */
export function latestRepairs(
  repairs: readonly Repair[],
  trips: readonly Identity[],
  nowMs: number,
  say: (message: string) => void,
): Map<string, Repair> {
  const numbers = new Map(trips.filter(({ vehicle }) => vehicle).map((trip) => [vehicleName(trip), trip.vehicle]));
  const known = [...numbers].map(([name, number]) => ({ name, whole: spelling(name), number: spelling(number) }));
  const latest = new Map<string, Repair>();
  for (const repair of repairs.toSorted((a, b) => a.ms - b.ms)) {
    const written = spelling(repair.vehicle);
    const exact = known.filter(({ name }) => name === repair.vehicle);
    const meant =
      exact.length > 0 ? exact : known.filter(({ whole, number }) => whole === written || number === written);
    const names = meant.map(({ name }) => name);
    const passOver = (why: string): void => say(`${repair.source}, line ${repair.line}: ${why} It lifts no bar.`);
    if (names.length === 0) passOver(`no trip here is of vehicle ${quoted(repair.vehicle)}.`);
    else if (names.length > 1) passOver(`${quoted(repair.vehicle)} may be ${names.join(" or ")}. Write one of these.`);
    else if (repair.ms > nowMs) passOver("the repair is dated in the future.");
    else latest.set(names[0], repair);
  }
  return latest;
}
