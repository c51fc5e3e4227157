import { Setting } from "../layout";
import { Profile } from "../map/profile";
import { settings } from "../memory";
import { serviceKmhPerSecond } from "../speed/braking";
import { curveKmh } from "../speed/curve";
import { Relief } from "../speed/relief";

function ticksUntilBelow(relief: Relief, kmh: f64): i32 {
  let ticks = 0;
  while (relief.step(60, 0) >= kmh) ticks++;
  return ticks;
}

describe("a passenger train's braking", () => {
  beforeEach(() => {
    settings[Setting.BrakeForceTfPer100t] = 60;
    settings[Setting.ServiceBrakePercent] = 80;
    settings[Setting.BrakeBuildUpSeconds] = 8;
    settings[Setting.TrainLengthMetres] = 300;
  });

  it("MAP-2: is 43.2 N/kN at 100 km/h on the level, less what a fall takes", () => {
    expect(serviceKmhPerSecond(100, 0)).toBeCloseTo(1.439, 3);
    expect(serviceKmhPerSecond(100, -21.6)).toBeCloseTo(0.72, 2);
  });

  it("MAP-2: gives a curve that only falls, from the ceiling to the target", () => {
    const level = new Profile();
    let before = curveKmh(level, 0, 4000, 40, 140);
    expect(before).toBe(140);
    for (let metres = 10; metres <= 4000; metres += 10) {
      const kmh = curveKmh(level, metres, 4000, 40, 140);
      expect(kmh).toBeLessThanOrEqual(before);
      before = kmh;
    }
    expect(before).toBe(40);
  });

  it("SPD-5: gives a relief that holds for the reaction time, and that a second drop does not renew", () => {
    const once = new Relief();
    once.begin(100, 120);
    const ticks = ticksUntilBelow(once, 100);
    expect(ticks).toBeGreaterThan(500);

    const twice = new Relief();
    twice.begin(100, 120);
    twice.step(60, 0);
    twice.begin(110, 120);
    expect(ticksUntilBelow(twice, 100)).toBe(ticks - 1);
  });
});
