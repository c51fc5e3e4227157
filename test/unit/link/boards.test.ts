import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { measure } from "../../../hil/bench/sensors.js";
import { readBoard } from "../../../host/formats/board/read-board.js";
import { blankReadings } from "../../../host/formats/link/messages.js";
import { packagePath } from "../../../host/formats/paths.js";
import { restingInputs } from "../../../host/unit/core/inputs.js";
import { toCabInputs } from "../../../host/unit/link/scaling.js";
import { scratch } from "../../support/cli.js";

const BOARDS = Object.fromEntries(
  readdirSync(packagePath("boards"))
    .filter((file) => file.endsWith(".yaml"))
    .map((file) => file.replace(".yaml", ""))
    .map((name) => [name, readBoard(name)]),
);

function read(name, readings, map) {
  const inputs = restingInputs();
  toCabInputs(BOARDS[name], map, { ...blankReadings(), ...readings }, inputs);
  return inputs;
}

const bits = (...channels) => channels.reduce((sum, channel) => sum + 2 ** channel, 0);

describe("a board's readings, worked out by hand", () => {
  it("reference: 4-20 mA pressures, and contacts that are high when on", () => {
    const inputs = read("reference", {
      coil: Int16Array.of(1000, -32768),
      wheels: [7, 9],
      analogue: [31458, 20972],
      switches: bits(0, 1, 4, 10, 11, 13),
      controller: -3,
    });
    expect([...inputs.coil.slice(0, 2)]).toEqual([1000, -32768]);
    expect([inputs.brakePipeKpa, inputs.brakeCylinderKpa].map(Math.round)).toEqual([500, 250]);
    expect(inputs).toMatchObject({ wheelA: 7, wheelB: 9, controller: -3, reverser: -1, mode: "shunting" });
    expect(inputs).toMatchObject({
      epvKey: true,
      handle: true,
      horn: false,
      emergencyButton: false,
      alertness: "awake",
    });
  });

  it("compact: an inverted coil of another scale, swapped channels, and contacts that are low when on", () => {
    const inputs = read("compact", {
      coil: Int16Array.of(1000, -32768),
      wheels: [7, 9],
      analogue: [2048, 1775],
      switches: 2 ** 32 - 1 - bits(0, 1, 2, 31),
    });
    expect([...inputs.coil.slice(0, 2)]).toEqual([-1600, 32767]);
    expect([inputs.brakePipeKpa, inputs.brakeCylinderKpa].map(Math.round)).toEqual([500, 300]);
    expect(inputs).toMatchObject({ wheelA: 65536 - 9, wheelB: 7, reverser: 1, mode: "wrong-track" });
    expect(inputs).toMatchObject({ epvKey: true, handle: false, emergencyButton: false, station: false });
  });

  it.each([
    ["reference", 0],
    ["compact", 2 ** 32 - 1],
  ])("BRK-1: %s with its wires cut reads the emergency button, and no pressure", (name, switches) => {
    expect(read(name, { switches })).toMatchObject({ emergencyButton: true, epvKey: false, brakePipeKpa: 0 });
  });

  it("two contacts of one switch together give the stricter reading", () => {
    const inputs = read("reference", { switches: bits(9, 10, 13, 14) });
    expect(inputs).toMatchObject({ reverser: 0, alertness: "drowsy" });
  });

  it("MAP-4: the track selector picks a track of the map, and never guesses at one that is not there", () => {
    const map = { tracks: [{ name: "1" }, { name: "2a" }] };
    expect([0, 2, 3].map((track) => read("reference", { track }, map).track)).toEqual([undefined, "2a", ""]);
  });
});

describe.each(Object.entries(BOARDS))("board %s", (name, board) => {
  const changes = [
    ...["handle", "whiteButton", "uncodedButton", "emergencyButton", "horn", "degraded", "driverBrake"].map((key) => ({
      [key]: true,
    })),
    ...[{ epvKey: false }, { reverser: 0 }, { reverser: -1 }, { mode: "shunting" }, { mode: "wrong-track" }],
  ];

  it("carries each control to the unit, and no other with it", () => {
    expect(board.name).toBe(name);
    for (const change of changes) {
      const [sent, readings] = [{ ...restingInputs(), ...change }, blankReadings()];
      measure(board, sent, readings);
      expect(read(name, readings)).toEqual({ ...sent, brakePipeKpa: expect.closeTo(500, 0) });
    }
  });
});

describe("a user's own profile", () => {
  function own(from = "", to = "") {
    const path = join(scratch(), "mine.yaml");
    writeFileSync(path, readFileSync(packagePath("boards/reference.yaml"), "utf8").replace(from, to));
    return path;
  }

  it("is read from its path", () => {
    expect(readBoard(own("model: 1", "model: 900"))).toEqual({ ...readBoard("reference"), model: 900 });
  });

  it.each([
    ["horn: { channel: 5 }", "horn: { channel: 1 }", /line \d+.*horn.channel is also the channel of handle/],
    ["b: { channel: 1 }", "b: { channel: 0 }", /wheels.b.channel is also the channel of a/],
    ["full_counts: 52429", "full_counts: 10500", /full_counts must be far enough/],
    ["full_scale_amps: 100", "full_scale_amps: 20", /full_scale_amps.*80/],
    ["terminal: X6.2", "terminal: X6.1", /already carries lamp_green/],
    [/.*signal: brake_valve.*\n/, "", /has no row for brake_valve/],
    ["  horn: { channel: 5 }\n", "", /has no channel. Add horn/],
    ["  handle: { channel: 1 }\n", "", /handle/],
    ["pulses_per_turn", "pulses_per_trun", /pulses_per_turn/],
  ])("is refused when %s becomes %j", (from, to, message) => {
    expect(() => readBoard(own(from, to))).toThrow(message);
  });

  it("that is not there gets the names of those that ship", () => {
    expect(() => readBoard("referense")).toThrow(
      /no board or file "referense". Give --board compact, .*reference, or the path/,
    );
  });
});
