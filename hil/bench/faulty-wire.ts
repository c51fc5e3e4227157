import { blankReadings, inputsFrame, TICK_MS } from "../../host/formats/link/messages.js";
import { seeded } from "../random.js";
import type { LinkFault, LinkFaultKind } from "./fault-option.js";

const SHARE_HIT: number = 0.1;
const DELAY_TICKS: number = 50;
const NOISE_BYTES: number = 16;
const NOTHING: Buffer = Buffer.alloc(0);

/** The wire from a board, with the faults of `bench --fault`. */
export class FaultyWire {
  /** Ticks since a unit first connected: the clock that faults are timed by. */
  private ticks: number = -1;
  private readonly random: () => number;
  private readonly earlier: Buffer[] = [];
  private heldBack: Buffer = NOTHING;

  constructor(
    private readonly faults: readonly LinkFault[],
    seed: number,
  ) {
    this.random = seeded(seed);
  }

  advance(): void {
    this.ticks++;
  }

  isOn(kind: LinkFaultKind): boolean {
    return this.faults.some((fault) => fault.kind === kind && this.reached(fault.fromSeconds, fault.toSeconds));
  }

  begins(kind: LinkFaultKind): boolean {
    return this.faults.some((fault) => fault.kind === kind && this.ticks === toTicks(fault.fromSeconds));
  }

  /** What comes out of the wire in the tick in which this frame goes in. */
  carry(frame: Buffer): Buffer {
    if (this.faults.length === 0 || frame.length === 0) return frame;
    const old = this.earlier.push(frame) > DELAY_TICKS ? (this.earlier.shift() ?? NOTHING) : NOTHING;
    if (this.isOn("silence") || this.hits("drop")) return NOTHING;
    const sent = this.isOn("delay") ? old : frame;
    const bytes = Buffer.concat([
      this.heldBack,
      this.hits("noise") ? Buffer.from(Array.from({ length: NOISE_BYTES }, () => this.below(256))) : NOTHING,
      this.hits("corrupt") ? this.withBitFlipped(sent) : sent,
      this.hits("repeat") ? sent : NOTHING,
      this.hits("stale") ? old : NOTHING,
      this.hits("foreign") ? this.foreignFrame() : NOTHING,
    ]);
    const cut = bytes.length - (this.isOn("split") ? this.below(sent.length) : 0);
    this.heldBack = bytes.subarray(cut);
    return bytes.subarray(0, cut);
  }

  private reached(fromSeconds: number, toSeconds: number): boolean {
    return this.ticks >= toTicks(fromSeconds) && this.ticks < toTicks(toSeconds);
  }

  private hits(kind: LinkFaultKind): boolean {
    return this.isOn(kind) && this.random() < SHARE_HIT;
  }

  private below(limit: number): number {
    return Math.floor(this.random() * limit);
  }

  private withBitFlipped(frame: Buffer): Buffer {
    const copy = Buffer.from(frame);
    copy[this.below(copy.length)] ^= 1 << this.below(8);
    return copy;
  }

  private foreignFrame(): Buffer {
    const [sender, sequence, peer, echo] = Array.from({ length: 4 }, () => 1 + this.below(0xffff_ffff));
    return inputsFrame({ sender, sequence, peer, echo }, blankReadings());
  }
}

function toTicks(seconds: number): number {
  return Math.round((seconds * 1000) / TICK_MS);
}
