// The slow part of `fleet`: one recording read in full. What goes in and comes out is plain data, so that any thread
// can do it.
import { InputError } from "../../formats/errors.js";
import type { Language } from "../../formats/languages.js";
import { RAILWAY_ZONES } from "../local-time.js";
import { Recording } from "../recordings/recording.js";
import { judgeOrigin } from "../recordings/verdict.js";
import { reportPage } from "../report/report-page.js";
import { readTrip } from "../trip.js";
import { Wording } from "../words/wording.js";
import { summaryOf } from "./summary.js";

export interface ReportStyle {
  language: Language;
  zone?: string;
  /** Of the keys given with `--key`. */
  fingerprints?: readonly string[];
}

export interface Job {
  path: string;
  /** Make its report too. */
  report?: ReportStyle;
}

/** `summary` is JSON, so that a fresh one and a kept one are the same to the last bit. */
export type Outcome = { summary: string; page?: string } | { unreadable: string };

export function readOne({ path, report }: Job): Outcome {
  try {
    const trip = readTrip(new Recording(path));
    const summary = JSON.stringify(summaryOf(trip));
    if (!report) return { summary };
    const { verdict, header } = trip.recording;
    judgeOrigin(verdict, report.fingerprints);
    const zone = report.zone ?? RAILWAY_ZONES[header.setup.config.rulebook];
    return { summary, page: reportPage(trip, new Wording(report.language, zone)) };
  } catch (error) {
    if (error instanceof InputError) return { unreadable: error.message };
    throw error;
  }
}
