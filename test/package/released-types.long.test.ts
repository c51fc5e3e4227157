import { spawnSync } from "node:child_process";
import { expect, it } from "vitest";
import { packagePath } from "../../host/formats/paths.js";

it("a program of release 0.1.0 compiles against the library's present types", () => {
  const run = (command, ...args) => spawnSync(command, args, { cwd: packagePath(""), encoding: "utf8" });
  expect(run("npm", "run", "-s", "build:types")).toMatchObject({ status: 0 });
  const options = ["--noEmit", "--strict", "--module", "nodenext", "--target", "es2022"];
  const { stdout, status } = run("node_modules/.bin/tsc", ...options, "test/package/0.1.0/program.ts");
  expect([stdout, status]).toEqual(["", 0]);
});
