import { expect, it } from "vitest";
import { readBoard } from "../../../host/formats/board/read-board.js";
import { makeConfig } from "../../../host/formats/config/config.js";
import { FrameParser } from "../../../host/formats/link/framing.js";
import { blankReadings, outputsFrame } from "../../../host/formats/link/messages.js";
import { Cab } from "../../../host/unit/cab.js";
import { Unit } from "../../../host/unit/core/unit.js";
import { BoardCab, setupOnBoard } from "../../../host/unit/run/board-cab.js";

/** A standing cab after 2 s on a board that sends this status, with the body of its answer. */
function answer(name, status, config) {
  const [board, said, events] = [readBoard(name), [], []];
  const unit = new Unit(setupOnBoard(board, makeConfig(config)));
  const cab = new BoardCab(new Cab(unit, [{ tick: (_, news) => events.push(...news) }]), board, (message) =>
    said.push(message),
  );
  const switches = 1 | (1 << board.switches.emergency_button.channel);
  const readings = { ...blankReadings(), model: board.model, switches, lampsLit: 31, ...status };
  for (let tick = 0; tick < 200; tick++) cab.tick(readings, false);
  let body = Buffer.alloc(0);
  new FrameParser(55, (bytes) => {
    body = Buffer.from(bytes);
  }).push(outputsFrame({ sender: 1, sequence: 1, peer: 1, echo: 1 }, cab.terminals()));
  return { body, said, events, outputs: unit.outputs };
}

it("BRD-3: a board that asks for it is told the wheel's count, the coil's scale and whether the cab is hauled", () => {
  const { body } = answer("pico", { guarded: true }, { vehicle: { role: "hauled", wheel_diameter_mm: 1050 } });
  expect([body[0], body.length, body.readUInt16LE(23), body.readUInt16LE(25), body[27]]).toEqual([
    0x14, 28, 1963, 100, 1,
  ]);
});

it.each([
  ["does not ask", "pico", {}],
  ["has no guard in its profile, whatever its spare bits say", "reference", { guarded: true, guardReasons: 15 }],
])("BRD-3: a board that %s gets the plain frame, and no brake", (_, name, status) => {
  const { body, said, outputs } = answer(name, status);
  expect([body[0], body.length, said, outputs.brake]).toEqual([0x13, 23, [], false]);
});

it.each([
  [1, "emergency-button", "emergency-button", /emergency button was pressed/],
  [2, "speed", "fault", /wheels ran much faster/],
  [4, "overspeed", "fault", /overspeed went on/],
  [8, "lamp", "fault", /silent coil/],
])(
  "BRD-3: the guard's reason %s is said and recorded once, and the unit brakes too",
  (guardReasons, name, reason, message) => {
    const { said, events, outputs } = answer("pico", { guarded: true, guardReasons });
    expect(events.filter(({ type }) => type === "guard")).toMatchObject([{ t: 0, on: true, reason: name }]);
    expect([said, outputs.brakeReasons]).toEqual([[expect.stringMatching(message)], [reason]]);
  },
);
