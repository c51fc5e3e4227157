// Weighs the evidence of all carriers, and decides which code the lamp may show.
import { Code } from "../layout";
import { Evidence } from "./evidence";
import { CARRIERS } from "./front-end";
import { HOLD_SECONDS, LIGHT_SECONDS, NEVER, Run } from "./run";

/** At a joint, this much can lie between the last whole cycle of one code and the first of the next. */
const JOINT_SECONDS: f64 = 3.9;
/** From a red-yellow pulse until the next one is recognised, if it is the protective code. */
const NEXT_PULSE_SECONDS: f64 = 2.85;
/** LMP-4: waiting for that pulse never holds a lamp longer than this after its code's last edge. */
const LATEST_SECONDS: f64 = 6.35;
/** A more permissive code that is not yet proved holds the lamp this much longer at most. */
const MOST_BRIDGE_SECONDS: f64 = 6;

export class Arbiter {
  code: Code = Code.None;
  readonly carriers: StaticArray<Evidence> = new StaticArray<Evidence>(CARRIERS);
  /** The first and last edge of the shown code's last cycle, and the time until which that holds the lamp. */
  private heardSeconds: f64 = NEVER;
  private lastEdgeSeconds: f64 = NEVER;
  private untilSeconds: f64 = NEVER;
  /** LMP-4: another code that is not yet confirmed keeps the lamp from going out until here. */
  private bridgeSeconds: f64 = NEVER;

  constructor() {
    for (let carrier = 0; carrier < CARRIERS; carrier++) this.carriers[carrier] = new Evidence();
  }

  isProtective(now: f64): bool {
    if (this.code != Code.RedYellow) return false;
    for (let carrier = 0; carrier < CARRIERS; carrier++) if (this.carriers[carrier].liftsRed(now)) return false;
    return true;
  }

  /** Takes a run that has just gained a cycle. */
  hear(run: Run): void {
    if (!run.trusted) return;
    if (run.code == this.code) {
      // Many things look like one red-yellow pulse, so only one in rhythm renews the lamp.
      if (run.code != Code.RedYellow || run.beats > 0) this.renew(run);
    } else if (run.firstOnsetSeconds < this.untilSeconds - HOLD_SECONDS + JOINT_SECONDS) {
      const wanted =
        run.code > this.code
          ? min(run.untilSeconds, this.untilSeconds + MOST_BRIDGE_SECONDS)
          : min(run.firstOnsetSeconds + NEXT_PULSE_SECONDS, this.lastEdgeSeconds + LATEST_SECONDS);
      this.bridgeSeconds = max(this.bridgeSeconds, wanted);
    }
    // LMP-4: KPT-7's green and yellow end alike, which hides a change for 1 s. So green does not get its whole hold.
    if (run.code == Code.Yellow && this.code == Code.Green) {
      this.untilSeconds = min(this.untilSeconds, run.lastOnsetSeconds + LIGHT_SECONDS);
    }
  }

  step(now: f64): void {
    const over = now >= this.untilSeconds;
    for (let code = Code.RedYellow; code <= Code.Green; code++) {
      for (let carrier = 0; carrier < CARRIERS; carrier++) {
        const evidence = unchecked(this.carriers[carrier]);
        if (now >= evidence.run(code).untilSeconds || code == this.code) continue;
        const lights =
          code < this.code
            ? this.mustRestrict(evidence, code, now) || (over && evidence.suggests(code, now))
            : evidence.proves(code, now) && this.mayPermit(evidence.run(code), now);
        if (!lights) continue;
        this.light(evidence.run(code));
        return;
      }
    }
    if (over && now >= this.bridgeSeconds) this.code = Code.None;
  }

  /** Rough cycles alone are enough while the lamp's own code goes on: the rail is then known to be coded. */
  private mustRestrict(evidence: Evidence, code: Code, now: f64): bool {
    const run = evidence.run(code);
    return evidence.insistsOn(code, now) && (run.trusted || this.heardSeconds > run.firstOnsetSeconds);
  }

  private mayPermit(run: Run, now: f64): bool {
    // The lamp's own code times the change where it can, since the new code's first cycle may be incomplete.
    const due = now >= run.fromSeconds && this.heardSeconds < run.firstOnsetSeconds;
    const over = now >= this.untilSeconds && (this.code != Code.None || now >= run.fromSeconds);
    return (due || over) && !this.isOpposed(run, now);
  }

  /** DEC-5: whether any carrier has had a stricter code during this run. */
  private isOpposed(run: Run, now: f64): bool {
    for (let code = Code.RedYellow; code < run.code; code++) {
      for (let carrier = 0; carrier < CARRIERS; carrier++) {
        const evidence = this.carriers[carrier];
        if (evidence.mayBe(code, now) && evidence.run(code).lastOnsetSeconds > run.firstOnsetSeconds) return true;
      }
    }
    return false;
  }

  private light(run: Run): void {
    for (let code = Code.RedYellow; code < run.code && run.code > this.code; code++) {
      for (let carrier = 0; carrier < CARRIERS; carrier++) this.carriers[carrier].run(code).forget();
    }
    this.code = run.code;
    run.trusted = true;
    this.untilSeconds = NEVER;
    this.bridgeSeconds = NEVER;
    this.renew(run);
  }

  private renew(run: Run): void {
    this.heardSeconds = run.lastOnsetSeconds;
    this.lastEdgeSeconds = run.lastEndSeconds;
    this.untilSeconds = max(this.untilSeconds, run.untilSeconds);
  }
}
