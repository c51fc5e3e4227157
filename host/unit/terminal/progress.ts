import { SingleBar } from "cli-progress";
import { hideProgress, progress } from "./lines.js";

export { hideProgress };

export interface Progress {
  update(done: number): void;
  stop(): void;
}

/** A job that ends sooner than this shows no bar. */
const QUIET_MS: number = 500;
const REDRAW_MS: number = 100;

/** A progress bar on standard error, if that is a terminal. It needs no timer, so it moves in synchronous work too. */
export function startProgress(label: string, total: number): Progress {
  const visible = process.stderr.isTTY && total > 0 && Number.isFinite(total);
  const startMs = performance.now();
  let dueMs = startMs + QUIET_MS;
  const bar = new SingleBar({
    format: `${label} {bar} {percentage} %, {left} s left`,
    barCompleteChar: "#",
    barIncompleteChar: ".",
    barsize: 30,
    clearOnComplete: true,
    linewrap: true,
  });
  return {
    update(done: number): void {
      if (!visible || done <= 0 || performance.now() < dueMs) return;
      dueMs = performance.now() + REDRAW_MS;
      const left = Math.max(0, Math.ceil(((performance.now() - startMs) * (total / done - 1)) / 1000));
      if (progress.shown === bar) bar.update(done, { left });
      else {
        hideProgress();
        bar.start(total, done, { left });
        progress.shown = bar;
      }
    },
    stop(): void {
      if (progress.shown === bar) hideProgress();
    },
  };
}
