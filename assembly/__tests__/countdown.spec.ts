import { Countdown } from "../brake/countdown";
import { Rulebook, Setting } from "../layout";
import { settings } from "../memory";

function ticksToBrake(countdown: Countdown): i32 {
  let ticks = 0;
  for (; !countdown.expired && ticks < 10000; ticks++) {
    countdown.sound();
    countdown.step();
  }
  return ticks;
}

describe("a whistle's countdown", () => {
  it("SPD-4: runs 7 s under lt and 6 s under lv, however often it is sounded", () => {
    settings[Setting.Rulebook] = Rulebook.Lv;
    expect(ticksToBrake(new Countdown())).toBe(600);
    settings[Setting.Rulebook] = Rulebook.Lt;
    expect(ticksToBrake(new Countdown())).toBe(700);
  });

  it("VIG-2: stands still while silent, and has its full time again after a stop", () => {
    settings[Setting.Rulebook] = Rulebook.Lt;
    const countdown = new Countdown();
    ticksToBrake(countdown);
    countdown.stop();
    for (let i = 0; i < 1000; i++) countdown.step();
    expect(ticksToBrake(countdown)).toBe(700);
  });
});
