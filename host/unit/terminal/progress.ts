import { SingleBar } from "cli-progress";

export interface Progress {
  update(done: number): void;
  stop(): void;
}

/** A job that ends sooner than this shows no bar. */
const QUIET_MS: number = 500;
const REDRAW_MS: number = 100;

let shown: SingleBar | undefined;

/** Takes the bar off the terminal, for a line to be printed. Its next update draws it again. */
export function hideProgress(): void {
  shown?.stop();
  shown = undefined;
}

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
      if (shown === bar) bar.update(done, { left });
      else {
        hideProgress();
        bar.start(total, done, { left });
        shown = bar;
      }
    },
    stop(): void {
      if (shown === bar) hideProgress();
    },
  };
}
