import type { Command } from "commander";
import { addCommand, type CommandDefinition, wholeNumberFrom } from "../unit/command/command.js";
import type { MapFlags } from "./map.js";
import type { SurveyFlags } from "./survey.js";

function defineMap(program: Command): void {
  addCommand(program, "map", "check a track map, and draw it", [
    "alsn map line.csv",
    "alsn map line.csv --restrictions today.csv --config unit.yaml -o line.html",
  ])
    .argument("<file>", "the map, as CSV or .xlsx; - is standard input")
    .option("--restrictions <csv>", "temporary restrictions on it, as CSV or .xlsx")
    .option("--config <yaml>", "the train whose braking distances are drawn (default: a passenger train at 120 km/h)")
    .option("-o, --output <file>", "write the line diagram to this HTML file")
    .action(async (file: string, flags: MapFlags): Promise<void> => {
      await (await import("./map.js")).map(file, flags);
    });
}

function defineSurvey(program: Command): void {
  addCommand(program, "survey", "draft a track map from the recordings of trips over a line", [
    "alsn survey trips -o draft.csv",
    "alsn map draft.csv -o draft.html",
  ])
    .argument("<dir...>", "folders of recordings, or .alsn files")
    .requiredOption("-o, --output <file>", "the CSV file to write; - is standard output")
    .option("--min-passes <n>", "the passes that must bear out a signal or a code", wholeNumberFrom(1, 1000), 2)
    .action(async (paths: string[], flags: SurveyFlags): Promise<void> => {
      await (await import("./survey.js")).survey(paths, flags);
    });
}

export const MAP_COMMANDS: readonly CommandDefinition[] = [defineMap, defineSurvey];
