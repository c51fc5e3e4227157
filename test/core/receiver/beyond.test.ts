import { describe, expect, it } from "vitest";
import { BEYOND, survivors } from "../../interference/beyond.js";
import { aspects, listen } from "../../interference/listen.js";
import { Rail } from "../../interference/rail.js";
import { EVERY_CODE } from "../../interference/steady.js";

describe("past the rule", () => {
  it.each([
    ["one tone", 40],
    ["a tone drifting 0.1 Hz a second", 10],
    ["a tone on and off every 2 to 5 s", 3],
    ["a neighbouring track's code", 0.45],
    ["white noise, 0 to 500 Hz", 1.25],
  ])("DEC-6: every code keeps its lamp under %s at %f A", (kind, amps) => {
    expect(survivors(BEYOND[kind].lay, amps, EVERY_CODE.length, 12).lamp).toBe(EVERY_CODE.length);
  });

  it.each(EVERY_CODE)("DEC-6: $code from $kpt is read under two tones of 2 A", (sent) => {
    const rail = new Rail(12).code(sent).tone({ hz: 22.3, amps: 2 }).tone({ hz: 27.1, amps: 2 });
    expect(aspects(listen(rail))).toEqual([sent.code]);
  });
});
