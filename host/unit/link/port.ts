import { execFile } from "node:child_process";
import { fstatSync, readSync, statSync, writeSync } from "node:fs";
import { readdir } from "node:fs/promises";
import { SerialPort } from "serialport";
import { InputError } from "../../formats/errors.js";
import { printable } from "../../formats/text/printable.js";

/** An open line that never makes its user wait. */
export interface Line {
  /** Bytes that the line has no room for are dropped, as on a wire. */
  write(bytes: Uint8Array): void;
  close(): Promise<void>;
}

/** Must use the bytes before it returns: the next read overwrites them. */
export type OnBytes = (bytes: Uint8Array) => void;

type Binding = Awaited<ReturnType<typeof SerialPort.binding.open>>;
export type PosixBinding = Extract<Binding, { poller: unknown }>;

const READ_BYTES: number = 4096;
const STTY_MS: number = 1000;

function mustWait(error: unknown): boolean {
  return ["EAGAIN", "EINTR"].includes((error as NodeJS.ErrnoException).code ?? "");
}

/** Writes to a non-blocking descriptor. Returns false unless all the bytes went. */
export function writeNow(fd: number, bytes: Uint8Array): boolean {
  try {
    return writeSync(fd, bytes) === bytes.length;
  } catch {
    return false;
  }
}

/** serialport's own list needs udevadm, which a small system may lack. */
async function portsInDev(): Promise<{ path: string; manufacturer?: string }[]> {
  const names = await readdir("/dev").catch(() => []);
  return names.filter((name) => /^tty(S|USB|ACM|AMA)\d+$/.test(name)).map((name) => ({ path: `/dev/${name}` }));
}

async function portsThereAre(): Promise<string> {
  const ports = await SerialPort.list().catch(portsInDev);
  const names = ports.map(({ path, manufacturer }) => (manufacturer ? `${path} (${manufacturer})` : path));
  return names.length > 0 ? `Available serial ports: ${names.join(", ")}.` : "No serial ports are available.";
}

function causeOf(error: Error): string {
  if (/ENOENT|ENOTDIR|No such/.test(error.message)) return "there is no such port. Check the cable and the path.";
  if (/denied/.test(error.message)) return "permission is denied. Add this user to the port's group, often dialout.";
  if (/lock|busy/i.test(error.message)) return "another program has it open. Stop that program.";
  return "it is not a working serial port. Check the path.";
}

/** A port that did not open. */
export class PortError extends InputError {
  /** The same, with the ports that there are. Listing starts a process, so it is not done for every attempt. */
  async withPorts(): Promise<InputError> {
    return new InputError(`${this.message} ${printable(await portsThereAre())}`);
  }
}

/**
 * Many boards take a fall of DTR for a reset, and the system drops DTR on closing a port whose HUPCL flag is set.
 * serialport can set that flag but never clears it, so stty does. Where that fails, the port works as it is.
 */
function keepDtrOnClose(path: string): Promise<void> {
  const device = process.platform === "linux" ? "-F" : "-f";
  return new Promise((done) => execFile("stty", [device, path, "-hupcl"], { timeout: STTY_MS }, () => done()));
}

/** Opens a port as 8N1 and raw, with no flow control. */
export async function openBinding(path: string, baudRate: number, lock: boolean): Promise<PosixBinding> {
  if (process.platform === "win32")
    throw new InputError("a unit runs on Linux only. On Windows, only the depot's commands open a port.");
  try {
    if (!statSync(path).isCharacterDevice()) throw new Error("not a device");
    const binding = await SerialPort.binding.open({ path, baudRate, lock, hupcl: false });
    await keepDtrOnClose(path);
    return binding as PosixBinding;
  } catch (error) {
    throw new PortError(`cannot open ${printable(path)}: ${causeOf(error as Error)}`);
  }
}

/**
 * A serial port. It reads and writes on the main thread without blocking, where serialport's own stream would queue
 * each call in Node's thread pool, behind whatever waits there for a slow disk.
 */
export class Port implements Line {
  private readonly buffer: Buffer = Buffer.alloc(READ_BYTES);
  private broken: boolean = false;

  private constructor(
    private readonly path: string,
    private readonly binding: PosixBinding,
    private readonly onBytes: OnBytes,
  ) {
    this.awaitBytes();
  }

  static async open(path: string, baud: number, onBytes: OnBytes): Promise<Port> {
    return new Port(path, await openBinding(path, baud, true), onBytes);
  }

  /** The port has failed, or its path now names another device or none. An unplugged adapter may show only that. */
  get gone(): boolean {
    if (this.broken || this.binding.fd === null) return true;
    try {
      const [named, open] = [statSync(this.path), fstatSync(this.binding.fd)];
      return named.rdev !== open.rdev || named.ino !== open.ino;
    } catch {
      return true;
    }
  }

  write(bytes: Uint8Array): void {
    if (this.binding.fd !== null) writeNow(this.binding.fd, bytes);
  }

  async close(): Promise<void> {
    // Closing a device that has vanished can fail, and leaves nothing to do.
    await this.binding.close().catch(() => undefined);
  }

  private awaitBytes(): void {
    this.binding.poller.once("readable", (error) => {
      const length = error ? -1 : this.read();
      this.broken = length < 0;
      if (this.broken) return;
      this.awaitBytes();
      if (length > 0) this.onBytes(this.buffer.subarray(0, length));
    });
  }

  /** The number of bytes read, or -1 if the port has hung up. */
  private read(): number {
    try {
      return this.binding.fd === null ? -1 : readSync(this.binding.fd, this.buffer) || -1;
    } catch (error) {
      return mustWait(error) ? 0 : -1;
    }
  }
}
