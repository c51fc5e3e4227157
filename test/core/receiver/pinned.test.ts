// These tests prove no requirement. They notice any change in the receiver's tuning, since the figures in
// docs/receiver.md hold for this tuning only. After a change that is meant, run `npm run interference` in full, bring
// that page up to date, and copy the new digests here from the failures.
import { createHash } from "node:crypto";
import { describe, expect, it } from "vitest";
import { Dice } from "../../interference/dice.js";
import { listen } from "../../interference/listen.js";
import { MARGINAL } from "../../interference/marginal.js";

const SEEDS = 6;
const DIGESTS = {
  "lost cycles": "48e12f117f6c",
  "uneven pulses": "68a44be65d98",
  "wrong timings": "8467b6d801fa",
  "weak and mistuned carriers": "e329cd91866e",
  "holes in yellow": "9e331c0c50aa",
  "two codes at once": "db1bd9017e25",
  noise: "3d6e85ff0ee7",
  impulses: "7ac3a323e9e6",
  "changing tones": "3c627d7b733e",
  "pairs of tones": "71dbf84c6f43",
};

describe("the receiver is the one that was measured", () => {
  it.each(Object.keys(MARGINAL))("on %s", (kind) => {
    const heard = Array.from({ length: SEEDS }, (_, seed) => listen(MARGINAL[kind](new Dice(seed))));
    expect(createHash("sha256").update(JSON.stringify(heard)).digest("hex").slice(0, 12)).toBe(DIGESTS[kind]);
  });
});
