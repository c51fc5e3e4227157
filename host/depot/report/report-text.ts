import { type Finding, isFailure } from "../findings/finding.js";
import { statusOf } from "../recordings/verdict.js";
import { msAt, type Trip } from "../trip.js";
import type { Wording } from "../words/wording.js";
import { besidePlace, recordingNotes, tripFacts, tripTitle } from "./verdict.js";

function findingText(trip: Trip, finding: Finding, wording: Wording): string[] {
  const { kinds, labels } = wording.words;
  const signal = finding.signal && `${labels.signal} ${finding.signal}`;
  const place = [wording.placeOf(finding), besidePlace(trip, finding, wording), signal].filter(Boolean).join(", ");
  return [
    `  ${wording.time(msAt(trip.recording.header, finding.t))}  ${kinds[finding.kind]}, ${place}`,
    `            ${wording.describe(finding)}`,
    ...(isFailure(finding) ? [`            ${labels.cause}: ${wording.cause(finding)}.`] : []),
  ];
}

/** A trip's verdict and findings for a terminal. */
export function reportText(trip: Trip, wording: Wording): string[] {
  const { recording, findings } = trip;
  const { report, recording: states } = wording.words;
  const clean = recording.verdict.whole ? report.clean : `${report.clean}. ${report.cleanInPart}`;
  return [
    `${report.title}: ${tripTitle(trip, wording)}`,
    ...wording.factLines(tripFacts(trip, wording)),
    `${states[statusOf(recording.verdict)]}. ${recordingNotes(recording, wording).join(" ")}`,
    ...(recording.verdict.fingerprint && recording.verdict.origin === "unproven" ? [states.giveKey] : []),
    "",
    findings.length === 0 ? clean : wording.fill(report.count, { count: findings.length }),
    ...findings.flatMap((finding) => findingText(trip, finding, wording)),
  ];
}
