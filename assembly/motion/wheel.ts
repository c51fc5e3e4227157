import { History } from "../history";
import { Setting } from "../layout";
import { setting } from "../memory";
import { KMH_PER_METRE_A_SECOND, TICK_SECONDS } from "../units";

/** A count over this span is out by less than one pulse: under 0.5 km/h at 42 pulses a turn of the largest wheel. */
const COUNTING_TICKS: i32 = 74;
const SMOOTHING_TICKS: i32 = 6;
/** The speed is the mean over this span, and so is half of it late. */
export const AVERAGING_TICKS: i32 = COUNTING_TICKS + SMOOTHING_TICKS;
/** A wheel that rocks on one edge of its sensor is not moving. */
const ROCKING_PULSES: i32 = 1;
/** With no pulse for this long the wheel is under 1 km/h, and half of that is shown. Longer, and it is slower. */
const SILENT_TICKS: i32 = 40;
const SILENT_KMH: f64 = 0.5;
/** The mean then holds less than this of the hardest stop. Cutting off more would make a jump of a wheel that grips. */
const TAIL_KMH: f64 = 2;

/** FLT-2: one channel of the speed sensor. */
export class Wheel {
  /** Signed. */
  kmh: f64 = 0;
  turned: bool = false;

  private readonly pulses: History = new History(COUNTING_TICKS);
  private readonly sums: History = new History(SMOOTHING_TICKS);
  private sum: f64 = 0;
  private sumOfSums: f64 = 0;
  private counter: i32 = 0;
  private restingCounter: i32 = 0;
  private guessedPulses: f64 = 0;
  private ticksSilent: f64 = 0;

  /** Takes a counter that has nothing to do with the last one. */
  rebase(counter: i32): void {
    this.counter = counter;
    this.restingCounter = counter;
  }

  read(counter: i32): void {
    const pulses = f64(i16(counter - this.counter));
    this.sum += pulses - this.pulses.push(pulses);
    this.sumOfSums += this.sum - this.sums.push(this.sum);
    this.counter = counter;
    this.turned = abs(i32(i16(counter - this.restingCounter))) > ROCKING_PULSES;
    if (this.turned) this.restingCounter = counter;

    const metresPerPulse = (Math.PI * setting(Setting.WheelDiameterMm)) / 1000 / setting(Setting.PulsesPerTurn);
    this.kmh = ((this.pulsesPerTick * metresPerPulse) / TICK_SECONDS) * KMH_PER_METRE_A_SECOND;
    this.ticksSilent = pulses != 0 ? 0 : this.ticksSilent + 1;
    const kmh = abs(this.kmh);
    if (this.ticksSilent < SILENT_TICKS || kmh >= TAIL_KMH) return;
    this.kmh = copysign(min(kmh, (SILENT_KMH * SILENT_TICKS) / this.ticksSilent), this.kmh);
  }

  /** Stands in for a lost reading at the present speed, so that the next real one is no jump. */
  guess(): void {
    this.guessedPulses += this.pulsesPerTick;
    const whole = nearest(this.guessedPulses);
    this.guessedPulses -= whole;
    this.read(this.counter + i32(whole));
  }

  private get pulsesPerTick(): f64 {
    return this.sumOfSums / (COUNTING_TICKS * SMOOTHING_TICKS);
  }
}
