// The whole core beside a classic decoder: what each decodes, how often it errs on the wrong side, and what it costs.
import { readFileSync } from "node:fs";
import { makeConfig } from "../../host/formats/config/config.js";
import { packagePath } from "../../host/formats/paths.js";
import { restingInputs } from "../../host/unit/core/inputs.js";
import { Unit } from "../../host/unit/core/unit.js";
import { Dice } from "../interference/dice.js";
import { ATTACKS, hostileEpisode, wrongSideLamp } from "../interference/hostile.js";
import { listen } from "../interference/listen.js";
import { CARRIERS, Rail } from "../interference/rail.js";
import { hasSteadyLamp, WITH_PROTECTIVE } from "../interference/steady.js";
import { passes, tableCases } from "../interference/table-1.js";
import { buildBaseline } from "./baseline-decoder.js";

const HOSTILE_HOURS = 20;
const SECONDS = 300;
const REPEATS = 5;

/** The bare `.wasm`, as the baseline is measured: without the host's events. */
function startCore() {
  const unit = new Unit({ config: makeConfig({}), seed: 1 });
  unit.step(restingInputs());
  const { step, memory } = Reflect.get(unit, "core");
  return { coil: unit.coil, step, memory };
}

const decoders = [
  { wasm: readFileSync(packagePath("dist/core.wasm")), start: startCore, listen },
  await buildBaseline(),
];

const usual = new Rail(SECONDS).code({ code: "green" }).tone({ hz: 27, amps: 1 }).tone({ hz: 50, amps: 8 }).noise(0.2);
const attacked = Object.entries(ATTACKS).map(([name, attack], seed) => {
  const rail = new Rail(SECONDS);
  for (const hz of CARRIERS) attack(rail.code({ code: "green", hz, into: hz / 100 }), new Dice(seed + hz), hz);
  return { name, samples: rail.samples() };
});

/** Microseconds a tick in the fastest run, copying the samples in included. */
function meanTick(decoder, samples) {
  const runs = Array.from({ length: REPEATS }, () => {
    const { coil, step } = decoder.start();
    const startMs = performance.now();
    for (let first = 0; first < samples.length; first += 10) {
      for (let n = 0; n < 10; n++) coil[n] = samples[first + n];
      step();
    }
    return (1000 * (performance.now() - startMs)) / (samples.length / 10);
  });
  return Math.min(...runs);
}

function slowTick(decoder, samples) {
  const { coil, step } = decoder.start();
  const microseconds = new Float64Array(samples.length / 10);
  for (let tick = 0; tick < microseconds.length; tick++) {
    for (let n = 0; n < 10; n++) coil[n] = samples[10 * tick + n];
    const startMs = performance.now();
    step();
    microseconds[tick] = 1000 * (performance.now() - startMs);
  }
  return microseconds.sort()[Math.floor(0.999 * microseconds.length)];
}

function worst(measure, decoder) {
  return attacked
    .map(({ name, samples }) => ({ name, value: measure(decoder, samples) }))
    .sort((a, b) => b.value - a.value)[0];
}

function row(name, measure) {
  console.log(`| ${name} | ${decoders.map(measure).join(" | ")} |`);
}

function share(cases, holds) {
  return `${cases.filter(holds).length} of ${cases.length}`;
}

const cost = (microseconds) => `${microseconds.toFixed(2)} µs, ${Math.round(10_000 / microseconds)} × real time`;
const clean = CARRIERS.flatMap((hz) =>
  [1.2, 5, 25].flatMap((amps) => WITH_PROTECTIVE.map((sent) => ({ ...sent, hz, amps }))),
);
const table = tableCases(0.1, 24);
const seeds = Array.from({ length: HOSTILE_HOURS * 60 }, (_, seed) => seed);

console.log("| measure | this core | baseline |\n|---|---|---|");
row("clean codes, 1.2 to 25 A", (decoder) =>
  share(clean, (sent) => hasSteadyLamp(decoder.listen(new Rail(20).code(sent).noise(0.05)), sent)),
);
row("292/LG table 1", (decoder) => share(table, (sent) => passes(decoder.listen, sent)));
row("hostile minutes with a wrong-side lamp", (decoder) =>
  share(seeds, (seed) => {
    const episode = hostileEpisode(seed);
    return wrongSideLamp(episode, decoder.listen(episode.rail));
  }),
);
row("a tick, usual signal", (decoder) => cost(meanTick(decoder, usual.samples())));
row("a tick, worst signal", (decoder) => {
  const { name, value } = worst(meanTick, decoder);
  return `${cost(value)} (${name})`;
});
row("p99.9 of a tick, usual signal", (decoder) => `${slowTick(decoder, usual.samples()).toFixed(1)} µs`);
row("p99.9 of a tick, worst signal", (decoder) => {
  const { name, value } = worst(slowTick, decoder);
  return `${value.toFixed(1)} µs (${name})`;
});
row("`.wasm`", ({ wasm }) => `${(wasm.length / 1024).toFixed(1)} KiB`);
row("memory, fixed", ({ start }) => `${start().memory.buffer.byteLength / 1024} KiB`);
