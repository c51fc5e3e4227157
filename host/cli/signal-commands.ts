import type { CommandDefinition } from "./command.js";

export const SIGNAL_COMMANDS: readonly CommandDefinition[] = [];
