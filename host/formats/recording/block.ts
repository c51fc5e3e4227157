// The block of format 1. docs/recording-format.md is the full description. Numbers are little-endian.
//
//   0       4        5       8         16         20     25      26     58        -68          -4
//   marker  version  length  trip id   sequence   tick   ticks   link   records   signature    CRC-32
//   └──────────────────────── signed ────────────────────────────────────────┘
import { createHash, type KeyObject, sign, verify } from "node:crypto";
import crc32 from "crc-32";
import { ByteReader, ByteWriter } from "./bytes.js";

export const MARKER: Buffer = Buffer.from([0xa1, 0x4c, 0x53, 0x4e]);
export const FORMAT_VERSION: number = 1;
export const TRIP_ID_BYTES: number = 8;
export const HEAD_BYTES: number = 58;
/** The format's own time base, which stays whatever the core becomes. */
export const TICKS_PER_SECOND: number = 100;
export const SAMPLES_PER_TICK: number = 10;
export const SAMPLES_PER_SECOND: number = TICKS_PER_SECOND * SAMPLES_PER_TICK;

const SIGNATURE_BYTES: number = 64;
const CRC_BYTES: number = 4;
const TAIL_BYTES: number = SIGNATURE_BYTES + CRC_BYTES;

enum At {
  Version = 4,
  Length = 5,
  TripId = 8,
  Sequence = 16,
  Tick = 20,
  Ticks = 25,
  Link = 26,
}

/** Types 1 to 9 stand in blocks of no ticks, the others in blocks of up to a second. */
export enum RecordType {
  Key = 1,
  Trip = 2,
  Map = 3,
  Start = 4,
  ClockJump = 5,
  Gap = 6,
  Snapshot = 7,
  End = 8,
  Drift = 9,
  Row = 16,
  Events = 17,
  Coil = 18,
  Inputs = 19,
  Outputs = 20,
}

/** A block's records: each a type and its bytes. */
export function packRecords(records: readonly (readonly [RecordType, Uint8Array])[]): Buffer {
  const writer = new ByteWriter();
  for (const [type, bytes] of records) writer.unsigned(type).counted(bytes);
  return writer.take();
}

/** Numbers, links and signs the blocks of one trip. */
export class Chain {
  private sequence: number = 0;
  private link: Buffer = Buffer.alloc(HEAD_BYTES - At.Link);

  constructor(
    private readonly tripId: Buffer,
    private readonly privateKey: KeyObject,
  ) {}

  seal(tick: number, ticks: number, records: Buffer): Buffer {
    const bytes = Buffer.allocUnsafe(HEAD_BYTES + records.length + TAIL_BYTES);
    bytes.set(MARKER);
    bytes[At.Version] = FORMAT_VERSION;
    bytes.writeUIntLE(records.length, At.Length, 3);
    bytes.set(this.tripId, At.TripId);
    bytes.writeUInt32LE(this.sequence++, At.Sequence);
    bytes.writeUIntLE(tick, At.Tick, 5);
    bytes[At.Ticks] = ticks;
    bytes.set(this.link, At.Link);
    bytes.set(records, HEAD_BYTES);
    bytes.set(sign(null, bytes.subarray(0, -TAIL_BYTES), this.privateKey), bytes.length - TAIL_BYTES);
    bytes.writeInt32LE(crc32.buf(bytes.subarray(0, -CRC_BYTES)), bytes.length - CRC_BYTES);
    this.link = new Block(bytes, 0).digest();
    return bytes;
  }
}

/** The length that the block with this head claims to have. */
export function claimedBytes(head: Buffer): number {
  return HEAD_BYTES + head.readUIntLE(At.Length, 3) + TAIL_BYTES;
}

/** A view of one block's bytes, found at `offset` in a file. */
export class Block {
  readonly version: number;
  readonly sequence: number;
  /** The first tick that it holds, or the tick before which it stands. */
  readonly tick: number;
  readonly ticks: number;

  constructor(
    readonly bytes: Buffer,
    readonly offset: number,
  ) {
    this.version = bytes[At.Version];
    this.sequence = bytes.readUInt32LE(At.Sequence);
    this.tick = bytes.readUIntLE(At.Tick, 5);
    this.ticks = bytes[At.Ticks];
  }

  get tripId(): string {
    return this.bytes.toString("hex", At.TripId, At.Sequence);
  }

  passesChecksum(): boolean {
    return crc32.buf(this.bytes.subarray(0, -CRC_BYTES)) === this.bytes.readInt32LE(this.bytes.length - CRC_BYTES);
  }

  /** What the next block links to. It covers the signature too, so that no byte can change unseen. */
  digest(): Buffer {
    return createHash("sha256").update(this.bytes).digest();
  }

  linksTo(digest: Buffer): boolean {
    return digest.compare(this.bytes, At.Link, HEAD_BYTES) === 0;
  }

  isSignedBy(publicKey: KeyObject): boolean {
    const { bytes } = this;
    return verify(null, bytes.subarray(0, -TAIL_BYTES), publicKey, bytes.subarray(-TAIL_BYTES, -CRC_BYTES));
  }

  /** The first record of a type. Others are stepped over, known or not. */
  record(type: RecordType): Buffer | undefined {
    const reader = new ByteReader(this.bytes.subarray(HEAD_BYTES, -TAIL_BYTES));
    while (!reader.done) {
      if (reader.unsigned() === type) return reader.counted();
      reader.skipCounted();
    }
    return undefined;
  }
}
