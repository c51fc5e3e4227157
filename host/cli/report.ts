import { newestOf } from "../depot/newest.js";
import type { Recording } from "../depot/recordings/recording.js";
import { reportPage } from "../depot/report/report-page.js";
import { reportText } from "../depot/report/report-text.js";
import { findingLines, readTrip } from "../depot/trip.js";
import { Wording } from "../depot/words/wording.js";
import { findRecordings } from "../formats/recording/folder.js";
import { STANDARD_STREAM } from "../formats/text/source.js";
import { warn } from "../unit/terminal/lines.js";
import { checkFlags, type DepotFlags, publish } from "./depot-output.js";
import { eachRecording, warnOfDamage } from "./recording-input.js";

async function reportOn(recording: Recording, flags: DepotFlags): Promise<void> {
  const trip = readTrip(recording);
  const wording = new Wording(flags.lang);
  await publish(
    { json: () => findingLines(trip), text: () => reportText(trip, wording), page: () => reportPage(trip, wording) },
    flags,
  );
  warnOfDamage(recording);
}

export async function report(path: string, flags: DepotFlags): Promise<void> {
  const paths = path === STANDARD_STREAM ? [path] : findRecordings(path);
  const options = checkFlags(flags, paths);
  const newest = paths.length > 1 ? newestOf(paths) : paths[0];
  if (paths.length > 1) warn(`${path} holds ${paths.length} recordings. This is the newest, ${newest}.`);
  await eachRecording(newest, (recording) => reportOn(recording, flags), options);
}
