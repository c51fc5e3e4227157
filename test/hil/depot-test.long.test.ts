import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { Aspect, Out } from "../../assembly/layout.js";
import { planChecks } from "../../hil/depot-test/procedure.js";
import { makeConfig } from "../../host/formats/config/config.js";
import { alsn, scratch } from "../support/cli.js";
import { failedRules, inspect } from "../unit/link/inspect.js";

it("DEP-5: passes on the compact board, and skips only what that has no switch for", () => {
  const others = inspect({ board: "compact" }).filter(({ result }) => result !== "passed");
  expect(others).toMatchObject([
    { result: "skipped", reason: "the board has no station switch" },
    { result: "skipped", reason: "the board has no alertness_awake switch" },
  ]);
});

it.each([
  { rulebook: "lv", carrier: 50, vehicle: { max_speed_kmh: 100 }, train: { kind: "freight", line_speed_kmh: 80 } },
  { carrier: 75, vehicle: { role: "trailing", wheel_diameter_mm: 1350 }, limits: { on_drop: "curve", yellow_kmh: 70 } },
  { carrier: 25, vehicle: { max_speed_kmh: 200, wheel_diameter_mm: 600 }, train: { line_speed_kmh: 200 } },
  { carrier: 50, vehicle: { role: "hauled" }, limits: { on_drop: "curve", at_red: "stop" } },
  { carrier: 25, vehicle: { max_speed_kmh: 40 }, limits: { red_yellow_kmh: 20, white_kmh: 20, red_kmh: 10 } },
])("DEP-5: passes a sound unit configured as %j", (config) => {
  expect(inspect({ config }).filter(({ result }) => result !== "passed")).toEqual([]);
});

it("DEP-5: passes the checks of each requirement on their own", () => {
  const rules = new Set(planChecks(makeConfig()).flatMap((check) => check.rules.split(", ")));
  const alone = [...rules].filter((rule) => !["DEC-1", "LMP-1", "LMP-4"].includes(rule));
  expect(alone.flatMap((only) => failedRules(inspect({ only })))).toEqual([]);
});

it.each([
  ["DEC-2", "Aspect", Aspect.Green],
  ["LMP-3", "Aspect", Aspect.RedYellow],
  ["LMP-5", "Chime", 0],
  ["SPD-2", "Warning", 0],
  ["SPD-3", "WhistlePowered", 1],
  ["VIG-1", "WhistlePowered", 1],
  ["BRK-1", "BrakePowered", 1],
  ["BRK-3", "BrakePowered", 0],
  ["BRK-5", "TractionCut", 0],
  ["FLT-2", "Faults", 0],
])("DEP-5: %s fails when the output %s sticks at %s", (only, output, value) => {
  const spoil = ({ outputs }) => outputs.slots.fill(value, Out[output], Out[output] + 1);
  expect(failedRules(inspect({ only, spoil }))).toContain(only);
});

it.each([
  [["--only", "nothing"], /--only "nothing" names no check/],
  [["-o", "act.pdf"], /it would hold HTML/],
  [["--lang", "de"], /en, lv, lt/],
  [["-o", "act.html", "--junit", "./act.html"], /named twice/],
  [["-o", "act.html", "--port", "no-port"], /cannot open no-port: there is no such port.*serial ports/],
])("refuses %j before it tests or writes anything", (options, message) => {
  const cwd = scratch();
  const { status, stdout, stderr } = alsn(["depot-test", ...options], { cwd });
  expect([status, stdout, existsSync(join(cwd, "act.html"))]).toEqual([2, "", false]);
  expect(stderr).toMatch(message);
});
