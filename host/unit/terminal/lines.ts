import { createWriteStream, fstatSync } from "node:fs";
import type { Writable } from "node:stream";
import { fileError } from "../../formats/errors.js";
import { printable } from "../../formats/text/printable.js";

const BATCH_CHARACTERS: number = 1 << 16;
/** How much a live run keeps for a reader that has stopped reading. */
const LIVE_BACKLOG_BYTES: number = 8 << 20;

/** A progress bar that stands on the terminal's last line. */
export const progress: { shown?: { stop(): void } } = {};

/** Takes the bar off the terminal, for a line to be printed. Its next update draws it again. */
export function hideProgress(): void {
  progress.shown?.stop();
  progress.shown = undefined;
}

/** Prints a message on standard error. */
export function warn(message: string): void {
  hideProgress();
  process.stderr.write(`alsn: ${printable(message)}\n`);
}

/** Node writes to terminals and files synchronously, so a paused terminal or a slow disk would hold up a live run. */
function unblockingOutput(): Writable {
  const kind = fstatSync(1);
  return kind.isFIFO() || kind.isSocket() ? process.stdout : createWriteStream("", { fd: 1, autoClose: false });
}

/** Lines on standard output, with no control characters. A reader that goes away (`| head`) is no error. */
export class LineWriter {
  /** Nothing more can be written. */
  closed: boolean = false;

  private pending: string = "";
  private written: Promise<void> = Promise.resolve();
  private failure: unknown;
  private dropping: boolean = false;

  /** A live writer sends each line at once and never holds up its caller. Otherwise lines wait for `drain`. */
  constructor(
    private readonly live: boolean = false,
    private readonly stream: Writable = live ? unblockingOutput() : process.stdout,
  ) {
    stream.on("error", (error) => this.fail(error));
  }

  write(line: string): void {
    if (this.closed || (this.live && this.isBackedUp())) return;
    this.pending += `${printable(line)}\n`;
    if (this.live || this.pending.length >= BATCH_CHARACTERS) this.send();
  }

  /** Lets a slow reader catch up. */
  async drain(): Promise<void> {
    if (!this.live) await this.flush();
  }

  /** Resolves when every line has left. */
  async flush(): Promise<void> {
    this.send();
    await this.written;
    if (this.failure && !this.live) throw this.failure;
  }

  private isBackedUp(): boolean {
    const backedUp = this.stream.writableLength > LIVE_BACKLOG_BYTES;
    if (backedUp && !this.dropping) warn("nothing reads standard output, so lines are being dropped.");
    this.dropping = backedUp;
    return backedUp;
  }

  private send(): void {
    const text = this.pending;
    this.pending = "";
    if (text === "" || this.closed) return;
    if (process.stdout.isTTY) hideProgress();
    this.written = new Promise((resolve) => {
      this.stream.write(text, (error) => {
        if (error) this.fail(error);
        resolve();
      });
    });
  }

  private fail(error: NodeJS.ErrnoException): void {
    if (this.closed) return;
    this.closed = true;
    if (error.code === "EPIPE" || error.code === "ECONNRESET") return;
    this.failure = fileError(error, "write", "standard output");
    if (this.live) warn((this.failure as Error).message);
  }
}
