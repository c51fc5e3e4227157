import type { Command } from "commander";
import { addCommand, type CommandDefinition, numberFrom, parseSeed } from "../../host/cli/command.js";
import { boardOption } from "../../host/cli/run-commands.js";
import { LINK_FAULTS, parseLinkFault } from "../bench/fault-option.js";
import { scenarioHelp } from "../scenarios/catalogue.js";
import type { BenchFlags } from "./bench.js";

const YEAR_SECONDS: number = 365 * 24 * 3600;

function faultHelp(): string {
  const lines = Object.entries(LINK_FAULTS).map(([kind, effect]) => `  ${kind.padEnd(18)}${effect}`);
  return `\nLink faults:\n${lines.join("\n")}`;
}

function defineBench(program: Command): void {
  addCommand(program, "bench", "be the I/O board of a unit, in real time", [
    "alsn bench",
    "alsn bench freight --unit-files cab --fault corrupt --fault silence@60-61",
  ])
    .argument("[scenario]", "a scenario's name or file (default: a vehicle that stands on a test loop)")
    .option("--port <path>", "the serial port to the unit (default: a new pseudo-terminal)")
    .option("--seconds <n>", "stop this long after the unit connects", numberFrom(0.01, YEAR_SECONDS))
    .addOption(boardOption())
    .option("--unit-files <dir>", "write the scenario's config.yaml and map.csv here, for `alsn run`")
    .option("--fault <kind[@from[-to]]>", "spoil the link, from and to these seconds; repeatable", parseLinkFault)
    .option("--seed <n>", "seeds the scenario and the link faults", parseSeed)
    .addHelpText("after", () => `${faultHelp()}\n${scenarioHelp()}`)
    .action(async (scenario: string | undefined, flags: BenchFlags) =>
      (await import("./bench.js")).bench(scenario, flags),
    );
}

export const BENCH_COMMANDS: readonly CommandDefinition[] = [defineBench];
