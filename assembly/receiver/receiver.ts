// The ALSN receiver: coil samples in, the confirmed code out. This file runs its stages in order, and shares the work
// out over the ticks so that none is slow. docs/receiver.md explains the method.
//
//   front end ▶ traces ▶ scout or rhythm ▶ reader (fitter, judge) ▶ ledgers (runs) ▶ arbiter ▶ reception
import { Code, Size } from "../layout";
import { Arbiter } from "./arbiter";
import { CARRIER_STEP_HZ, CARRIERS, DELAY_SECONDS, FrontEnd } from "./front-end";
import { Proposal, STRIDE, VIEW } from "./proposal";
import { Reader } from "./reader";
import { Reception } from "./reception";
import { Reporter } from "./reporter";
import { foretell } from "./rhythm";
import { Scout } from "./scout";
import { PERIOD_TICKS } from "./slots";
import { SAMPLE_SECONDS } from "./trace";

export class Receiver {
  readonly reception: Reception = new Reception();

  private readonly frontEnd: FrontEnd = new FrontEnd();
  private readonly scout: Scout = new Scout();
  private readonly proposal: Proposal = new Proposal();
  private readonly reader: Reader = new Reader();
  private readonly arbiter: Arbiter = new Arbiter();
  private readonly reporter: Reporter = new Reporter();
  private fixedHz: i32 = 0;
  private ticks: i64 = 0;

  /** DEC-4: listens on one carrier only, or with 0 on all. Called once, before the first step. */
  fixCarrier(hz: i32): void {
    this.fixedHz = hz;
  }

  /** Takes one tick of coil samples. `missing` marks a tick whose samples were lost on the link. */
  step(coil: StaticArray<i16>, missing: bool): void {
    // The carriers are searched on the three ticks after every fourth sample, so they see the same moment.
    const turn = <i32>(this.ticks % (STRIDE * PERIOD_TICKS));
    const now = <f64>this.ticks / <f64>Size.TicksPerSecond;
    this.frontEnd.step(coil, missing, i32(this.ticks++));
    this.reception.cycleCode = Code.None;
    if (turn < CARRIERS) this.search(turn, now + <f64>(1 - turn) / <f64>Size.TicksPerSecond - DELAY_SECONDS);
    this.arbiter.step(now);
    this.reception.code = this.arbiter.code;
    this.reception.protective = this.arbiter.isProtective(now);
  }

  private search(carrier: i32, newestSeconds: f64): void {
    const hz = (carrier + 1) * CARRIER_STEP_HZ;
    if (this.fixedHz != 0 && this.fixedHz != hz) return;
    if (!this.scout.survey(this.frontEnd.latest(carrier, VIEW), hz)) return;
    const viewSeconds = newestSeconds - <f64>(VIEW - 1) * SAMPLE_SECONDS;
    this.reader.window.spillPower = this.frontEnd.spillPower(carrier, VIEW);
    this.reader.window.besideGreen = this.arbiter.hasGreenBeside(carrier, newestSeconds);
    const tracked = this.arbiter.ledgers[carrier].tracked;
    const proposal = this.proposal;
    if (tracked && foretell(tracked, viewSeconds, proposal)) this.read(carrier, hz, viewSeconds);
    if (this.scout.propose(true, proposal)) this.read(carrier, hz, viewSeconds);
    if (this.scout.propose(false, proposal)) this.read(carrier, hz, viewSeconds);
  }

  private read(carrier: i32, hz: i32, viewSeconds: f64): void {
    const proposal = this.proposal;
    const ledger = this.arbiter.ledgers[carrier];
    const onsetSeconds = viewSeconds + proposal.edges[0] * SAMPLE_SECONDS;
    const endSeconds = viewSeconds + proposal.end * SAMPLE_SECONDS;
    if (ledger.hasRead(proposal.code, proposal.foretold, onsetSeconds, endSeconds)) return;
    const cycle = ledger.spare;
    const found = this.reader.read(proposal, this.frontEnd.latest(carrier, VIEW), viewSeconds, hz, cycle);
    if (this.reader.filled) ledger.filledSeconds = onsetSeconds;
    if (!found || !ledger.add()) return;
    this.arbiter.hear(cycle);
    this.reporter.offer(cycle, hz, this.reception);
  }
}
