// BRD-1: the Pico board, with its firmware's very image on an emulated chip. The cab reaches the firmware only through
// the pins, and the unit only through the serial port.
import { randomInt } from "node:crypto";
import { SAFE_TERMINALS, type Terminals } from "../../../host/formats/link/messages.js";
import type { CabInputs } from "../../../host/unit/core/inputs.js";
import { seeded } from "../../random.js";
import type { BoardEnd, OnAnswer } from "../board-end.js";
import { Chip } from "./chip.js";
import { InputCircuits, TICK_NANOS } from "./input-circuits.js";
import { LineTap } from "./line-tap.js";
import { OutputCircuits } from "./output-circuits.js";
import { SerialLine } from "./serial-line.js";

/** A board that has sent nothing for this long has stopped. */
const SILENT_TICKS: number = 3;

export interface EmulatorOptions {
  onAnswer?: OnAnswer;
  /** Told why the processor has stopped. */
  onFault?(cause: string): void;
  /** Seeds the noise, the contacts' bounce and the chip's random bit. */
  seed?: number;
}

export class EmulatedBoard implements BoardEnd {
  terminals: Readonly<Terminals> = { ...SAFE_TERMINALS, aspect: "white" };
  readonly tap: LineTap;
  chip: Chip;
  private line: SerialLine;
  private readonly random: () => number;
  private readonly inputs: InputCircuits;
  private readonly outputs: OutputCircuits = new OutputCircuits();
  private nanos: number = 0;
  private silentTicks: number = 0;

  constructor(
    private readonly flash: Uint8Array,
    private readonly options: EmulatorOptions = {},
  ) {
    this.random = seeded(options.seed ?? randomInt(2 ** 32));
    this.tap = new LineTap((from, to) => options.onAnswer?.(from, to));
    this.inputs = new InputCircuits(this.random);
    [this.chip, this.line] = this.reset();
  }

  get connected(): boolean {
    return this.tap.header.peer !== 0 && this.silentTicks < SILENT_TICKS;
  }

  get sequence(): number {
    return this.tap.header.sequence;
  }

  get guardReasons(): number | undefined {
    return this.tap.readings.guardReasons;
  }

  receive(chunk: Uint8Array): void {
    this.tap.fromUnit(chunk);
    this.line.send(chunk);
  }

  tick(cab: CabInputs): Buffer {
    if (this.chip.expired) [this.chip, this.line] = this.reset();
    const { chip } = this;
    const [a, b] = this.inputs.wheels;
    this.inputs.begin(cab, chip.rp2040, this.nanos);
    this.nanos += TICK_NANOS;
    for (;;) {
      const wheel = a.nextEdgeNanos <= b.nextEdgeNanos ? a : b;
      chip.runUntil(Math.min(wheel.nextEdgeNanos, this.nanos));
      if (wheel.nextEdgeNanos > this.nanos) break;
      wheel.edge(chip.rp2040);
    }
    this.line.deliver();
    this.terminals = this.outputs.read(chip.rp2040);
    const frames = this.tap.takeFrames();
    this.silentTicks = frames.length > 0 ? 0 : this.silentTicks + 1;
    return frames;
  }

  private reset(): [Chip, SerialLine] {
    const chip = new Chip(this.flash, this.nanos, this.random, (cause) => this.options.onFault?.(cause));
    this.inputs.connect(chip.rp2040);
    this.outputs.connect(chip.rp2040);
    return [chip, new SerialLine(chip.rp2040, (byte) => this.tap.fromBoard(byte))];
  }
}
