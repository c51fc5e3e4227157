// `npm run interference` runs the receiver through every interference in this folder. It needs a build.
import { writeFileSync } from "node:fs";
import { Argument, Command } from "commander";
import { packagePath } from "../../host/formats/paths.js";
import { parseSeed, wholeNumberFrom } from "../../host/unit/command/command.js";
import { builtInCore } from "../../host/unit/core/build.js";
import { hideProgress, startProgress } from "../../host/unit/terminal/progress.js";
import { buildBaseline } from "../bench/baseline-decoder.js";
import { BEYOND, survivors } from "./beyond.js";
import { EPISODE_SECONDS, hostileEpisode, wrongSideLamp } from "./hostile.js";
import { listen } from "./listen.js";
import { noisePlot } from "./noise-plot.js";
import { plot } from "./plot.js";
import { passes, tableCases } from "./table-1.js";
import { failuresOf, TRIALS } from "./trials.js";
import { HARSHER, holdsLamp, WORN, WORN_ROUND } from "./worn.js";

const PLOT = "docs/images/receiver.svg";
const NOISE_PLOT = "docs/images/noise.svg";
const TRIAL_SEEDS = 500;
/** The trials pile tolerances and disturbances on each other, and a few fail: docs/receiver.md lists them. */
const MOST_TRIAL_FAILURES = 5;
const BEYOND_CASES = 120;
/** Of the worn signals, these shares must hold their lamp: of all, and of each kind. */
const [LEAST_WORN, LEAST_OF_A_KIND] = [0.97, 0.9];
const WORN_CASES = 10 * WORN_ROUND;
const EPISODES_AN_HOUR = 3600 / EPISODE_SECONDS;

/** Prints each failure that `failureOf` describes, and counts them. */
function countFailures(label, count, failureOf) {
  const bar = startProgress(label, count);
  let failures = 0;
  for (let i = 0; i < count; i++) {
    const failure = failureOf(i);
    if (failure) {
      failures++;
      hideProgress();
      console.log(`  failed: ${failure}`);
    }
    bar.update(i + 1);
  }
  bar.stop();
  return failures;
}

const PARTS = {
  table() {
    const cases = tableCases(0.025, 72);
    const failed = countFailures("Table 1", cases.length, (i) => !passes(listen, cases[i]) && JSON.stringify(cases[i]));
    console.log(`${cases.length - failed} of ${cases.length} cases of 292/LG table 1 pass`);
    if (failed > 0) process.exitCode = 1;
  },

  async worn({ seed }) {
    const listeners = [listen, (await buildBaseline()).listen];
    const seeds = Array.from({ length: WORN_CASES }, (_, i) => seed + i);
    const held = (wear) => listeners.map((listener) => seeds.filter((one) => holdsLamp(listener, wear, one)).length);
    const row = (name, counts) => console.log(`| ${name} | ${counts.join(" | ")} |`);
    row(`lamps held, of ${WORN_CASES}`, ["this receiver", "baseline"]);
    const totals = [0, 0];
    for (const [name, wear] of Object.entries(WORN)) {
      const counts = held(wear);
      row(name, counts);
      for (const i of totals.keys()) totals[i] += counts[i] / WORN_CASES / Object.keys(WORN).length;
      if (counts[0] < Math.max(LEAST_OF_A_KIND * WORN_CASES, counts[1])) process.exitCode = 1;
    }
    const percents = totals.map((share) => `${(100 * share).toFixed(1)} %`);
    row("all of those", percents);
    if (totals[0] < LEAST_WORN) process.exitCode = 1;
    for (const [name, wear] of Object.entries(HARSHER)) row(name, held(wear));
  },

  service({ seed }) {
    for (const [name, trial] of Object.entries(TRIALS)) {
      const failed = countFailures("Trials", TRIAL_SEEDS, (i) => failuresOf(trial, 1, seed + i)[0]);
      if (failed > MOST_TRIAL_FAILURES) process.exitCode = 1;
      console.log(`${TRIAL_SEEDS - failed} of ${TRIAL_SEEDS}: ${name}`);
    }
  },

  beyond() {
    console.log(`Of ${BEYOND_CASES} cases, the % with a steady lamp (and with two cycles of any three too)`);
    for (const [name, { levels, lay }] of Object.entries(BEYOND)) {
      const percent = (count) => Math.floor((100 * count) / BEYOND_CASES);
      const shares = levels.map((amps) => {
        const { lamp, cycles } = survivors(lay, amps, BEYOND_CASES);
        return `${amps} A: ${percent(lamp)} (${percent(cycles)})`;
      });
      console.log(`${name}\n  ${shares.join(", ")}`);
    }
  },

  hostile({ seed, hours }) {
    const count = hours * EPISODES_AN_HOUR;
    const failed = countFailures("Hostile signals", count, (i) => {
      if (i > 0 && i % (100 * EPISODES_AN_HOUR) === 0) {
        hideProgress();
        console.log(`${i / EPISODES_AN_HOUR} hours done; the next seed is ${seed + i}`);
      }
      const episode = hostileEpisode(seed + i);
      const heard = listen(episode.rail);
      const about = { seed: seed + i, ...episode, rail: undefined, lamps: heard.lamps };
      return wrongSideLamp(episode, heard) && JSON.stringify(about);
    });
    console.log(`${failed} wrong-side lamps in ${hours} hostile hours, seeds ${seed} to ${seed + count - 1}`);
    if (failed > 0) process.exitCode = 1;
  },

  async plot() {
    const listeners = { "This receiver": listen, Baseline: (await buildBaseline()).listen };
    writeFileSync(packagePath(PLOT), plot(listeners));
    writeFileSync(packagePath(NOISE_PLOT), noisePlot(listeners));
    console.log(`Wrote ${PLOT} and ${NOISE_PLOT}`);
  },
};

const command = new Command("npm run interference --")
  .addArgument(new Argument("[parts...]", "what to run (default: all but plot)").choices(Object.keys(PARTS)))
  .option("--seed <n>", "the first seed of worn, service and hostile (default: drawn from the core's hash)", parseSeed)
  .option("--hours <n>", "how long hostile runs", wholeNumberFrom(1, 1e6), 1000)
  .parse();

// No core can have been tuned on seeds that follow from its own hash.
const { sha256 } = builtInCore();
const options = { seed: Number.parseInt(sha256.slice(0, 7), 16), ...command.opts() };
console.log(`Core ${sha256.slice(0, 12)}, seeds from ${options.seed}`);
for (const part of command.args.length > 0 ? command.args : ["table", "worn", "service", "beyond", "hostile"]) {
  console.log(`\n== ${part}`);
  await PARTS[part](options);
}
const { user, system } = process.cpuUsage();
console.log(`\n${Math.round((user + system) / 1e6)} s of CPU`);
