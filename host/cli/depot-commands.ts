import type { CommandDefinition } from "./command.js";

export const DEPOT_COMMANDS: readonly CommandDefinition[] = [];
