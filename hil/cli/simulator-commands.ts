import type { CommandDefinition } from "../../host/cli/command.js";

export const SIMULATOR_COMMANDS: readonly CommandDefinition[] = [];
