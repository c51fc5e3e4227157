// The train's untidy ways, and the drivers who go with them.
import { describe, expect, it } from "vitest";
import { makeScenario } from "../../../hil/simulator/load.js";
import { World } from "../../../hil/simulator/world.js";
import { runFor, runUntil, unmanned } from "./support.js";

const driven = (file) => new World(makeScenario(file), { pulsesPerTurn: 42 });

/** The value at each tick. */
function trace(world, seconds, read, terminals) {
  const values = [];
  const end = world.seconds + seconds;
  runUntil(world, () => values.push(read(world)) && world.seconds >= end, terminals);
  return values;
}

describe("on a bad rail", () => {
  const onBadRail = (kmh) => unmanned({ faults: [{ kind: "bad-rail" }] }, kmh);
  const creep = ({ inputs, train }) => inputs.speedKmh - train.kmh;

  it("FLT-4: the wheel spins under power, even while the brakes hold the train, and stops when it is shut off", () => {
    const world = onBadRail(0);
    Object.assign(world.controls, { controller: 2, brake: 1 });
    world.train.airBrake.effort = 0.8;
    expect(Math.max(...trace(world, 2, creep))).toBeGreaterThanOrEqual(10);
    world.controls.controller = 0;
    expect([runFor(world, 2).inputs.speedKmh, world.train.metres]).toEqual([0, 0]);
  });

  it("FLT-4: it slides under the brake, and runs true while the train coasts", () => {
    const world = onBadRail(100);
    expect(new Set(trace(world, 5, creep))).toEqual(new Set([0]));
    world.controls.brake = 1;
    expect(Math.min(...trace(world, 15, creep))).toBeLessThan(-15);
  });
});

it("a wheel can be locked at a chosen rate", () => {
  const world = unmanned({ faults: [{ kind: "wheel-slide", percent: 100, kmh_per_s: 20 }] }, 70);
  expect(runUntil(world, () => world.inputs.speedKmh === 0).seconds).toBeCloseTo(3.5, 1);
});

it("BRK-2: slack shoves the cab once after a stop, by no more than it is long", () => {
  const world = unmanned({ train: { slack_m: 2 } }, 10);
  world.controls.brake = 1;
  const stopMetres = runUntil(world, () => world.train.kmh === 0).train.metres;
  const fastest = Math.max(...trace(world, 8, ({ inputs }) => Math.abs(inputs.speedKmh)));
  const shoved = Math.abs(world.train.metres - stopMetres);
  expect([fastest > 2, shoved >= 0.6, shoved <= 2]).toEqual([true, true, true]);
  expect(new Set(trace(world, 10, ({ inputs }) => inputs.speedKmh))).toEqual(new Set([0]));
});

it("BRK-5: a driver who releases by charging takes the pipe up to that pressure, and it settles with the brakes off", () => {
  const world = driven({ driver: { charges_to_kpa: 620 } });
  expect(Math.max(...trace(world, 30, ({ inputs }) => inputs.brakePipeKpa))).toBe(620);
  expect(world.inputs).toMatchObject({ brakePipeKpa: 500, brakeCylinderKpa: 0, driverBrake: false });
});

it.each([
  ["gravity", -8],
  ["banker", 5],
])("BRK-2: a start by %s follows the white button, and the controller stays at 0", (starts, gradient) => {
  const world = driven({ driver: { starts }, train: { line_speed_kmh: 80 }, line: { blocks: [{ gradient }] } });
  runUntil(world, () => world.inputs.whiteButton);
  expect([world.train.kmh, world.inputs.handle]).toEqual([0, false]);
  expect(runUntil(world, () => world.inputs.controller > 0).train.kmh).toBeGreaterThanOrEqual(4);
});

it("SPD-13: a driver who is told to set back stops, runs backwards and goes on", () => {
  const world = driven({ driver: { sets_back: { at_km: 0.05, for_m: 60 } } });
  const turnedMetres = runUntil(world, () => world.inputs.reverser < 0).train.metres;
  expect(world.train.kmh).toBe(0);
  expect(turnedMetres - runUntil(world, () => world.inputs.reverser > 0).train.metres).toBeGreaterThan(60);
  expect(runFor(world, 30).train.kmh).toBeGreaterThan(20);
});

it("SPD-15: a hauled cab moves with its controller at 0, and gets no code", () => {
  const world = runFor(driven({ vehicle: { role: "hauled" }, train: { led: true } }), 30);
  expect([world.train.kmh > 20, world.inputs.controller, world.railCode]).toEqual([true, 0, undefined]);
});

it("SPD-16: a trick holds its control after each cue, and repeats if told to", () => {
  const tricks = [
    { when: "whistle", after_s: 2, for_s: 1, do: "key-off" },
    { after_s: 1, every_s: 4, do: "shunting" },
  ];
  const world = driven({ driver: { tricks } });
  const seconds = (values) => values.filter(Boolean).length / 100;
  expect(seconds(trace(world, 8, ({ inputs }) => inputs.mode === "shunting"))).toBeCloseTo(1, 1);
  const keyOff = trace(world, 5, ({ inputs }) => !inputs.epvKey, { whistle: true });
  expect(keyOff.indexOf(true) / 100).toBeCloseTo(2.1, 0);
  expect(seconds(keyOff)).toBeCloseTo(1, 0);
});
