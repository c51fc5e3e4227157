import { type Command, Option } from "commander";
import { LANGUAGES } from "../formats/languages.js";
import { addCommand, type CommandDefinition } from "../unit/command/command.js";
import type { DepotFlags } from "./depot-output.js";

function addPageOptions(command: Command): Command {
  return command
    .option("-o, --output <file>", "write the page to this HTML file")
    .addOption(new Option("--lang <language>", "English, Latvian or Lithuanian").choices(LANGUAGES).default("en"))
    .option("--key <file>", "the unit's public key, or a file of several, to prove the origin");
}

function defineReport(program: Command): void {
  const command = addCommand(program, "report", "list one trip's findings, and write its tape as a page", [
    "alsn report trips -o trip.html",
    "alsn report trips -o brauciens.html --lang lv",
    "alsn report trips --json",
  ]).argument("<path>", "a .alsn file, a folder of them (the newest trip is taken), or - for standard input");
  addPageOptions(command).action(async (path: string, flags: DepotFlags): Promise<void> => {
    await (await import("./report.js")).report(path, flags);
  });
}

function defineFleet(program: Command): void {
  const command = addCommand(program, "fleet", "find trackside faults and barred vehicles across many trips", [
    "alsn fleet depot -o fleet.html",
    "alsn fleet depot --json",
  ]).argument("<dir>", "a folder of recordings, read with its subfolders");
  addPageOptions(command).action(async (folder: string, flags: DepotFlags): Promise<void> => {
    await (await import("./fleet.js")).fleet(folder, flags);
  });
}

export const DEPOT_COMMANDS: readonly CommandDefinition[] = [defineReport, defineFleet];
