// Three carriers can each have runs of three codes, and there is one lamp. The arbiter chooses its code, and the moment
// of each change (LMP-4). It is quick to believe a stricter code and slow to believe a more permissive one.
import { Code } from "../layout";
import { Cycle, NEVER } from "./cycle";
import { CARRIERS } from "./front-end";
import { HOLD_SECONDS, LEAST_HOLD_SECONDS, PLAIN_ODDS } from "./hold";
import { Ledger } from "./ledger";
import { lightsAt, PROOF } from "./run";

/** At a joint, this much can lie between the last whole cycle of one code and the first of the next. */
const JOINT_SECONDS: f64 = 3.9;
/** From a red-yellow pulse until the next one is recognised, if it is the protective code. */
const NEXT_PULSE_SECONDS: f64 = 3.1;
/** From a lone cycle until the next one is recognised. One that stays alone may be forged, and holds no lamp longer. */
const NEXT_CYCLE_SECONDS: f64 = 3.8;
/** LMP-4: waiting for that pulse never holds a lamp longer than this after its code's last edge. */
const LATEST_SECONDS: f64 = 6.08;
/** Nor does waiting for a doubtful cycle's witness hold it longer than this, at the table's pace. */
const LAST_CHANCE_SECONDS: f64 = 6.3;
/** Evidence that takes two cycles. */
const TWO_CYCLES: f32 = (1 + PROOF) / 2;

/** Whether a clean cycle may be the lamp's own code from the next block. The cycle that the joint has cut can crowd it. */
function mayKeepLamp(cycle: Cycle): bool {
  return cycle.code != Code.RedYellow && (cycle.follows || cycle.gain > (cycle.crowded ? PLAIN_ODDS : PLAIN_ODDS / 2));
}

export class Arbiter {
  code: Code = Code.None;
  readonly ledgers: StaticArray<Ledger> = new StaticArray<Ledger>(CARRIERS);
  /** The first and last edge of the shown code's last sure cycle, and the time until which that holds the lamp. */
  private heardSeconds: f64 = NEVER;
  private lastEdgeSeconds: f64 = NEVER;
  private untilSeconds: f64 = NEVER;
  /** The first edge of the run that lit the lamp. Stricter cycles before it have been overruled. */
  private litSeconds: f64 = NEVER;
  /** LMP-4: a code from a new block, not yet confirmed, keeps the lamp from going out until here. */
  private bridgeSeconds: f64 = NEVER;
  /** So does the last outline of a cycle, and for green the last of green. */
  private outlineSeconds: f64 = NEVER;
  private greenOutlineSeconds: f64 = NEVER;

  constructor() {
    for (let carrier = 0; carrier < CARRIERS; carrier++) this.ledgers[carrier] = new Ledger();
  }

  isProtective(now: f64): bool {
    if (this.code != Code.RedYellow) return false;
    for (let carrier = 0; carrier < CARRIERS; carrier++) if (this.ledgers[carrier].liftsRed(now)) return false;
    return true;
  }

  /** Green or yellow, if another carrier has it now. */
  codeBeside(carrier: i32, now: f64): Code {
    for (let code = Code.Green; code > Code.RedYellow; code--) {
      for (let other = 0; other < CARRIERS; other++) {
        const run = this.ledgers[other].holder(code);
        if (other != carrier && run && now < run.onsetSeconds + JOINT_SECONDS) return code;
      }
    }
    return Code.None;
  }

  /** Takes the cycle that a ledger has just gained. */
  hear(cycle: Cycle): void {
    if (this.code == Code.None) return;
    this.renew();
    const same = cycle.code == this.code;
    if (same && cycle.code != Code.RedYellow && cycle.clean && cycle.onsetSeconds > this.heardSeconds)
      this.bridgeSeconds = max(this.bridgeSeconds, this.lastEdgeSeconds + LAST_CHANCE_SECONDS * cycle.tempo);
    const beganSeconds = same ? cycle.onsetSeconds : cycle.firstOnsetSeconds;
    const atJoint = beganSeconds < this.keptSeconds - HOLD_SECONDS + JOINT_SECONDS;
    // The new block's second cycle need not be quite clean, if its first was.
    const good = cycle.clean || (same && cycle.votes == 2 && cycle.evidence >= TWO_CYCLES);
    if (!good || !atJoint || (same ? !mayKeepLamp(cycle) : cycle.crowded)) return;
    const believed =
      cycle.evidence >= TWO_CYCLES && !same ? cycle.untilSeconds : cycle.onsetSeconds + NEXT_CYCLE_SECONDS;
    const wanted =
      cycle.code >= this.code
        ? min(believed, this.keptSeconds + HOLD_SECONDS)
        : min(beganSeconds + NEXT_PULSE_SECONDS, this.lastEdgeSeconds + LATEST_SECONDS);
    this.bridgeSeconds = max(this.bridgeSeconds, wanted);
  }

