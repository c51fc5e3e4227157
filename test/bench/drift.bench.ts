// How well `decode` tells of drifting timing: on healthy blocks it must stay silent, and on worn ones name the right thing.
import { seeded } from "../../hil/random.js";
import { WornSignal } from "../../host/cli/generate-wear.js";
import { TimingWatch } from "../../host/depot/capture/timing/watch.js";
import { makeConfig } from "../../host/formats/config/config.js";
import { toSamples } from "../../host/formats/signal/samples.js";
import { restingInputs } from "../../host/unit/core/inputs.js";
import { Unit } from "../../host/unit/core/unit.js";

const FIRST_SEED = Number(process.env.SEED ?? 5000);
const BLOCKS = 60;
const SECONDS = 60;
/** Each is at 85 % of its limit. */
const WEAR = [
  [{ tempo: 6 }, "cyclePercent"],
  [{ tempo: -6 }, "cyclePercent"],
  [{ stretch: 51 }, "pulsesMs"],
  [{ stretch: -60 }, "pulsesMs"],
  [{ lag: 42 }, "lagMs"],
  [{ carrierOffset: 0.85 }, "carrierPercent"],
];
const TRACKS = {
  "no interference": () => ({}),
  "0.5 A of noise in the band": () => ({ noise: 0.5 }),
  "a joint every 2 to 5 s, and 30 % of bounce": () => ({
    joints: { minSeconds: 2, maxSeconds: 5 },
    bounce: { percent: 30 },
  }),
  "20 A of flickering mains, or 1 A under a 50 Hz code": (carrier) => ({
    mains: carrier === 50 ? 1 : 20,
    flicker: { percent: 10 },
  }),
  "a wandering tone of 1 A within 4 Hz": (carrier, random) => ({
    wanderingTone: [{ hz: carrier + 8 * random() - 4, amps: 1 }],
  }),
};

/** Whether the block could be measured, and what was said to drift in it. */
function watched(seed, track, wear) {
  const random = seeded(seed);
  const pick = (list) => list[Math.floor(random() * list.length)];
  const carrier = pick([25, 50, 75]);
  const flags = { carrier, amps: 1.4, rate: 1000, seed, ...track(carrier, random), ...wear };
  const signal = new WornSignal(pick(["kpt-5", "kpt-7"]), flags);
  Object.assign(signal.generator, { code: pick(["green", "yellow", "red-yellow"]), phaseTurns: random() });
  const [unit, watch, inputs] = [new Unit({ config: makeConfig({}), seed }), new TimingWatch(), restingInputs()];
  const amps = new Float64Array(inputs.coil.length);
  while (unit.seconds < SECONDS) {
    signal.fill(amps);
    toSamples(amps, inputs.coil);
    watch.listen(inputs.coil);
    for (const event of unit.step(inputs)) if (event.type === "cycle") watch.addCycle(event);
  }
  watch.end();
  return {
    measured: watch.measured > 0,
    named: [...watch.drifting].flatMap(({ drifts }) => drifts.map(({ quantity }) => quantity)),
  };
}

console.log(`| ${BLOCKS} blocks of each | measured | healthy, but said to drift | worn, and told |\n|---|---|---|---|`);
for (const [name, track] of Object.entries(TRACKS)) {
  const seeds = Array.from({ length: BLOCKS }, (_, at) => FIRST_SEED + at);
  const healthy = seeds.map((seed) => watched(seed, track, {}));
  const told = seeds.filter((seed) => {
    const [wear, quantity] = WEAR[seed % WEAR.length];
    return watched(seed, track, wear).named.includes(quantity);
  });
  const [measured, blamed] = [healthy.filter((each) => each.measured), healthy.filter(({ named }) => named.length > 0)];
  console.log(`| ${name} | ${measured.length} | ${blamed.length} | ${told.length} |`);
}
