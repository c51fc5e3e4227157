// Reads recordings on every core.
import { availableParallelism, totalmem } from "node:os";
import { pathToFileURL } from "node:url";
import { packagePath } from "../../formats/paths.js";
import { startProgress } from "../../unit/terminal/progress.js";
import { type Job, type Outcome, readOne } from "./read-one.js";

/** Less than this is read sooner than threads start. */
const LEAST_BYTES_FOR_THREADS: number = 4_000_000;
/** A thread that reads a day's trip takes about a third of this. */
const BYTES_PER_THREAD: number = 500_000_000;

/** Gives `take` each job's outcome as it comes, in no fixed order. Only a few outcomes are held at a time. */
export async function readMany<Own extends Job & { bytes: number }>(
  jobs: readonly Own[],
  label: string,
  take: (job: Own, outcome: Outcome) => void,
): Promise<void> {
  const bytes = jobs.reduce((sum, job) => sum + job.bytes, 0);
  const most = Math.min(availableParallelism(), jobs.length, Math.ceil(totalmem() / BYTES_PER_THREAD));
  const threads = bytes < LEAST_BYTES_FOR_THREADS ? 1 : most;
  const filename = pathToFileURL(packagePath("dist/read-trip.worker.js")).href;
  const pool =
    threads > 1
      ? new (await import("tinypool")).Tinypool({ filename, minThreads: threads, maxThreads: threads })
      : undefined;
  const bar = startProgress(label, bytes);
  const waiting = jobs.values();
  let done = 0;
  const work = async (): Promise<void> => {
    for (const job of waiting) {
      const { path, report } = job;
      take(job, pool ? await pool.run({ path, report }) : readOne(job));
      done += job.bytes;
      bar.update(done);
    }
  };
  try {
    await Promise.all(Array.from({ length: pool ? 2 * threads : 1 }, work));
  } finally {
    bar.stop();
    await pool?.destroy();
  }
}
