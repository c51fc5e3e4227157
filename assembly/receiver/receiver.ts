// The ALSN receiver: coil samples in, the confirmed code out. docs/receiver.md explains the method.
//
//   front end ▶ a trace for each carrier ▶ finder (tones, pulses, cycle) ▶ evidence (runs) ▶ arbiter ▶ reception
import { Code, Size } from "../layout";
import { Arbiter } from "./arbiter";
import { CycleFinder } from "./finder";
import { CARRIER_STEP_HZ, CARRIERS, DELAY_SECONDS, FrontEnd } from "./front-end";
import { Reception } from "./reception";
import { Reporter } from "./reporter";
import { NEVER } from "./run";
import { LONG_WINDOW, SAMPLE_SECONDS, SHORT_WINDOW } from "./trace";

/** Each tick searches one window of one carrier, so each is searched every 60 ms. */
const TURNS: i32 = 2 * CARRIERS;

export class Receiver {
  readonly reception: Reception = new Reception();

  private readonly frontEnd: FrontEnd = new FrontEnd();
  private readonly finder: CycleFinder = new CycleFinder();
  private readonly arbiter: Arbiter = new Arbiter();
  private readonly reporter: Reporter = new Reporter();
  /** For each carrier, the last edge of any cycle, and that of a green or yellow one. */
  private readonly lastEdgeSeconds: StaticArray<f64> = new StaticArray<f64>(CARRIERS).fill(NEVER);
  private readonly lastLongEdgeSeconds: StaticArray<f64> = new StaticArray<f64>(CARRIERS).fill(NEVER);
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
    this.search(turn >> 1, turn & 1 ? LONG_WINDOW : SHORT_WINDOW);
    this.arbiter.step(now);
    this.reception.code = this.arbiter.code;
    this.reception.protective = this.arbiter.isProtective(now);
  }

  private search(carrier: i32, size: i32): void {
    const hz = (carrier + 1) * CARRIER_STEP_HZ;
    if (this.fixedHz != 0 && this.fixedHz != hz) return;
    const newestSeconds = <f64>(this.ticks & ~1) / <f64>Size.TicksPerSecond - DELAY_SECONDS;
    const startSeconds = newestSeconds - <f64>(size - 1) * SAMPLE_SECONDS;
    // Nothing is found twice. But what was taken for red-yellow may still prove to be a part of green or yellow.
    if (startSeconds < (size == LONG_WINDOW ? this.lastLongEdgeSeconds : this.lastEdgeSeconds)[carrier]) return;
    if (!this.finder.find(this.frontEnd.latest(carrier, size), size, startSeconds)) return;

    const cycle = this.finder.cycle;
    const evidence = this.arbiter.carriers[carrier];
    this.lastEdgeSeconds[carrier] = cycle.endSeconds;
    if (size == LONG_WINDOW) this.lastLongEdgeSeconds[carrier] = cycle.endSeconds;
    if (!evidence.add(cycle)) return;
    this.arbiter.hear(evidence.run(cycle.code));
    this.reporter.offer(cycle, evidence.run(cycle.code), hz, this.reception);
  }
}
