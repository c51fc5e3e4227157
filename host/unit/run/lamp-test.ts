import { Size } from "../../../assembly/layout.js";
import { ALL_LAMPS, type Readings } from "../../formats/link/messages.js";
import { ASPECTS, namesOfBits } from "../../formats/names.js";

/** No wheel pulse for this long is under 1 km/h. */
const STILL_TICKS: number = 0.3 * Size.TicksPerSecond;
/** The lamps must have shown current by now, which is before a held start releases the brake. */
const JUDGED_TICKS: number = 0.6 * Size.TicksPerSecond;
const LIT_TICKS: number = Size.TicksPerSecond;

/** Lights every lamp for a second, once. A wheel pulse puts them out at once, and the test waits for the next stop. */
export class LampTest {
  /** Why the test failed, if it did. */
  failure: string | undefined;
  private done: boolean = false;
  private stillTicks: number = 0;
  private wheels: number = -1;
  private seenLit: number = 0;

  constructor(private readonly lampSense: boolean) {}

  get lit(): boolean {
    return !this.done && this.stillTicks >= STILL_TICKS;
  }

  /** `restart` is true on the first tick of a later connection. */
  tick(readings: Readings, restart: boolean): void {
    if (this.done) return;
    const wheels = readings.wheels[0] * 0x10000 + readings.wheels[1];
    this.stillTicks = wheels === this.wheels && !restart ? this.stillTicks + 1 : 0;
    this.wheels = wheels;
    this.seenLit = this.lit ? this.seenLit | readings.lampsLit : 0;
    if (this.lampSense && this.stillTicks === STILL_TICKS + JUDGED_TICKS) {
      const dark = namesOfBits(ALL_LAMPS & ~this.seenLit, ASPECTS);
      if (dark.length > 0) this.failure = `no current in lamp ${dark.join(", ")}. Replace it, and restart the unit.`;
    }
    this.done = this.stillTicks >= STILL_TICKS + LIT_TICKS;
  }
}
