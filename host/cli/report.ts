import { RAILWAY_ZONES } from "../depot/local-time.js";
import { newestOf } from "../depot/newest.js";
import type { Recording } from "../depot/recordings/recording.js";
import { reportPage } from "../depot/report/report-page.js";
import { reportText } from "../depot/report/report-text.js";
import { findingLines, readTrip } from "../depot/trip.js";
import { Wording } from "../depot/words/wording.js";
import { InputError } from "../formats/errors.js";
import { STANDARD_STREAM } from "../formats/text/source.js";
import { warn } from "../unit/terminal/lines.js";
import { checkFlags, type DepotFlags, publish } from "./depot-output.js";
import { eachRecording, filesOf, warnOfDamage } from "./recording-input.js";

async function reportOn(recording: Recording, flags: DepotFlags): Promise<void> {
  const trip = readTrip(recording);
  const wording = new Wording(flags.lang, flags.zone ?? RAILWAY_ZONES[recording.header.setup.config.rulebook]);
  await publish(
    { json: () => findingLines(trip), text: () => reportText(trip, wording), page: () => reportPage(trip, wording) },
    flags,
  );
  warnOfDamage(recording);
}

export async function report(paths: readonly string[], flags: DepotFlags): Promise<void> {
  const files = filesOf(paths);
  const options = checkFlags(flags, files);
  if (files.length > 1 && files.includes(STANDARD_STREAM)) throw new InputError("report takes - alone, or files.");
  const newest = files.length > 1 ? newestOf(files) : files[0];
  if (files.length > 1) {
    const holder = paths.length > 1 ? "the paths hold" : `${paths[0]} holds`;
    warn(`${holder} ${files.length} recordings. This is the newest, ${newest}. \`alsn fleet\` shows them all.`);
  }
  await eachRecording([newest], (recording) => reportOn(recording, flags), options);
}
