// One life of an emulated RP2040, from a reset to the next. It starts as the ROM would start it, at the boot block.
import { RP2040, type Simulator } from "rp2040js";
import { PAGE_BYTES } from "./image.js";
import { Block, ChipFault, flashIsReadable, holdToSilicon, watchdogRestarts } from "./silicon.js";

/** The last page of the RAM. */
const BOOT_BLOCK_ADDRESS: number = 0x2004_1f00;
/** Entering an interrupt and leaving it, which rp2040js does not count. */
const INTERRUPT_CYCLES: number = 32;

export class Chip {
  readonly rp2040: RP2040 = new RP2040();
  /** The time that the processor has been awake. */
  busyNanos: number = 0;
  /** The watchdog has reset the chip, so this life is over. */
  expired: boolean = false;
  /** The processor has stopped for good. The timers run on, and the pins stay as they were. */
  hung: boolean = false;
  private readonly clock: Simulator["clock"] = this.rp2040.clock as Simulator["clock"];
  private booting: boolean = true;
  private owedCycles: number = 0;

  constructor(
    flash: Uint8Array,
    startNanos: number,
    random: () => number,
    private readonly onFault: (cause: string) => void,
  ) {
    const { rp2040 } = this;
    const { core } = rp2040;
    this.clock.tick(startNanos);
    Object.assign(rp2040.peripherals[Block.Watchdog], {
      onWatchdogTrigger: (): void => {
        this.expired ||= watchdogRestarts(rp2040);
        // Left running at 0, rp2040js's watchdog would call again at once, for ever.
        rp2040.peripherals[Block.Watchdog].writeUint32(0, 0);
      },
    });
    holdToSilicon(rp2040, random);
    rp2040.flash.set(flash);
    rp2040.sram.set(flash.subarray(0, PAGE_BYTES), rp2040.sram.length - PAGE_BYTES);
    core.PC = BOOT_BLOCK_ADDRESS;
    core.SP = BOOT_BLOCK_ADDRESS;
    core.LR = 0;
    const enter = core.exceptionEntry.bind(core);
    core.exceptionEntry = (exception: number): void => {
      this.owedCycles += INTERRUPT_CYCLES;
      enter(exception);
    };
  }

  get nanos(): number {
    return this.clock.nanos;
  }

  runUntil(nanos: number): void {
    try {
      if (!this.hung) this.execute(nanos);
    } catch (error) {
      if (!(error instanceof ChipFault)) throw error;
      this.hung = true;
      this.onFault(error.message);
    }
    if (this.nanos < nanos) this.clock.tick(nanos - this.nanos);
  }

  private execute(untilNanos: number): void {
    const { clock, rp2040 } = this;
    const { core } = rp2040;
    while (clock.nanos < untilNanos) {
      if (core.waiting) {
        clock.tick(Math.min(clock.nanosToNextAlarm || Number.POSITIVE_INFINITY, untilNanos - clock.nanos));
        continue;
      }
      if (this.booting && core.PC < BOOT_BLOCK_ADDRESS) this.leaveBootBlock();
      const nanos = ((core.executeInstruction() + this.owedCycles) * 1e9) / rp2040.clkSys;
      this.owedCycles = 0;
      this.busyNanos += nanos;
      clock.tick(nanos);
    }
  }

  private leaveBootBlock(): void {
    this.booting = false;
    if (!flashIsReadable(this.rp2040)) throw new ChipFault("its boot block did not make the flash readable");
  }
}
