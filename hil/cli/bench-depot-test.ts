// The work behind `alsn depot-test`.
import { accessSync, constants, existsSync } from "node:fs";
import { basename, dirname, relative } from "node:path";
import { checkOutput, type FileKind, makeFolderFor, PAGE_FILE, writeOutput } from "../../host/depot/output-file.js";
import { readBoard } from "../../host/formats/board/read-board.js";
import type { Board } from "../../host/formats/board/schema.js";
import { readConfigNoting } from "../../host/formats/config/config.js";
import type { Config } from "../../host/formats/config/schema.js";
import { fileError, InputError } from "../../host/formats/errors.js";
import type { Language } from "../../host/formats/languages.js";
import { printable, quoted } from "../../host/formats/text/printable.js";
import { Cab } from "../../host/unit/cab.js";
import { Exit } from "../../host/unit/command/command.js";
import { Unit } from "../../host/unit/core/unit.js";
import { setupOnBoard } from "../../host/unit/run/board-cab.js";
import { LineWriter, warn } from "../../host/unit/terminal/lines.js";
import { joinInProcess } from "../bench/in-process.js";
import { allPassed, CHECK_GROUPS, type CheckResult, countOf, tally } from "../depot-test/check.js";
import type { Inspection } from "../depot-test/inspection.js";
import { junitOf } from "../depot-test/junit.js";
import { type PlannedCheck, Procedure, planChecks } from "../depot-test/procedure.js";
import { recordOf } from "../depot-test/record.js";
import { TICKS_PER_SECOND } from "../tick.js";

export interface DepotTestFlags {
  port?: string;
  board: string;
  firmware?: string;
  config?: string;
  only?: string[];
  place?: string;
  output?: string;
  junit?: string;
  lang?: Language;
  zone?: string;
  json?: boolean;
}

const FIRST_ANSWER_SECONDS: number = 15;
const JUNIT_FILE: FileKind = { name: "JUnit XML", endings: [".xml"], advice: "Name an .xml file." };

function choose(checks: PlannedCheck[], only: readonly string[] | undefined): PlannedCheck[] {
  const isNamed = ({ group, rules }: PlannedCheck, word: string): boolean =>
    group === word.toLowerCase() || rules.split(", ").includes(word.toUpperCase());
  const unknown = only?.find((word) => !checks.some((check) => isNamed(check, word)));
  if (unknown === undefined) return checks.filter((check) => only?.some((word) => isNamed(check, word)) ?? true);
  throw new InputError(
    `--only ${quoted(unknown)} names no check. Give a requirement such as BRK-1, or one of ${CHECK_GROUPS.join(", ")}.`,
  );
}

/** The record's and the JUnit file's. They are checked first, so that a long test is not run for nothing. */
function outputPaths(flags: DepotTestFlags, startMs: number): [string, string] {
  const record = flags.output ?? `inspection-${new Date(startMs).toISOString().replace(/[-:]|\.\d+/g, "")}.html`;
  const junit = flags.junit ?? `${record.replace(/\.html?$/i, "")}.xml`;
  const taken = [flags.config, flags.board, flags.firmware].filter((path) => path !== undefined);
  for (const [path, kind] of [
    [record, PAGE_FILE],
    [junit, JUNIT_FILE],
  ] as const) {
    if (path === "" || path === "-") throw new InputError("the record and the JUnit XML each need a file. Name one.");
    if (taken.some((other) => relative(other, path) === "")) {
      throw new InputError(`${printable(path)} is named twice. Write to another file.`);
    }
    taken.push(path);
    checkOutput(path, kind);
  }
  for (const path of [record, junit]) {
    makeFolderFor(path);
    try {
      accessSync(existsSync(path) ? path : dirname(path), constants.W_OK);
    } catch (error) {
      throw fileError(error, "write", path);
    }
  }
  return [record, junit];
}

/** Each of these two returns what it tested, in words. */
function testBuiltIn(procedure: Procedure, config: Config, board: Board): string {
  const unit = new Unit({ ...setupOnBoard(board, config), seed: 1 });
  const tick = joinInProcess(procedure.bench, new Cab(unit, []), board, warn);
  for (let ticks = 0; !procedure.done; ticks++) {
    if (!procedure.bench.started && ticks > FIRST_ANSWER_SECONDS * TICKS_PER_SECOND) {
      throw new InputError("the firmware never takes the unit's hello. Check it against the link protocol.");
    }
    tick();
  }
  return `the built-in core, sha256 ${unit.build.sha256}, and no vehicle's unit`;
}

async function testOnPort(procedure: Procedure, port: string): Promise<string> {
  const { runInRealTime } = await import("../bench/real-time.js");
  const giveUpMs = performance.now() + 1000 * FIRST_ANSWER_SECONDS;
  await runInRealTime(procedure.bench, port, {
    onPort: () => warn(`waiting for a unit on ${port}. The test runs in real time.`),
    goOn: () => (procedure.bench.started ? !procedure.done : performance.now() < giveUpMs),
  });
  if (procedure.bench.started) return `the unit on ${port}`;
  throw new InputError(`no unit answered on ${printable(port)}. Check the cable, and that the unit runs \`alsn run\`.`);
}

function lineFor({ result, rules, name, reason }: CheckResult): string {
  const verdict = result === "failed" ? "FAILED" : result.replace("-", " ");
  return `${verdict.padEnd(9)}${rules.padEnd(21)}${name}${reason ? `: ${reason}` : ""}`;
}

export async function depotTest(flags: DepotTestFlags): Promise<void> {
  const [board, config, startMs] = [readBoard(flags.board), readConfigNoting(flags.config, warn), Date.now()];
  const { port, only, place = "" } = flags;
  const { firmware } = flags;
  const powerUp =
    firmware === undefined
      ? undefined
      : (await import("../bench/pico/try-image.js")).tryImage(firmware, board, warn, 1);
  const checks = choose(planChecks(config), only);
  const [record, junit] = outputPaths(flags, startMs);
  const out = new LineWriter(true);
  const print = (line: object, forPeople: string): void => out.write(flags.json ? JSON.stringify(line) : forPeople);
  const procedure = new Procedure(
    checks,
    config,
    board,
    (done) => print({ type: "check", ...done }, lineFor(done)),
    powerUp,
  );
  const unit = port === undefined ? testBuiltIn(procedure, config, board) : await testOnPort(procedure, port);

  const results = procedure.finish();
  const tested = { unit, port, boardName: board.name, firmware: firmware && basename(firmware) };
  const inspection: Inspection = { startMs, place, config, ...tested, only, results };
  writeOutput(record, recordOf(inspection, flags.lang, flags.zone));
  writeOutput(junit, junitOf(inspection));
  const passed = allPassed(results);
  print(
    {
      type: "end",
      passed,
      self_test: port === undefined,
      checks: results.length,
      failed: countOf(results, "failed"),
      record,
      junit,
    },
    `${passed ? "Passed" : "NOT PASSED"}: ${tally(results)}. Wrote ${record} and ${junit}.`,
  );
  if (port === undefined && !flags.json)
    out.write("This was a self-test of the software. To test a unit, give --port.");
  if (!passed) process.exitCode = Exit.Failed;
  await out.flush();
}
