// Longer slices of what `npm run interference` runs in full.
import { describe, expect, it } from "vitest";
import { BEYOND, survivors } from "../../interference/beyond.js";
import { hostileEpisode, wrongSideLamp } from "../../interference/hostile.js";
import { listen } from "../../interference/listen.js";
import { passes, tableCases } from "../../interference/table-1.js";
import { failuresOf, TRIALS } from "../../interference/trials.js";
import { holdsLamp, WORN, WORN_ROUND } from "../../interference/worn.js";

const upTo = (length) => Array.from({ length }, (_, n) => n);

describe("the receiver at length", () => {
  for (const [name, trial] of Object.entries(TRIALS)) it(name, () => expect(failuresOf(trial, 20)).toEqual([]));

  it("DEC-6: two of any three cycles and a steady lamp under table 1's tones", () => {
    expect(tableCases(0.5, 8).filter((sent) => !passes(listen, sent))).toEqual([]);
  });

  it.each(Object.keys(WORN).map((kind, i) => [kind, i]))("DEC-3, DEC-9: lamps hold for a minute with %s", (kind, i) => {
    const seeds = upTo(8).map((n) => (8 * i + n) % WORN_ROUND);
    expect(seeds.filter((seed) => !holdsLamp(listen, WORN[kind], seed))).toEqual([]);
  });

  it.each([
    ["one tone", 10],
    ["a tone drifting 0.1 Hz a second", 5],
    ["a tone on and off every 2 to 5 s", 3],
    ["a neighbouring track's code", 0.45],
    ["white noise, 0 to 500 Hz", 1.25],
  ])("DEC-6: lamps hold for 30 s under %s at %f A", (kind, amps) => {
    expect(survivors(BEYOND[kind].lay, amps, 6).lamp).toBe(6);
  });

  it("DEC-7: an hour of hostile signals, and the minutes that come closest, give no wrong-side lamp", () => {
    const misled = [...upTo(60), 43890, 54411, 1597782, 165124499, 165143645].filter((seed) => {
      const episode = hostileEpisode(seed);
      return wrongSideLamp(episode, listen(episode.rail));
    });
    expect(misled).toEqual([]);
  });
});
