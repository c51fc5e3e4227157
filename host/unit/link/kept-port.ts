import { type Line, type OnBytes, Port, PortError } from "./port.js";

const RETRY_MS: number = 250;
/** A port that looks sound is still opened afresh after this long without use, in case its driver has hung. */
const REOPEN_MS: number = 10_000;

export interface OpenLine extends Line {
  /** The port has failed, and is to be opened again. */
  readonly gone: boolean;
}

/** Throws a PortError for a port that does not open. */
export type PortOpener = (path: string, baud: number, onBytes: OnBytes) => Promise<OpenLine>;

export interface PortUser {
  /** In place of the unit's own way of opening a port. */
  open?: PortOpener;
  onBytes: OnBytes;
  /**
   * Valid frames are arriving: while they do, nothing that the system says about the port counts. Leave it out for a
   * line that may rightly be silent.
   */
  inUse?(): boolean;
  say(message: string): void;
}

/** A port that is opened again and again, for as long as it is missing, broken or silent. */
export class KeptPort implements Line {
  private port: OpenLine | undefined;
  private usedAtMs: number = 0;
  private complaint: string | undefined;
  private timer: NodeJS.Timeout | undefined;
  private tending: Promise<void> | undefined;
  private closed: boolean = false;

  constructor(
    private readonly path: string,
    private readonly baud: number,
    private readonly user: PortUser,
  ) {}

  /** Like `start`, but throws if the first attempt fails. */
  async open(): Promise<void> {
    await this.attempt().catch(async (error: unknown) => {
      throw error instanceof PortError ? await error.withPorts() : error;
    });
    await this.start();
  }

  /** Makes the first attempt, and goes on trying in the background. */
  async start(): Promise<void> {
    this.tending = this.tend();
    await this.tending;
    if (!this.closed) this.timer = setTimeout(() => this.start(), RETRY_MS);
  }

  write(bytes: Uint8Array): void {
    this.port?.write(bytes);
  }

  async close(): Promise<void> {
    this.closed = true;
    clearTimeout(this.timer);
    await this.tending;
    await this.port?.close();
  }

  private async tend(): Promise<void> {
    if (this.port && this.isSound(this.port)) return;
    await this.port?.close();
    this.port = undefined;
    await this.attempt().catch((error: unknown) => {
      if (!(error instanceof PortError)) throw error;
      this.complain(error);
    });
  }

  private isSound(port: OpenLine): boolean {
    const inUse = this.user.inUse?.();
    if (inUse !== false) this.usedAtMs = performance.now();
    return inUse || (!port.gone && performance.now() - this.usedAtMs < REOPEN_MS);
  }

  private async attempt(): Promise<void> {
    const open = this.user.open ?? Port.open;
    this.port = await open(this.path, this.baud, (bytes) => this.closed || this.user.onBytes(bytes));
    this.usedAtMs = performance.now();
    this.complaint = undefined;
  }

  /** Says each cause once, and does not hold up the next attempt for the list of ports. */
  private complain(error: PortError): void {
    if (error.message === this.complaint) return;
    this.complaint = error.message;
    error.withPorts().then(({ message }) => this.user.say(`${message} Still trying.`));
  }
}
