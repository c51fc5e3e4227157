import { describe, expect, it } from "vitest";
import { drive } from "../support/drive.js";

describe("a recognised cycle", () => {
  it("DEC-1: comes out with its transmitter, carrier, current and every length", () => {
    const cycle = drive()
      .code("green", "kpt-7")
      .for(8)
      .events.findLast((event) => event.type === "cycle");
    expect(cycle).toMatchObject({
      code: "green",
      transmitter: "kpt-7",
      carrier_hz: 25,
      amps: expect.closeTo(3, 1),
      lengths_ms: [350, 120, 240, 120, 240].map((ms) => expect.closeTo(ms, -1.3)),
    });
  });
});

describe("the advice", () => {
  it("BRK-3: under a brake that traction did not cause is to cycle the key", () => {
    expect(drive({ inputs: { controller: 1 } }).press("emergencyButton").out.advice).toBe("cycle-key");
  });

  it("SPD-15: is none in a hauled cab, whatever its handle does", () => {
    const { out } = drive({ config: { vehicle: { role: "hauled" } }, inputs: { handle: true } }).for(11);
    expect([out.faults, out.advice]).toEqual([["handle-stuck"], "none"]);
  });
});

describe("a sensor fault", () => {
  it("FLT-1: is shown until its brake is released, though the speed is possible again", () => {
    const trip = drive({ kmh: 55 }).for(1).set({ speedKmh: 0 }).for(6).set({ speedKmh: 50 }).for(1);
    expect(trip.out).toMatchObject({ speedKmh: 50, faults: ["speed-sensor"] });
  });

  it("FLT-2, SPD-8: is shown where it brakes nothing", () => {
    const trip = drive({ inputs: { controller: 1, degraded: true, epvKey: false } }).for(71);
    expect(trip.out).toMatchObject({ brake: false, faults: ["speed-sensor"] });
  });
});

it("VIG-2, VIG-3: a whistle for a stricter aspect lights no warning lamp", () => {
  const { out } = drive({ kmh: 30, answers: false }).show("yellow");
  expect([out.whistleReasons, out.warningReasons]).toEqual([["vigilance"], []]);
});
