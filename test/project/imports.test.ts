import { posix } from "node:path";
import { build } from "esbuild";
import { expect, it } from "vitest";
import { packagePath } from "../../host/formats/paths.js";
import { filesIn, read } from "./files.js";

const IMPORT = /^(?:import|export)( type)?\b[^;]*? from "([^"]+)"|^import "([^"]+)"|\bimport\("([^"]+)"\)/gm;

function importsOf(from) {
  return [...read(from).matchAll(IMPORT)].map(([, type, named, bare, later]) => {
    const name = named ?? bare ?? later;
    const local = name.startsWith(".");
    const path = posix.join(posix.dirname(from), name);
    const to = local ? path.replace(/(\.js)?$/, name.endsWith(".css") ? "" : ".ts") : name;
    return { from, to, local, atLoad: !type && !later };
  });
}

const sources = filesIn(["assembly", "host", "hil"], /\.ts$/);
const imports = sources.flatMap(importsOf);
const named = (list) => list.map(({ from, to }) => `${from} imports ${to}`);

/** The files that loading these files loads. */
function loadedBy(...files) {
  const loaded = new Set(files);
  for (const file of loaded) {
    for (const { from, to, local, atLoad } of imports) if (from === file && local && atLoad) loaded.add(to);
  }
  return [...loaded];
}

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

it("no file loads itself, however indirectly", () => {
  const circular = imports.filter(({ from, to, local, atLoad }) => local && atLoad && loadedBy(to).includes(from));
  expect(named(circular)).toEqual([]);
});

it("alsn run loads no depot, page or simulator code", () => {
  const loaded = loadedBy(
    "hil/alsn.ts",
    "host/unit/command/run.ts",
    "host/unit/command/record.ts",
    "host/unit/service/serve.ts",
  );
  expect(loaded).toContain("host/unit/run/board-cab.ts");
  const foreign = /^host\/depot\/|\/page\/|\.page\.ts$|^hil\/(simulator|line|train|drivers|drive)\//;
  expect(loaded.filter((file) => foreign.test(file))).toEqual([]);
});

it("the benchmarks and long runs, which nothing type-checks, import only names that exist", async () => {
  const entryPoints = filesIn(["test"], /(\.bench|\/main)\.ts$/).map((file) => packagePath(file));
  const options = { bundle: true, platform: "node", format: "esm", packages: "external", logLevel: "silent" };
  const { outputFiles } = await build({ ...options, entryPoints, outdir: "unused", write: false });
  expect(outputFiles.length).toBeGreaterThanOrEqual(12);
});
