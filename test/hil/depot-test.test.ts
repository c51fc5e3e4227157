import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { recordOf } from "../../hil/depot-test/record.js";
import { translate } from "../../hil/depot-test/words/translate.js";
import { makeConfig } from "../../host/formats/config/config.js";
import { alsn, scratch } from "../support/cli.js";
import { failedRules, inspect } from "../unit/link/inspect.js";

describe("alsn depot-test", () => {
  it("DEP-5: passes the built-in core on every code, carrier, level and function, and writes both files", () => {
    const cwd = scratch();
    const { status, lines } = alsn(["depot-test", "--json"], { cwd });
    const [end, checks] = [lines.at(-1), lines.slice(0, -1)];
    expect(checks.filter(({ result }) => result !== "passed")).toEqual([]);
    expect([status, end]).toMatchObject([0, { type: "end", passed: true, failed: 0, checks: checks.length }]);
    const codes = checks.filter(({ rules }) => rules.startsWith("DEC-1")).map(({ name }) => name);
    expect(new Set(codes).size).toBe(4 * 2 * 3 * 2);
    expect(checks.filter(({ observations }) => observations.length === 0)).toEqual([]);
    expect(readdirSync(cwd).sort()).toEqual([end.record, end.junit]);
    expect(readFileSync(join(cwd, end.junit), "utf8").match(/<testcase /g)).toHaveLength(checks.length);
    expect(readFileSync(join(cwd, end.record), "utf8")).toContain("The self-test is passed");
    const said = checks.flatMap(({ name, observations }) => [
      name,
      ...observations.flatMap(({ what, expected, measured }) => [what, expected, measured]),
    ]);
    for (const language of ["lv", "lt"]) expect(said.filter((text) => !translate(text, language))).toEqual([]);
  });

  it("DEP-5: with no --port it is plainly a self-test, with no vehicle and nothing to sign", () => {
    const cwd = scratch();
    writeFileSync(join(cwd, "cab.yaml"), "vehicle: { type: 2M62 }");
    const { stdout } = alsn(
      ["depot-test", "--config", "cab.yaml", "--only", "brk-1", "--lang", "lv", "-o", "new/act.html"],
      { cwd },
    );
    expect(stdout).toMatch(/Passed: 1 passed. Wrote new.act.html and new.act.xml.*self-test/s);
    const page = readFileSync(join(cwd, "new", "act.html"), "utf8");
    expect(page).toContain("Pašpārbaude ir izturēta");
    expect(page).not.toMatch(/2M62|Paraksts|ALSN KP|card good/);
  });
});

describe("the inspection record", () => {
  const vehicle = { type: "2M62", number: "0924", cab: "A", operator: "A & <B>" };
  const config = makeConfig({ vehicle, driver: { id: "4711" } });
  const inspection = {
    startMs: Date.parse("2026-05-04T06:30Z"),
    place: "Rīga",
    config,
    boardName: "reference",
    port: "COM3",
  };

  it.each([
    ["en", "A part of the test", "Driver&#39;s surname", "Signature", "the emergency button brakes"],
    ["lv", "Pārbaudes daļa", "(mašīnista) uzvārds", "Paraksts", "avārijas poga bremzē"],
    ["lt", "Patikros dalis", "Mašinisto pavardė", "Parašas", "avarinis mygtukas stabdo"],
  ])(
    "DEP-5: in %s it is filled in from the configuration, with no number for a surname",
    (language, part, surname, ...words) => {
      const page = recordOf({ ...inspection, only: ["BRK-1"], results: inspect({ only: "BRK-1" }) }, language);
      const filled = ["2M62, 0924, A", "A &amp; &lt;B&gt;", "2026-05-04 09:30:00 EEST (UTC+3), Rīga", "<td>4711</td>"];
      for (const text of [...filled, part, `${surname}</td><td></td>`, ...words]) expect(page).toContain(text);
      expect(page).not.toContain("D-3.1.");
    },
  );

  it("DEP-5: the reason of a failure is translated too", () => {
    const [{ reason }] = inspect({ unitConfig: { limits: { red_yellow_kmh: 61 } }, only: "SPD-1" });
    expect(translate(reason, "lv")).toBe(
      "rādījums dzeltens ar sarkanu: jābūt ierobežojums 60 km/h; izmērīts ierobežojums 61 km/h",
    );
  });
});

describe("a unit that is not as it should be", () => {
  it.each([
    ["the other rulebook", { rulebook: "lv" }, "SPD-4"],
    ["a wrong wheel diameter", { vehicle: { wheel_diameter_mm: 1030 } }, "SPD-10"],
    ["no rollaway protection", { vehicle: { role: "hauled" } }, "BRK-2"],
    ["too high a limit", { limits: { red_yellow_kmh: 61 } }, "SPD-1"],
  ])("DEP-5: fails for %s", (_, unitConfig, only) => {
    expect(failedRules(inspect({ unitConfig, only }))).toContain(only);
  });

  it("DEP-5: does not pass a brake check by the board's own brake, and leaves the rest as not run", () => {
    const results = inspect({ only: "BRK-2", silentFromSeconds: 1.85 });
    expect(results).toMatchObject([
      { result: "failed", reason: "the link to the unit was lost" },
      { result: "not-run", reason: "the unit stopped answering" },
    ]);
  });
});
