// The service port's messages, in the link's framing. docs/link-protocol.md has the details.
//
//   0 kind   1 request number (u32, little-endian)   5 payload
import { z } from "zod";
import { sealFrame } from "./framing.js";

export enum ServiceKind {
  /** The payload is a Request as JSON. */
  Request = 0x18,
  Reply = 0x19,
  /** The payload says why, in words. */
  Refusal = 0x1a,
  /** The unit is still working on this request. */
  Busy = 0x1b,
}

const HEADER_BYTES: number = 5;
/** A frame of this payload fits a serial driver's 4 kB buffer. */
export const MAX_PAYLOAD_BYTES: number = 2048;
export const MAX_SERVICE_BODY_BYTES: number = HEADER_BYTES + MAX_PAYLOAD_BYTES;

const name: z.ZodString = z.string().max(255);
const count: z.ZodNumber = z.number().int().nonnegative();

export const requestSchema = z.discriminatedUnion("do", [
  z.strictObject({ do: z.literal("list"), offset: count }),
  z.strictObject({ do: z.literal("read"), name, offset: count, length: count }),
  z.strictObject({ do: z.literal("sha256"), name, bytes: count }),
  z.strictObject({ do: z.literal("mark"), name, bytes: count }),
]);
export type Request = z.output<typeof requestSchema>;

export const listingSchema = z.array(z.strictObject({ name, bytes: count }));

export interface ServiceMessage {
  kind: ServiceKind;
  number: number;
  payload: Buffer;
}

export function serviceFrame(kind: ServiceKind, number: number, payload: Uint8Array | string): Buffer {
  const header = Buffer.alloc(HEADER_BYTES, kind);
  header.writeUInt32LE(number, 1);
  return sealFrame(Buffer.concat([header, Buffer.from(payload).subarray(0, MAX_PAYLOAD_BYTES)]));
}

export function readServiceMessage(body: Buffer): ServiceMessage | undefined {
  if (body.length < HEADER_BYTES) return undefined;
  return { kind: body[0], number: body.readUInt32LE(1), payload: Buffer.from(body.subarray(HEADER_BYTES)) };
}

/** Undefined unless the bytes are JSON of this shape. */
export function parseJson<Value>(bytes: Buffer, schema: z.ZodType<Value>): Value | undefined {
  try {
    return schema.parse(JSON.parse(bytes.toString()));
  } catch {
    return undefined;
  }
}
