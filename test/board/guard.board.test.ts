// The guard in the built image, beside cores that are broken on purpose.
import { describe, expect, it } from "vitest";
import { Aspect, Out } from "../../assembly/layout.js";
import { GUARD_REASONS } from "../../host/formats/link/messages.js";
import { namesOfBits } from "../../host/formats/names.js";
import { PicoRig, VALVES_OFF } from "./pico-rig.js";

const NEVER = Number.POSITIVE_INFINITY;
const reasonsOf = (rig) => namesOfBits(rig.for(0.05).board.guardReasons, GUARD_REASONS);
const stuck = (values) => (slots) => {
  for (const [name, value] of Object.entries(values)) slots[Out[name]] = value;
};
const NEVER_BRAKES = stuck({ BrakePowered: 1, TractionCut: 0 });

describe("a broken core", () => {
  it("BRD-3: that is deaf to the emergency button is braked at once, until the key at standstill", () => {
    const rig = new PicoRig().onGreen().do((stand) => stand.driveAt(10));
    rig.misread = (inputs) => Object.assign(inputs, { emergencyButton: false });
    rig.stand.inputs.emergencyButton = true;
    expect(rig.secondsUntil({ brake: true, tractionCut: true }, 1)).toBeLessThanOrEqual(0.06);
    rig.stand.inputs.emergencyButton = false;
    expect(reasonsOf(rig.for(1))).toEqual(["emergency-button"]);
    expect(rig.said).toEqual([expect.stringMatching(/guard brakes: the emergency button/)]);
    expect(rig.do((stand) => stand.cycleKey()).do((stand) => stand.stop()).terminals.brake).toBe(true);
    expect(rig.unit.outputs.brake).toBe(false);
    expect(rig.do((stand) => stand.cycleKey()).terminals.brake).toBe(false);
  });

  it.each([
    ["sees no wheel turn", "misread", (inputs) => Object.assign(inputs, { wheelA: 0, wheelB: 0 })],
    [
      "shows a third of the speed",
      "miswrite",
      (slots) => stuck({ SpeedMetresPerHour: slots[Out.SpeedMetresPerHour] / 3 })(slots),
    ],
  ])("BRD-3: that %s is braked soon after 25 km/h", (_, side, spoil) => {
    const rig = Object.assign(new PicoRig().onGreen(), { [side]: spoil }).do((stand) => stand.driveAt(25));
    expect(rig.secondsUntil(VALVES_OFF, 10)).toBeLessThan(4);
    expect(reasonsOf(rig)).toEqual(["speed"]);
  });

  it.each([
    ["whose brake output is stuck", NEVER_BRAKES],
    ["that neither whistles nor brakes", stuck({ BrakePowered: 1, WhistlePowered: 1 })],
  ])("BRD-3: %s is braked after 10 s of overspeed", (_, miswrite) => {
    const rig = new PicoRig({ config: { limits: { white_kmh: 20 } } }).for(2).do((stand) => stand.driveAt(20));
    Object.assign(rig, { miswrite }).do((stand) => stand.turnAt(24));
    expect(rig.secondsUntil({ brake: true }, 15)).toBeCloseTo(10, 0);
    expect(reasonsOf(rig)).toEqual(["overspeed"]);
  });

  it.each(["Green", "Yellow"])("BRD-3: whose lamp sticks on %s is braked, and the lamp put out", (aspect) => {
    const rig = Object.assign(new PicoRig().onGreen(), { miswrite: stuck({ Aspect: Aspect[aspect] }) });
    expect(rig.secondsUntil({ brake: true }, 12)).toBe(NEVER);
    rig.do((stand) => stand.send({ code: "none" }));
    expect(rig.secondsUntil({ ...VALVES_OFF, aspect: "red", fault: true }, 15)).toBeLessThanOrEqual(10);
    expect(reasonsOf(rig)).toEqual(["lamp"]);
    expect(rig.said).toEqual([expect.stringMatching(/guard brakes: green or yellow stayed lit over a silent coil/)]);
  });

  it("BRD-3: stays braked through a restart of the unit, and is freed by the key and a restart", () => {
    const rig = Object.assign(new PicoRig().for(2), { miswrite: stuck({ Aspect: Aspect.Green }) }).for(11);
    rig.miswrite = () => {};
    expect(rig.killUnit().for(1).startUnit().secondsUntil({ brake: false }, 3)).toBe(NEVER);
    expect(rig.unit.outputs.brake).toBe(true);
    rig.do((stand) => stand.cycleKey());
    expect(rig.killUnit().for(1).startUnit().secondsUntil({ brake: false }, 3)).toBeLessThan(2);
  });
});

it("BRD-3, BRK-1: a press that is lost on the link still reaches the unit, as a press", () => {
  const rig = new PicoRig({ fault: "silence@3-3.2" });
  while (rig.bench.seconds < 3.02) rig.tick();
  rig.stand.inputs.emergencyButton = true;
  rig.for(0.1).stand.inputs.emergencyButton = false;
  expect(rig.for(1).unit.outputs.brakeReasons).toEqual(["emergency-button"]);
  expect(rig.do((stand) => stand.cycleKey()).terminals).toMatchObject({ brake: false, fault: false });
});
