import type { TripHeader } from "../../formats/recording/trip.js";
import type { Failure } from "../findings/finding.js";
import { identityOf, msAt, rulebookAt, type Trip, vehicleName } from "../trip.js";
import type { Wording } from "../words/wording.js";

const BLANK: string = "________";

/** The instruction is Latvia's, so it is cited only for a trip under Latvia's rulebook. */
export function noticeTitle(trip: Trip, failed: Failure, wording: Wording): string {
  const { notice, plainNotice } = wording.words.report;
  if (rulebookAt(trip, failed.t) !== "lv") return plainNotice;
  return wording.fill(notice, { clause: failed.kind === "code-failure" ? 13 : 14 });
}

/** FAIL §13 and §14: what is reported of a failure, one item a line. What the recording lacks is left to fill in. */
export function noticeOf(header: TripHeader, failed: Failure, wording: Wording): string[] {
  const { labels, kinds } = wording.words;
  const { config } = header.setup;
  const placed = failed.position_error_m !== null;
  const items: [label: string, value: string | undefined][] = [
    [labels.time, wording.moment(msAt(header, failed.t))],
    [labels.train, config.train.number],
    [labels.vehicle, vehicleName(identityOf(config))],
    [labels.cab, config.vehicle.cab],
    [labels.section, config.vehicle.section],
    [labels.operator, config.vehicle.operator],
    [labels.driver, [config.driver.name, config.driver.id].filter(Boolean).join(", ")],
    [labels.place, [failed.station, wording.placeOf(failed)].filter(Boolean).join(", ")],
    [labels.track, placed ? failed.track : undefined],
    [
      labels.block,
      placed
        ? `${failed.site_track ? `${labels.track} ${failed.site_track} ` : ""}${wording.block(failed.block)}`
        : undefined,
    ],
    [labels.signal, failed.signal],
    [labels.nature, `${kinds[failed.kind]}. ${wording.describe(failed)}`],
    [labels.cause, wording.cause(failed)],
    [labels.receivedBy, undefined],
  ];
  return items.map(([label, value]) => `${label}: ${value || BLANK}`);
}
