// From a survey to a verdict: what is wrong with a file, and which seconds that costs.
import type { KeyObject } from "node:crypto";
import { TICKS_PER_SECOND } from "../../formats/recording/block.js";
import { fingerprint } from "../../formats/recording/keys.js";
import type { LostSpan, Verdict } from "../../formats/recording/trip.js";
import { printable } from "../../formats/text/printable.js";
import type { TripNotes } from "./notes.js";
import type { Flaw, Stretch, Survey } from "./survey.js";

const MOST_PROBLEMS: number = 20;
const FLAW_TEXTS: Readonly<Record<Flaw["kind"], string>> = {
  unreadable: "are damaged",
  forged: "were changed after they were signed",
  foreign: "do not belong to this trip",
};

export type Status = "whole" | "altered" | "damaged" | "cut-short" | "gaps";

/** The worst that is true of a recording. */
export function statusOf({ whole, altered, damaged, cutShort }: Verdict): Status {
  if (whole) return "whole";
  if (altered) return "altered";
  if (damaged) return "damaged";
  return cutShort ? "cut-short" : "gaps";
}

export function addProblem(verdict: Verdict, kind: "cutShort" | "damaged" | "altered" | undefined, text: string): void {
  verdict.whole = false;
  if (kind) verdict[kind] = true;
  if (verdict.problems.length < MOST_PROBLEMS) verdict.problems.push(text);
  else verdict.problems[MOST_PROBLEMS] = "There are more problems than these.";
}

export function addLoss(verdict: Verdict, fromTick: number, toTick: number, cause: LostSpan["cause"]): void {
  if (toTick <= fromTick) return;
  const [fromSeconds, toSeconds] = [fromTick / TICKS_PER_SECOND, toTick / TICKS_PER_SECOND];
  const last = verdict.lost.at(-1);
  if (last?.cause === cause && last.toSeconds === fromSeconds) last.toSeconds = toSeconds;
  else verdict.lost.push({ fromSeconds, toSeconds, cause });
}

/** Says whether a trip's key is among the known ones, which are given by their fingerprints. */
export function judgeOrigin(verdict: Verdict, known: readonly string[] | undefined): void {
  if (!verdict.fingerprint || !known) return;
  verdict.origin = known.includes(verdict.fingerprint) ? "proven" : "foreign";
  if (verdict.origin === "proven") return;
  Object.assign(verdict, { whole: false, altered: true });
  verdict.problems.unshift("It is signed with another key: it was altered, or it comes from another unit.");
}

function judgeFlaws(verdict: Verdict, flaws: readonly Flaw[], cutAt: number | undefined): void {
  for (const { kind, fromOffset, toOffset } of flaws) {
    // What a power cut leaves after the last whole block is no further damage.
    if (kind === "unreadable" && toOffset === cutAt) continue;
    const text = `Bytes ${fromOffset} to ${toOffset - 1} ${FLAW_TEXTS[kind]}.`;
    addProblem(verdict, kind === "unreadable" ? "damaged" : "altered", text);
  }
}

/** Walks the trusted stretches in the order in which they were written, and returns those that add something. */
function judgeOrder(verdict: Verdict, { stretches, flaws }: Survey, resumes: string | undefined): Stretch[] {
  const flawsAt = new Map(flaws.map((flaw) => [flaw.fromOffset, flaw]));
  const kept: Stretch[] = [];
  let last = { toOffset: 0, toSequence: 0, toTick: 0 };
  for (const stretch of stretches.toSorted((a, b) => a.fromSequence - b.fromSequence)) {
    const place = `at ${stretch.fromTick / TICKS_PER_SECOND} s`;
    if (stretch.fromSequence < last.toSequence) addProblem(verdict, "altered", `Blocks are repeated ${place}.`);
    else if (stretch.fromOffset < last.toOffset) addProblem(verdict, "altered", `Blocks are out of order ${place}.`);
    if (stretch.toSequence <= last.toSequence) continue;

    const flaw = flawsAt.get(last.toOffset);
    let cause: LostSpan["cause"] = flaw?.kind === "unreadable" ? "damaged" : "altered";
    if (stretch.fromSequence <= last.toSequence) {
      cause = "not-recorded";
      const taken = resumes !== undefined && last.toTick === 0;
      const why = taken
        ? `the trip began in ${printable(resumes.slice(0, 100))}, which was taken away`
        : "the unit's disk failed";
      if (stretch.fromTick > last.toTick) addProblem(verdict, undefined, `A gap ends ${place}: ${why}.`);
    } else if (!flaw) {
      cause = "missing";
      addProblem(verdict, "altered", `Blocks were removed before the one ${place}.`);
    }
    addLoss(verdict, last.toTick, stretch.fromTick, cause);
    kept.push(stretch);
    last = stretch;
  }
  addLoss(verdict, last.toTick, flawsAt.get(last.toOffset)?.toTick ?? 0, "altered");
  return kept;
}

export function judge(
  survey: Survey,
  notes: TripNotes,
  fileBytes: number,
  publicKeys: readonly KeyObject[] | undefined,
): { verdict: Verdict; stretches: Stretch[] } {
  const verdict: Verdict = {
    whole: true,
    cutShort: false,
    damaged: false,
    altered: false,
    origin: "unproven",
    problems: [],
    lost: [],
    clockJumps: [...notes.clockJumps.values()].sort((a, b) => a.t - b.t),
  };
  if (survey.key) verdict.fingerprint = fingerprint(survey.key);
  judgeOrigin(verdict, publicKeys?.map(fingerprint));
  if (!notes.end) addProblem(verdict, "cutShort", "It is cut short: there is no closing record.");
  if (survey.tripId && !survey.key) addProblem(verdict, "damaged", "Its key is lost, so no signature can be checked.");
  if (survey.tripId && !notes.trip) addProblem(verdict, "damaged", "Its header is lost, with the date and the labels.");
  if (notes.mapIsLost) addProblem(verdict, notes.end && "damaged", "Its track map is lost.");
  judgeFlaws(verdict, survey.flaws, notes.end ? undefined : fileBytes);
  return { verdict, stretches: judgeOrder(verdict, survey, notes.trip?.resumes) };
}
