// Each end of the link alone, against frames made by hand: one test for each threat of EN 50159.
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { BoardLink } from "../../../hil/bench/board-link.js";
import { FrameParser, sealFrame } from "../../../host/formats/link/framing.js";
import {
  blankReadings,
  helloFrame,
  inputsFrame,
  outputsFrame,
  SAFE_TERMINALS,
} from "../../../host/formats/link/messages.js";
import { UnitLink } from "../../../host/unit/link/unit-link.js";

const [UNIT, BOARD] = [77, 500];
const RUNNING = { ...SAFE_TERMINALS, aspect: "green", whistle: false, brake: false, tractionCut: false };
const UNPOWERED = { whistle: true, brake: true, tractionCut: true };

/** A unit's end that has taken one frame. `ticks` has the notch of each tick, or "-" for a tick with no inputs. */
function unitEnd(firstSequence = 1) {
  const end = { ticks: [], ms: 0, sequence: firstSequence, echo: 0, answers: [] };
  const answers = new FrameParser(60, (body) => {
    end.echo = body.readUInt32LE(5);
    end.answers.push(body[0]);
  });
  const paced = {
    tick: ({ controller }, reconnected) => end.ticks.push(reconnected ? "again" : controller),
    tickMissing: () => end.ticks.push("-"),
    terminals: () => RUNNING,
  };
  const link = new UnitLink(paced, (frame) => answers.push(frame), 0, UNIT);
  const frame = (controller, header = {}) => {
    end.sequence = (end.sequence + 1) >>> 0;
    const { sequence, echo } = end;
    return inputsFrame({ sender: BOARD, sequence, peer: UNIT, echo, ...header }, { ...blankReadings(), controller });
  };
  const give = (bytes, afterMs = 10) => {
    end.ms += afterMs;
    link.receive(bytes, end.ms);
  };
  give(frame(99, { peer: 0 }));
  give(frame(0));
  return Object.assign(end, { link, frame, give });
}

describe("the unit's end", () => {
  it("says hello to a board, and uses nothing until that is echoed", () => {
    const { ticks, answers } = unitEnd();
    expect([ticks, answers]).toEqual([[0], [0x12, 0x13]]);
  });

  it("repetition, resequencing: takes a frame once, and none behind the last", () => {
    const { ticks, frame, give, link } = unitEnd();
    const [first, second] = [frame(1), frame(2)];
    for (const bytes of [second, second, first, frame(3)]) give(bytes);
    expect(ticks).toEqual([0, "-", 2, 3]);
    expect(link.counts).toMatchObject({ lost: 1, refused: 2 });
  });

  it.each([
    ["another board", { sender: BOARD + 1 }],
    ["a frame for another unit", { peer: UNIT + 1 }],
    ["an echo of a frame not yet sent", { echo: 3 }],
    ["a sequence number far ahead", { sequence: 40 }],
  ])("insertion, masquerade: refuses %s", (_, header) => {
    const { ticks, frame, give } = unitEnd();
    give(frame(1, header));
    expect(ticks).toEqual([0]);
  });

  it("masquerade: takes no frame of its own kind, as from a looped line", () => {
    const { ticks, give, echo } = unitEnd();
    const header = { sender: BOARD, sequence: 4, peer: UNIT, echo };
    give(Buffer.concat([helloFrame(header), outputsFrame(header, RUNNING)]));
    expect(ticks).toEqual([0]);
  });

  it("delay: refuses frames in perfect order once their echo is 300 ms old", () => {
    const { ticks, frame, give, echo } = unitEnd();
    for (let i = 0; i < 40; i++) give(frame(1, { echo }));
    expect(ticks.filter((tick) => tick === 1)).toHaveLength(29);
  });

  it("FLT-1 deletion: bridges 290 ms, and after 300 ms runs on by its own clock, a tick every 10 ms", () => {
    const end = unitEnd();
    end.sequence += 28;
    end.give(end.frame(1), 290);
    expect(end.ticks).toEqual([0, ...Array(28).fill("-"), 1]);
    end.link.advance(end.ms + 299);
    expect([end.link.connected, end.ticks.length]).toEqual([true, 30]);
    end.link.advance(end.ms + 300);
    expect([end.link.connected, end.ticks.length]).toEqual([false, 60]);
    end.link.advance(end.ms + 5000);
    expect(end.ticks).toHaveLength(530);
  });

  it("never runs a backlog that it finds after a freeze, and marks the next connection", () => {
    const { ticks, frame, give } = unitEnd();
    give(Buffer.concat(Array.from({ length: 50 }, () => frame(1))), 500);
    give(frame(2));
    expect(ticks).toEqual([0, ...Array(51).fill("-"), "again"]);
  });

  it("runs every tick of a short backlog, and answers once", () => {
    const { ticks, frame, give, answers } = unitEnd();
    give(Buffer.concat([frame(1), frame(2), frame(3)]), 30);
    expect([ticks, answers.length]).toEqual([[0, 1, 2, 3], 3]);
  });

  it("runs on across the wrap of the sequence number", () => {
    const { ticks, frame, give } = unitEnd(2 ** 32 - 4);
    for (const notch of [1, 2, 3, 4]) give(frame(notch));
    expect(ticks).toEqual([0, 1, 2, 3, 4]);
  });

  it.each([
    [9.95, 0],
    [10.05, 0],
    [9.7, 1],
    [10.3, 1],
  ])("FLT-1: a board whose tick lasts %s ms is dropped %s times in 4,000 ticks", (tickMs, times) => {
    const { frame, give, link, ticks } = unitEnd();
    for (let i = 0; i < 4000; i++) give(frame(1), tickMs);
    expect([link.counts.clockErrors, ticks.filter((tick) => tick === "again").length]).toEqual([times, times]);
  });
});

