import { Board } from "../board";
import { Contact, Output } from "../channels";
import { FakeUnit, HELLO, OUTPUTS } from "./unit";

const AT_REST: i32 = (1 << Contact.EpvKey) | (1 << Contact.TiedHigh) | (1 << Contact.EmergencyButton);
const DRIVES: i32 = 0b111 << Output.WhistleDrive;
const LED: i32 = 1 << Output.StatusLed;

class Bench {
  ledFlashes: i32 = 0;
  private frames: u32 = 0;
  private outputs: i32 = 0;

  constructor(
    readonly board: Board = new Board(),
    readonly unit: FakeUnit = new FakeUnit(board.link),
  ) {}

  /** Returns the outputs that were ever high in the last tick, without the LED. Drives must alternate. */
  run(ticks: i32, contacts: i32): i32 {
    let high = 0;
    for (let tick = 0; tick < ticks; tick++) {
      high = 0;
      for (let ms = 0; ms < 10; ms++) {
        if (ms % 5 == 0) this.board.scan(contacts, 0, 0);
        const outputs = this.board.millisecond(2048);
        assert((outputs & this.outputs & DRIVES) == 0);
        if (outputs & ~this.outputs & LED) this.ledFlashes++;
        this.outputs = outputs;
        high |= outputs;
      }
      this.frames++;
      this.unit.send(this.frames == 1 ? HELLO : OUTPUTS, this.frames);
    }
    return high & ~LED;
  }
}

describe("the board", () => {
  it("BRD-2: starts safe on white, and then alternates the drives that the unit powers", () => {
    const bench = new Bench();
    expect(bench.run(1, AT_REST)).toBe((1 << Output.LampWhite) | (1 << Output.LampFault));
    expect(bench.run(2, AT_REST)).toBe((1 << Output.LampGreen) | DRIVES);
    expect(bench.board.meters()).toBe(573 | (800 << 16));
    bench.unit.flags = 0b1011010;
    expect(bench.run(2, AT_REST)).toBe(0xff | (1 << Output.BrakeDrive));
  });

  it("BRD-3: stops the brake's and the traction's drives for the emergency button", () => {
    const bench = new Bench();
    bench.run(5, AT_REST);
    expect(bench.run(3, AT_REST ^ (1 << Contact.EmergencyButton)) & DRIVES).toBe(1 << Output.WhistleDrive);
  });

  it("BRD-3: puts a false green out, and flashes four times for it", () => {
    const bench = new Bench();
    expect(bench.run(1030, AT_REST)).toBe((1 << Output.LampRed) | (1 << Output.LampFault));
    bench.ledFlashes = 0;
    bench.run(256, AT_REST);
    expect(bench.ledFlashes).toBe(4);
  });

  it("FLT-1: goes safe for good when its shift registers give only ones, or only zeros", () => {
    for (let stuck = -1; stuck <= 0; stuck++) {
      const bench = new Bench();
      bench.run(5, AT_REST);
      bench.run(3, stuck | (1 << Contact.EmergencyButton));
      expect(bench.run(50, AT_REST)).toBe((1 << Output.LampRed) | (1 << Output.LampFault));
    }
  });
});
