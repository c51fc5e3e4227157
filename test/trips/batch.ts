// Runs a range of seeds in one process or several. Each process takes every nth seed, so the result does not depend on
// how many there are.
import { fork } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";
import { runTrip } from "./trip.js";

const THIS_FILE = fileURLToPath(import.meta.url);

export function addTo(tally, more) {
  for (const [what, amount] of Object.entries(more)) tally[what] = (tally[what] ?? 0) + amount;
}

async function runShare({ first, count, share, shares }, report) {
  for (let index = share; index < count; index += shares) {
    const [seed, tally, cpu] = [(first + index) >>> 0, {}, process.cpuUsage()];
    const breaches = runTrip(seed, { tally });
    const { user, system } = process.cpuUsage(cpu);
    await report({ seed, breaches, tally, cpuSeconds: (user + system) / 1e6 });
  }
}

/** Calls `report` with { seed, breaches, tally, cpuSeconds } after each trip. */
export async function runBatch(first, count, processes, report) {
  if (processes === 1) return runShare({ first, count, share: 0, shares: 1 }, report);
  const children = Array.from({ length: processes }, (_, share) =>
    fork(THIS_FILE, [JSON.stringify({ first, count, share, shares: processes })]).on("message", report),
  );
  try {
    await Promise.all(
      children.map(async (child) => {
        const [code, signal] = await once(child, "close");
        if (code !== 0) throw new Error(`a process of the batch ended with ${signal ?? `exit code ${code}`}`);
      }),
    );
  } finally {
    for (const child of children) child.kill();
  }
}

if (process.argv[1] === THIS_FILE) {
  const send = (result) => new Promise((sent) => process.send(result, (error) => (error ? process.exit(1) : sent())));
  await runShare(JSON.parse(process.argv[2]), send);
}
