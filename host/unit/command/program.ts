// What `alsn` and `alsn-unit` share as programs: the version, the form of messages, and the exit codes.
import { readFileSync } from "node:fs";
import { Command, CommanderError } from "commander";
import { InputError } from "../../formats/errors.js";
import { packagePath } from "../../formats/paths.js";
import { builtInCore } from "../core/build.js";
import { Exit } from "./command.js";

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

/** Runs the command line of the program that `define` fills in, and leaves its result in `process.exitCode`. */
export async function runProgram(name: string, define: (program: Command) => void): Promise<void> {
  try {
    const program = new Command(name)
      .version(version())
      .configureOutput({ writeOut: writeHelp, outputError: (text, write) => write(text.replace(/^error:/, "alsn:")) })
      .exitOverride();
    define(program);
    await program.parseAsync();
  } catch (error) {
    process.exitCode = exitFor(error);
  }
}
