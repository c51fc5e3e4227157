// Random faults of a known kind in the rails, to measure how often the report names the right cause.
import { Interference } from "../../hil/line/interference.js";
import { seeded } from "../../hil/random.js";
import { findingsIn, record } from "./trips.js";

const CARRIERS_HZ = [25, 50, 75];

/** Each changes the transmitter, or returns what is added to its code. `any(a, b)` is a random number between two. */
const FAULTS = {
  "no-current": (coder) => {
    coder.code = "none";
  },
  "weak-current": (coder, any) => {
    coder.amps = any(0.2, 1.1);
  },
  // The receiver rides through a tone that changes slowly. So this one swells and wanders fast, and may have a second.
  interference: (coder, any) => {
    const [hz, amps] = [coder.carrierHz + any(-8, 8), Math.min(25, coder.amps * any(1.5, 8))];
    const second = any(0, 1) < 0.5 ? { hz: coder.carrierHz + any(-8, 8), amps: amps * any(0.3, 0.7) } : undefined;
    const [swell, wander] = [
      { hz: any(1, 4), share: any(0.3, 0.9) },
      { hz: any(0.5, 3), reachHz: any(0.3, 1) },
    ];
    return { tone: { hz, amps }, swell, wander, second };
  },
  impulses: (coder, any) => ({ impulses: { amps: Math.min(90, coder.amps * any(8, 50)), every_s: any(0.06, 0.3) } }),
  "bad-timing": (coder, any) => {
    const [way, sign] = [any(0, 3), any(-1, 1) < 0 ? -1 : 1];
    if (way < 1) coder.cycleScale = 1 + sign * any(0.1, 0.35);
    else if (way < 2) coder.stretchSeconds = sign * any(0.07, 0.11);
    return way < 2 ? {} : { dropouts: { length_ms: any(60, 200), every_s: any(0.4, 1) } };
  },
};

function toneAt({ tone, swell, wander }, t) {
  if (!tone) return undefined;
  const wave = (change) => Math.sin(2 * Math.PI * change.hz * t);
  return { hz: tone.hz + wander.reachHz * wave(wander), amps: tone.amps * (1 + swell.share * wave(swell)) };
}

export const CAUSES = Object.keys(FAULTS);

/**
 * Runs one fault through the core, the recorder and the report, on a random code, carrier, current and noise, half of
 * the time under mains. `named` is undefined if the lamp held.
 */
export async function trial(folder, cause, seed) {
  const random = seeded(seed);
  const any = (low, high) => low + (high - low) * random();
  const pick = (values) => values[Math.floor(any(0, values.length))];
  const carrierHz = pick(CARRIERS_HZ);
  const healthy = {
    code: pick(["green", "yellow", "red-yellow"]),
    transmitter: pick(["kpt-5", "kpt-7"]),
    carrierHz: carrierHz * any(0.995, 1.005),
    amps: 1.4 * 4 ** random(),
    cycleScale: any(0.99, 1.01),
    stretchSeconds: any(-0.02, 0.02),
  };
  const always = carrierHz !== 50 && random() < 0.5 ? { mains: { amps: any(1, 20) } } : {};
  const line = new Interference(any(0.02, 0.2), random);
  const beside = new Interference(0, random);
  let [added, fault] = [always, {}];
  const path = await record(folder, { kmh: 0 }, (trip) => {
    const addCode = trip.coder.addTo.bind(trip.coder);
    trip.coder.addTo = (amps) => {
      addCode(amps);
      line.disturb(amps, carrierHz, { ...added, tone: toneAt(added, trip.t) });
      beside.disturb(amps, carrierHz, { tone: added.second });
    };
    Object.assign(trip.coder, healthy);
    trip.for(any(9, 11));
    fault = FAULTS[cause](trip.coder, any) ?? {};
    added = { ...always, ...fault };
    trip.for(any(7, 20));
    Object.assign(trip.coder, healthy);
    added = always;
    trip.for(8);
  });
  const failed = findingsIn(path).find(({ kind }) => kind === "code-failure");
  return { named: failed?.cause, toneErrorHz: Math.abs(failed?.tone_hz - fault.tone?.hz), failed, healthy, fault };
}

/** The first `count` trials of a kind in which the lamp failed, from a seed on. */
export async function failedTrials(folder, cause, count, firstSeed = 1) {
  const failed = [];
  for (let seed = firstSeed; failed.length < count && seed < firstSeed + 20 * count; seed++) {
    const result = await trial(folder, cause, seed);
    if (result.named) failed.push(result);
  }
  return failed;
}
