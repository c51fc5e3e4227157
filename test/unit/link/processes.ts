// The built command as real processes, for the tests, the benchmark and the soak run.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import { packagePath } from "../../../host/formats/paths.js";

/** Generous, because it is only ever used up by a failure. */
const PATIENCE_MS = 40_000;

/** Resolves with the first truthy value of `probe`. */
export async function until(probe, describe = () => String(probe)) {
  for (const endMs = performance.now() + PATIENCE_MS; performance.now() < endMs; await sleep(10)) {
    const found = probe();
    if (found) return found;
  }
  throw new Error(`Waited in vain for ${describe()}`);
}

export function matches(line, wanted) {
  return Object.entries(wanted).every(([key, value]) => line[key] === value);
}

/** A running `alsn … --json`. With `alsn-unit` as its first argument, it is that program. */
export class Running {
  lines = [];
  stderr = "";
  /** Resolves with the exit code, or the name of the signal that ended it. */
  exited;
  child;
  #read = 0;

  constructor(args, env = {}) {
    const [program, ...rest] = args[0] === "alsn-unit" ? ["alsn-unit.cjs", ...args.slice(1)] : ["alsn.js", ...args];
    this.child = spawn(process.execPath, [packagePath(`dist/${program}`), ...rest, "--json"], {
      env: { ...process.env, ...env },
      stdio: [args.includes("--desk") ? "pipe" : "ignore", "pipe", "pipe"],
    });
    createInterface({ input: this.child.stdout }).on("line", (line) => this.lines.push(JSON.parse(line)));
    this.child.stderr.setEncoding("utf8").on("data", (text) => {
      this.stderr += text;
    });
    this.exited = once(this.child, "close").then(([code, signal]) => code ?? signal);
  }

  all(wanted) {
    return this.lines.filter((line) => matches(line, wanted));
  }

  /** The first line with these fields after the one that the last call found. */
  async next(wanted) {
    this.#read = await until(
      () => 1 + this.lines.findIndex((line, index) => index >= this.#read && matches(line, wanted)),
      () => `${JSON.stringify(wanted)} in ${JSON.stringify(this.lines.slice(-20))}\n${this.stderr}`,
    );
    return this.lines[this.#read - 1];
  }

  says(pattern) {
    return until(
      () => pattern.exec(this.stderr),
      () => `${pattern} in: ${this.stderr}`,
    );
  }

  /** A word for `bench --desk`. */
  type(word) {
    this.child.stdin.write(`${word}\n`);
  }

  signal(name) {
    this.child.kill(name);
  }

  stop(name = "SIGTERM") {
    this.signal(name);
    return this.exited;
  }
}
