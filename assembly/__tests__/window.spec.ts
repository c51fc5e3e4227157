import { Aspect } from "../layout";
import { isStricter, periodSeconds } from "../vigilance/window";

function expectWindow(aspect: Aspect, kmh: f64, inStation: bool, from: f64, to: f64): void {
  expect(periodSeconds(aspect, kmh, inStation, 0)).toBe(from);
  expect(periodSeconds(aspect, kmh, inStation, 1)).toBe(to);
}

/** One bit for each aspect, from white up to green, that is stricter than `from`. */
function stricterThan(from: Aspect): i32 {
  let bits = 0;
  for (let to = Aspect.White; to <= Aspect.Green; to++) bits = (bits << 1) | i32(isStricter(from, to));
  return bits;
}

describe("vigilance windows", () => {
  it("VIG-1: green and white have 60 to 90 s at any speed", () => {
    expectWindow(Aspect.Green, 140, true, 60, 90);
    expectWindow(Aspect.White, 140, false, 60, 90);
  });

  it("VIG-1: yellow has 60 to 90 s up to 80 km/h, and 30 to 40 s above", () => {
    expectWindow(Aspect.Yellow, 80, false, 60, 90);
    expectWindow(Aspect.Yellow, 80.01, false, 30, 40);
  });

  it("VIG-1: red-yellow and red have 30 to 40 s, and red-yellow in a station 15 to 20 s", () => {
    expectWindow(Aspect.RedYellow, 10, false, 30, 40);
    expectWindow(Aspect.Red, 10, true, 30, 40);
    expectWindow(Aspect.RedYellow, 10, true, 15, 20);
  });

  it("VIG-3: lists the stricter aspects among white, red, red-yellow, yellow and green", () => {
    expect(stricterThan(Aspect.Green)).toBe(0b11110);
    expect(stricterThan(Aspect.Yellow)).toBe(0b11100);
    expect(stricterThan(Aspect.White)).toBe(0b00110);
    expect(stricterThan(Aspect.RedYellow)).toBe(0b01000);
    expect(stricterThan(Aspect.Red)).toBe(0);
  });
});
