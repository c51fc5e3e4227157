// Signals that the requirements cover, and that a receiver with one rule changed or missing gets wrong.
import { describe, expect, it } from "vitest";
import { listen } from "../../interference/listen.js";
import { failuresOf, TRIALS } from "../../interference/trials.js";
import { holdsLamp, WORN } from "../../interference/worn.js";

describe("near the margin", () => {
  it.each([
    ["DEC-5: two carriers at like levels", [109]],
    ["DEC-6, LMP-4: a block joint under table 1's tone", [102, 115]],
    ["DEC-8, LMP-4: a block joint changes everything at once", [106, 107]],
    ["DEC-8, LMP-4: a block joint on a cycle boundary", [103]],
    ["DEC-8: every pulse has a dropout of up to 30 ms", [101]],
    ["DEC-8: impulses from magnetised rails", [104]],
    ["LMP-4: a code ends inside a cycle", [107]],
    ["LMP-4: a transmitter changes its code inside a cycle", [105, 110]],
    ["LMP-4: a transmitter changes its code on a cycle boundary", [101]],
  ])("%s", (trial, seeds) => {
    expect(seeds.flatMap((seed) => failuresOf(TRIALS[trial], 1, seed))).toEqual([]);
  });

  it.each([
    ["0.5 A of noise in the band", [51, 52, 59, 70, 71]],
    ["20 A of flickering mains", [55]],
    ["a wandering tone beside the band", [50, 53]],
  ])("DEC-3, DEC-9: the lamp holds with %s", (kind, seeds) => {
    expect(seeds.filter((seed) => !holdsLamp(listen, WORN[kind], seed, 20))).toEqual([]);
  });
});
