// The files and the program in 0.1.0/ were written for that release, and must go on working as they are.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { expect, it } from "vitest";
import { readBoard } from "../../host/formats/board/read-board.js";
import { packagePath } from "../../host/formats/paths.js";
import { alsn, scratch } from "../support/cli.js";

const FILES = packagePath("test/package/0.1.0");

it("a program of release 0.1.0 gets the same from the library, with that release's configuration, map and inputs", () => {
  const folder = scratch();
  const coil = join(folder, "coil.wav");
  alsn(["generate", "green:2", "-o", coil]);
  const args = ["--import", "tsx", join(FILES, "program.ts"), FILES, coil, folder];
  const { configs, wanted, results } = JSON.parse(execFileSync(process.execPath, args, { encoding: "utf8" }));
  expect(configs).toMatchObject([wanted, wanted, wanted]);
  expect(results).toEqual({
    startKm: 12.3,
    aspect: "yellow",
    permittedKmh: 45,
    brake: false,
    place: { km: 12, picket: 4 },
    copied: "yellow",
    tracks: [9000, 9000, 16000],
    recorded: [true, true, "proven", 12, 1000],
    replayed: [true, null, true],
    samples: 2000,
    refused: true,
  });
});

it("a scenario of release 0.1.0 meets its expectations", () => {
  expect(alsn(["simulate", join(FILES, "scenario.yaml"), "--json"]).status).toBe(0);
});

it("a board's profile of release 0.1.0 opens", () => {
  expect(readBoard(join(FILES, "board.yaml"))).toMatchObject({
    model: 2,
    coil: { full_scale_amps: 160, inverted: true },
    wheels: { pulses_per_turn: 128, a: { channel: 1, forwards: "down" } },
    switches: { mode_wrong_track: { channel: 31, active: "low" } },
  });
});
