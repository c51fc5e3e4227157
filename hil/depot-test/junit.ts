import { type Content, html as xml } from "../../host/depot/page/html.js";
import { CHECK_GROUPS, type CheckResult, countOf } from "./check.js";
import type { Inspection } from "./inspection.js";

const ELEMENTS: Readonly<Record<CheckResult["result"], string | undefined>> = {
  passed: undefined,
  failed: "failure",
  "not-run": "error",
  skipped: "skipped",
};

/** XML cannot hold these two characters, even escaped. The template deals with control characters. */
function text(users: string): string {
  return users.replace(/[\ufffe\uffff]/g, "\ufffd");
}

function counts(results: readonly CheckResult[]): Content {
  const seconds = results.reduce((total, result) => total + result.seconds, 0);
  return xml`tests="${results.length}" failures="${countOf(results, "failed")}" errors="${countOf(results, "not-run")}" time="${seconds.toFixed(2)}"`;
}

function testCase({ group, rules, name, result, seconds, observations, reason }: CheckResult): Content {
  const lines = observations.map(
    ({ what, expected, measured }) => `${what}: expected ${expected}, measured ${measured}`,
  );
  return xml`<testcase classname="depot-test.${group}" name="${rules}: ${name}" time="${seconds}">
    ${ELEMENTS[result] && xml`<${ELEMENTS[result]} message="${reason}"/>`}<system-out>${lines.join("; ")}</system-out>
    </testcase>
  `;
}

/** One suite for each group of checks. Times are the test stand's, in seconds. */
export function junitOf({ startMs, config, boardName, firmware, unit, results }: Inspection): string {
  const vehicle = [config.vehicle.type, config.vehicle.number, config.vehicle.cab].filter(Boolean).join(" ");
  const board = firmware === undefined ? boardName : `${boardName}, emulated, with ${firmware}`;
  const properties = Object.entries({ unit, vehicle, board, rulebook: config.rulebook }).map(
    ([name, value]) => xml`<property name="${name}" value="${text(value)}"/>`,
  );
  const suites = CHECK_GROUPS.map((group) => {
    const own = results.filter((result) => result.group === group);
    return (
      own.length > 0 &&
      xml`<testsuite name="${group}" ${counts(own)} skipped="${countOf(own, "skipped")}" timestamp="${new Date(startMs).toISOString().slice(0, 19)}">
        <properties>${properties}</properties>
        ${own.map(testCase)}</testsuite>
      `
    );
  });
  return xml`<?xml version="1.0" encoding="UTF-8"?>
    <testsuites name="alsn depot-test" ${counts(results)}>
    ${suites}</testsuites>
  `.markup;
}
