// The ALSN receiver: coil samples in, the confirmed code out. This file runs its stages in order, and shares the work
// out over the ticks so that none is slow. docs/receiver.md explains the method.
//
//   front end ▶ traces ▶ scout or rhythm ▶ reader (fitter, judge) ▶ ledgers (runs) ▶ arbiter ▶ reception
//                      ▶ outline ──────────────────────────────────────────────────▶
import { Code, Size } from "../layout";
import { Arbiter } from "./arbiter";
import { CARRIER_STEP_HZ, CARRIERS, DELAY_SECONDS, FrontEnd } from "./front-end";
import { Outline } from "./outline";
import { STRIDE, VIEW } from "./proposal";
import { Reader } from "./reader";
import { Reception } from "./reception";
import { Reporter } from "./reporter";
import { foretell } from "./rhythm";
import { Scout } from "./scout";
import { PERIOD_TICKS } from "./slots";
import { CARRIER_TOLERANCE } from "./timings";
import { SAMPLE_SECONDS } from "./trace";

/** A look at all carriers begins after every fourth sample, and must end before the next. */
const LOOK_TICKS: i32 = STRIDE * PERIOD_TICKS;
/** Its tasks: each carrier's foretold cycle first, since a lamp may wait for it, and then each one's two searches. */
const TASKS: i32 = 3 * CARRIERS;
/** A tick begins nothing more after this much work, unless it is the look's last. */
const TICK_WORK: i32 = 3;

export class Receiver {
  readonly reception: Reception = new Reception();

  private readonly frontEnd: FrontEnd = new FrontEnd();
  private readonly scout: Scout = new Scout();
  private readonly outline: Outline = new Outline();
  private readonly reader: Reader = new Reader();
  private readonly arbiter: Arbiter = new Arbiter();
  private readonly reporter: Reporter = new Reporter();
  private fixedHz: i32 = 0;
  private ticks: i64 = 0;
  /** The look: when its view starts, its next task, and the carrier of the last one. */
  private viewSeconds: f64 = 0;
  private task: i32 = 0;
  private carrier: i32 = 0;
  /** The first edge of the last proposal. */
  private onsetSeconds: f64 = 0;

  /** DEC-4: listens on one carrier only, or with 0 on all. Called once, before the first step. */
  fixCarrier(hz: i32): void {
    this.fixedHz = hz;
  }

  /** Takes one tick of coil samples. `missing` marks a tick whose samples were lost on the link. */
  step(coil: StaticArray<i16>, missing: bool): void {
    const turn = i32(this.ticks) & (LOOK_TICKS - 1);
    const now = <f64>this.ticks / <f64>Size.TicksPerSecond;
    const reader = this.reader;
    this.frontEnd.step(coil, missing, i32(this.ticks++));
    if (turn == 0) {
      this.frontEnd.mark();
      this.viewSeconds = now + 1 / <f64>Size.TicksPerSecond - DELAY_SECONDS - <f64>(VIEW - 1) * SAMPLE_SECONDS;
      this.task = 0;
    }
    this.reception.cycleCode = Code.None;
    reader.window.work = 0;
    while (reader.window.work < TICK_WORK || turn == LOOK_TICKS - 1) {
      if (reader.busy) this.read();
      else if (this.task == TASKS) break;
      else if (this.propose(this.task++)) this.beginReading(now);
    }
    this.arbiter.step(now);
    this.reception.code = this.arbiter.code;
    this.reception.protective = this.arbiter.isProtective(now);
  }

  private get hz(): i32 {
    return (this.carrier + 1) * CARRIER_STEP_HZ;
  }

  /** Whether a task has something for the reader. */
  private propose(task: i32): bool {
    const search = task - CARRIERS;
    const proposal = this.reader.proposal;
    const window = this.reader.window;
    this.carrier = search < 0 ? task : search >> 1;
    if (this.fixedHz != 0 && this.fixedHz != this.hz) return false;
    window.mostTurns = CARRIER_TOLERANCE * <f32>this.hz * SAMPLE_SECONDS;
    if (search < 0) {
      const tracked = this.arbiter.ledgers[task].tracked;
      return tracked != null && foretell(tracked, this.viewSeconds, proposal);
    }
    if (search & 1) return this.scout.propose(false, proposal);
    const view = this.frontEnd.latest(this.carrier, VIEW);
    if (this.arbiter.ledgers[this.carrier].hearGap(view, this.viewSeconds)) this.arbiter.renew();
    if (!this.scout.survey(view, window.mostTurns)) {
      this.task++;
      return false;
    }
    window.work += TICK_WORK - 1;
    const outline = this.outline;
    if (outline.find(view)) this.arbiter.seeOutline(outline.code, this.viewSeconds + outline.endSeconds);
    return this.scout.propose(true, proposal);
  }

  private beginReading(now: f64): void {
    const reader = this.reader;
    const proposal = reader.proposal;
    const ledger = this.arbiter.ledgers[this.carrier];
    this.onsetSeconds = this.viewSeconds + proposal.edges[0] * SAMPLE_SECONDS;
    const endSeconds = this.viewSeconds + proposal.end * SAMPLE_SECONDS;
    if (ledger.hasRead(proposal.code, proposal.foretold, this.onsetSeconds, endSeconds)) return;
    const window = reader.window;
    window.foretoldAmps = proposal.foretold && proposal.code == this.arbiter.code ? proposal.amps : 0;
    window.spillPower = this.frontEnd.spillPower(this.carrier, VIEW);
    window.besideCode = this.arbiter.codeBeside(this.carrier, now - DELAY_SECONDS);
    window.harmonicPower = window.besideCode == Code.None ? this.frontEnd.harmonicPower(this.carrier, VIEW) : 0;
    reader.begin(this.frontEnd.latest(this.carrier, VIEW), this.viewSeconds, ledger.spare);
  }

  private read(): void {
    const reader = this.reader;
    const ledger = this.arbiter.ledgers[this.carrier];
    const cycle = ledger.spare;
    reader.advance(cycle);
    if (reader.busy) return;
    if (reader.filled) ledger.filledSeconds = this.onsetSeconds;
    if ((cycle.weight <= 0 && !cycle.holed) || !ledger.add()) return;
    this.arbiter.hear(cycle);
    this.reporter.offer(cycle, this.hz, this.reception);
  }
}
