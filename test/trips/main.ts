// `npm run trips` runs 10,000 random trips under the rules in this folder. It needs a build.
import { Command } from "commander";
import { stringify } from "yaml";
import { parseSeed, wholeNumberFrom } from "../../host/unit/command/command.js";
import { builtInCore } from "../../host/unit/core/build.js";
import { startProgress } from "../../host/unit/terminal/progress.js";
import { addTo, runBatch } from "./batch.js";
import { summarise } from "./medians.js";
import { randomScenario } from "./random/scenario.js";
import { shrink } from "./shrink.js";
import { judge } from "./trip.js";

/** Any change to the core moves these seeds, so the core cannot have been corrected against them. */
function seedOfCore() {
  return Number.parseInt(builtInCore().sha256.slice(0, 7), 16);
}

async function runTrips(first, count, processes) {
  const total = { tally: {}, done: 0, failed: 0, cpuSeconds: 0 };
  const bar = startProgress("Trips", count);
  await runBatch(first, count, processes, ({ seed, breaches, tally, cpuSeconds }) => {
    if (breaches.length > 0) {
      total.failed++;
      console.log(`${breaches.join("\n")}\n  Cut it short: npm run trips -- --seed ${seed} --shrink`);
    }
    addTo(total.tally, tally);
    total.cpuSeconds += cpuSeconds;
    bar.update(++total.done);
  });
  bar.stop();
  const run = `${total.done} trips from seed ${first} on core ${builtInCore().sha256.slice(0, 12)}`;
  console.log(`${run} in ${Math.round(total.cpuSeconds)} s of CPU: ${total.failed} failed`);
  const tally = summarise(total.tally);
  for (const what of Object.keys(tally).sort()) console.log(`${Math.round(tally[what])}`.padStart(9), what);
  process.exitCode = total.failed > 0 ? 1 : 0;
}

function printShrunk(seed) {
  const trip = randomScenario(seed);
  const [first] = judge(trip);
  if (!first) return console.error(`The trip of seed ${seed} breaks no rule.`);
  const { file, breach } = shrink(trip, first);
  process.stdout.write(`# ${breach.text}\n${stringify(file)}`);
  process.exitCode = 1;
}

const options = new Command("npm run trips --")
  .option("--seed <n>", "the first seed (default: 1)", parseSeed)
  .option("--fresh", "take the first seed from the core's hash")
  .option("--count <n>", "how many trips (default: 10,000, or one with --seed)", wholeNumberFrom(1, 1e9))
  .option("--processes <n>", "how many processes share the trips", wholeNumberFrom(1, 256), 1)
  .option("--yaml", "print the seed's scenario for `alsn simulate`, and run nothing")
  .option("--shrink", "print the shortest scenario found that breaks the same rule as the seed's")
  .parse()
  .opts();

const first = options.seed ?? (options.fresh ? seedOfCore() : 1);
if (options.yaml) process.stdout.write(stringify(randomScenario(first).file));
else if (options.shrink) printShrunk(first);
else await runTrips(first, options.count ?? (options.seed === undefined ? 10_000 : 1), options.processes);
