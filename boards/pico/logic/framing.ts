// A frame on the wire is 00, COBS(body, CRC-32 of the body), 00. COBS replaces each zero with the distance to the
// next, so a zero always marks a frame's end. The link's bodies are under 254 bytes, so there are no long blocks.

const CRC_BYTES: i32 = 4;
/** Room for the longest frame, the board's own, which is 62 bytes on the wire. */
const FRAME_BYTES: i32 = 64;
/** What the CRC register holds after a body and its own correct CRC. */
const CRC_RESIDUE: u32 = 0xdebb20e3;

const CRC_TABLE: usize = memory.data(256 * 4, 4);
for (let byte: u32 = 0; byte < 256; byte++) {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  store<u32>(CRC_TABLE + byte * 4, crc);
}

function crcOf(bytes: StaticArray<u8>, length: i32): u32 {
  let crc: u32 = 0xffffffff;
  for (let i = 0; i < length; i++) crc = (crc >>> 8) ^ load<u32>(CRC_TABLE + ((crc ^ unchecked(bytes[i])) & 0xff) * 4);
  return crc;
}

/** Makes one frame at a time, and hands it out byte by byte. */
export class FrameWriter {
  private readonly body: StaticArray<u8> = new StaticArray<u8>(FRAME_BYTES);
  private readonly wire: StaticArray<u8> = new StaticArray<u8>(FRAME_BYTES);
  private bodyBytes: i32 = 0;
  private wireBytes: i32 = 0;
  private sentBytes: i32 = 0;

  /** Adds a little-endian number to the body. */
  put(value: u32, bytes: i32): void {
    const body = this.body;
    let at = this.bodyBytes;
    const end = at + bytes;
    for (; at < end; at++, value >>>= 8) body[at] = u8(value);
    this.bodyBytes = end;
  }

  /** Ends the body. What is left of the frame before is dropped. */
  seal(): void {
    this.put(~crcOf(this.body, this.bodyBytes), CRC_BYTES);
    const body = this.body;
    const wire = this.wire;
    const length = this.bodyBytes;
    let distance: u8 = 1;
    for (let i = length - 1; i >= 0; i--) {
      const byte = unchecked(body[i]);
      wire[i + 2] = byte == 0 ? distance : byte;
      distance = byte == 0 ? 1 : distance + 1;
    }
    wire[1] = distance;
    wire[length + 2] = 0;
    this.wireBytes = length + 3;
    this.sentBytes = 0;
    this.bodyBytes = 0;
  }

  /** The next byte for the wire, or -1. */
  next(): i32 {
    return this.sentBytes < this.wireBytes ? i32(unchecked(this.wire[this.sentBytes++])) : -1;
  }
}

/** Finds frames in the bytes from the wire. */
export class FrameReader {
  private readonly body: StaticArray<u8> = new StaticArray<u8>(FRAME_BYTES);
  /** -1 before the frame's first byte. It stops at FRAME_BYTES, which marks a run that is too long. */
  private length: i32 = -1;
  private bytesToZero: i32 = 0;

  /** Returns the length of the body, if this byte ends a sound frame, and otherwise 0. */
  push(byte: i32): i32 {
    if (byte == 0) return this.end();
    const at = this.length;
    if (at == FRAME_BYTES) return 0;
    const standsForZero = this.bytesToZero == 0;
    this.bytesToZero = (standsForZero ? byte : this.bytesToZero) - 1;
    if (at >= 0) this.body[at] = standsForZero ? 0 : u8(byte);
    this.length = at + 1;
    return 0;
  }

  /** A little-endian number of the body that has just ended. */
  get(offset: i32, bytes: i32): u32 {
    const body = this.body;
    let value: u32 = 0;
    for (let at = offset + bytes - 1; at >= offset; at--) value = (value << 8) | unchecked(body[at]);
    return value;
  }

  private end(): i32 {
    const length = this.length;
    const whole = length > CRC_BYTES && length < FRAME_BYTES && this.bytesToZero == 0;
    this.length = -1;
    this.bytesToZero = 0;
    return whole && crcOf(this.body, length) == CRC_RESIDUE ? length - CRC_BYTES : 0;
  }
}
