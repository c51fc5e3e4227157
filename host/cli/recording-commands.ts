import { type Command, Option } from "commander";
import { addCommand, type CommandDefinition, wholeNumberFrom } from "../unit/command/command.js";

const PATH_HELP: string = ".alsn files, folders of them, or - for standard input";
const KEY_HELP: string = "the unit's public key, or a file of several, to prove the origin";

function download(program: Command): void {
  addCommand(program, "download", "copy recordings off a unit, and verify them", [
    "alsn download --from /media/unit/trips --to depot/2M62-0924 --key 0924.pub",
    "alsn download --port COM3 --to depot/2M62-0924",
  ])
    .addOption(new Option("--from <dir>", "the unit's recordings folder").conflicts("port"))
    .option("--port <path>", "the serial port that the unit's service port is wired to")
    .option("--baud <n>", "that port's speed", wholeNumberFrom(1200, 12_000_000))
    .requiredOption("--to <dir>", "the folder to copy into")
    .option("--key <file>", KEY_HELP)
    .action(async (flags) => (await import("./download.js")).download(flags));
}

function verify(program: Command): void {
  addCommand(program, "verify", "check recordings for damage and changes", ["alsn verify trips --key unit.key.pub"])
    .argument("<path...>", PATH_HELP)
    .option("--key <file>", KEY_HELP)
    .action(async (paths, flags) => (await import("./verify.js")).verify(paths, flags));
}

function exportTrips(program: Command): void {
  addCommand(program, "export", "write a recording as one row a second, as event lines or as a waveform", [
    "alsn export trips -o trips.csv",
    "alsn export trips --semicolon -o trips.csv",
    "alsn export trips --events",
    "alsn export trip.alsn --coil coil.wav",
  ])
    .argument("<path...>", PATH_HELP)
    .addOption(new Option("--format <format>", "(default: csv for rows, jsonl for events)").choices(["csv", "jsonl"]))
    .option("--semicolon", "CSV with semicolons and decimal commas, for Latvian and Lithuanian spreadsheets")
    .option("--events", "write the events in place of the rows")
    .option("--coil <wav>", "write the coil waveform of one trip to this file")
    .option("-o, --output <file>", "write to this file in place of standard output")
    .action(async (paths, flags) => (await import("./export.js")).exportTrips(paths, flags));
}

function replay(program: Command): void {
  addCommand(program, "replay", "run a recording's inputs through the core again, and compare", ["alsn replay trips"])
    .argument("<path...>", PATH_HELP)
    .option("--core <wasm>", "another build of the core, such as the one that made the recording")
    .action(async (paths, flags) => (await import("./replay.js")).replay(paths, flags));
}

export const RECORDING_COMMANDS: readonly CommandDefinition[] = [download, verify, exportTrips, replay];
