// `npm run guard` runs the board's guard beside the healthy core, where it must never brake. It needs a build.
import { Command } from "commander";
import { parseSeed, wholeNumberFrom } from "../../host/unit/command/command.js";
import { onRails, onTrip, RAILS_A_SEED } from "./silence.js";

const { seed, trips, rails } = new Command("npm run guard --")
  .option("--seed <n>", "the first seed", parseSeed, 1)
  .option("--trips <n>", "how many random trips", wholeNumberFrom(0, 1e9), 500)
  .option("--rails <n>", "how many seeds of each interference run", wholeNumberFrom(0, 1e9), 100)
  .parse()
  .opts();

function countBrakes(seeds, run) {
  let brakes = 0;
  for (let i = 0; i < seeds; i++) {
    for (const brake of run(seed + i)) {
      console.log(brake);
      brakes++;
      process.exitCode = 1;
    }
  }
  return brakes;
}

const tally = { hours: 0 };
const onTrips = countBrakes(trips, (next) => onTrip(next, { tally }));
console.log(`The guard braked on ${onTrips} of ${trips} random trips, ${Math.round(tally.hours)} hours in all.`);
console.log(`It braked on ${countBrakes(rails, onRails)} of ${rails * RAILS_A_SEED} interference runs.`);
