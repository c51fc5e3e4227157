// The ALSN receiver: coil samples in, the confirmed code out. docs/receiver.md explains the method.
//
//   front end ▶ traces ▶ lookouts ▶ finder (tones, pulses, cycle, keying) ▶ evidence (runs) ▶ arbiter ▶ reception
import { Code, Size } from "../layout";
import { Arbiter } from "./arbiter";
import { CycleFinder } from "./finder";
import { CARRIER_STEP_HZ, CARRIERS, DELAY_SECONDS, FrontEnd } from "./front-end";
import { Lookout } from "./lookout";
import { Reception } from "./reception";
import { Reporter } from "./reporter";
import { LONG_WINDOW, SAMPLE_SECONDS, SHORT_WINDOW } from "./trace";

/** Each tick searches one window of one carrier, so each is searched every 60 ms. */
const TURNS: i32 = 2 * CARRIERS;

export class Receiver {
  readonly reception: Reception = new Reception();

  private readonly frontEnd: FrontEnd = new FrontEnd();
  private readonly finder: CycleFinder = new CycleFinder();
  private readonly arbiter: Arbiter = new Arbiter();
  private readonly reporter: Reporter = new Reporter();
  /** For each carrier, one for red-yellow and then one for green and yellow. */
  private readonly lookouts: StaticArray<Lookout> = new StaticArray<Lookout>(TURNS);
  private fixedHz: i32 = 0;
  private ticks: i64 = 0;

  constructor() {
    for (let turn = 0; turn < TURNS; turn++) this.lookouts[turn] = new Lookout(turn & 1 ? LONG_WINDOW : SHORT_WINDOW);
  }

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
    this.search(turn);
    this.arbiter.step(now);
    this.reception.code = this.arbiter.code;
    this.reception.protective = this.arbiter.isProtective(now);
  }

  private search(turn: i32): void {
    const carrier = turn >> 1;
    const hz = (carrier + 1) * CARRIER_STEP_HZ;
    if (this.fixedHz != 0 && this.fixedHz != hz) return;
    const lookout = this.lookouts[turn];
    const newestSeconds = <f64>(this.ticks & ~1) / <f64>Size.TicksPerSecond - DELAY_SECONDS;
    const startSeconds = newestSeconds - <f64>(lookout.size - 1) * SAMPLE_SECONDS;
    if (!lookout.look(this.finder, this.frontEnd.latest(carrier, lookout.size), startSeconds)) return;

    // No part of green or yellow is red-yellow. But what was taken for red-yellow may still prove to be such a part.
    const cycle = lookout.cycle;
    const short = this.lookouts[turn & ~1];
    short.edgeSeconds = max(short.edgeSeconds, cycle.endSeconds);
    const evidence = this.arbiter.carriers[carrier];
    if (!evidence.add(cycle)) return;
    this.arbiter.hear(evidence.run(cycle.code));
    this.reporter.offer(cycle, evidence.run(cycle.code), hz, this.reception);
  }
}
