import { describe, expect, it } from "vitest";
import { mapOf } from "../../../hil/line/route-map.js";
import { makeScenario } from "../../../hil/simulator/load.js";
import { World } from "../../../hil/simulator/world.js";
import { listen, onsets, peak, rms, runFor, runUntil, unmanned } from "./support.js";

describe("the train", () => {
  // Worked apart from the code, in steps of 10 km/h: cast-iron friction 0.27 (v + 100) / (5v + 100), half the build-up
  // as free running, and no resistance, which shortens the true distance by a few per cent.
  it.each([
    ["freight", 80, 857],
    ["passenger", 120, 1138],
  ])("a %s train makes an emergency stop from %d km/h in a little under %d m", (kind, kmh, metres) => {
    const world = unmanned({ train: { kind, line_speed_kmh: kmh } }, kmh);
    runUntil(world, () => world.train.kmh === 0, { brake: true });
    expect(world.train.metres).toBeLessThan(metres);
    expect(world.train.metres).toBeGreaterThan(metres * 0.88);
    expect(world.inputs).toMatchObject({ brakePipeKpa: 0, brakeCylinderKpa: 380 });
  });

  it("builds its brake up evenly, and a full service application reaches 80 % of it", () => {
    const world = unmanned({ brakes: { build_up_s: 10 } });
    expect(runFor(world, 5, { brake: true }).inputs.brakeCylinderKpa).toBeCloseTo(190);
    world.controls.brake = 1;
    expect(runFor(world, 40).inputs).toMatchObject({ brakePipeKpa: 350, brakeCylinderKpa: 304, driverBrake: true });
  });

  it("pulls by its tractive effort and mass, the way the reverser points, unless traction is cut", () => {
    const pulled = (reverser, terminals) => {
      const world = unmanned({ train: { mass_t: 500, tractive_effort_kn: 265 } });
      Object.assign(world.controls, { controller: 8, reverser });
      return runFor(world, 10, terminals).train.kmh;
    };
    expect(pulled(1)).toBeCloseTo(17.6, 1);
    expect(pulled(-1)).toBeCloseTo(-17.6, 1);
    expect(pulled(1, { tractionCut: true })).toBe(0);
  });

  it("rolls down a gradient either way, and stands still on the level", () => {
    const rolled = (gradient) => runFor(unmanned({ line: { blocks: [{ gradient }] } }), 10).train.kmh;
    expect(rolled(-10)).toBeCloseTo(3, 1);
    expect(rolled(10)).toBeCloseTo(-3, 1);
    expect(rolled(0)).toBe(0);
  });

  it("BRK-6: its EPV vents the pipe after 6 to 8 s of whistle, until the key is turned", () => {
    const delays = [1, 2, 3, 4, 5, 6].map((seed) => {
      const world = unmanned({ seed });
      const delay = runUntil(world, () => world.inputs.brakePipeKpa < 500, { whistle: true }).seconds;
      expect(runFor(world, 10).inputs.brakePipeKpa).toBe(0);
      world.controls.epvKey = false;
      expect(runFor(world, 21, { whistle: true }).inputs.brakePipeKpa).toBe(500);
      return delay;
    });
    expect(Math.min(...delays)).toBeGreaterThanOrEqual(6);
    expect(Math.max(...delays)).toBeLessThanOrEqual(8.01);
    expect(new Set(delays).size).toBeGreaterThan(3);
  });

  it("counts wheel pulses by the worn wheel, and a dead channel counts none", () => {
    const world = runFor(unmanned({ train: { wheel_wear_percent: 2 }, faults: [{ kind: "wheel-sensor" }] }, 60), 20);
    expect(Math.abs(world.inputs.wheelA - (42 * world.train.metres) / (Math.PI * 1.029))).toBeLessThan(1);
    expect(world.inputs.wheelB).toBe(0);
  });
});

