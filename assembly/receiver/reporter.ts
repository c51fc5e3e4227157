// The depot's diagnosis and the map's joints work from measured cycles. The reporter chooses which of the cycles read
// they are told of: one for each cycle of one transmitter, and none that could well be noise.
import { Code } from "../layout";
import { Cycle, NEVER } from "./cycle";
import { Reception } from "./reception";

/** Nothing is reported again before this share of a cycle has passed. */
const REPORT_SHARE: f64 = 0.75;
/** Of two carriers, the one last reported keeps that right for this long, unless the other is stricter or stronger. */
const KEEP_SECONDS: f64 = 2.2;

export class Reporter {
  private code: Code = Code.None;
  private hz: i32 = 0;
  private amps: f32 = 0;
  private onsetSeconds: f64 = NEVER;
  private cycleSeconds: f64 = 0;

  /** Writes the cycle to `reception` if it is to be reported. */
  offer(cycle: Cycle, hz: i32, reception: Reception): void {
    const believed = cycle.clean || (cycle.beats > 0 && cycle.evidence > 1);
    if (!believed || !cycle.measured || !cycle.named || !this.isNew(cycle, hz)) return;
    this.code = cycle.code;
    this.hz = hz;
    this.amps = cycle.amps;
    this.onsetSeconds = cycle.onsetSeconds;
    this.cycleSeconds = cycle.cycleSeconds;

    reception.cycleCode = cycle.code;
    reception.cycleTransmitter = cycle.transmitter;
    reception.cycleCarrierHz = hz;
    reception.cycleAmps = cycle.amps;
    reception.cycleProtective = cycle.protective;
    for (let i = 0; i < cycle.seconds.length; i++) reception.cycleMillis[i] = <i32>nearest(cycle.seconds[i] * 1000);
  }

  private isNew(cycle: Cycle, hz: i32): bool {
    const since = cycle.onsetSeconds - this.onsetSeconds;
    const nextCycle = since > REPORT_SHARE * this.cycleSeconds;
    if (hz == this.hz) return cycle.code != this.code || nextCycle;
    if (cycle.code < this.code || since > KEEP_SECONDS) return true;
    return nextCycle && (cycle.beats == 0 || (cycle.code == this.code && cycle.amps > 2 * this.amps));
  }
}
