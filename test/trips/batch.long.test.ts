import { spawnSync } from "node:child_process";
import { expect, it } from "vitest";
import { packagePath } from "../../host/formats/paths.js";
import { builtInCore } from "../../host/unit/core/build.js";
import { summarise } from "./medians.js";

function trips(...args) {
  const command = ["--import", "tsx", "test/trips/main.ts", ...args];
  const { stdout } = spawnSync(process.execPath, command, { cwd: packagePath("."), encoding: "utf8" });
  return stdout.replace(/in \d+ s/, "");
}

it("a run that is split over processes gives the same result, and --fresh starts from the core's hash", () => {
  const alone = trips("--fresh", "--count", "5");
  expect(alone).toContain(`5 trips from seed ${Number.parseInt(builtInCore().sha256.slice(0, 7), 16)} `);
  expect(trips("--fresh", "--count", "5", "--processes", "2")).toBe(alone);
});

it("a tally's counted values give their median", () => {
  expect(summarise({ km: 3, "error=40": 2, "error=5": 2, "error=12": 1 })).toEqual({ km: 3, "error, median": 12 });
});
