import type { CommandDefinition } from "./command.js";

export const RECORDING_COMMANDS: readonly CommandDefinition[] = [];
