#!/usr/bin/env node
// The command's entry point. It lives here because it joins the host's commands to the simulator's and the bench's.
import { DEPOT_COMMANDS } from "../host/cli/depot-commands.js";
import { MAP_COMMANDS } from "../host/cli/map-commands.js";
import { RECORDING_COMMANDS } from "../host/cli/recording-commands.js";
import { SIGNAL_COMMANDS } from "../host/cli/signal-commands.js";
import type { CommandDefinition } from "../host/unit/command/command.js";
import { runProgram } from "../host/unit/command/program.js";
import { RUN_COMMANDS } from "../host/unit/command/run-commands.js";
import { BENCH_COMMANDS } from "./cli/bench-commands.js";
import { SIMULATOR_COMMANDS } from "./cli/simulator-commands.js";

const COMMANDS: readonly CommandDefinition[] = [
  ...SIGNAL_COMMANDS,
  ...SIMULATOR_COMMANDS,
  ...RUN_COMMANDS,
  ...BENCH_COMMANDS,
  ...RECORDING_COMMANDS,
  ...DEPOT_COMMANDS,
  ...MAP_COMMANDS,
];

await runProgram("alsn", (program) => {
  program
    .description("An open on-board ALSN train protection unit. It is not certified.")
    .addHelpText("after", "\nExample:\n  alsn simulate --record trips\n  alsn report trips -o trip.html");
  for (const define of COMMANDS) define(program);
});
