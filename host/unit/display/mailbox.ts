// The latest view, in memory that the unit's thread writes and the server's thread reads. The writer never waits and
// reads nothing back, so no state of the server can reach or hold up the unit.
//
//   byte   0          4         8                16
//          | version  | length  | written at, ms | JSON text …
//
// The version is odd during a write. A reader keeps a copy only if it saw the same even version before and after.

enum Header {
  Version,
  Length,
}

const STAMP_OFFSET: number = 8;
const TEXT_OFFSET: number = 16;
/** Holds a view whose every label is at its longest and needs escaping throughout, and a coil trace. */
const TEXT_BYTES: number = 32_768;

export interface Letter {
  text: string;
  writtenMs: number;
}

/** Unlike `performance.now()`, this clock has one origin in every thread. */
export function monotonicMs(): number {
  return Number(process.hrtime.bigint()) / 1e6;
}

export class Mailbox {
  private readonly header: Int32Array;
  private readonly stamp: Float64Array;
  private readonly bytes: Buffer;
  private version: number = 0;
  private lastRead: Letter | undefined;

  constructor(readonly memory: SharedArrayBuffer = new SharedArrayBuffer(TEXT_OFFSET + TEXT_BYTES)) {
    this.header = new Int32Array(memory, 0, 2);
    this.stamp = new Float64Array(memory, STAMP_OFFSET, 1);
    this.bytes = Buffer.from(memory, TEXT_OFFSET);
  }

  write(text: string): void {
    Atomics.store(this.header, Header.Version, ++this.version);
    this.header[Header.Length] = this.bytes.write(text);
    this.stamp[0] = monotonicMs();
    Atomics.store(this.header, Header.Version, ++this.version);
  }

  /** The latest whole letter, with the time of its own writing. Undefined before the first. */
  read(): Letter | undefined {
    const version = Atomics.load(this.header, Header.Version);
    const letter = { text: this.bytes.toString("utf8", 0, this.header[Header.Length]), writtenMs: this.stamp[0] };
    const whole = version % 2 === 0 && version === Atomics.load(this.header, Header.Version);
    if (whole && letter.text !== "") this.lastRead = letter;
    return this.lastRead;
  }
}
