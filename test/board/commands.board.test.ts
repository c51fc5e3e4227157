import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { alsn, scratch } from "../support/cli.js";
import { IN_REAL_TIME, Rig } from "../unit/link/rig.js";
import { IMAGE } from "./pico-rig.js";

it("BRD-1, BRD-3, DEP-5: the whole depot test passes through the emulated board", () => {
  const cwd = scratch();
  const { status, lines, stderr } = alsn(["depot-test", "--firmware", IMAGE, "--json", "-o", "record.html"], { cwd });
  expect(lines.filter(({ type, result }) => type === "check" && result !== "passed")).toEqual([]);
  expect([status, stderr.includes("guard")]).toEqual([0, false]);
  expect(lines.at(-1).checks).toBeGreaterThan(80);
  expect(readFileSync(join(cwd, "record.html"), "utf8")).toContain("pico.uf2");
});

it("BRD-1, BRD-2: bench --firmware lights a lamp for a real unit, and brakes when it dies", IN_REAL_TIME, async () => {
  const rig = new Rig();
  const bench = await rig.bench("--firmware", IMAGE);
  const unit = rig.unit("--board", "pico");
  expect((await bench.next({ type: "outputs", brake: false })).t).toBeLessThan(3);
  expect(await bench.next({ type: "outputs", aspect: "green" })).toMatchObject({ brake: false });
  await unit.stop("SIGKILL");
  await bench.next({ type: "outputs", aspect: "red", whistle: true, brake: true });
  await bench.stop("SIGINT");
  expect(bench.all({ type: "end" })[0].frames).toBeGreaterThan(400);
});

it("refuses an image with another board's profile", () => {
  const { status, stderr } = alsn(["bench", "--firmware", IMAGE, "--board", "compact"]);
  expect([status, stderr]).toEqual([2, expect.stringMatching(/is for model 3, but profile "compact" is for model 2/)]);
});
