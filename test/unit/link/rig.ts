// Real processes on real pseudo-terminals, cleared away when the running test ends.
import { rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { openPseudoTerminal } from "../../../hil/bench/pseudo-terminal.js";
import { askForRealTime } from "../../../host/unit/link/priority.js";
import { scratch } from "../../support/cli.js";
import { Running } from "./processes.js";

/**
 * A computer that stalls for 0.3 s rightly brakes the train, which spoils a test in real time. So such a test gets three
 * attempts, and a defect fails them all. It waits for what must happen, and times it by the board's clock alone.
 */
export const IN_REAL_TIME = { retry: 2, timeout: 180_000 };

export class Rig {
  folder = scratch();
  /** A link to the bench's pseudo-terminal, like a name in /dev/serial/by-id. */
  port = this.path("port");
  trips = this.path("trips");
  #started = [];
  #lines = [];

  constructor() {
    // The system gives a freed pseudo-terminal's number to the next program, so the links to ours go first.
    onTestFinished(async () => {
      rmSync(this.folder, { recursive: true, force: true, maxRetries: 5 });
      await Promise.all(this.#started.map((running) => running.stop("SIGKILL")));
      await Promise.all(this.#lines.map((line) => line.close()));
    });
  }

  path(name) {
    return join(this.folder, name);
  }

  start(...args) {
    this.#started.push(new Running(args));
    return this.#started.at(-1);
  }

  /** Starts a bench, and plugs it in. */
  async bench(...args) {
    const bench = this.start("bench", ...args);
    const { path } = await bench.next({ type: "port" });
    this.unplug();
    symlinkSync(path, this.port);
    return bench;
  }

  unplug() {
    rmSync(this.port, { force: true });
  }

  unit(...args) {
    return this.start("run", "--port", this.port, ...args);
  }

  /** A null-modem cable between two ports of these names. It carries what its `carry` returns, at first everything. */
  async cable(...names) {
    const cable = { carry: (bytes) => [bytes] };
    const ends = [];
    askForRealTime();
    for (const [end, name] of names.entries()) {
      ends[end] = await openPseudoTerminal((bytes) => {
        for (const piece of cable.carry(bytes)) ends[1 - end]?.write(piece);
      });
      this.#lines.push(ends[end]);
      symlinkSync(ends[end].path, this.path(name));
    }
    return cable;
  }
}

/** The times at which the board's brake came on, after it was first released. */
export function brakeTimes(bench) {
  const outputs = bench.all({ type: "outputs" });
  return outputs.filter(({ brake }, at) => brake && outputs[at - 1]?.brake === false).map(({ t }) => t);
}
