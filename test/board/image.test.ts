import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it, onTestFinished, vi } from "vitest";
import { buildFirmware } from "../../boards/pico/tools/firmware.js";
import { readImage, romCrc, sealBootBlock, toUf2 } from "../../hil/bench/pico/image.js";
import { alsn, scratch } from "../support/cli.js";

/** Three pages of `udf`, the undefined instruction. */
const flash = () => sealBootBlock(Buffer.alloc(768, 0xde));

function saved(bytes) {
  const path = join(scratch(), "my.uf2");
  writeFileSync(path, bytes);
  return path;
}

function withWord(offset, value) {
  const image = toUf2(flash());
  image.writeUInt32LE(value, offset);
  return image;
}

it("BRD-1: the boot block's checksum is CRC-32/MPEG-2, by that CRC's published check value", () => {
  expect(romCrc(Buffer.from("123456789"))).toBe(0x0376e6e7);
});

it("BRD-1: an image has the UF2 header of an RP2040, and reads back", () => {
  const image = toUf2(flash());
  const header = "5546320a 57515d9e 00200000 00010010 00010000 01000000 03000000 56ff8be4".replaceAll(" ", "");
  expect([image.toString("hex", 512, 544), image.toString("hex", 1020, 1024)]).toEqual([header, "306fb10a"]);
  expect(readImage(saved(image)).subarray(0, 769)).toEqual(Buffer.concat([flash(), Buffer.of(0xff)]));
});

it.each([
  ["is empty", Buffer.alloc(0), /not a UF2 file/],
  ["is the bare binary", flash(), /not a UF2 file/],
  ["is cut between blocks", toUf2(flash()).subarray(0, 1024), /block 1 is one of 3, but the file has 2/],
  ["has a damaged block", withWord(512, 0), /block 2 is not a UF2 block/],
  ["is for a Pico 2", withWord(28, 0xe48bff59), /block 1 is for another chip/],
  ["writes past the flash", withWord(1024 + 12, 0x1020_0000), /block 3 is not a page/],
  ["has a block twice", withWord(1024 + 20, 0), /block 3 is missing/],
  ["has a changed boot block", withWord(40, 1), /checksum is wrong/],
])("BRD-1: an image that %s is refused", (_, bytes, cause) => {
  expect(() => readImage(saved(bytes))).toThrow(cause);
});

it("bench says in one line why an image does not run", () => {
  const { status, stdout, stderr } = alsn(["bench", "--firmware", saved(toUf2(flash()))]);
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toMatch(/^alsn: .*my.uf2 does not run on the emulated Pico board: .*undefined instruction.*\n$/);
});

it("a build with no cross-compiler names its packages", () => {
  vi.stubEnv("PATH", scratch());
  onTestFinished(() => vi.unstubAllEnvs());
  expect(() => buildFirmware(scratch())).toThrow(/apt-get install gcc-arm-none-eabi libnewlib-arm-none-eabi/);
});
