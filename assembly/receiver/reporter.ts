// Chooses which recognised cycles the rest of the core is told of: one for each cycle of one transmitter.
import { Code, Transmitter } from "../layout";
import { Cycle } from "./cycle";
import { Reception } from "./reception";
import { NEVER, Run } from "./run";

/** Nothing is reported again before this share of a cycle has passed. */
const REPORT_SHARE: f32 = 0.75;
/** Of two carriers, the one last reported keeps that right for this long, unless the other is stricter. */
const KEEP_SECONDS: f64 = 2.2;

export class Reporter {
  private code: Code = Code.None;
  private hz: i32 = 0;
  private onsetSeconds: f64 = NEVER;
  private cycleSeconds: f32 = 0;

  /** Writes the cycle to `reception` if it is to be reported. */
  offer(cycle: Cycle, run: Run, hz: i32, reception: Reception): void {
    if (run.transmitter == Transmitter.Unknown || !this.isNew(cycle, run, hz)) return;
    this.code = cycle.code;
    this.hz = hz;
    this.onsetSeconds = cycle.onsetSeconds;
    this.cycleSeconds = run.cycleSeconds;

    reception.cycleCode = cycle.code;
    reception.cycleTransmitter = run.transmitter;
    reception.cycleCarrierHz = hz;
    reception.cycleAmps = cycle.amps;
    reception.cycleProtective = run.protective;
    for (let i = 0; i < cycle.seconds.length; i++) reception.cycleMillis[i] = <i32>nearest(cycle.seconds[i] * 1000);
  }

  private isNew(cycle: Cycle, run: Run, hz: i32): bool {
    const since = cycle.onsetSeconds - this.onsetSeconds;
    if (hz == this.hz) return cycle.code != this.code || since > REPORT_SHARE * this.cycleSeconds;
    return cycle.code < this.code || since > (run.beats > 0 ? KEEP_SECONDS : REPORT_SHARE * this.cycleSeconds);
  }
}
