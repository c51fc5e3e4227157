import type { CommandDefinition } from "./command.js";

export const RUN_COMMANDS: readonly CommandDefinition[] = [];
