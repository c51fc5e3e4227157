import { Setting } from "../layout";
import { settings } from "../memory";
import { Wheel } from "../motion/wheel";

function kmhAfterASecond(firstCount: i32, pulsesPerTick: i32): f64 {
  settings[Setting.WheelDiameterMm] = 1050;
  settings[Setting.PulsesPerTurn] = 42;
  const wheel = new Wheel();
  wheel.rebase(firstCount);
  for (let tick = 1; tick <= 100; tick++) wheel.read((firstCount + tick * pulsesPerTick) & 0xffff);
  return wheel.kmh;
}

describe("a wheel channel", () => {
  it("FLT-2: reads 300 pulses a second of a 1,050 mm wheel with 42 a turn as 84.8 km/h", () => {
    expect(kmhAfterASecond(0, 3)).toBeCloseTo(84.82, 2);
  });

  it("FLT-2: reads through the wrap of its counter, in either direction", () => {
    expect(kmhAfterASecond(65400, 3)).toBeCloseTo(84.82, 2);
    expect(kmhAfterASecond(150, -3)).toBeCloseTo(-84.82, 2);
  });
});
