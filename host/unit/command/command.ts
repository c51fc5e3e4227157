import { type Command, InvalidArgumentError } from "commander";

export enum Exit {
  Done = 0,
  /** A check failed, or we have a bug. */
  Failed = 1,
  BadInput = 2,
  /** A recording is damaged, cut short or altered. */
  Damaged = 3,
}

/**
 * Adds one command to the program. It only declares the command: its action loads the work with `import()`, so that
 * each command loads no other's code. An action sets `process.exitCode`, or throws an InputError.
 */
export type CommandDefinition = (program: Command) => void;

/** Gives a command what every command has: `--json`, and examples under `--help`. */
export function describeCommand(command: Command, summary: string, examples: readonly string[]): Command {
  return command
    .description(summary)
    .option("--json", "print one JSON object a line")
    .addHelpText("after", `\nExample:\n${examples.map((example) => `  ${example}`).join("\n")}`);
}

export function addCommand(program: Command, name: string, summary: string, examples: readonly string[]): Command {
  return describeCommand(program.command(name), summary, examples);
}

/** A parser for an option whose value is a number from `min` to `max`. */
export function numberFrom(min: number, max: number): (text: string) => number {
  return (text: string): number => {
    const value = text.trim() === "" ? Number.NaN : Number(text);
    if (value >= min && value <= max) return value;
    throw new InvalidArgumentError(`Give a number from ${min} to ${max}.`);
  };
}

/** A parser for an option whose value is a whole number from `min` to `max`. */
export function wholeNumberFrom(min: number, max: number): (text: string) => number {
  return (text: string): number => {
    if (/^-?\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${min} to ${max}.`);
  };
}

export const parseSeed: (text: string) => number = wholeNumberFrom(0, 0xffff_ffff);
