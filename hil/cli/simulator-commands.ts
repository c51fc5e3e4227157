import type { Command } from "commander";
import { addCommand, type CommandDefinition, parseSeed } from "../../host/unit/command/command.js";
import { listenOption } from "../../host/unit/command/listen-option.js";
import { addRecordOptions } from "../../host/unit/command/record-options.js";
import { scenarioHelp } from "../scenarios/catalogue.js";
import type { SimulateFlags } from "./simulate.js";

function defineSimulate(program: Command): void {
  const command = addCommand(program, "simulate", "run the unit with a simulated line, train and driver", [
    "alsn simulate --record trips",
    "alsn simulate asleep --seed 7",
    "alsn simulate my-line.yaml",
    "alsn simulate --map my-line.csv --record trips",
    "alsn simulate --drive",
  ])
    .argument(
      "[scenario]",
      "a name from the list below, or a YAML file (default: demo, or with --map a careful driver)",
    )
    .option("--seed <n>", "the seed of all that is random (default: the scenario's)", parseSeed)
    .option("--map <csv>", "run over this map's line, in place of the scenario's")
    .option("--restrictions <csv>", "temporary restrictions on that map")
    .option("--drive", "drive the train yourself, in a browser and in real time")
    .addOption(listenOption("drive"));
  addRecordOptions(command)
    .addHelpText("after", scenarioHelp)
    .action(async (scenario: string | undefined, flags: SimulateFlags): Promise<void> => {
      const implied = { impliedByListen: command.getOptionValueSource("drive") === "implied" };
      await (await import("./simulate.js")).simulate(scenario, { ...flags, ...implied });
    });
}

export const SIMULATOR_COMMANDS: readonly CommandDefinition[] = [defineSimulate];
