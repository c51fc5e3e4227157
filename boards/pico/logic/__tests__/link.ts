import { FrameReader, FrameWriter } from "../framing";
import { Link } from "../link";
import { Aspect, Flag } from "../orders";
import { BOARD_ID, BRIEFED_OUTPUTS, FakeUnit, HELLO, OUTPUTS, RUNNING } from "./unit";

/** The hello of docs/link-protocol.md. */
const HELLO_ON_THE_WIRE: i32[] = [
  0x00, 0x07, 0x12, 0xd4, 0xc3, 0xb2, 0xa1, 0x01, 0x01, 0x01, 0x06, 0x44, 0x33, 0x22, 0x11, 0x07, 0x01, 0x01, 0x05,
  0x32, 0xb5, 0x95, 0xfd, 0x00,
];

function framesIn(reader: FrameReader, bytes: i32[]): i32 {
  let frames = 0;
  for (let i = 0; i < bytes.length; i++) if (reader.push(bytes[i]) > 0) frames++;
  return frames;
}

function tick(link: Link, ticks: i32): void {
  for (let i = 0; i < ticks; i++) {
    link.beginFrame();
    link.writer.seal();
  }
}

/** The board has sent two frames, and the unit has answered both. */
function connected(): FakeUnit {
  const unit = new FakeUnit(new Link());
  tick(unit.link, 2);
  unit.send(HELLO, 1);
  unit.send(OUTPUTS, 2);
  return unit;
}

function obeysYellow(unit: FakeUnit, echo: u32, extraBytes: i32 = 0): bool {
  unit.aspect = Aspect.Yellow;
  unit.send(OUTPUTS, echo, extraBytes);
  return unit.link.orders.aspect == Aspect.Yellow;
}

describe("the firmware's frames", () => {
  it("BRD-1: are written as the protocol's example", () => {
    const writer = new FrameWriter();
    writer.put(0x12, 1);
    writer.put(0xa1b2c3d4, 4);
    writer.put(1, 4);
    writer.put(BOARD_ID, 4);
    writer.put(7, 4);
    writer.seal();
    for (let i = 0; i < HELLO_ON_THE_WIRE.length; i++) expect(writer.next()).toBe(HELLO_ON_THE_WIRE[i]);
    expect(writer.next()).toBe(-1);
  });

  it("BRD-1: are read after any amount of noise, and never with a bit flipped", () => {
    const reader = new FrameReader();
    for (let i = 0; i < 1000; i++) expect(reader.push(1 + (i % 255))).toBe(0);
    expect(framesIn(reader, HELLO_ON_THE_WIRE)).toBe(1);
    expect(reader.get(9, 4)).toBe(BOARD_ID);
    for (let bit = 8; bit < 8 * (HELLO_ON_THE_WIRE.length - 1); bit++) {
      const damaged = HELLO_ON_THE_WIRE.slice(0);
      damaged[bit >> 3] ^= 1 << (bit & 7);
      expect(framesIn(reader, damaged)).toBe(0);
    }
  });
});

describe("the firmware's link", () => {
  it("BRD-1: takes orders only after a hello", () => {
    const unit = new FakeUnit(new Link());
    tick(unit.link, 1);
    expect(obeysYellow(unit, 1)).toBe(false);
    const orders = connected().link.orders;
    expect(orders.flags).toBe(RUNNING);
    expect(orders.speedTenthKmh).toBe(573);
    expect(orders.permittedKmh).toBe(80);
  });

  it("BRD-1: drops an answer that is repeated, foreign, out of order, early or of the wrong length", () => {
    expect(obeysYellow(connected(), 2)).toBe(true);
    expect(obeysYellow(connected(), 1)).toBe(false);
    expect(obeysYellow(connected(), 3)).toBe(false);
    expect(obeysYellow(connected(), 2, 1)).toBe(false);
    for (let spoilt = 0; spoilt < 3; spoilt++) {
      const unit = connected();
      if (spoilt == 0) unit.sequence--;
      else if (spoilt == 1) unit.id++;
      else unit.peer++;
      expect(obeysYellow(unit, 2)).toBe(false);
    }
  });

  it("BRD-1: drops an answer that names no aspect", () => {
    const unit = connected();
    unit.aspect = 5;
    unit.send(OUTPUTS, 2);
    expect(unit.link.orders.aspect).toBe(Aspect.Green);
  });

  it("BRD-2: cancels its orders 0.28 s after the frame last answered, and takes a new identifier", () => {
    const unit = connected();
    tick(unit.link, 27);
    expect(unit.link.orders.flags).toBe(RUNNING);
    tick(unit.link, 1);
    expect(unit.link.orders.flags).toBe(Flag.Fault);
    expect(unit.link.orders.aspect).toBe(Aspect.Red);
    unit.send(HELLO, 30);
    expect(obeysYellow(unit, 30)).toBe(false);
    unit.peer++;
    unit.send(HELLO, 30);
    expect(obeysYellow(unit, 30)).toBe(true);
  });

  it("BRD-3: keeps a briefing for as long as its connection", () => {
    const unit = connected();
    const orders = unit.link.orders;
    unit.send(BRIEFED_OUTPUTS, 2);
    expect(orders.countHundredthMm).toBe(1963);
    expect(orders.coilFullScaleAmps).toBe(160);
    expect(orders.hauled).toBe(true);
    tick(unit.link, 28);
    expect(orders.hauled).toBe(false);
  });
});
