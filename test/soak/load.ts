// Other work for the machine during the soak run, each on a thread of its own.
import { Worker } from "node:worker_threads";

const SPIN = "for (;;);";

/** Rewrites a 64 MiB file, and waits for the disk after every 4 MiB. */
const WRITE = `
  const { fdatasyncSync, openSync, writeSync } = require("node:fs");
  const { path, blocks, pauseMs } = require("node:worker_threads").workerData;
  const block = require("node:crypto").randomBytes(4 << 20);
  for (const fd = openSync(path, "w"); ; fdatasyncSync(fd)) {
    writeSync(fd, block, 0, block.length, (Atomics.add(blocks, 0, 1) % 16) * block.length);
    Atomics.wait(blocks, 1, 0, pauseMs);
  }`;

export function keepCoreBusy() {
  new Worker(SPIN, { eval: true }).unref();
}

/** Returns a function that tells the MB written so far. Writing with no pause also takes much of a core. */
export function keepDiskBusy(path, pauseMs) {
  const blocks = new Int32Array(new SharedArrayBuffer(8));
  new Worker(WRITE, { eval: true, workerData: { path, blocks, pauseMs } }).unref();
  return () => (Atomics.load(blocks, 0) * (4 << 20)) / 1e6;
}
