// The package as its users get it: installed outside the checkout, from a tarball and from a git URL.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, it } from "vitest";
import { packagePath } from "../../host/formats/paths.js";
import { builtInCore } from "../../host/unit/core/build.js";
import { scratch } from "../support/cli.js";

const QUIET = ["--no-audit", "--no-fund", "--prefer-offline"];

function run(cwd, command, ...args) {
  return execFileSync(command, args, { cwd, encoding: "utf8", stdio: "pipe" });
}

/** A repository of the files as they are now, so that packing never rebuilds under the other tests. */
function repository() {
  const folder = scratch();
  const listed = run(packagePath(""), "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard");
  for (const file of listed.split("\0").filter((name) => name && existsSync(packagePath(name)))) {
    cpSync(packagePath(file), join(folder, file));
  }
  run(folder, "git", "init", "-q");
  run(folder, "git", "add", "-A");
  run(folder, "git", "-c", "user.name=test", "-c", "user.email=test@example.invalid", "commit", "-qm", "Test");
  return folder;
}

function tarball() {
  const folder = repository();
  run(folder, "npm", "ci", "--ignore-scripts", ...QUIET);
  return join(folder, run(folder, "npm", "pack", "--silent").trim().split("\n").at(-1));
}

function install(source) {
  const folder = join(scratch(), "a user's project");
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), '{ "private": true, "type": "module" }');
  run(folder, "npm", "install", source, ...QUIET);
  return folder;
}

/** Compiles the examples of the library page against the installed types, and returns what each prints. */
function runExamples(folder) {
  const examples = [...readFileSync(packagePath("docs/library.md"), "utf8").matchAll(/```ts\n([\s\S]*?)```/g)];
  for (const [i, [, code]] of examples.entries()) writeFileSync(join(folder, `example${i}.ts`), code);
  const options = ["--strict", "--module", "nodenext", "--target", "es2022"];
  const tsc = packagePath("node_modules/typescript/bin/tsc");
  run(folder, process.execPath, tsc, ...options, ...examples.map((_, i) => `example${i}.ts`));
  return examples.map((_, i) => run(folder, process.execPath, `example${i}.js`));
}

describe("the installed package", () => {
  it.each([
    ["npm pack", tarball],
    ["a git URL", () => `git+${pathToFileURL(repository())}`],
  ])("from %s simulates, reports and serves as a typed library, on the very same core", (_, source) => {
    const folder = install(source());
    const alsn = (...args) => run(folder, join(folder, "node_modules/.bin/alsn"), ...args);
    const shipped = (path) => readFileSync(join(folder, "node_modules/alsn", path));

    alsn("simulate", "--record", "trips");
    alsn("report", "trips", "-o", "trip.html");
    expect(readFileSync(join(folder, "trip.html"), "utf8")).toMatch(/^<!doctype html>/i);

    expect(createHash("sha256").update(shipped("dist/core.wasm")).digest("hex")).toBe(builtInCore().sha256);
    expect(alsn("--version")).toContain(builtInCore().sha256);

    expect(shipped("boards/reference.yaml").length).toBeGreaterThan(0);
    for (const name of ["config", "scenario", "board"]) {
      expect(JSON.parse(shipped(`dist/schemas/${name}.schema.json`))).toMatchObject({ additionalProperties: false });
    }

    const [unit, trip] = runExamples(folder);
    expect(unit).toContain("yellow 120 false");
    expect(trip).toContain("white");
  });
});
