// Runs the firmware's guard beside the healthy core, on the computer itself, which is far quicker than the emulated chip.
import { mkdirSync, readFileSync } from "node:fs";
import { compileLogic } from "../../boards/pico/tools/firmware.js";
import { contactsOf } from "../../hil/bench/pico/contacts.js";
import { GUARD_REASONS } from "../../host/formats/link/messages.js";
import { ASPECTS, namesOfBits } from "../../host/formats/names.js";
import { packagePath } from "../../host/formats/paths.js";
import { restingInputs } from "../../host/unit/core/inputs.js";
import { Dice } from "../interference/dice.js";
import { hostileEpisode } from "../interference/hostile.js";
import { listen } from "../interference/listen.js";
import { TRIALS } from "../interference/trials.js";
import { runTrip } from "../trips/trip.js";

const SIMULATED_PULSES_PER_TURN = 42;
const BRAKE_POWERED = 2;

mkdirSync(packagePath("build"), { recursive: true });
compileLogic("boards/pico/logic/__tests__/guard-alone.ts", packagePath("build/guard-alone.wasm"));
const GUARD = new WebAssembly.Module(readFileSync(packagePath("build/guard-alone.wasm")));

function words(reasons) {
  return reasons ? `the guard brakes for ${namesOfBits(reasons, GUARD_REASONS)}` : undefined;
}

/** Returns what shows the guard one tick of a unit, and says why it brakes, if it does. */
export function newGuard({ vehicle }, pulsesPerTurn) {
  const { brief, order, hear, step } = new WebAssembly.Instance(GUARD).exports;
  const countHundredthMm = Math.round((100 * Math.PI * vehicle.wheel_diameter_mm) / pulsesPerTurn);
  let [wheelA, wheelB] = [0, 0];
  return (inputs, outputs) => {
    brief(countHundredthMm, outputs.role === "hauled");
    const speed = Math.round(10 * Math.abs(outputs.speedKmh));
    order(ASPECTS.indexOf(outputs.aspect), outputs.brake ? 0 : BRAKE_POWERED, speed, outputs.permittedKmh);
    for (let i = 0; i < inputs.coil.length; i++) hear(inputs.coil[i]);
    // The board's own counters do not wrap at 16 bits.
    wheelA += ((inputs.wheelA - wheelA) << 16) >> 16;
    wheelB += ((inputs.wheelB - wheelB) << 16) >> 16;
    return words(step(contactsOf(inputs), wheelA, wheelB));
  };
}

function guardIsSilent({ scenario, world, outputs }) {
  const guard = newGuard(scenario.config, SIMULATED_PULSES_PER_TURN);
  return () => guard(world.inputs, outputs);
}

/** Each of these returns a sentence for each time that the guard braked. */
export function onTrip(seed, options = {}) {
  return runTrip(seed, { ...options, rules: { guardIsSilent } });
}

function onRail(rail, name) {
  const { order, hear, step } = new WebAssembly.Instance(GUARD).exports;
  const [samples, { lamps }, contacts] = [rail.samples(), listen(rail), contactsOf(restingInputs())];
  for (let tick = 0; tick < samples.length / 10; tick++) {
    if (lamps[0]?.t <= tick / 100) order(ASPECTS.indexOf(lamps.shift().aspect), BRAKE_POWERED, 0, 120);
    for (let i = 0; i < 10; i++) hear(samples[10 * tick + i]);
    const reasons = step(contacts, 0, 0);
    if (reasons) return [`${name} at ${tick / 100} s: ${words(reasons)}`];
  }
  return [];
}

export const RAILS_A_SEED = 1 + Object.keys(TRIALS).length;

/** A hostile episode, and one of each of the receiver's trials. */
export function onRails(seed) {
  return [
    ...onRail(hostileEpisode(seed).rail, `hostile episode ${seed}`),
    ...Object.entries(TRIALS).flatMap(([name, trial]) =>
      onRail(trial(new Dice(seed)).rail, `seed ${seed} of "${name}"`),
    ),
  ];
}
