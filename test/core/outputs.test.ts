import { describe, expect, it } from "vitest";
import { drive } from "../support/drive.js";

describe("a recognised cycle", () => {
  it("DEC-1: comes out with its transmitter, carrier, current and every length", () => {
    const cycle = drive()
      .code("green", "kpt-7")
      .for(8)
      .events.findLast((event) => event.type === "cycle");
    expect(cycle).toMatchObject({
      code: "green",
      transmitter: "kpt-7",
      carrier_hz: 25,
      amps: expect.closeTo(3, 1),
      lengths_ms: [350, 120, 240, 120, 240].map((ms) => expect.closeTo(ms, -1.3)),
    });
  });
});
