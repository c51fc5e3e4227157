// The safety page names a test for each defence. Those tests must exist, and outside the core each must have its removal.
import { expect, it } from "vitest";
import { REMOVALS } from "../defences/removals.js";
import { read } from "./files.js";

const TITLE = /(?:\bit|\))\(\s*(["`]).*?\1/g;

function testsUnder(heading, folder) {
  const [section] = read("docs/safety.md").split(`\n### ${heading}\n`)[1].split("\n#");
  const rows = section.split("\n").filter((line) => line.startsWith("|"));
  return rows.slice(2).flatMap((row) => {
    const named = [...row.matchAll(/`([^`]+\.ts)` ("[^`|]+")/g)];
    if (named.length === 0) throw new Error(`This hazard names no test: ${row}`);
    return named.flatMap(([, file, titles]) => JSON.parse(`[${titles}]`).map((title) => [folder + file, title]));
  });
}

const inCore = testsUnder("In the core", "test/core/");
const outside = testsUnder("In the host and the firmware", "");

it("every test that the safety page names exists", () => {
  const exists = ([file, words]) => (read(file).match(TITLE) ?? []).some((title) => title.includes(words));
  expect([...inCore, ...outside].filter((test) => !exists(test))).toEqual([]);
});

it("each test of a defence outside the core has a removal, which still fits its source", () => {
  expect(new Set(REMOVALS.map(({ test, title }) => [test, title].join()))).toEqual(new Set(outside.map(String)));
  expect(REMOVALS.filter(({ file, cut }) => read(file).split(cut).length !== 2)).toEqual([]);
});
