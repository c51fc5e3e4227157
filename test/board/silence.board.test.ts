import { expect, it } from "vitest";
import { Aspect, Out } from "../../assembly/layout.js";
import { mapOf } from "../../hil/line/route-map.js";
import { loadScenario } from "../../hil/simulator/load.js";
import { World } from "../../hil/simulator/world.js";
import { drive } from "../support/drive.js";
import { PICO, PicoRig } from "./pico-rig.js";
import { newGuard, onRails, onTrip } from "./silence.js";

const seeds = (count) => Array.from({ length: count }, (_, index) => 30_001 + index);

it("BRD-3: the guard never brakes beside the healthy core on 40 random trips", () => {
  expect(seeds(40).flatMap((seed) => onTrip(seed))).toEqual([]);
});

it("BRD-3: nor on 10 seeds of each interference run", () => {
  expect(seeds(10).flatMap(onRails)).toEqual([]);
});

/** What a train may do that looks like one of the guard's reasons. Each begins at 15 km/h on green. */
const HARD_CASES = {
  "runs far over every limit": (trip) => trip.speed(150, 45).for(15),
  "loses its code": (trip) => trip.code("none").for(20),
  "spins for 29 s": (trip) => trip.speed(60, 2).for(26).speed(15, 1).for(15),
  "spins without end": (trip) => trip.speed(60, 2).for(50),
  "slides gently, and grips at once": (trip) => trip.speed(45, 10).speed(10, 8).speed(45, 0.5).for(45),
  "locks its axle for 4 s": (trip) => trip.speed(45, 10).speed(0, 1).for(3).speed(45, 1).for(45),
  "loses one sensor": (trip) =>
    Object.assign(trip, { wheelGrip: [0, 1] })
      .speed(40, 10)
      .for(10),
};

it.each(Object.keys(HARD_CASES))("BRD-3: nor in any mode, role or position of the key, when the train %s", (name) => {
  const brakes = new Set();
  for (const role of ["leading", "trailing", "hauled"]) {
    for (const mode of ["train", "shunting", "wrong-track"]) {
      for (let bits = 0; bits < 8; bits++) {
        const inputs = { mode, degraded: !!(bits & 1), controller: role === "hauled" ? 0 : 1 };
        const trip = drive({ code: "green", config: { vehicle: { role } }, pulsesPerTurn: 168, inputs });
        const guard = newGuard(trip.unit.setup.config, 168);
        const tick = trip.tick.bind(trip);
        const later = { epvKey: !(bits & 2), controller: bits >> 2 };
        trip.tick = () => {
          const brake = guard(tick().inputs, trip.out);
          if (brake) brakes.add(`${role}, ${JSON.stringify({ ...inputs, ...later })}: ${brake}`);
          return trip;
        };
        HARD_CASES[name](trip.for(2).speed(15).for(2).set(later));
      }
    }
  }
  expect([...brakes]).toEqual([]);
});

it("BRD-3: those trips would show a guard that brakes", () => {
  const tamper = (slots) => Object.assign(slots, { [Out.SpeedMetresPerHour]: 0, [Out.Aspect]: Aspect.White });
  expect(seeds(3).flatMap((seed) => onTrip(seed, { tamper }))).toContainEqual(
    expect.stringMatching(/brakes for speed/),
  );
});

it("BRD-1, BRD-3: two minutes of a careful trip through the image end with no brake, and the lamp and speed right", () => {
  const scenario = loadScenario("careful");
  const world = new World(scenario, { pulsesPerTurn: PICO.wheels.pulses_per_turn, unitHasMap: true });
  const rig = Object.assign(new PicoRig({ stimulus: world, map: mapOf(scenario) }), { config: scenario.config });
  expect(rig.startUnit().for(3).secondsUntil({ brake: true }, 120)).toBe(Number.POSITIVE_INFINITY);
  expect(world.train.kmh).toBeGreaterThan(30);
  expect(Math.abs(rig.terminals.speedKmh - world.train.kmh)).toBeLessThan(2);
  expect([rig.terminals.aspect, rig.said]).toEqual([world.railCode, []]);
});
