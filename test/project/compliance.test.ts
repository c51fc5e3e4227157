import { existsSync } from "node:fs";
import { expect, it } from "vitest";
import { packagePath } from "../../host/formats/paths.js";
import { filesIn, read } from "./files.js";

const LAST_BY_GROUP = { DEC: 9, LMP: 7, SPD: 16, MAP: 9, VIG: 5, BRK: 7, FLT: 4, DRV: 3, BRD: 3, REC: 8, DEP: 6 };
const ID = new RegExp(`\\b(?:${Object.keys(LAST_BY_GROUP).join("|")})-\\d+`, "g");
const TITLE = /(?:\b(?:it|describe)|\))\(\s*(["`]).*?\1/g;
const LAST_CLAUSE = 28;

const upTo = (last) => Array.from({ length: last }, (_, at) => at + 1);
const IDS = Object.entries(LAST_BY_GROUP).flatMap(([group, last]) => upTo(last).map((n) => `${group}-${n}`));
const page = read("docs/compliance.md");
const tests = filesIn(["assembly", "boards", "test"], /\.(test|spec)\.ts$/);

function tableUnder(heading) {
  const [section] = page.split(`\n## ${heading}`)[1].split("\n## ");
  const rows = section.split("\n").filter((line) => line.startsWith("|"));
  return rows.slice(2).map((row) =>
    row
      .slice(1, -1)
      .split("|")
      .map((cell) => cell.trim()),
  );
}

const pathsIn = (cell) => [...cell.matchAll(/`(.+?)`/g)].map(([, path]) => path);
const provenBy = (file) => (read(file).match(TITLE) ?? []).flatMap((title) => title.match(ID) ?? []);
const requirements = tableUnder("Requirements");

it("the compliance page lists every requirement, and nothing cites another", () => {
  expect(requirements.map(([id]) => id)).toEqual(IDS);
  const cited = filesIn(["assembly", "boards", "host", "hil", "test", "docs"], /\.(ts|md|yaml)$/).flatMap(
    (file) => read(file).match(ID) ?? [],
  );
  expect(cited.filter((id) => !IDS.includes(id))).toEqual([]);
});

it.each(requirements)("%s has its code, and a test that names it", (id, _text, _ours, code, proofs) => {
  expect(pathsIn(code)).not.toEqual([]);
  expect(pathsIn(proofs)).not.toEqual([]);
  expect(pathsIn(code).filter((path) => !existsSync(packagePath(path)))).toEqual([]);
  for (const path of pathsIn(proofs)) {
    expect(tests.filter((file) => file.startsWith(path)).flatMap(provenBy), path).toContain(id);
  }
});

it("every clause of the 292/LG annex has a requirement, or a reason for having none", () => {
  const rows = tableUnder("Lithuanian");
  const clauses = rows.flatMap(([cell]) => cell.split(", ").map((clause) => Number.parseInt(clause, 10)));
  expect([...new Set(clauses)].sort((a, b) => a - b)).toEqual(upTo(LAST_CLAUSE));
  expect(rows.filter(([, , answer]) => !answer.match(ID) && !/^(Outside software|Clauses)/.test(answer))).toEqual([]);
});
