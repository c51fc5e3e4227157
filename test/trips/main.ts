// `npm run trips` runs 10,000 random trips under the rules in this folder. It needs a build.
import { Command } from "commander";
import { stringify } from "yaml";
import { parseSeed, wholeNumberFrom } from "../../host/unit/command/command.js";
import { startProgress } from "../../host/unit/terminal/progress.js";
import { randomScenario } from "./random-scenario.js";
import { runTrip } from "./trip.js";

function runTrips(first, count) {
  const tally = {};
  const bar = startProgress("Trips", count);
  let failures = 0;
  for (let done = 0; done < count; done++) {
    const breaches = runTrip(first + done, { tally });
    if (breaches.length > 0) {
      failures++;
      console.log(`${breaches.join("\n")}\n  Repeat it: npm run trips -- --seed ${first + done}`);
    }
    bar.update(done + 1);
  }
  bar.stop();
  const { user, system } = process.cpuUsage();
  console.log(`${count} trips from seed ${first} in ${Math.round((user + system) / 1e6)} s of CPU: ${failures} failed`);
  for (const what of Object.keys(tally).sort()) console.log(`${Math.round(tally[what])}`.padStart(9), what);
  process.exitCode = failures > 0 ? 1 : 0;
}

const { seed, count, yaml } = new Command("npm run trips --")
  .option("--seed <n>", "the first seed (default: 1)", parseSeed)
  .option("--count <n>", "how many trips (default: 10,000, or one with --seed)", wholeNumberFrom(1, 1e9))
  .option("--yaml", "print the seed's scenario for `alsn simulate`, and run nothing")
  .parse()
  .opts();

if (yaml) process.stdout.write(stringify(randomScenario(seed ?? 1).file));
else runTrips(seed ?? 1, count ?? (seed === undefined ? 10_000 : 1));
