import { createHistogram, type RecordableHistogram } from "node:perf_hooks";
import { openLaptopPort } from "../../host/depot/laptop-port.js";
import { InputError } from "../../host/formats/errors.js";
import { ahead, BAUD, EXPIRY_TICKS, TICK_MS } from "../../host/formats/link/messages.js";
import { KeptPort } from "../../host/unit/link/kept-port.js";
import type { Line } from "../../host/unit/link/port.js";
import { askForRealTime } from "../../host/unit/link/priority.js";
import type { BenchBoard } from "./bench-board.js";

/** More than EXPIRY_TICKS, and a divisor of 2^32. */
const SENT_TIMES: number = 64;

export interface BenchWatcher {
  onPort(path: string): void;
  /** Called after every tick and every read. Returns false to stop. */
  goOn(): boolean;
}

async function openLine(
  bench: BenchBoard,
  path: string | undefined,
  onRead: () => void,
): Promise<Line & { path: string }> {
  const onBytes = (bytes: Uint8Array): void => {
    bench.receive(bytes);
    onRead();
  };
  if (path === undefined && process.platform === "win32") {
    throw new InputError("Windows has no pseudo-terminals. Name a serial port with --port, such as COM3.");
  }
  if (path === undefined) return (await import("./pseudo-terminal.js")).openPseudoTerminal(onBytes);
  const port = new KeptPort(path, BAUD, {
    open: openLaptopPort,
    onBytes,
    say: (message) => process.stderr.write(`alsn: ${message}\n`),
  });
  await port.open();
  return Object.assign(port as Line, { path });
}

/** Calls `tick` every 10 ms without drift, until it returns false. After a stall it makes up every tick. */
async function everyTick(tick: (lateTicks: number) => boolean): Promise<void> {
  let dueMs = performance.now();
  for (;;) {
    for (const nowMs = performance.now(); dueMs <= nowMs; dueMs += TICK_MS) {
      if (!tick((nowMs - dueMs) / TICK_MS)) return;
    }
    // The immediate lets answers that came during a stall be read before the watchdog counts the time.
    await new Promise((resolve) => setTimeout(() => setImmediate(resolve), Math.ceil(dueMs - performance.now())));
  }
}

/**
 * Runs a board by the host's clock on a port, or on a new pseudo-terminal, until the watcher or a signal stops it.
 * Returns the microseconds from writing each frame to reading the first answer that covers it.
 */
export async function runInRealTime(
  bench: BenchBoard,
  path: string | undefined,
  watcher: BenchWatcher,
): Promise<RecordableHistogram> {
  const latency = createHistogram();
  const sentAtMs = new Float64Array(SENT_TIMES);
  bench.onAnswer = (from: number, to: number): void => {
    const nowMs = performance.now();
    for (let back = 0; back < ahead(to, from); back++) {
      latency.record(Math.ceil(1000 * (nowMs - sentAtMs[((to - back) >>> 0) % SENT_TIMES])) || 1);
    }
  };
  let running = true;
  const stop = (): void => {
    running = false;
  };
  const line = await openLine(bench, path, () => running && (watcher.goOn() || stop()));
  process.on("SIGINT", stop).on("SIGTERM", stop);
  askForRealTime();
  try {
    watcher.onPort(line.path);
    await everyTick((lateTicks) => {
      if (!running) return false;
      const bytes = bench.tick();
      sentAtMs[bench.link.sequence % SENT_TIMES] = performance.now();
      if (lateTicks < EXPIRY_TICKS) line.write(bytes);
      return watcher.goOn();
    });
  } finally {
    stop();
    process.off("SIGINT", stop).off("SIGTERM", stop);
    await line.close();
  }
  return latency;
}
