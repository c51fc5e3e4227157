import { spawnSync } from "node:child_process";
import { getPriority } from "node:os";

const PRIORITY: number = 10;

function schedule(priority: number, ...options: string[]): void {
  spawnSync("chrt", [...options, "--reset-on-fork", "--rr", "--pid", `${priority}`, `${process.pid}`], {
    stdio: "ignore",
  });
}

/**
 * Asks Linux for real-time scheduling, so that a busy computer does not starve the link. Node has no call for it, so
 * util-linux's chrt does it. Nothing changes where that is missing or not allowed, or under `nice`.
 *
 * Node's own threads come just below the main one, which waits for them in a garbage collection. Threads made later,
 * such as the display's, stay ordinary.
 */
export function askForRealTime(): void {
  if (getPriority() > 0) return;
  schedule(PRIORITY - 1, "--all-tasks");
  schedule(PRIORITY);
}