/** A board's end that a unit drives. */
function boardEnd() {
  const link = new BoardLink(() => {}, BOARD);
  let sequence = 0;
  const header = (changes) => ({ sender: UNIT, sequence: ++sequence, peer: BOARD, echo: link.sequence, ...changes });
  const answer = (terminals, changes) => outputsFrame(header(changes), { ...RUNNING, ...terminals });
  const pass = (ticks) => Array.from({ length: ticks }, () => link.tick(blankReadings()));
  pass(5);
  link.receive(helloFrame(header()));
  link.receive(answer());
  return { link, header, answer, pass };
}

describe("the board's end", () => {
  it("BRK-6: powers up with whistle and brake unpowered, and takes no outputs before a hello", () => {
    const link = new BoardLink(() => {}, BOARD);
    link.tick(blankReadings());
    link.receive(outputsFrame({ sender: UNIT, sequence: 1, peer: BOARD, echo: 1 }, RUNNING));
    expect(link.terminals).toMatchObject({ ...UNPOWERED, aspect: "white" });
  });

  it("BRK-6 deletion: drops them, and the green lamp, 300 ms after the last frame that was answered", () => {
    const { link, pass } = boardEnd();
    pass(29);
    expect(link.terminals).toEqual(RUNNING);
    pass(1);
    expect(link.terminals).toMatchObject({ ...UNPOWERED, aspect: "red" });
  });

  it("delay: is not kept alive by a unit that talks on but no longer hears", () => {
    const { link, answer, pass } = boardEnd();
    for (let i = 0; i < 30; i++) {
      pass(1);
      link.receive(answer({}, { echo: 5 }));
    }
    expect(link.terminals).toMatchObject(UNPOWERED);
  });

  it("stays safe when the old connection's frames come back after that", () => {
    const { link, header, answer, pass } = boardEnd();
    pass(30);
    link.receive(Buffer.concat([helloFrame(header()), answer()]));
    expect(link.terminals).toMatchObject(UNPOWERED);
  });

  it.each([
    ["repetition: a release that was overtaken", { sequence: 2 }],
    ["repetition: the same sequence number again", { sequence: 3 }],
    ["resequencing: an answer to an earlier frame", { echo: 4 }],
    ["insertion: an answer to a frame not yet sent", { echo: 6 }],
    ["masquerade: another unit", { sender: UNIT + 1 }],
    ["masquerade: a frame for another board", { peer: BOARD + 1 }],
  ])("%s does not lift the brake", (_, changes) => {
    const { link, answer } = boardEnd();
    link.receive(answer({ brake: true }));
    link.receive(answer({}, changes));
    expect(link.terminals.brake).toBe(true);
    link.receive(answer());
    expect(link.terminals.brake).toBe(false);
  });
});

it("fuzzed: frames with a good CRC and a random body move neither end", () => {
  const [unit, board] = [unitEnd(), boardEnd()];
  const length = fc.oneof(fc.constantFrom(16, 22, 54), fc.nat(80));
  const rest = length.chain((bytes) => fc.uint8Array({ minLength: bytes, maxLength: bytes }));
  const property = fc.property(fc.integer({ min: 0x10, max: 0x14 }), rest, (kind, bytes) => {
    const frame = sealFrame(Uint8Array.of(kind, ...bytes));
    unit.give(frame, 0);
    board.link.receive(frame);
  });
  fc.assert(property, { seed: 50159, numRuns: 3000 });
  expect([unit.ticks, board.link.terminals]).toEqual([[0], RUNNING]);
});
