import { type Command, InvalidArgumentError, Option } from "commander";
import { LANGUAGES } from "../formats/languages.js";
import { addCommand, type CommandDefinition } from "../unit/command/command.js";
import type { DepotFlags } from "./depot-output.js";
import type { FleetFlags } from "./fleet.js";

function parseZone(text: string): string {
  try {
    return new Intl.DateTimeFormat("en", { timeZone: text }).resolvedOptions().timeZone;
  } catch {
    throw new InvalidArgumentError("Give a zone's name, such as Europe/Riga, Europe/Vilnius or UTC.");
  }
}

/** The language and the time zone of a page for people. */
export function addWordingOptions(command: Command): Command {
  const language = new Option("--lang <language>", "English, Latvian or Lithuanian").choices(LANGUAGES).default("en");
  return command
    .addOption(language)
    .option("--zone <zone>", "show times in this time zone (default: that of Lithuania and Latvia)", parseZone);
}

function addPageOptions(command: Command): Command {
  return addWordingOptions(command.option("-o, --output <file>", "write the page to this HTML file")).option(
    "--key <file>",
    "the unit's public key, or a file of several, to prove the origin",
  );
}

function defineReport(program: Command): void {
  const command = addCommand(program, "report", "list one trip's findings, and write its tape as a page", [
    "alsn report trips -o trip.html",
    "alsn report trips -o brauciens.html --lang lv",
    "alsn report trips --json",
  ]).argument("<path...>", "a .alsn file, or - for standard input; of several files or folders, the newest trip");
  addPageOptions(command).action(async (paths: string[], flags: DepotFlags): Promise<void> => {
    await (await import("./report.js")).report(paths, flags);
  });
}

function defineFleet(program: Command): void {
  const command = addCommand(program, "fleet", "show which of many trips, vehicles and places need attention", [
    "alsn fleet depot -o fleet.html --reports reports",
    "alsn fleet depot --json",
  ]).argument("<dir...>", "folders of recordings, read with their subfolders");
  addPageOptions(command)
    .option("--reports <dir>", "write each trip's report into this folder, and link to it from the page")
    .option("--repairs <csv>", "the repairs that lift a vehicle's bar (default: repairs.csv beside the trips)")
    .option("--cache <dir>", "keep the trips' summaries here (default: $ALSN_CACHE, or the user's cache folder)")
    .option("--no-cache", "read every trip, and keep no summary")
    .action(async (paths: string[], flags: FleetFlags): Promise<void> => {
      await (await import("./fleet.js")).fleet(paths, flags);
    });
}

export const DEPOT_COMMANDS: readonly CommandDefinition[] = [defineReport, defineFleet];
