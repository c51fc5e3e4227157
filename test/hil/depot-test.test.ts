import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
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
    expect(readFileSync(join(cwd, end.record), "utf8")).toContain("The test is passed");
  });

  it("DEP-5: fills in the record from the configuration, and says when only a part was run", () => {
    const cwd = scratch();
    writeFileSync(join(cwd, "cab.yaml"), 'vehicle: { type: 2M62, number: "0924", cab: A, operator: "A & <B>" }');
    const options = ["--config", "cab.yaml", "--only", "brk-1", "--place", "Rīga", "-o", "act.html"];
    expect(alsn(["depot-test", ...options], { cwd }).stdout).toMatch(/Passed: 1 passed. Wrote act.html and act.xml/);
    const record = readFileSync(join(cwd, "act.html"), "utf8");
    for (const text of ["2M62, 0924, A", "A &amp; &lt;B&gt;", ", Rīga", "A part of the test", "ALSN KP darbinieks"]) {
      expect(record).toContain(text);
    }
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
