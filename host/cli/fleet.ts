import { statSync } from "node:fs";
import { dirname, isAbsolute, relative, sep } from "node:path";
import { pathToFileURL } from "node:url";
import { FleetSurvey, fleetLines, tripLine } from "../depot/fleet/fleet.js";
import { fleetPage } from "../depot/fleet/fleet-page.js";
import { fleetText } from "../depot/fleet/fleet-text.js";
import { gather } from "../depot/fleet/gather.js";
import { latestRepairs, readRepairs, repairFilesBeside } from "../depot/fleet/repairs.js";
import { ReportFolder } from "../depot/fleet/report-folder.js";
import { DAY_MS } from "../depot/fleet/summary.js";
import { defaultCacheFolder, SummaryStore } from "../depot/fleet/summary-store.js";
import { LocalTime, RAILWAY_ZONES } from "../depot/local-time.js";
import { findRecordings } from "../depot/recordings/find.js";
import { Wording } from "../depot/words/wording.js";
import { InputError } from "../formats/errors.js";
import { fingerprint } from "../formats/recording/keys.js";
import { printable } from "../formats/text/printable.js";
import { STANDARD_STREAM } from "../formats/text/source.js";
import { Exit } from "../unit/command/command.js";
import { warn } from "../unit/terminal/lines.js";
import { checkFlags, type DepotFlags, publish } from "./depot-output.js";
import { keepMemoryFlat, raiseExit, warnOfDamage } from "./recording-input.js";

export interface FleetFlags extends DepotFlags {
  reports?: string;
  repairs?: string;
  /** False with `--no-cache`. */
  cache?: string | false;
}

/** A relative address, so that the page and its reports can be moved together. Another drive has none. */
function addressOf(file: string, page: string): string {
  const way = relative(dirname(page), file);
  return isAbsolute(way) ? pathToFileURL(way).href : way.split(sep).map(encodeURIComponent).join("/");
}

function refuseMistakes(paths: readonly string[], { reports, cache }: FleetFlags): void {
  if (paths.includes(STANDARD_STREAM))
    throw new InputError("fleet reads no standard input. Name a folder of recordings.");
  if (reports === "" || reports === STANDARD_STREAM || /\.html?$/i.test(reports ?? "")) {
    throw new InputError("--reports takes a folder, for a page of each trip. Name the fleet's own page with -o.");
  }
  if (cache === "") throw new InputError("--cache is empty. Name a folder, or give --no-cache.");
}

export async function fleet(paths: readonly string[], flags: FleetFlags): Promise<void> {
  keepMemoryFlat();
  refuseMistakes(paths, flags);
  const survey = new FleetSurvey();
  const onUnreadable = (_: string, problem: string): void => {
    warn(problem);
    raiseExit(Exit.Damaged);
  };
  const files = findRecordings(paths, (folder, { message }) => {
    survey.addUnreadable(folder, message);
    onUnreadable(folder, message);
  });
  const fingerprints = checkFlags(flags, files).publicKeys?.map(fingerprint);
  const { lang: language, zone, output = "" } = flags;
  const repairFiles = flags.repairs === undefined ? repairFilesBeside(paths, files) : [flags.repairs];
  const repairs = repairFiles.flatMap((path) => readRepairs(path, new LocalTime(zone ?? RAILWAY_ZONES.lt)));
  const store = flags.cache === false ? undefined : new SummaryStore(flags.cache ?? defaultCacheFolder());
  const style = { language, zone, fingerprints };
  const reports = flags.reports === undefined ? undefined : new ReportFolder(flags.reports, style, files, output);

  let recordings = 0;
  const { read, unkept } = await gather(files, survey, {
    store,
    reports,
    fingerprints,
    onUnreadable,
    onTrip: (name, { verdict, seconds }) => {
      recordings++;
      warnOfDamage({ name, verdict, seconds });
    },
  });
  if (recordings === 0) {
    process.exitCode = Exit.BadInput;
    return;
  }
  if (paths.every((path) => statSync(path, { throwIfNoEntry: false })?.isDirectory())) store?.prune();
  if (store && unkept > 0)
    warn(`cannot keep summaries in ${store.folder}, so the next run is as slow. Give --cache DIR.`);

  const { trips } = survey;
  const nowMs = trips.reduce((latest, trip) => Math.max(latest, trip.startMs), Date.now()) + DAY_MS;
  const result = survey.judge(latestRepairs(repairs, trips, nowMs, warn));
  const wording = new Wording(language, zone ?? RAILWAY_ZONES[trips.every((trip) => trip.latvian) ? "lv" : "lt"]);
  const counted = new Set(trips.map(({ path }) => path));
  const reportOf = (path: string): string | undefined => (counted.has(path) ? reports?.files.get(path) : undefined);
  const linkTo = (path: string): string | undefined => {
    const file = reportOf(path);
    return file && addressOf(file, output);
  };
  await publish(
    {
      json: () => [...fleetLines(result), ...result.trips.map((trip) => tripLine(trip, reportOf(trip.path)))],
      text: () => fleetText(result, wording),
      page: () => fleetPage(result, wording, linkTo),
    },
    flags,
  );
  if (reports)
    process.stderr.write(
      `Reports in ${printable(reports.folder)}: ${trips.length}, of which written now: ${reports.written.size}.\n`,
    );
  if (read < files.length && !flags.json)
    process.stderr.write(`Files read: ${read}. Known from an earlier run: ${files.length - read}.\n`);
}
