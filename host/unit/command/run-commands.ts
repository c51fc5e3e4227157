import { type Command, Option } from "commander";
import { tuneNode } from "../run/tune-node.js";
import { type CommandDefinition, describeCommand, wholeNumberFrom } from "./command.js";
import { listenOption } from "./listen-option.js";
import { addRecordOptions } from "./record-options.js";
import type { RunFlags } from "./run-flags.js";

/** `--board`, for both ends of the link. */
export function boardOption(): Option {
  return new Option("--board <name>", "the I/O board: reference, compact, pico, or a profile's file").default(
    "reference",
  );
}

/** Makes a command run the unit. `typedAs` is `alsn run` or `alsn-unit`, which are the same but for the name. */
export function defineRun(command: Command, typedAs: string): void {
  describeCommand(command, "run the unit in real time against an I/O board", [
    `${typedAs} --port /dev/ttyUSB0 --config cab.yaml --map line.csv --record trips`,
  ])
    .requiredOption("--port <path>", "the board's serial port")
    .addOption(boardOption())
    .option("--config <yaml>", "the configuration; SIGHUP reads its driver and train number again")
    .option("--map <csv>", "the track map; SIGHUP reads it again, for the next standstill")
    .option("--restrictions <csv>", "temporary speed restrictions on that map; SIGHUP reads them again too")
    .option("--gnss <port>", "the serial port of a satellite receiver that speaks NMEA 0183")
    .option("--gnss-baud <n>", "its speed", wholeNumberFrom(1200, 4_000_000), 9600)
    .option("--state <file>", "keep red, a latched brake, the entries and the position here, over a restart");
  addRecordOptions(command)
    .option("--service-port <path>", "offer the recordings to `alsn download --port` on this serial port")
    .option("--service-baud <n>", "its speed (default: 115200)", wholeNumberFrom(1200, 4_000_000))
    .option("--display", "show the cab in a browser")
    .addOption(
      new Option("--keypad", "let the driver make entries on that page, from this machine only").implies({
        display: true,
      }),
    )
    .addOption(listenOption("display"))
    .action(async (flags: RunFlags): Promise<void> => {
      tuneNode(flags.map);
      await (await import("./run.js")).run(flags);
    });
}

export const RUN_COMMANDS: readonly CommandDefinition[] = [(program) => defineRun(program.command("run"), "alsn run")];
