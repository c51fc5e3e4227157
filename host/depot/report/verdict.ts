// The head of a trip's report, as plain text for the page and the terminal alike.
import type { Row } from "../../formats/recording/trip.js";
import type { Finding } from "../findings/finding.js";
import type { Recording } from "../recordings/recording.js";
import { identityOf, msAt, type Trip, vehicleName } from "../trip.js";
import type { Fact, Wording } from "../words/wording.js";

const MOST_LOST_SPANS: number = 5;

export function tripTitle({ recording: { header } }: Trip, wording: Wording): string {
  const identity = identityOf(header.setup.config);
  const train = identity.train && `${wording.words.labels.train} ${identity.train}`;
  return [train, vehicleName(identity), wording.dateAndTime(header.startMs).slice(0, -3)].filter(Boolean).join(" · ");
}

export function tripFacts({ recording, stretches, tracks }: Trip, wording: Wording): Fact[] {
  const { labels } = wording.words;
  const { config } = recording.header.setup;
  const [first, last] = [stretches[0]?.stretch.rows[0], stretches.at(-1)?.stretch.rows.at(-1)];
  const place = ({ km, positionErrorMetres }: Row): string =>
    Number.isFinite(positionErrorMetres) ? wording.place(km) : wording.words.details.nowhere;
  return [
    [labels.train, config.train.number],
    [labels.vehicle, vehicleName(identityOf(config))],
    [labels.cab, config.vehicle.cab],
    [labels.driver, [config.driver.name, config.driver.id].filter(Boolean).join(", ")],
    [labels.track, tracks.join(", ")],
    [labels.start, wording.moment(recording.header.startMs)],
    [labels.duration, wording.duration(recording.seconds)],
    [labels.route, first && last ? `${place(first)} → ${place(last)}` : ""],
    [labels.distance, first && last ? wording.length(last.distanceMetres - first.distanceMetres) : ""],
  ];
}

/** A finding's station, and its track if the trip ran on several, each with its own kilometres. */
export function besidePlace({ tracks }: Trip, { track, station, position_error_m }: Finding, wording: Wording): string {
  const named = tracks.length > 1 && position_error_m !== null && `${wording.words.labels.track} ${track}`;
  return [named, station].filter(Boolean).join(", ");
}

/** Who signed a recording, and what is missing from it. */
export function recordingNotes({ verdict, header }: Recording, wording: Wording): string[] {
  const words = wording.words.recording;
  const time = (t: number): string => wording.time(msAt(header, t));
  const more = verdict.lost.length - MOST_LOST_SPANS;
  const notes = [
    verdict.fingerprint || verdict.origin === "foreign" ? words[verdict.origin] : words.unsigned,
    ...verdict.lost.slice(0, MOST_LOST_SPANS).map((span) =>
      wording.fill(span.cause === "not-recorded" ? words.notRecorded : words.lost, {
        from: time(span.fromSeconds),
        to: time(span.toSeconds),
      }),
    ),
    more > 0 && `(+${more})`,
    verdict.clockJumps.length > 0 && words.clock,
    !header.setupIsExact && words.setup,
  ];
  return notes.filter((note) => note !== false);
}
