// The wings stay apart: in the source, by its imports, and in the programs, by what the bundler really put in them.
import { posix } from "node:path";
import { build } from "esbuild";
import { expect, it } from "vitest";
import { packagePath } from "../../host/formats/paths.js";
import { filesIn, read } from "./files.js";

const IMPORT = /^(?:import|export)\b[^;]*? from "([^"]+)"|^import "([^"]+)"|\bimport\("([^"]+)"\)/gm;

function importsOf(from) {
  return [...read(from).matchAll(IMPORT)].map(([, named, bare, later]) => {
    const name = named ?? bare ?? later;
    const local = name.startsWith(".");
    const path = posix.join(posix.dirname(from), name);
    const to = local ? path.replace(/(\.js)?$/, name.endsWith(".css") ? "" : ".ts") : name;
    return { from, to, local };
  });
}

const sources = filesIn(["assembly", "host", "hil"], /\.ts$/);
const importsBy = new Map(sources.map((file) => [file, importsOf(file)]));
const imports = [...importsBy.values()].flat();
const named = (list) => list.map(({ from, to }) => `${from} imports ${to}`);

/** The files that a file needs, to run or to be type-checked. */
function neededBy(first) {
  const needed = new Set([first]);
  for (const file of needed) for (const { to } of importsBy.get(file) ?? []) needed.add(to);
  return needed;
}

/** The sources and packages in a built file, and in those that it loads: at once, or also `later`. */
function bundledIn(metafile, first, later) {
  const { outputs } = JSON.parse(read(metafile));
  const [files, packages] = [new Set([first]), new Set()];
  for (const file of files) {
    for (const { path, kind, external } of outputs[file].imports) {
      if (later || kind !== "dynamic-import") (external ? packages : files).add(path);
    }
  }
  return { sources: [...files].flatMap((file) => Object.keys(outputs[file].inputs)), packages: [...packages] };
}

const RIDES = /^host\/(unit|formats)\/|^assembly\/(layout|rules)\.ts$/;

it("each part imports only from the parts above it on the architecture page", () => {
  const parts = [...read("docs/architecture.md").matchAll(/^\| (`(?:host|hil)\/.*?) \|/gm)].flatMap(([, cell]) =>
    [...cell.matchAll(/`(.+?)`/g)].map(([, part]) => part),
  );
  const rank = (file) => parts.findIndex((part) => file.startsWith(part));
  expect(sources.filter((file) => !file.startsWith("assembly/") && rank(file) < 0)).toEqual([]);
  expect(named(imports.filter(({ from, to, local }) => local && rank(to) > rank(from)))).toEqual([]);
  expect(named(imports.filter(({ to }) => to.startsWith("test/")))).toEqual([]);
});

it("the core imports nothing, and shares only its layout and its rule values", () => {
  const inCore = (file) => file.startsWith("assembly/");
  const crossing = imports.filter(({ from, to }) => inCore(from) !== inCore(to));
  expect(new Set(crossing.map(({ to }) => to))).toEqual(new Set(["assembly/layout.ts", "assembly/rules.ts"]));
});

it("no file imports itself, however indirectly, and not even for a type", () => {
  const needs = new Map(sources.map((file) => [file, neededBy(file)]));
  expect(named(imports.filter(({ from, to }) => needs.get(to)?.has(from)))).toEqual([]);
});

it("alsn-unit, its threads and its page are bundled from the vehicle's wing and the formats alone", async () => {
  const workers = filesIn(["host/unit"], /\.worker\.ts$/).map((file) => `dist/${posix.basename(file, ".ts")}.js`);
  const entryPoints = filesIn(["host/unit"], /\.page\.ts$/);
  const options = { bundle: true, metafile: true, write: false, outdir: "unused", absWorkingDir: packagePath("") };
  const bundled = [
    ...bundledIn("dist/alsn-unit.meta.json", "dist/alsn-unit.cjs", true).sources,
    ...workers.flatMap((worker) => bundledIn("dist/alsn.meta.json", worker, true).sources),
    ...Object.keys((await build({ ...options, entryPoints })).metafile.inputs),
  ];
  for (const part of ["run/board-cab", "recorder/recorder", "display/server", "display/display.page"]) {
    expect(bundled).toContain(`host/unit/${part}.ts`);
  }
  expect(bundled.filter((file) => !RIDES.test(file))).toEqual([]);
});

it("the architecture page names every package that rides on the train", () => {
  const { packages } = bundledIn("dist/alsn-unit.meta.json", "dist/alsn-unit.cjs", true);
  const names = packages.filter((path) => !path.startsWith("node:")).map((path) => /^(@.+?\/)?[^/]+/.exec(path)[0]);
  expect(names).toContain("zod");
  expect(names.filter((name) => !read("docs/architecture.md").includes(`\`${name}\``))).toEqual([]);
});

it("alsn run adds only the other commands' options to that, and none of their work", () => {
  const { outputs } = JSON.parse(read("dist/alsn.meta.json"));
  const work = Object.keys(outputs).find((file) => outputs[file].entryPoint === "host/unit/command/run.ts");
  expect(bundledIn("dist/alsn.meta.json", work, true).sources.filter((file) => !RIDES.test(file))).toEqual([]);
  const foreign = /^host\/depot\/|^hil\/(simulator|line|train|drivers|drive)\//;
  const atStart = bundledIn("dist/alsn.meta.json", "dist/alsn.js", false).sources;
  expect(atStart).toContain("host/unit/command/run-commands.ts");
  expect(atStart.filter((file) => foreign.test(file))).toEqual([]);
});

it("the benchmarks and long runs, which nothing type-checks, import only names that exist", async () => {
  const entryPoints = filesIn(["test"], /(\.bench|\/main)\.ts$/).map((file) => packagePath(file));
  const options = { bundle: true, platform: "node", format: "esm", packages: "external", logLevel: "silent" };
  const { outputFiles } = await build({ ...options, entryPoints, outdir: "unused", write: false });
  expect(outputFiles.length).toBeGreaterThanOrEqual(12);
});
