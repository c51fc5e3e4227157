import { linkSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { StateFile } from "../../../host/unit/state/state-file.js";
import { scratch } from "../../support/cli.js";

it("DRV-2: a write never touches the old file, so a power cut cannot tear it", async () => {
  const folder = scratch();
  const [file, old] = ["state.json", "old.json"].map((name) => new StateFile(join(folder, name)));
  await file.write({ red: true });
  linkSync(file.path, old.path);
  await file.write({ red: false });
  expect([(await old.read()).state, (await file.read()).state]).toEqual([{ red: true }, { red: false }]);
});
