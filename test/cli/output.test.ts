import { PassThrough } from "node:stream";
import { expect, it } from "vitest";
import { Summary } from "../../host/depot/terminal/summary.js";
import { LineWriter } from "../../host/unit/terminal/lines.js";
import { Timeline } from "../../host/unit/terminal/timeline.js";

function cycle(t, more = {}) {
  const green = { code: "green", transmitter: "kpt-5", carrier_hz: 25, amps: 2, lengths_ms: [350, 120, 220] };
  return { t, type: "cycle", ...green, ...more };
}

function timelineOf(events) {
  const lines = [];
  const timeline = new Timeline((line) => lines.push(line.trim().replace(/ +/g, " ")));
  for (const event of events) timeline.add(event);
  return lines.slice(1);
}

it("the timeline shows a code when it begins, changes or returns", () => {
  const cycles = [cycle(1), cycle(2.6), cycle(4.2, { code: "yellow" }), cycle(20, { code: "yellow" })];
  expect(timelineOf(cycles).map((line) => line.split(",")[0])).toEqual([
    "1.00 code green",
    "4.20 code yellow",
    "20.00 code yellow",
  ]);
});

it("the timeline shows a curve's limit at each 10 km/h, and where it ends", () => {
  const limits = Array.from({ length: 16 }, (_, t) => ({ t, type: "limit", kmh: 62 - t }));
  const shown = timelineOf([...limits, { t: 20, type: "end" }]).map((line) => line.split(" ")[2]);
  expect(shown).toEqual(["62", "60", "50", "47", undefined]);
});

it("the summary counts lost cycles, and gives the range of currents and the mean lengths", () => {
  const summary = new Summary();
  for (const event of [cycle(1), cycle(2.6), cycle(5.8, { amps: 3, lengths_ms: [380, 90, 220] })]) summary.add(event);
  expect(summary.lines().join("\n")).toMatch(/3 of 4 recognised \(75 %\).*2\.00-3\.00 A +360 \(110\) 220 ms/s);
});

it("a user's control characters reach no terminal", async () => {
  const stream = new PassThrough();
  const writer = new LineWriter(false, stream);
  writer.write("a\x1b[2J\u202eb");
  await writer.flush();
  expect(String(stream.read())).toBe("a\\u001b[2J\\u202eb\n");
});
