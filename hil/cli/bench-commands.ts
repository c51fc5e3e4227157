import type { CommandDefinition } from "../../host/cli/command.js";

export const BENCH_COMMANDS: readonly CommandDefinition[] = [];
