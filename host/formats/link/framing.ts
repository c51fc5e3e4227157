// A frame on the wire is 00, COBS(body, CRC-32 of the body), 00. docs/link-protocol.md has the details.
import crc32 from "crc-32";

const CRC_BYTES: number = 4;
/** The COBS code of 254 bytes that no zero follows. */
const FULL_BLOCK: number = 0xff;

function encodedBytes(bodyBytes: number): number {
  const plainBytes = bodyBytes + CRC_BYTES;
  return plainBytes + 1 + Math.floor(plainBytes / (FULL_BLOCK - 1));
}

/** A body as it goes on the wire. The leading zero cuts it off from any noise before it. */
export function sealFrame(body: Uint8Array): Buffer {
  const crc = crc32.buf(body);
  const wire = Buffer.allocUnsafe(encodedBytes(body.length) + 2);
  let codeAt = 1;
  let end = 2;
  for (let i = 0; i < body.length + CRC_BYTES; i++) {
    const byte = i < body.length ? body[i] : (crc >>> (8 * (i - body.length))) & 0xff;
    if (byte !== 0) wire[end++] = byte;
    if (byte === 0 || end - codeAt === FULL_BLOCK) {
      wire[codeAt] = end - codeAt;
      codeAt = end++;
    }
  }
  wire[codeAt] = end - codeAt;
  wire[0] = 0;
  wire[end] = 0;
  return wire.subarray(0, end + 1);
}

/** Undoes COBS in place. Returns the decoded length, or -1 if a block runs past the end. */
function unstuff(bytes: Uint8Array, length: number): number {
  let end = 0;
  for (let at = 0; at < length; ) {
    const code = bytes[at];
    if (at + code > length) return -1;
    bytes.copyWithin(end, at + 1, at + code);
    end += code - 1;
    at += code;
    if (code !== FULL_BLOCK && at < length) bytes[end++] = 0;
  }
  return end;
}

/** Finds frames in a stream of bytes, in any chunking and in fixed memory. */
export class FrameParser {
  /** Runs of bytes between two zeros that were too long, badly stuffed or failed their CRC. */
  damaged: number = 0;
  private readonly held: Buffer;
  private length: number = 0;

  /** `onBody` must copy what it wants to keep: the next frame overwrites the body. */
  constructor(
    maxBodyBytes: number,
    private readonly onBody: (body: Buffer) => void,
  ) {
    this.held = Buffer.alloc(encodedBytes(maxBodyBytes));
  }

  push(chunk: Uint8Array): void {
    for (let i = 0; i < chunk.length; i++) {
      if (chunk[i] === 0) this.endFrame();
      else if (this.length < this.held.length) this.held[this.length++] = chunk[i];
      else this.length = this.held.length + 1;
    }
  }

  private endFrame(): void {
    const { held, length } = this;
    if (length === 0) return;
    this.length = 0;
    const bodyBytes = length > held.length ? -1 : unstuff(held, length) - CRC_BYTES;
    const body = bodyBytes > 0 ? held.subarray(0, bodyBytes) : undefined;
    if (body && crc32.buf(body) === held.readInt32LE(bodyBytes)) this.onBody(body);
    else this.damaged++;
  }
}
