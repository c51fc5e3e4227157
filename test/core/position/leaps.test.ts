// Fixes that jump while the wheel slips, so that the wheels cannot show the jump.
import { describe, expect, it } from "vitest";
import { drive } from "../../support/drive.js";
import { ground, shaped } from "./sky.js";

/** A train at 72 km/h from km 10, with a fix every second. */
class Run {
  metres = 10_000;
  worstMetres = -Infinity;
  trip = drive({
    map: shaped("1", 0, 30_000),
    kmh: 72,
    code: "green",
    pulsesPerTurn: 42,
    config: { train: { start_km: 10 } },
    inputs: { controller: 4 },
  });
  out = this.trip.out;

  for(seconds, { spin = 1, along = 0 } = {}) {
    this.trip.wheelGrip = [spin, spin];
    for (let second = 0; second < seconds; second++) {
      this.trip.set({ fix: ground(this.metres + along) }).for(1);
      this.metres += 20;
      const offMetres = Math.abs(this.out.km * 1000 - this.metres) - this.out.positionErrorMetres;
      if (this.out.placing === "known") this.worstMetres = Math.max(this.worstMetres, offMetres);
    }
    return this;
  }
}

describe("fixes under a spinning wheel", () => {
  it.each([70, -70, 40])("MAP-7, MAP-8: that jump by %d m are set aside until they jump back", (along) => {
    const run = new Run().for(3).for(20, { spin: 1.3 }).for(5, { spin: 1.3, along }).for(90, { along });
    expect(run.out.satellites).toBe("jumped");
    expect(run.for(60).out.satellites).toBe("believed");
    expect(run.worstMetres).toBeLessThanOrEqual(1);
  });

  it("MAP-8: that are honest narrow the position only once the wheel has gripped", () => {
    const run = new Run().for(60).for(25, { spin: 1.3 });
    const widest = run.out.positionErrorMetres;
    expect(run.for(6).out.positionErrorMetres).toBeGreaterThanOrEqual(widest);
    expect(run.for(40).out).toMatchObject({ satellites: "believed", positionErrorMetres: expect.closeTo(25, -1.3) });
  });

  it.each([0.04, -0.04])("MAP-7, MAP-8: that begin to drift by %d in it must prove themselves afresh", (share) => {
    const run = new Run().for(100);
    for (let second = 0; second < 70; second++) run.for(1, { spin: second < 25 ? 1.3 : 1, along: 20 * share * second });
    expect(run.worstMetres).toBeLessThanOrEqual(1);
  });

  it.each([
    [0, true],
    [2, false],
  ])("MAP-7, MAP-8: narrow the position across a spin of %d s, which could hide a drift: %s", (seconds, narrowed) => {
    const run = new Run().for(60).for(25, { spin: 1.3 }).for(5).for(seconds, { spin: 1.3 });
    expect(run.for(21 - seconds).out.positionErrorMetres < 50).toBe(narrowed);
  });

  it.each([
    [15, "believed"],
    [27, "jumped"],
  ])("MAP-8: that leap by %d m as the wheel grips are then %s", (along, state) => {
    const run = new Run().for(3).for(20, { spin: 1.3 }).for(5);
    expect(run.for(60, { along }).out.satellites).toBe(state);
  });

  it("MAP-7, MAP-8: that have leapt do not give a position that dead sensors have lost", () => {
    const run = new Run().for(30).for(2, { spin: 0 }).for(1, { spin: 0, along: 100 });
    run.trip.set({ controller: 0 });
    while (!run.out.standstill) run.for(1, { spin: 0, along: 100 });
    expect(run.for(2, { spin: 0, along: 100 }).out.placing).toBe("not-given");
    expect(run.for(90, { along: 100 }).out.placing).toBe("not-given");
    expect(run.for(60).out.placing).toBe("known");
  });

  /** The sensors die, the train is braked to a stand, and it moves off with its position lost. */
  function adrift(seconds = 30) {
    const run = new Run().for(seconds);
    run.trip.set({ controller: 0 });
    while (!run.out.standstill) run.for(1, { spin: 0 });
    return run.for(2, { spin: 0 });
  }

  it.each([
    [0, "known"],
    [24, "known"],
    [26, "not-given"],
    [-26, "not-given"],
  ])("MAP-7, MAP-8: that leap by %d m once dead sensors have lost the position leave it %s", (along, placing) => {
    expect(adrift().for(3, { spin: 0, along }).for(90, { along }).out.placing).toBe(placing);
  });

  it.each([
    [19.5, "known"],
    [20.5, "not-given"],
  ])("MAP-7, MAP-8: that then leap back to within %d m leave it %s", (along, placing) => {
    const run = adrift().for(3, { spin: 0, along: 50 }).for(3, { spin: 0, along });
    expect(run.for(90, { along }).out.placing).toBe(placing);
  });

  it("MAP-8: that are honest find it, though the sensors died before they were first believed", () => {
    expect(adrift(3).for(90).out.placing).toBe("known");
  });

  it.each([50, -50, -32])(
    "MAP-7, MAP-8: that leap by %d m under a locked wheel keep that room in the bounds",
    (along) => {
      const run = new Run().for(60);
      run.trip.set({ controller: 0, driverBrake: true });
      run.for(4, { spin: 0 }).for(12, { spin: 0.1 }).for(2, { spin: 0.1, along }).for(90, { along });
      expect(run.worstMetres).toBeLessThanOrEqual(1);
    },
  );

  it("MAP-8: are believed after one stray fix", () => {
    const run = new Run().for(3).for(10, { spin: 1.3 }).for(1, { spin: 1.3, along: 80 }).for(5, { spin: 1.3 });
    expect(run.for(90).out.satellites).toBe("believed");
  });
});
