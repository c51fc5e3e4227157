// The serial port of a depot's laptop, which may run Windows. The unit's own port works on a file descriptor, which
// Windows does not give, so there this one uses serialport's `read` and `write`, one of each at a time.
import { SerialPort } from "serialport";
import { printable } from "../formats/text/printable.js";
import type { OpenLine, PortOpener } from "../unit/link/kept-port.js";
import { type OnBytes, Port, PortError } from "../unit/link/port.js";

type Binding = Pick<typeof SerialPort.binding, "open">;
type OpenBinding = Awaited<ReturnType<Binding["open"]>>;

const READ_BYTES: number = 1 << 14;
/** As on a wire, what a stalled line has no room for is dropped. */
const MOST_QUEUED_BYTES: number = 4096;

/** serialport's words for the errors of `CreateFile` and `GetCommState`. Windows denies access to a port that is in use. */
function causeOf({ message }: Error): string {
  if (/File not found|No such/.test(message)) return "there is no such port. Device Manager names it, such as COM3.";
  if (/Access denied/.test(message)) return "another program has it open. Stop that program.";
  return "it is not a working serial port, or does not take this speed. Check the name, the driver and the speed.";
}

export class WindowsPort implements OpenLine {
  /** A read or a write has failed, as it does when the adapter is pulled out. */
  gone: boolean = false;
  private queued: Buffer = Buffer.alloc(0);
  private writing: boolean = false;

  private constructor(
    private readonly binding: OpenBinding,
    onBytes: OnBytes,
  ) {
    void this.readOn(onBytes);
  }

  static async open(
    path: string,
    baudRate: number,
    onBytes: OnBytes,
    binding: Binding = SerialPort.binding,
  ): Promise<WindowsPort> {
    // serialport puts `\\.\` before the name itself, and people write `COM3:` as well.
    const name = path.replace(/^(?:\\\\\.\\)?(COM\d+):?$/i, "$1");
    try {
      return new WindowsPort(await binding.open({ path: name, baudRate }), onBytes);
    } catch (error) {
      throw new PortError(`cannot open ${printable(path)}: ${causeOf(error as Error)}`);
    }
  }

  write(bytes: Uint8Array): void {
    if (this.gone || this.queued.length > MOST_QUEUED_BYTES) return;
    this.queued = Buffer.concat([this.queued, bytes]);
    if (!this.writing) void this.writeOn();
  }

  /** Closing cancels the read and the write that wait. */
  async close(): Promise<void> {
    this.gone = true;
    await this.binding.close().catch(() => undefined);
  }

  private async readOn(onBytes: OnBytes): Promise<void> {
    const buffer = Buffer.alloc(READ_BYTES);
    while (!this.gone) {
      const read = await this.binding.read(buffer, 0, buffer.length).catch(() => undefined);
      if (!read) this.gone = true;
      else if (read.bytesRead > 0) onBytes(buffer.subarray(0, read.bytesRead));
    }
  }

  private async writeOn(): Promise<void> {
    this.writing = true;
    while (this.queued.length > 0 && !this.gone) {
      const bytes = this.queued;
      this.queued = Buffer.alloc(0);
      await this.binding.write(bytes).catch(() => {
        this.gone = true;
      });
    }
    this.writing = false;
  }
}

export const openLaptopPort: PortOpener = (path, baud, onBytes) =>
  (process.platform === "win32" ? WindowsPort : Port).open(path, baud, onBytes);
