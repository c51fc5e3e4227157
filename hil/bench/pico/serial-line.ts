// The cable on the chip's serial port. rp2040js moves a byte in no time and never fills a queue, so this gives each
// byte its time on the wire, and each direction the real port's queue of 32.
import type { RP2040 } from "rp2040js";
import { PINS } from "../../../boards/pico/circuit/pins.js";
import { BAUD } from "../../../host/formats/link/messages.js";
import { ChipFault } from "./silicon.js";

const BYTE_NANOS: number = (10 * 1e9) / BAUD;
const QUEUE_BYTES: number = 32;
/** More than this from the unit has not fitted on the wire, and is lost. */
const BACKLOG_BYTES: number = 4096;
const BAUD_TOLERANCE: number = 0.02;
const FLAGS_REGISTER: number = 0x18;
const TX_FULL: number = 1 << 5;
const UART_FUNCTION: number = 2;

/** Bytes on their way, back to back. */
class Wire {
  private readonly bytes: number[] = [];
  /** When the last of them will have arrived. */
  private doneNanos: number = 0;

  add(byte: number, nowNanos: number, onArrived: (byte: number) => void): void {
    this.deliver(nowNanos, onArrived);
    this.doneNanos = Math.max(this.doneNanos, nowNanos) + BYTE_NANOS;
    this.bytes.push(byte);
  }

  waiting(nowNanos: number): number {
    return Math.max(0, Math.ceil((this.doneNanos - nowNanos) / BYTE_NANOS - 1e-6));
  }

  deliver(nowNanos: number, onArrived: (byte: number) => void): void {
    for (let left = this.bytes.length - this.waiting(nowNanos); left > 0; left--) onArrived(this.bytes.shift() ?? 0);
  }
}

export class SerialLine {
  private readonly toChip: Wire = new Wire();
  private readonly fromChip: Wire = new Wire();
  private checked: boolean = false;

  constructor(
    private readonly chip: RP2040,
    private readonly onByte: (byte: number) => void,
  ) {
    const [uart] = chip.uart;
    const read = uart.readUint32.bind(uart);
    uart.readUint32 = (offset: number): number => {
      if (offset !== FLAGS_REGISTER) return read(offset);
      this.toChip.deliver(chip.clock.nanos, this.feed);
      return read(offset) | (this.full ? TX_FULL : 0);
    };
    uart.onByte = (byte: number): void => {
      if (!this.checked) this.checkSetUp();
      if (!this.full) this.fromChip.add(byte, chip.clock.nanos, onByte);
    };
  }

  send(bytes: Uint8Array): void {
    const { nanos } = this.chip.clock;
    const room = Math.max(0, BACKLOG_BYTES - this.toChip.waiting(nanos));
    for (const byte of bytes.subarray(0, room)) this.toChip.add(byte, nanos, this.feed);
  }

  /** Hands over the bytes that have reached either end by now. */
  deliver(): void {
    this.toChip.deliver(this.chip.clock.nanos, this.feed);
    this.fromChip.deliver(this.chip.clock.nanos, this.onByte);
  }

  private get full(): boolean {
    return this.fromChip.waiting(this.chip.clock.nanos) >= QUEUE_BYTES;
  }

  private readonly feed: (byte: number) => void = (byte) => {
    const [uart] = this.chip.uart;
    const pin = this.chip.gpio[PINS.FROM_UNIT.gpio];
    if (uart.enabled && pin.inputEnable && pin.functionSelect === UART_FUNCTION) uart.feedByte(byte);
  };

  private checkSetUp(): void {
    const [{ enabled, wordLength, fifosEnabled, baudRate }] = this.chip.uart;
    const onPin = this.chip.gpio[PINS.TO_UNIT.gpio].functionSelect === UART_FUNCTION;
    this.checked =
      onPin && enabled && fifosEnabled && wordLength === 8 && Math.abs(baudRate / BAUD - 1) < BAUD_TOLERANCE;
    if (!this.checked) throw new ChipFault(`its serial port is not on its pin at ${BAUD} baud, with 8 bits and queues`);
  }
}
