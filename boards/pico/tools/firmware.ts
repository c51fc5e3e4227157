// Makes the firmware's image: the logic from AssemblyScript to WebAssembly, that to C, and then, with the C layer, to
// the chip's own code. The same sources and compiler always give the same bytes.
import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { sealBootBlock, toUf2 } from "../../../hil/bench/pico/image.js";
import { InputError } from "../../../host/formats/errors.js";
import { packagePath } from "../../../host/formats/paths.js";
import { CHAIN_BITS, PINS, type Pin, type PinUse } from "../circuit/pins.js";
import { METER_FULL_SCALE } from "../logic/channels.js";

const CHIP: string = packagePath("boards/pico/chip");
const TARGET: string[] = "-mcpu=cortex-m0plus -mthumb -std=c11 -O2 -flto -DNDEBUG -fno-strict-aliasing".split(" ");
const WARNINGS: string[] = "-Wall -Wextra -Werror".split(" ");
const PACKAGES: string = "On Debian or Ubuntu: sudo apt-get install gcc-arm-none-eabi libnewlib-arm-none-eabi";

function run(folder: string, command: string, ...args: string[]): void {
  const { error, status, stderr } = spawnSync(command, args, { cwd: folder, encoding: "utf8" });
  if (error) throw new InputError(`the firmware needs ${command}, which is not on the PATH. ${PACKAGES}`);
  if (status === 0) return;
  const lacksLibrary = /(string|assert|math)\.h: No such file|cannot find -lc/.test(stderr);
  throw new InputError(lacksLibrary ? `the cross-compiler lacks its C library. ${PACKAGES}` : `${command}:\n${stderr}`);
}

const tool: (name: string) => string = createRequire(import.meta.url).resolve;

/** Compiles the logic, or a test's entry to a part of it, to WebAssembly. */
export function compileLogic(entry: string, output: string): void {
  const options = ["--config", "boards/pico/logic/asconfig.json", "--outFile", output];
  run(packagePath(""), process.execPath, tool("assemblyscript/bin/asc.js"), entry, ...options);
}

function pinsHeader(): string {
  const pins: [string, Pin][] = Object.entries(PINS);
  const mask = (use: PinUse): number => pins.reduce((bits, [, pin]) => bits + (pin.use === use ? 2 ** pin.gpio : 0), 0);
  // Outputs whose pins are in a row move with one shift.
  const outputsByShift = new Map<number, number>();
  for (const [, { gpio, output }] of pins) {
    if (output !== undefined)
      outputsByShift.set(gpio - output, (outputsByShift.get(gpio - output) ?? 0) | (1 << output));
  }
  const moves = [...outputsByShift].map(([shift, bits]) => `((outputs) & ${bits}u) << ${shift}`);
  const definitions = [
    ...pins.map(([name, { gpio }]) => `PIN_${name} ${gpio}u`),
    ...[...new Set(pins.map(([, { use }]) => use))].map((use) => `${use.toUpperCase()}_PINS ${mask(use)}u`),
    `PINS_OF_OUTPUTS(outputs) (${moves.join(" | ")})`,
    `CHAIN_BITS ${CHAIN_BITS}u`,
    `METER_FULL_SCALE ${METER_FULL_SCALE}u`,
  ];
  return definitions.map((definition) => `#define ${definition}\n`).join("");
}

function gcc(folder: string, chip: string, ...args: string[]): void {
  run(folder, "arm-none-eabi-gcc", ...TARGET, ...WARNINGS, "-I.", `-I${chip}`, ...args);
}

/** Joins the C layer in `chip` to the logic that is already compiled in `folder`. Returns the UF2 file's bytes. */
export function compileChip(folder: string, chip: string): Uint8Array {
  const sources = ["boot.S", "setup.c", "main.c"].map((file) => join(chip, file));
  const linking = ["-nostartfiles", "-Wl,--gc-sections", `-T${join(chip, "memory.ld")}`];
  gcc(folder, chip, "-Wconversion", "-Wshadow", ...sources, "logic.o", ...linking, "-o", "pico.elf");
  run(folder, "arm-none-eabi-objcopy", "-O", "binary", "pico.elf", "pico.bin");
  return toUf2(sealBootBlock(readFileSync(join(folder, "pico.bin"))));
}

/** Returns the UF2 file's bytes, and leaves each step's output in `folder`. */
export function buildFirmware(folder: string): Uint8Array {
  mkdirSync(folder, { recursive: true });
  gcc(folder, CHIP, "--version");
  writeFileSync(join(folder, "pins.h"), pinsHeader());
  compileLogic("boards/pico/logic/index.ts", join(folder, "logic.wasm"));
  run(folder, process.execPath, tool("wabt/bin/wasm2c"), "logic.wasm", "--module-name=logic", "--output=logic.c");
  // The translation declares helpers and parameters that this module has no use for.
  gcc(folder, CHIP, "-Wno-unused", "-Wno-unused-parameter", "-c", "logic.c");
  return compileChip(folder, CHIP);
}