  /** DEC-9: a cycle that a joint has spoilt keeps its lamp, or a stricter one, from going out. It lights none from dark. */
  seeOutline(code: Code, endSeconds: f64): void {
    this.outlineSeconds = endSeconds + LEAST_HOLD_SECONDS;
    if (code == Code.Green) this.greenOutlineSeconds = this.outlineSeconds;
  }

  step(now: f64): void {
    for (let code = Code.RedYellow; code <= Code.Green; code++) {
      for (let carrier = 0; carrier < CARRIERS && code != this.code; carrier++) {
        const ledger = unchecked(this.ledgers[carrier]);
        const run = ledger.holder(code);
        if (!run || now >= run.untilSeconds) continue;
        if (code < this.code ? this.mustRestrict(ledger, run, now) : this.mayPermit(ledger, run, now)) {
          this.light(run);
          return;
        }
      }
    }
    if (now < max(this.keptSeconds, this.bridgeSeconds)) return;
    // An outline that would have kept yellow lit does so after green too, unless it may be green's own cut cycle.
    this.code = this.code == Code.Green && now + JOINT_SECONDS / 2 < this.outlineSeconds ? Code.Yellow : Code.None;
  }

  /** Until when sure cycles and outlines keep the lamp from going out. */
  private get keptSeconds(): f64 {
    return max(this.untilSeconds, this.code == Code.Green ? this.greenOutlineSeconds : this.outlineSeconds);
  }

  /**
   * One sure cycle follows a lamp that has run out, or that itself rests on one cycle. It takes two, or three pulses, to
   * end one that is being renewed.
   */
  private mustRestrict(ledger: Ledger, run: Cycle, now: f64): bool {
    const yields = now >= this.untilSeconds || this.heardSeconds == this.litSeconds;
    const suspect = now < ledger.trains.untilSeconds && run.evidence < PROOF;
    if (yields && run.sureOnsetSeconds > this.heardSeconds && !suspect) return true;
    const insists = run.evidence >= (run.code == Code.RedYellow ? PROOF : TWO_CYCLES);
    return insists && now >= lightsAt(run, false) && run.sureOnsetSeconds > this.litSeconds;
  }

  private mayPermit(ledger: Ledger, run: Cycle, now: f64): bool {
    const ripe = now >= lightsAt(run, true);
    // The lamp's own code times the change where it can, since the new code's first cycle may be incomplete.
    const due =
      now < this.untilSeconds ? ripe && this.heardSeconds < run.firstOnsetSeconds : ripe || this.code != Code.None;
    const recent = now < run.onsetSeconds + JOINT_SECONDS;
    return due && recent && ledger.proves(run) && !this.isOpposed(run, now);
  }

  /** DEC-5: whether any carrier has had a stricter code during this run. */
  private isOpposed(run: Cycle, now: f64): bool {
    for (let carrier = 0; carrier < CARRIERS && run.code == Code.Green; carrier++) {
      // Even a yellow that holds no lamp keeps green waiting for the next.
      const yellowSeconds = this.ledgers[carrier].yellowSeconds;
      if (yellowSeconds > run.firstOnsetSeconds && now < yellowSeconds + NEXT_CYCLE_SECONDS) return true;
    }
    for (let code = Code.RedYellow; code < run.code; code++) {
      for (let carrier = 0; carrier < CARRIERS; carrier++) {
        const other = this.ledgers[carrier].holder(code);
        if (other && now < other.untilSeconds && other.sureOnsetSeconds > run.firstOnsetSeconds) return true;
      }
    }
    return false;
  }

  private light(run: Cycle): void {
    this.code = run.code;
    this.litSeconds = run.firstOnsetSeconds;
    this.bridgeSeconds = NEVER;
    this.renew();
  }

  /** Holds the lamp for as long as any carrier has earned. */
  renew(): void {
    this.untilSeconds = NEVER;
    for (let carrier = 0; carrier < CARRIERS; carrier++) {
      const run = this.ledgers[carrier].holder(this.code);
      if (!run || run.untilSeconds < this.untilSeconds) continue;
      this.untilSeconds = run.untilSeconds;
      this.heardSeconds = run.sureOnsetSeconds;
      this.lastEdgeSeconds = run.sureOnsetSeconds + run.endSeconds - run.onsetSeconds;
    }
    // LMP-4: KPT-7's green and yellow end alike, which hides a change for 1 s. So green does not get its whole hold.
    for (let carrier = 0; carrier < CARRIERS && this.code == Code.Green; carrier++) {
      const yellow = this.ledgers[carrier].holder(Code.Yellow);
      if (!yellow || yellow.firstOnsetSeconds < this.heardSeconds) continue;
      this.untilSeconds = min(this.untilSeconds, lightsAt(yellow, false));
    }
  }
}
