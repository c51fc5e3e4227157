// The ALSN receiver: coil samples in, the confirmed code out. docs/receiver.md explains the method.
//
//   front end ▶ a trace for each carrier ▶ finder (tones, pulses, cycle) ▶ runs ▶ arbiter ▶ reception
import { Code, Size, Transmitter } from "../layout";
import { Arbiter } from "./arbiter";
import { Cycle } from "./cycle";
import { CycleFinder } from "./finder";
import { CARRIER_STEP_HZ, CARRIERS, DELAY_SECONDS, FrontEnd } from "./front-end";
import { Reception } from "./reception";
import { Run } from "./run";
import { LONG_WINDOW, SAMPLE_SECONDS, SHORT_WINDOW } from "./trace";

/** Each tick searches one window of one carrier, so each is searched every 60 ms. */
const TURNS: i32 = 2 * CARRIERS;
/** A carrier is reported once a cycle: not again before this share of it has passed. */
const REPORT_SHARE: f32 = 0.75;

export class Receiver {
  readonly reception: Reception = new Reception();

  private readonly frontEnd: FrontEnd = new FrontEnd();
  private readonly finder: CycleFinder = new CycleFinder();
  private readonly arbiter: Arbiter = new Arbiter();
  /** For each carrier, the end of its last cycle's pulses. No window starts before it. */
  private readonly searchFromSeconds: StaticArray<f64> = new StaticArray<f64>(CARRIERS).fill(-Infinity);
  private readonly reportFromSeconds: StaticArray<f64> = new StaticArray<f64>(CARRIERS).fill(-Infinity);
  private fixedHz: i32 = 0;
  private ticks: i64 = 0;

  /** DEC-4: listens on one carrier only, or with 0 on all. Called once, before the first step. */
  fixCarrier(hz: i32): void {
    this.fixedHz = hz;
  }

  /** Takes one tick of coil samples. `missing` marks a tick whose samples were lost on the link. */
  step(coil: StaticArray<i16>, missing: bool): void {
    const turn = <i32>(this.ticks % TURNS);
    const now = <f64>this.ticks / <f64>Size.TicksPerSecond;
    this.frontEnd.step(coil, missing, i32(this.ticks++));
    this.reception.cycleCode = Code.None;
    this.search(turn >> 1, turn & 1 ? LONG_WINDOW : SHORT_WINDOW, now);
    this.arbiter.step(now);
    this.reception.code = this.arbiter.code;
    this.reception.protective = this.arbiter.isProtective(now);
  }

  private search(carrier: i32, size: i32, now: f64): void {
    const hz = (carrier + 1) * CARRIER_STEP_HZ;
    const newestSeconds = <f64>(this.ticks & ~1) / <f64>Size.TicksPerSecond - DELAY_SECONDS;
    const startSeconds = newestSeconds - <f64>(size - 1) * SAMPLE_SECONDS;
    if ((this.fixedHz != 0 && this.fixedHz != hz) || startSeconds < this.searchFromSeconds[carrier]) return;
    if (!this.finder.find(this.frontEnd.latest(carrier, size), size, startSeconds)) return;

    const cycle = this.finder.cycle;
    this.searchFromSeconds[carrier] = this.finder.endSeconds;
    const run = this.arbiter.add(carrier, cycle, now);
    if (run.transmitter == Transmitter.Unknown || cycle.onsetSeconds < this.reportFromSeconds[carrier]) return;
    this.reportFromSeconds[carrier] = cycle.onsetSeconds + REPORT_SHARE * run.cycleSeconds;
    this.report(cycle, run, hz);
  }

  private report(cycle: Cycle, run: Run, hz: i32): void {
    const reception = this.reception;
    reception.cycleCode = cycle.code;
    reception.cycleTransmitter = run.transmitter;
    reception.cycleCarrierHz = hz;
    reception.cycleAmps = cycle.amps;
    reception.cycleProtective = run.protective;
    for (let i = 0; i < cycle.seconds.length; i++) reception.cycleMillis[i] = <i32>nearest(cycle.seconds[i] * 1000);
  }
}
