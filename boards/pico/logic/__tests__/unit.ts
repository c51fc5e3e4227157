// A unit's end of the link, for the specs.
import { FrameWriter } from "../framing";
import { Link } from "../link";

export const BOARD_ID: u32 = 0x11223344;
export const HELLO: i32 = 0x12;
export const OUTPUTS: i32 = 0x13;
export const BRIEFED_OUTPUTS: i32 = 0x14;
export const RUNNING: i32 = 0b111;

export class FakeUnit {
  id: u32 = 0xa1b2c3d4;
  sequence: u32 = 0;
  peer: u32 = BOARD_ID;
  aspect: i32 = 4;
  flags: i32 = RUNNING;

  constructor(readonly link: Link) {
    link.identify(BOARD_ID);
  }

  /** 57.3 km/h of 80. A briefing has counts of 19.63 mm, a coil of 160 A and a hauled cab. */
  send(kind: i32, echo: u32, extraBytes: i32 = 0): void {
    const frame = new FrameWriter();
    frame.put(kind, 1);
    frame.put(this.id, 4);
    frame.put(++this.sequence, 4);
    frame.put(this.peer, 4);
    frame.put(echo, 4);
    if (kind != HELLO) {
      frame.put(this.aspect | (this.flags << 8), 2);
      frame.put(573 | (80 << 16), 4);
    }
    if (kind == BRIEFED_OUTPUTS) {
      frame.put(1963 | (160 << 16), 4);
      frame.put(1, 1);
    }
    frame.put(0, extraBytes);
    frame.seal();
    for (let byte = frame.next(); byte >= 0; byte = frame.next()) this.link.receive(byte);
  }
}
