// What `alsn` and `alsn-unit` share as programs: the version, the form of messages, and the exit codes.
import { readFileSync } from "node:fs";
import { Command, CommanderError } from "commander";
import { InputError } from "../../formats/errors.js";
import { packagePath } from "../../formats/paths.js";
import { builtInSha256 } from "../core/build.js";
import { Exit } from "./command.js";

function version(): string {
  const manifest: { version: string } = JSON.parse(readFileSync(packagePath("package.json"), "utf8"));
  return `alsn ${manifest.version}, core sha256 ${builtInSha256()}`;
}

/** Unlike the stream, the console does not mind a reader that has left (`| head`). */
function writeHelp(text: string): void {
  console.log(text.replace(/\n$/, ""));
}

/** What a computer may lack for running the core, by how Node's error reads. */
const LACKS: readonly [sign: RegExp, message: string][] = [
  [
    /^WebAssembly.*SIMD unsupported/,
    "this processor has no WebAssembly SIMD, which the core needs. Use an x86-64 one with SSE4.1, or a 64-bit ARM.",
  ],
  [
    /^WebAssembly.*(?:out of memory|could not allocate)/i,
    "the core cannot reserve its address space, about 10 GB, of which it uses very little. Lift the limit " +
      "(ulimit -v, or systemd's LimitAS), or set NODE_OPTIONS=--disable-wasm-trap-handler.",
  ],
  [
    /^WebAssembly is not defined/,
    "this Node has WebAssembly switched off, and the core needs it. Start it without --jitless.",
  ],
];

function computersLack(error: unknown): string | undefined {
  return LACKS.find(([sign]) => error instanceof Error && sign.test(error.message))?.[1];
}

function exitFor(error: unknown): Exit {
  if (error instanceof CommanderError) return error.exitCode === 0 ? Exit.Done : Exit.BadInput;
  const message = error instanceof InputError ? error.message : computersLack(error);
  if (message !== undefined) {
    process.stderr.write(`alsn: ${message}\n`);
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
