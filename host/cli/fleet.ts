import { FleetSurvey, fleetLines } from "../depot/fleet/fleet.js";
import { fleetPage } from "../depot/fleet/fleet-page.js";
import { fleetText } from "../depot/fleet/fleet-text.js";
import { type ReadOptions, Recording } from "../depot/recordings/recording.js";
import { Wording } from "../depot/words/wording.js";
import { InputError } from "../formats/errors.js";
import { findRecordings } from "../formats/recording/folder.js";
import { Exit } from "../unit/command/command.js";
import { warn } from "../unit/terminal/lines.js";
import { hideProgress, startProgress } from "../unit/terminal/progress.js";
import { checkFlags, type DepotFlags, publish } from "./depot-output.js";
import { raiseExit, warnOfDamage } from "./recording-input.js";

/** A file that cannot be read is named, and stops nothing. */
function take(survey: FleetSurvey, path: string, options: ReadOptions): void {
  try {
    const recording = new Recording(path, options);
    survey.add(recording);
    if (!recording.verdict.whole) hideProgress();
    warnOfDamage(recording);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    survey.addUnreadable(path, error.message);
    warn(error.message);
    raiseExit(Exit.Damaged);
  }
}

export async function fleet(folder: string, flags: DepotFlags): Promise<void> {
  const paths = findRecordings(folder);
  const options = checkFlags(flags, paths);
  const survey = new FleetSurvey();
  const bar = startProgress("Reading trips", paths.length);
  for (const [index, path] of paths.entries()) {
    take(survey, path, options);
    bar.update(index + 1);
  }
  bar.stop();
  const result = survey.judge();
  if (result.damaged.filter(({ status }) => status === "unreadable").length === paths.length) {
    process.exitCode = Exit.BadInput;
    return;
  }
  const wording = new Wording(flags.lang);
  await publish(
    { json: () => fleetLines(result), text: () => fleetText(result, wording), page: () => fleetPage(result, wording) },
    flags,
  );
}
