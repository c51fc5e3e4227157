// The emulator must not forgive what a real chip would not. Each case leaves one step out of the C layer's start-up.
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { compileChip } from "../../boards/pico/tools/firmware.js";
import { EmulatedBoard } from "../../hil/bench/pico/emulated-board.js";
import { readImage } from "../../hil/bench/pico/image.js";
import { tryImage } from "../../hil/bench/pico/try-image.js";
import { packagePath } from "../../host/formats/paths.js";
import { restingInputs } from "../../host/unit/core/inputs.js";
import { scratch } from "../support/cli.js";
import { PICO } from "./pico-rig.js";

function imageWithout(file, step) {
  const folder = scratch();
  cpSync(packagePath("build/firmware"), folder, { recursive: true });
  cpSync(packagePath("boards/pico/chip"), folder, { recursive: true });
  const source = readFileSync(join(folder, file), "utf8");
  expect(source).toContain(step);
  writeFileSync(join(folder, file), source.replace(step, ""));
  writeFileSync(join(folder, "spoilt.uf2"), compileChip(folder, folder));
  return join(folder, "spoilt.uf2");
}

it.each([
  ["boot.S", "set SSI + SSIENR, 1", /boot block did not make the flash readable/],
  ["setup.c", "RESET_PADS_BANK0 |", /PADS block while it is in reset/],
  ["setup.c", "SET_BITS(CLK_PERI_CTRL, CLK_ENABLE);", /UART0 block with its clock stopped/],
  ["setup.c", "SET_BITS(CLK_ADC_CTRL, CLK_ENABLE);", /ADC block without its 48 MHz clock/],
  ["setup.c", "| CRYSTAL_MHZ", /TIMER block without a microsecond tick/],
  ["setup.c", "CLEAR_BITS(PLL_SYS_PWR, PLL_POSTDIVPD);", /PLL that is powered down/],
  ["setup.c", "UART0_LCR_H = UART_8N1_WITH_FIFOS;", /serial port is not on its pin at 115200 baud/],
])("BRD-1: an image whose %s lacks `%s` is refused, and told why", (file, step, cause) => {
  expect(() => tryImage(imageWithout(file, step), PICO, () => {})).toThrow(cause);
});

it("BRD-2: a watchdog that has nothing selected restarts nothing", () => {
  const board = new EmulatedBoard(readImage(imageWithout("setup.c", "PSM_WDSEL = PSM_ALL_BUT_OSCILLATORS;")));
  const { chip } = board;
  for (let tick = 0; tick < 50; tick++) {
    board.tick(restingInputs());
    chip.hung = tick >= 10;
  }
  expect([board.chip === chip, chip.expired]).toEqual([true, false]);
});
