// A seeded slice of what `npm run interference` runs in full.
import { describe, expect, it } from "vitest";
import { listen } from "../../interference/listen.js";
import { passes, tableCases } from "../../interference/table-1.js";
import { failuresOf, TRIALS } from "../../interference/trials.js";

describe("in service", () => {
  for (const [name, trial] of Object.entries(TRIALS)) it(name, () => expect(failuresOf(trial, 2)).toEqual([]));
});

describe("292/LG table 1", () => {
  const cases = tableCases(0.5, 8).filter((_, i) => i % 37 === 0);

  it.each([25, 75])("DEC-6: two of any three cycles and a steady lamp on %i Hz", (carrier) => {
    expect(cases.filter((sent) => sent.carrier === carrier && !passes(listen, sent))).toEqual([]);
  });
});