describe("the line", () => {
  const FOUR_BLOCKS = { blocks: [{ count: 4 }], noise_amps: 0, entry_amps: 2, exit_amps: 18 };

  it("sets signals and codes by the train ahead, and clears them as it leaves", () => {
    const world = unmanned({ line: { ...FOUR_BLOCKS, train_ahead: { at_km: 7, waits_s: 10, kmh: 180 } } });
    const survey = () =>
      [100, 2100, 4100, 6100].map((metres) => {
        listen(world, metres, 0.1);
        return `${world.nextSignal().aspect} ${world.railCode}`;
      });
    expect(survey()).toEqual(["green green", "yellow yellow", "red red-yellow", "green undefined"]);
    runFor(world, 31);
    expect(survey()).toEqual(new Array(4).fill("green green"));
  });

  it("carries a current that grows along a block and drops at the joint", () => {
    const world = unmanned({ line: FOUR_BLOCKS });
    const rmsInPulse = (metres) => peak(listen(world, metres, 2)) / Math.SQRT2;
    expect([0, 1000, 1999, 2000].map(rmsInPulse).map(Math.round)).toEqual([2, 6, 18, 2]);
  });

  it("alternates its transmitters, whose cycles last 1.60 and 1.86 s", () => {
    const world = unmanned({ line: FOUR_BLOCKS });
    for (const [block, cycleMs] of [1600, 1860, 1600].entries()) {
      const [first, second] = onsets(listen(world, block * 2000 + 500, 6), 400);
      expect(Math.abs(second - first - cycleMs)).toBeLessThan(cycleMs * 0.015);
    }
  });

  it.each([
    [{ kind: "code-loss" }, 0],
    [{ kind: "tone", amps: 3, hz: 20 }, 3],
    [{ kind: "mains" }, 30],
  ])("under %o alone carries %d A", (fault, amps) => {
    const world = unmanned({ line: FOUR_BLOCKS, faults: [{ kind: "code-loss" }, fault] });
    expect(rms(listen(world, 500, 2))).toBeCloseTo(amps, 1);
  });

  it("carries impulses, dropouts and a weak code when told to", () => {
    const under = (...faults) => listen(unmanned({ line: FOUR_BLOCKS, faults }), 0, 20);
    const impulses = under({ kind: "code-loss" }, { kind: "impulses", amps: 20, every_s: 1 });
    expect(peak(impulses)).toBeCloseTo(20, 1);
    expect(Math.abs(onsets(impulses, 100).length - 20)).toBeLessThan(5);
    expect(onsets(under({ kind: "dropouts", every_s: 0.5 }), 25).length).toBeGreaterThan(
      onsets(under(), 25).length + 8,
    );
    expect(peak(under({ kind: "weak-code", amps: 0.4 })) / Math.SQRT2).toBeCloseTo(0.4, 1);
  });

  it("MAP-1: is mapped at the same kilometres whichever way it is run", () => {
    const spans = (direction, start_km, blocks) => {
      const line = { blocks, limits: [{ from_km: 10.5, to_km: 11.2, kmh: 40, name: "bridge" }] };
      const [track] = mapOf(makeScenario({ train: { direction, start_km, line_speed_kmh: 60 }, line })).tracks;
      return track.spans
        .filter(({ item, value }) => item !== "signal" && value !== 0)
        .map(({ item, fromMetres, toMetres, value }) => `${item} ${value} ${fromMetres}-${toMetres}`)
        .sort();
    };
    const plain = { length_m: 1000 };
    const up = spans("increasing", 10, [plain, { length_m: 1200, gradient: 5, uncoded: true, station: "Halt" }, plain]);
    const down = spans("decreasing", 13.2, [
      plain,
      { length_m: 1200, gradient: -5, uncoded: true, station: "Halt" },
      plain,
    ]);
    expect(down).toEqual(up);
    expect(up).toEqual(
      expect.arrayContaining([
        "gradient 5 11000-12200",
        "limit 40 10500-11200",
        "station 1 11000-12200",
        "uncoded 1 11000-12200",
      ]),
    );
  });
});

describe("timed faults", () => {
  it("begin by time or place, and end by time or distance", () => {
    const faults = [
      { kind: "link-loss", at_s: 2, for_s: 3 },
      { kind: "code-loss", at_km: 99.8, for_m: 100 },
    ];
    const world = unmanned({ train: { direction: "decreasing" }, faults }, 72);
    expect(runUntil(world, () => world.inputs.inputsMissing).seconds).toBeCloseTo(2, 1);
    expect(runUntil(world, () => !world.inputs.inputsMissing).seconds).toBeCloseTo(5, 1);
    expect(runUntil(world, () => !world.railCode).km).toBeCloseTo(99.8, 2);
    expect(runUntil(world, () => world.railCode).km).toBeCloseTo(99.7, 2);
  });

  it("can be switched by hand", () => {
    const world = unmanned();
    world.faults.set("signal-red", true);
    expect(runFor(world, 0.2).nextSignal()).toEqual({ name: "1", metres: 2000, aspect: "red" });
    expect(world.railCode).toBe("red-yellow");
    world.faults.set("signal-red", false);
    expect(runFor(world, 0.2).railCode).toBe("green");
  });
});

it("a careful driver waits for a board that starts with its brake held, and leaves the key alone", () => {
  const world = new World(makeScenario(), { pulsesPerTurn: 100 });
  runUntil(world, () => !world.inputs.epvKey || world.seconds >= 2, { brake: true, tractionCut: true });
  expect([world.train.kmh, world.inputs.controller]).toEqual([0, 0]);
  runUntil(world, () => !world.inputs.epvKey || world.train.kmh > 10);
  expect(world.inputs.epvKey).toBe(true);
  expect(world.seconds).toBeLessThan(30);
});
