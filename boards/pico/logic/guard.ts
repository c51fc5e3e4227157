// BRD-3: the second channel. It holds what the unit claims against what the board itself measures, and brakes when the
// unit plainly should have. It decodes nothing and knows no limit, and it shares no code or constant with the core.
// Every margin is wide, so that a healthy unit always acts first.
import { Contact } from "./channels";
import { Contacts } from "./contacts";
import { Aspect, Flag, Orders } from "./orders";

/** Bits of `reasons`, in the protocol's order. */
export enum Reason {
  EmergencyButton = 1,
  Speed = 2,
  Overspeed = 4,
  Lamp = 8,
}

// The button and the key are looked at on every 10 ms tick. The rest is judged in rounds of 0.1 s.
const TICKS_A_ROUND: i32 = 10;
const ROUNDS_A_SECOND: i32 = 10;
const SAMPLES_A_ROUND: i32 = 100;
/** The rounds remembered: a power of two, and over 2 s. */
const KEPT_ROUNDS: i32 = 32;

/** The unit hears of the button through the link, which may lose 0.3 s of frames. */
const BUTTON_TICKS: i32 = 50;
/** The wheels are "much faster" by this and an eighth of the unit's speed. */
const FASTER_TENTH_KMH: i32 = 100;
const FASTER_ROUNDS: i32 = 5 * ROUNDS_A_SECOND;
/** FLT-4: a unit rightly disbelieves a wheel for 30 s once it has changed speed faster than a train can. */
const JUMP_TENTH_KMH_A_SECOND: i32 = 40;
const SPIN_ROUNDS: i32 = 40 * ROUNDS_A_SECOND;
/** SPD-3, SPD-4: the unit brakes after 7 s at most, at 1 km/h over. */
const OVER_TENTH_KMH: i32 = 20;
const OVER_ROUNDS: i32 = 10 * ROUNDS_A_SECOND;
/** DEC-2, LMP-4: no code is under 0.5 A RMS, a rectified mean of 0.45 A, and the lamp outlasts its code by 6.5 s at most. */
const SILENT_MILLIAMPS: i32 = 300;
const SILENT_ROUNDS: i32 = 10 * ROUNDS_A_SECOND;
const STANDING_TENTH_KMH: i32 = 10;

/** How long something has been so without a break. It stops short of overflowing. */
function lasting(count: i32, holds: bool): i32 {
  return holds ? min(count + 1, 0x7fff) : 0;
}

/** The speed of the faster wheel channel, from its counts in the last second. */
class Speedometer {
  tenthKmh: i32 = 0;
  /** Rounds since that speed last jumped. */
  calmRounds: i32 = SPIN_ROUNDS;
  private readonly countsA: StaticArray<i32> = new StaticArray<i32>(KEPT_ROUNDS);
  private readonly countsB: StaticArray<i32> = new StaticArray<i32>(KEPT_ROUNDS);
  private round: i32 = 0;

  measure(wheelA: i32, wheelB: i32, countHundredthMm: i32): void {
    this.round = (this.round + 1) & (KEPT_ROUNDS - 1);
    this.countsA[this.round] = wheelA;
    this.countsB[this.round] = wheelB;
    this.tenthKmh = this.speedUpTo(this.round, countHundredthMm);
    const before = this.speedUpTo(this.round - ROUNDS_A_SECOND, countHundredthMm);
    this.calmRounds = lasting(this.calmRounds, abs(this.tenthKmh - before) <= JUMP_TENTH_KMH_A_SECOND);
  }

  private speedUpTo(round: i32, countHundredthMm: i32): i32 {
    const to = round & (KEPT_ROUNDS - 1);
    const from = (round - ROUNDS_A_SECOND) & (KEPT_ROUNDS - 1);
    const counts = max(abs(this.countsA[to] - this.countsA[from]), abs(this.countsB[to] - this.countsB[from]));
    // 0.1 km/h is 27.78 mm a second.
    return (min(counts, 0x7fff) * countHundredthMm) / 2778;
  }
}

export class Guard {
  /** Why it overrules the unit: bits by Reason. They stay until the key is turned off and on at standstill. */
  reasons: i32 = 0;
  /** The emergency button has been pressed since then. That is a reason only if the unit does not brake too. */
  buttonLatched: bool = false;

  private readonly wheel: Speedometer = new Speedometer();
  private keyWasOn: bool = true;
  private ticks: i32 = 0;
  private coilSum: i32 = 0;
  private unheededTicks: i32 = 0;
  private fasterRounds: i32 = 0;
  private overRounds: i32 = 0;
  private silentRounds: i32 = 0;

  /** Every millisecond. */
  hear(sample: i32): void {
    this.coilSum += abs(sample);
  }

  /** Every 10 ms. */
  step(orders: Orders, contacts: Contacts, wheelA: i32, wheelB: i32): void {
    const keyOn = contacts.closed(Contact.EpvKey);
    if (keyOn && !this.keyWasOn && this.wheel.tenthKmh < STANDING_TENTH_KMH) {
      this.reasons = 0;
      this.buttonLatched = false;
    }
    this.keyWasOn = keyOn;

    // With no unit the valves are off anyway, and a board that wakes before its contacts' supply latches nothing.
    if (orders.live && !contacts.closed(Contact.EmergencyButton)) this.buttonLatched = true;
    const unitRuns = (orders.flags & Flag.BrakePowered) != 0;
    this.unheededTicks = lasting(this.unheededTicks, this.buttonLatched && unitRuns);
    if (this.unheededTicks >= BUTTON_TICKS) this.reasons |= Reason.EmergencyButton;

    if (++this.ticks < TICKS_A_ROUND) return;
    this.ticks = 0;
    this.wheel.measure(wheelA, wheelB, orders.countHundredthMm);
    const failures = this.judge(orders, contacts);
    if (unitRuns) this.reasons |= failures;
  }

  /** One round. Returns the reasons for which the unit should be braking by now. */
  private judge(orders: Orders, contacts: Contacts): i32 {
    // SPD-8: degraded mode has no aspects, and with the key off no supervision. SPD-15: nor has a hauled cab.
    const degraded = contacts.closed(Contact.Degraded);
    const isolated = degraded && !contacts.closed(Contact.EpvKey);
    const supervised = !isolated && !(orders.hauled && contacts.notch <= 0);

    const speed = orders.speedTenthKmh;
    const faster = this.wheel.tenthKmh > speed + (speed >> 3) + FASTER_TENTH_KMH;
    this.fasterRounds = lasting(this.fasterRounds, supervised && faster);
    const patienceRounds = this.wheel.calmRounds < SPIN_ROUNDS ? SPIN_ROUNDS : FASTER_ROUNDS;

    this.overRounds = lasting(this.overRounds, supervised && speed > orders.permittedKmh * 10 + OVER_TENTH_KMH);

    // A sample of 32,768 is the full scale, so a mean of 33 is a thousandth of it.
    const milliamps = ((this.coilSum / SAMPLES_A_ROUND) * orders.coilFullScaleAmps) / 33;
    this.coilSum = 0;
    const lit = orders.aspect >= Aspect.Yellow;
    this.silentRounds = lasting(this.silentRounds, supervised && !degraded && lit && milliamps < SILENT_MILLIAMPS);

    return (
      (this.fasterRounds >= patienceRounds ? Reason.Speed : 0) |
      (this.overRounds >= OVER_ROUNDS ? Reason.Overspeed : 0) |
      (this.silentRounds >= SILENT_ROUNDS ? Reason.Lamp : 0)
    );
  }
}
