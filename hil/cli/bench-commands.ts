import { type Command, Option } from "commander";
import { addWordingOptions } from "../../host/cli/depot-commands.js";
import { addCommand, type CommandDefinition, numberFrom, parseSeed } from "../../host/unit/command/command.js";
import { boardOption } from "../../host/unit/command/run-commands.js";
import { LINK_FAULTS, parseLinkFault } from "../bench/fault-option.js";
import { CHECK_GROUPS } from "../depot-test/check.js";
import { scenarioHelp } from "../scenarios/catalogue.js";
import type { BenchFlags } from "./bench.js";
import type { DepotTestFlags } from "./bench-depot-test.js";

const YEAR_SECONDS: number = 365 * 24 * 3600;

function faultHelp(): string {
  const lines = Object.entries(LINK_FAULTS).map(([kind, effect]) => `  ${kind.padEnd(18)}${effect}`);
  return `\nLink faults:\n${lines.join("\n")}`;
}

function firmwareOption(): Option {
  const help = "the board is this image on an emulated Raspberry Pi Pico; --board is then pico by default";
  return new Option("--firmware <uf2>", help).implies({ board: "pico" });
}

function defineBench(program: Command): void {
  addCommand(program, "bench", "be the I/O board of a unit, in real time", [
    "alsn bench",
    "alsn bench --firmware dist/firmware/pico.uf2",
    "alsn bench freight --unit-files cab --fault corrupt --fault silence@60-61",
  ])
    .argument("[scenario]", "a scenario's name or file (default: a vehicle that stands on a test loop)")
    .option("--port <path>", "the serial port to the unit (default: a new pseudo-terminal)")
    .option("--seconds <n>", "stop this long after the unit connects", numberFrom(0.01, YEAR_SECONDS))
    .addOption(boardOption())
    .addOption(firmwareOption())
    .option("--unit-files <dir>", "write the scenario's config.yaml and map.csv here, for `alsn run`")
    .option("--desk", "stand in for the scenario's driver: type go, stop, handle or white, one a line")
    .option("--fault <kind[@from[-to]]>", "spoil the link, from and to these seconds; repeatable", parseLinkFault)
    .option("--seed <n>", "seeds the scenario and the link faults", parseSeed)
    .addHelpText("after", () => `${faultHelp()}\n${scenarioHelp()}`)
    .action(async (scenario: string | undefined, flags: BenchFlags) =>
      (await import("./bench.js")).bench(scenario, flags),
    );
}

function defineDepotTest(program: Command): void {
  const command = addCommand(
    program,
    "depot-test",
    "test every code, level and function of a unit, and write the inspection record",
    [
      "alsn depot-test",
      "alsn depot-test --firmware dist/firmware/pico.uf2",
      "alsn depot-test --port /dev/ttyUSB0 --config cab.yaml -o record.html",
      "alsn depot-test --port COM3 --config cab.yaml --lang lv",
    ],
  )
    .option(
      "--port <path>",
      "the serial port to a unit, tested in real time (default: a self-test of the built-in core)",
    )
    .addOption(boardOption())
    .addOption(firmwareOption())
    .option("--config <yaml>", "the configuration that the unit is meant to have; it also fills in the record")
    .option("--only <name...>", `only these requirements, such as BRK-1, or groups: ${CHECK_GROUPS.join(", ")}`)
    .option("--place <text>", "where the test is made, for the record")
    .option("-o, --output <file>", "the inspection record, as HTML (default: inspection-TIME.html)")
    .option("--junit <file>", "the results as JUnit XML (default: the record's name, with .xml)");
  addWordingOptions(command).action(async (flags: DepotTestFlags) =>
    (await import("./bench-depot-test.js")).depotTest(flags),
  );
}

export const BENCH_COMMANDS: readonly CommandDefinition[] = [defineBench, defineDepotTest];
