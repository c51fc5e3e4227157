// From a list of recordings to a fleet survey, reading as little as possible:
//
//   1. stamp every file, and read those that have no summary under that stamp, on every core;
//   2. give the survey each summary in the order of the list, so that no verdict depends on what was kept;
//   3. write the reports that are missing or out of date.
import { randomUUID } from "node:crypto";
import { setFlagsFromString } from "node:v8";
import { startProgress } from "../../unit/terminal/progress.js";
import { judgeOrigin } from "../recordings/verdict.js";
import type { FleetSurvey } from "./fleet.js";
import { readMany } from "./read-many.js";
import { type Job, type Outcome, readOne } from "./read-one.js";
import type { ReportFolder } from "./report-folder.js";
import { digest, fileStamp, programStamp } from "./stamps.js";
import type { TripSummary } from "./summary.js";
import type { SummaryStore } from "./summary-store.js";

export interface Gathering {
  store?: SummaryStore;
  reports?: ReportFolder;
  /** Of the keys given with `--key`. */
  fingerprints?: readonly string[];
  onTrip(path: string, summary: TripSummary): void;
  onUnreadable(path: string, problem: string): void;
}

export interface Gathered {
  /** How many recordings were read for their summaries, and how many of those summaries could not be kept. */
  read: number;
  unkept: number;
}

interface Source {
  path: string;
  bytes: number;
  stamp: string;
  /** Its summary's file in the store. */
  kept?: string;
  present: boolean;
  /** What was read in this run and could not be put in the store. */
  held?: Outcome;
  origin?: string;
}

async function sourcesOf(paths: readonly string[], { store }: Gathering): Promise<Source[]> {
  const program = programStamp();
  const sources: Source[] = [];
  const bar = startProgress("Looking for new trips", paths.length);
  for (const path of paths) {
    bar.update(sources.length);
    const file = await fileStamp(path);
    const stamp = digest(program, file?.stamp ?? randomUUID());
    const place = file && store?.place(path, stamp);
    sources.push({ path, bytes: file?.bytes ?? 0, stamp, kept: place?.file, present: place?.present ?? false });
  }
  bar.stop();
  return sources;
}

export async function gather(paths: readonly string[], survey: FleetSurvey, how: Gathering): Promise<Gathered> {
  const { store, reports, fingerprints } = how;
  const gathered: Gathered = { read: 0, unkept: 0 };
  const parse = (json: string): TripSummary => {
    const summary: TripSummary = JSON.parse(json);
    judgeOrigin(summary.verdict, fingerprints);
    return summary;
  };
  const keep = ({ kept }: Source, outcome: Outcome): boolean => {
    gathered.read++;
    if (!("summary" in outcome) || !kept || !store) return false;
    const written = store.write(kept, outcome.summary);
    if (!written) gathered.unkept++;
    return written;
  };
  const writeReport = ({ path, stamp }: Source, outcome: Outcome): void => {
    if (!("summary" in outcome) || outcome.page === undefined) return;
    reports?.write(path, outcome.page, stamp, parse(outcome.summary).verdict.origin);
    outcome.page = undefined;
  };
  const jobsFor = (some: readonly Source[]): (Job & { bytes: number; source: Source })[] =>
    some.map((source) => ({ path: source.path, bytes: source.bytes, report: reports?.style, source }));
  const outcomeOf = (source: Source): Outcome => {
    if (source.held) return source.held;
    const summary = source.kept && store?.read(source.kept);
    if (summary) return { summary };
    const outcome = readOne({ path: source.path });
    keep(source, outcome);
    return outcome;
  };

  const sources = await sourcesOf(paths, how);
  await readMany(jobsFor(sources.filter(({ present }) => !present)), "Reading trips", ({ source }, outcome) => {
    writeReport(source, outcome);
    if (!keep(source, outcome)) source.held = outcome;
  });

  // Each summary is garbage at once, and V8 would let that pile up to several times what is kept.
  setFlagsFromString("--heap-growing-percent=15");
  for (const source of sources) {
    const outcome = outcomeOf(source);
    source.held = undefined;
    if ("unreadable" in outcome) {
      survey.addUnreadable(source.path, outcome.unreadable);
      how.onUnreadable(source.path, outcome.unreadable);
    } else {
      const summary = parse(outcome.summary);
      source.origin = summary.verdict.origin;
      survey.add(source.path, summary);
      how.onTrip(source.path, summary);
    }
  }

  if (reports) {
    const counted = new Set(survey.trips.map(({ path }) => path));
    reports.keepOnly(counted);
    const isDue = ({ path, stamp, origin = "" }: Source): boolean =>
      counted.has(path) && !reports.isCurrent(path, stamp, origin);
    await readMany(jobsFor(sources.filter(isDue)), "Writing reports", ({ source }, outcome) => {
      if ("unreadable" in outcome) how.onUnreadable(source.path, outcome.unreadable);
      writeReport(source, outcome);
    });
  }
  return gathered;
}
