// rp2040js forgives what a real RP2040 does not: its blocks work while they are in reset, and with no clock. This adds
// those rules, so that firmware which would hang or run at a wrong speed on the chip fails here too, and is told why.
import { BasePeripheral, type RP2040 } from "rp2040js";

/** The firmware did something that the chip would not survive, or that the emulator cannot follow. */
export class ChipFault extends Error {}

export enum Block {
  Ssi = 0x18000,
  Clocks = 0x40008,
  Resets = 0x4000c,
  Psm = 0x40010,
  Io = 0x40014,
  Pads = 0x4001c,
  Xosc = 0x40024,
  PllSys = 0x40028,
  Uart0 = 0x40034,
  Adc = 0x4004c,
  Pwm = 0x40050,
  Timer = 0x40054,
  Watchdog = 0x40058,
  Rosc = 0x40060,
}

/** Each block's bit in the reset controller. */
const RESET_BITS: readonly (readonly [Block, number])[] = [
  [Block.Adc, 0],
  [Block.Io, 5],
  [Block.Pads, 8],
  [Block.PllSys, 12],
  [Block.Pwm, 14],
  [Block.Timer, 21],
  [Block.Uart0, 22],
];
/** The ROM has released the flash's pins and the timer. */
const IN_RESET_AFTER_ROM: number = 0x1ff_ffff & ~((1 << 6) | (1 << 9) | (1 << 21));
const ADC_HZ: number = 48e6;

export function register(chip: RP2040, block: Block, offset: number): number {
  return chip.peripherals[block].readUint32(offset);
}

/** Calls `check` before the firmware's first access to a block. */
function beforeFirstUse(chip: RP2040, block: Block, check: () => void): void {
  const real = chip.peripherals[block];
  const checked = (): typeof real => {
    chip.peripherals[block] = real;
    check();
    return real;
  };
  chip.peripherals[block] = {
    readUint32: (offset) => checked().readUint32(offset),
    writeUint32: (offset, value) => checked().writeUint32(offset, value),
    writeUint32Atomic: (offset, value, type) => checked().writeUint32Atomic(offset, value, type),
  };
}

function adcHz(chip: RP2040): number {
  const control = register(chip, Block.Clocks, 0x60);
  const source = [chip.pllUsb, chip.pllSys][(control >> 5) & 7];
  return control & (1 << 11) && source ? source.frequency / (chip.clocks.adcDiv >> 8) : 0;
}

function clockFlaw(chip: RP2040, block: Block, tickCycles: number): string | undefined {
  if (block === Block.Uart0 && chip.clocks.periFreq === 0) return "with its clock stopped";
  if (block === Block.Adc && adcHz(chip) !== ADC_HZ) return "without its 48 MHz clock";
  if (block !== Block.Timer) return undefined;
  const crystalRuns = register(chip, Block.Xosc, 4) >>> 31 === 1 && chip.clocks.refFreq === chip.xoscFreq;
  if (!crystalRuns || tickCycles * 1e6 !== chip.xoscFreq) return "without a microsecond tick from the crystal";
  const { frequency, postdiv1, postdiv2 } = chip.pllSys;
  const vcoMhz = (frequency * postdiv1 * postdiv2) / 1e6;
  const pllRuns = (register(chip, Block.PllSys, 4) & 0b101001) === 0 && vcoMhz >= 750 && vcoMhz <= 1600;
  return chip.clkSys === frequency && !pllRuns ? "on a PLL that is powered down or out of its range" : undefined;
}

class RingOscillator extends BasePeripheral {
  constructor(
    chip: RP2040,
    private readonly random: () => number,
  ) {
    super(chip, "ROSC");
  }

  /** The real bit is biased too. */
  override readUint32(offset: number): number {
    return offset === 0x1c ? +(this.random() < 0.7) : super.readUint32(offset);
  }
}

/** Puts a new chip into the state in which the ROM leaves a real one. */
export function holdToSilicon(chip: RP2040, random: () => number): void {
  const refuse = (_: string, message: string): never => {
    throw new ChipFault(message);
  };
  chip.logger = { debug: (): void => undefined, info: (): void => undefined, warn: refuse, error: refuse };
  chip.onBreak = (): never => refuse("", "it ran into a breakpoint or an undefined instruction");
  chip.sram.fill(0xa5);
  chip.peripherals[Block.Rosc] = new RingOscillator(chip, random);
  chip.peripherals[Block.Resets].writeUint32(0, IN_RESET_AFTER_ROM);
  chip.updateClocks();

  let tickCycles = 0;
  const watchdog = chip.peripherals[Block.Watchdog];
  const write = watchdog.writeUint32.bind(watchdog);
  watchdog.writeUint32 = (offset: number, value: number): void => {
    if (offset === 0x2c) tickCycles = value & 0x1ff;
    write(offset, value);
  };
  for (const [block, bit] of RESET_BITS) {
    beforeFirstUse(chip, block, () => {
      const inReset = (register(chip, Block.Resets, 0) >> bit) & 1;
      const flaw = inReset ? "while it is in reset" : clockFlaw(chip, block, tickCycles);
      if (flaw) throw new ChipFault(`it used the ${Block[block].toUpperCase()} block ${flaw}`);
    });
  }
}

/** The flash can be read only once its interface is on, with an even divider, and set to fetch 32 bits a command. */
export function flashIsReadable(chip: RP2040): boolean {
  const [control, enabled, divider] = [0x00, 0x08, 0x14].map((offset) => register(chip, Block.Ssi, offset));
  return enabled === 1 && divider > 0 && divider % 2 === 0 && (control & 0x1f_0300) === 0x1f_0300;
}

/** The watchdog resets only what the firmware has selected: here, the processor and the reset controller. */
export function watchdogRestarts(chip: RP2040): boolean {
  const needed = (1 << 15) | (1 << 3);
  return (register(chip, Block.Psm, 8) & needed) === needed;
}
