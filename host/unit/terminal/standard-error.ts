// FLT-3: no message may hold up a tick. Node writes to a file or a terminal on the spot, and waits while the disk stalls
// or the terminal is paused. So a live run replaces `process.stderr`, which covers Node's own warnings too.
import { fstatSync, write } from "node:fs";
import { Writable } from "node:stream";

/** How much waits for a reader or a disk. Later messages are dropped, and counted. */
const BACKLOG_BYTES: number = 1 << 18;

type Send = (bytes: Buffer, done: () => void) => void;

/** In Node's thread pool. What a full or failing disk refuses is lost, and the next message is tried all the same. */
function sendToFile(bytes: Buffer, done: () => void): void {
  write(2, bytes, (error, written) =>
    error || written >= bytes.length ? done() : sendToFile(bytes.subarray(written), done),
  );
}

/** Pipes and sockets are written without waiting, and a terminal can be. */
function sender(): Send {
  const { stderr } = process;
  const kind = fstatSync(2);
  if (!stderr.isTTY && !kind.isFIFO() && !kind.isSocket()) return sendToFile;
  stderr.on("error", () => undefined);
  Reflect.get(stderr, "_handle")?.setBlocking?.(false);
  return (bytes, done) => stderr.write(bytes, () => done());
}

/** Takes every message at once, and sends them on in order as fast as they are taken. */
export class MessageQueue extends Writable {
  private waiting: Buffer[] = [];
  private waitingBytes: number = 0;
  private dropped: number = 0;
  private sending: boolean = false;

  constructor(private readonly send: Send) {
    super();
  }

  override _write(bytes: Buffer, _encoding: string, taken: () => void): void {
    if (this.waitingBytes >= BACKLOG_BYTES) this.dropped++;
    else {
      this.waiting.push(bytes);
      this.waitingBytes += bytes.length;
    }
    if (!this.sending) this.sendWaiting();
    taken();
  }

  private sendWaiting(): void {
    if (this.dropped > 0) this.waiting.push(Buffer.from(`alsn: ${this.dropped} messages could not be written.\n`));
    const bytes = Buffer.concat(this.waiting);
    [this.waiting, this.waitingBytes, this.dropped] = [[], 0, 0];
    this.sending = bytes.length > 0;
    if (this.sending) this.send(bytes, () => this.sendWaiting());
  }
}

export function unblockStandardError(): void {
  Object.defineProperty(process, "stderr", { value: new MessageQueue(sender()) });
}
