import { expect, it } from "vitest";
import { scratch } from "../../support/cli.js";
import { replayed, sample, save } from "../../unit/recorder/trips.js";

it("REC-3, REC-5: a replay stops at damage and goes on at the next checkpoint", async () => {
  const { blocks } = await sample(905, { keep: false, noiseAmps: 0 });
  const replay = replayed(
    save(
      scratch(),
      blocks.filter(({ tick, ticks }) => tick !== 300 || ticks === 0),
    ),
  );
  expect(replay).toMatchObject({ ticks: 800, difference: undefined, skipped: [{ fromSeconds: 4, toSeconds: 900 }] });
});
