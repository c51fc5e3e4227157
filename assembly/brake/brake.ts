// The brake latches (BRK-3): a demand stays after its cause has gone, until the rule in its row of demands.ts releases
// it. Each tick first releases and then takes demands, so one whose cause still stands is never off for a moment.
import { Controls } from "../controls";
import { In, Setting } from "../layout";
import { bit, enabled } from "../memory";
import { Modes } from "../modes/modes";
import { DEMANDS, Demand, Release } from "./demands";

function isMet(release: Release, controls: Controls): bool {
  if (release == Release.Nothing) return true;
  return controls.pressed(In.EpvKey) && (release == Release.KeyCycle || !controls.traction);
}

export class Brake {
  /** BRK-7: the brake is on, or the controller has not been at 0 since its release. */
  tractionLocked: bool = false;
  /** Bits by Demand. */
  private latched: i32 = 0;

  start(): void {
    this.latched = bit(Demand.HeldStart, enabled(Setting.StartHeld));
  }

  /** DRV-2: latches each of these reasons again, by the first row that gives it. */
  restore(reasons: i32): void {
    for (let demand = 0; demand < DEMANDS.length; demand++) {
      if ((DEMANDS[demand].reason & reasons & ~this.reasons) != 0) this.latched |= 1 << demand;
    }
  }

  get applied(): bool {
    return this.latched != 0;
  }

  has(demand: Demand): bool {
    return (this.latched & (1 << demand)) != 0;
  }

  /** Bits by Reason. */
  get reasons(): i32 {
    let reasons = 0;
    for (let demand = 0; this.latched >> demand != 0; demand++) {
      if (this.has(demand)) reasons |= DEMANDS[demand].reason;
    }
    return reasons;
  }

  /** At standstill. */
  release(controls: Controls): void {
    for (let demand = 0; this.latched >> demand != 0; demand++) {
      if (isMet(DEMANDS[demand].release, controls)) this.latched &= ~(1 << demand);
    }
  }

  demand(demand: Demand, cause: bool, modes: Modes): void {
    if (cause && modes.does(DEMANDS[demand].duty)) this.latched |= 1 << demand;
  }

  /** Ends the tick. */
  lockTraction(controls: Controls): void {
    this.tractionLocked = this.applied || (this.tractionLocked && controls.traction);
  }
}
