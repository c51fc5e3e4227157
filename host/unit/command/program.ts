import { readFileSync } from "node:fs";
import { Command, CommanderError } from "commander";
import { InputError } from "../../formats/errors.js";
import { packagePath } from "../../formats/paths.js";
import { builtInCore } from "../core/build.js";
import { type CommandDefinition, Exit } from "./command.js";

function version(): string {
  const manifest: { version: string } = JSON.parse(readFileSync(packagePath("package.json"), "utf8"));
  return `alsn ${manifest.version}, core sha256 ${builtInCore().sha256}`;
}

/** Unlike the stream, the console does not mind a reader that has left (`| head`). */
function writeHelp(text: string): void {
  console.log(text.replace(/\n$/, ""));
}

function exitFor(error: unknown): Exit {
  if (error instanceof CommanderError) return error.exitCode === 0 ? Exit.Done : Exit.BadInput;
  if (error instanceof InputError) {
    process.stderr.write(`alsn: ${error.message}\n`);
    return Exit.BadInput;
  }
  process.stderr.write(`alsn: this is a bug in alsn. Please report it.\n${(error as Error)?.stack ?? error}\n`);
  return Exit.Failed;
}

/** Runs the command line, and leaves its result in `process.exitCode`. */
export async function runProgram(definitions: readonly CommandDefinition[]): Promise<void> {
  const program = new Command("alsn")
    .description("An open on-board ALSN train protection unit. It is not certified.")
    .version(version())
    .configureOutput({ writeOut: writeHelp, outputError: (text, write) => write(text.replace(/^error:/, "alsn:")) })
    .addHelpText("after", "\nExample:\n  alsn simulate --record trips\n  alsn report trips -o trip.html")
    .exitOverride();
  for (const define of definitions) define(program);
  try {
    await program.parseAsync();
  } catch (error) {
    process.exitCode = exitFor(error);
  }
}
