// A firmware image, as the RP2040's ROM takes it. A UF2 file is a row of 512-byte blocks, each with one page of the
// flash and its address. The first page is the boot block, which the ROM runs only if it ends with the right CRC.
import { InputError } from "../../../host/formats/errors.js";
import { MIB, readBytes, sourceName } from "../../../host/formats/text/source.js";

export const FLASH_START: number = 0x1000_0000;
export const PAGE_BYTES: number = 256;
const FLASH_BYTES: number = 2 * MIB;
const BLOCK_BYTES: number = 512;
const CRC_AT: number = PAGE_BYTES - 4;

/** The offsets in a block. */
enum At {
  Flags = 8,
  Address = 12,
  PayloadBytes = 16,
  Number = 20,
  Count = 24,
  Family = 28,
  Payload = 32,
}
const MAGIC: readonly (readonly [offset: number, value: number])[] = [
  [0, 0x0a32_4655],
  [4, 0x9e5d_5157],
  [508, 0x0ab1_6f30],
];
const NOT_FOR_FLASH: number = 1;
const HAS_FAMILY: number = 0x2000;
const RP2040_FAMILY: number = 0xe48b_ff56;

/** The ROM's CRC-32 is not zlib's: it takes the high bit first, and does not invert its result. */
export function romCrc(bytes: Uint8Array): number {
  let crc = -1;
  for (const byte of bytes) {
    crc ^= byte << 24;
    for (let bit = 0; bit < 8; bit++) crc = (crc << 1) ^ (crc < 0 ? 0x04c1_1db7 : 0);
  }
  return crc >>> 0;
}

export function sealBootBlock(flash: Buffer): Buffer {
  flash.writeUInt32LE(romCrc(flash.subarray(0, CRC_AT)), CRC_AT);
  return flash;
}

export function toUf2(flash: Buffer): Buffer {
  const count = Math.ceil(flash.length / PAGE_BYTES);
  const blocks = Array.from({ length: count }, (_, page) => {
    const block = Buffer.alloc(BLOCK_BYTES);
    for (const [offset, value] of MAGIC) block.writeUInt32LE(value, offset);
    block.writeUInt32LE(HAS_FAMILY, At.Flags);
    block.writeUInt32LE(FLASH_START + page * PAGE_BYTES, At.Address);
    block.writeUInt32LE(PAGE_BYTES, At.PayloadBytes);
    block.writeUInt32LE(page, At.Number);
    block.writeUInt32LE(count, At.Count);
    block.writeUInt32LE(RP2040_FAMILY, At.Family);
    flash.copy(block, At.Payload, page * PAGE_BYTES, (page + 1) * PAGE_BYTES);
    return block;
  });
  return Buffer.concat(blocks);
}

/** Why the ROM would pass over a block, if it would. */
function flawOf(block: Buffer, count: number): string | undefined {
  const word = (offset: number): number => block.readUInt32LE(offset);
  if (MAGIC.some(([offset, value]) => word(offset) !== value)) return "is not a UF2 block";
  if (!(word(At.Flags) & HAS_FAMILY) || word(At.Family) !== RP2040_FAMILY) return "is for another chip than the RP2040";
  const offset = word(At.Address) - FLASH_START;
  const isPage = offset >= 0 && offset < FLASH_BYTES && offset % PAGE_BYTES === 0;
  if (word(At.Flags) & NOT_FOR_FLASH || !isPage || word(At.PayloadBytes) !== PAGE_BYTES) {
    return "is not a page of a Pico's flash";
  }
  return word(At.Count) === count ? undefined : `is one of ${word(At.Count)}, but the file has ${count}`;
}

/** The flash of a Pico that this file was copied to. An image that the ROM would not take or start is refused. */
export function readImage(path: string): Buffer {
  const refuse = (cause: string): InputError =>
    new InputError(`${sourceName(path)}: ${cause}. Give the pico.uf2 that \`npm run build:firmware\` writes.`);
  const file = readBytes(path, 2 * FLASH_BYTES);
  const count = file.length / BLOCK_BYTES;
  if (count === 0 || !Number.isInteger(count)) throw refuse("it is not a UF2 file, or it is cut short");
  const flash = Buffer.alloc(FLASH_BYTES, 0xff);
  const missing = new Set(Array(count).keys());
  for (let index = 0; index < count; index++) {
    const block = file.subarray(index * BLOCK_BYTES, (index + 1) * BLOCK_BYTES);
    const flaw = flawOf(block, count);
    if (flaw) throw refuse(`block ${index + 1} ${flaw}`);
    missing.delete(block.readUInt32LE(At.Number));
    block.copy(flash, block.readUInt32LE(At.Address) - FLASH_START, At.Payload, At.Payload + PAGE_BYTES);
  }
  if (missing.size > 0) throw refuse(`block ${[...missing][0] + 1} is missing`);
  if (flash.readUInt32LE(CRC_AT) !== romCrc(flash.subarray(0, CRC_AT))) {
    throw refuse("the boot block's checksum is wrong, so the chip's ROM would not start it");
  }
  return flash;
}
