#!/usr/bin/env node
// The vehicle's program: `alsn run` and nothing else. Only what this file imports rides on the train.
import { runProgram } from "./command/program.js";
import { defineRun } from "./command/run-commands.js";

runProgram("alsn-unit", (program) => defineRun(program, "alsn-unit"));
