// released/ has a trip on a map from each release, recorded by that release. These files are never made again.
import { readdirSync, readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { Recording } from "../../../host/depot/recordings/recording.js";
import { RELEASED_CORES } from "../../../host/depot/recordings/released-cores.js";
import { packagePath } from "../../../host/formats/paths.js";
import { compileCore } from "../../../host/unit/core/build.js";
import { alsn } from "../../support/cli.js";

const filesIn = (folder) => readdirSync(packagePath(folder)).map((name) => packagePath(`${folder}/${name}`));
const trips = filesIn("test/depot/recordings/released");

it.each(trips)("REC-7: plain replay gives back every event and output of %s", (path) => {
  const replay = alsn(["replay", path, "--json"]);
  expect(replay.stderr).toMatch(/the replay matches on all \d+ ticks/);
  expect(replay.stderr).not.toMatch(/another build/);
  expect(replay.status).toBe(0);
  expect(replay.lines).toEqual(alsn(["export", path, "--events", "--json"]).lines);
});

it("REC-7: every released core is whole, and has a trip here", () => {
  const recorded = trips.map((path) => new Recording(path).header.coreSha256);
  for (const path of filesIn(RELEASED_CORES)) {
    const { sha256 } = compileCore(readFileSync(path));
    expect(path).toContain(sha256);
    expect(recorded).toContain(sha256);
  }
});
