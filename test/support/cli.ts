import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { packagePath } from "../../host/formats/paths.js";

export const ALSN = packagePath("dist/alsn.js");

/** Runs the built command to its end. `lines` is its standard output, parsed as JSON lines. */
export function alsn(args, options = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [ALSN, ...args], {
    encoding: "utf8",
    maxBuffer: 1 << 28,
    ...options,
  });
  return {
    status,
    stdout,
    stderr,
    get lines() {
      return stdout
        .split("\n")
        .filter(Boolean)
        .map((line) => JSON.parse(line));
    },
  };
}

/** A new folder that is removed when the running test ends. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), "alsn-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
