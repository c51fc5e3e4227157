// What a waking driver does at the desk without thinking of the line.
import { GLANCE_SECONDS } from "../tick.js";
import type { Controls, Outlook, Terminals } from "./driver.js";

const QUICKEST_REACTION_SECONDS: number = 1;
const SLOWEST_REACTION_SECONDS: number = 3;
const PRESS_SECONDS: number = 0.5;
/** A warning lamp this near the limit is taken to be about speed. */
const NEAR_LIMIT_KMH: number = 4;

export function brakeFully(controls: Controls): void {
  controls.controller = 0;
  controls.brake = 1;
}

/** One press of a button, which springs back by itself. */
export class Press {
  private untilSeconds: number = Number.NEGATIVE_INFINITY;

  begin(seconds: number): void {
    this.untilSeconds = seconds + PRESS_SECONDS;
  }

  isDown(seconds: number): boolean {
    return seconds < this.untilSeconds;
  }
}

/** Presses the handle a little after the lamp or the whistle asks for it. */
export class HandleRoutine {
  private pressAtSeconds: number | undefined;

  constructor(private readonly random: () => number) {}

  follow(seconds: number, terminals: Terminals, controls: Controls): void {
    const nearLimit = Math.abs(terminals.speedKmh) > terminals.permittedKmh - NEAR_LIMIT_KMH;
    if (terminals.whistle || (terminals.warning && !nearLimit)) {
      const spread = SLOWEST_REACTION_SECONDS - QUICKEST_REACTION_SECONDS;
      this.pressAtSeconds ??= seconds + QUICKEST_REACTION_SECONDS + spread * this.random();
    } else if (!controls.handle) {
      this.pressAtSeconds = undefined;
    }
    if (this.pressAtSeconds !== undefined && seconds >= this.pressAtSeconds + PRESS_SECONDS) {
      this.pressAtSeconds = undefined;
    }
    controls.handle = this.pressAtSeconds !== undefined && seconds >= this.pressAtSeconds;
  }
}

const QUICKEST_SURPRISE_SECONDS: number = 3;
const SLOWEST_SURPRISE_SECONDS: number = 4.8;

/** After a change of aspect that finds the train too fast: a few seconds of nothing, and then the full brake. */
export class SurpriseRoutine {
  private aspect: Terminals["aspect"] = "white";
  private brakeAtSeconds: number | undefined;

  constructor(private readonly random: () => number) {}

  /** True while the routine has the controls. */
  follow(seconds: number, tooFast: boolean, { aspect }: Terminals, controls: Controls): boolean {
    if (!tooFast) this.brakeAtSeconds = undefined;
    else if (aspect !== this.aspect) {
      const spread = SLOWEST_SURPRISE_SECONDS - QUICKEST_SURPRISE_SECONDS;
      this.brakeAtSeconds ??= seconds + QUICKEST_SURPRISE_SECONDS + spread * this.random();
    }
    this.aspect = aspect;
    if (this.brakeAtSeconds === undefined) return false;
    if (seconds >= this.brakeAtSeconds) brakeFully(controls);
    return true;
  }
}

/** Lower than any service application leaves the pipe. */
const VENTED_KPA: number = 300;
const KEY_WAIT_SECONDS: number = 4;
const KEY_OFF_SECONDS: number = 1;

/** After an emergency application: power off, brake on, and at standstill the key off and on until it releases. */
export class ReleaseRoutine {
  private stoodSeconds: number = 0;
  private lastPipeKpa: number = 0;

  /** True while the routine has the controls. */
  follow({ train }: Outlook, terminals: Terminals, controls: Controls): boolean {
    const { pipeKpa } = train.airBrake;
    const open = terminals.brake || (pipeKpa < VENTED_KPA && pipeKpa <= this.lastPipeKpa);
    this.lastPipeKpa = pipeKpa;
    const waiting = (open || !controls.epvKey) && train.kmh === 0;
    this.stoodSeconds = waiting ? this.stoodSeconds + GLANCE_SECONDS : 0;
    if (this.stoodSeconds >= KEY_WAIT_SECONDS + KEY_OFF_SECONDS) this.stoodSeconds = 0;
    controls.epvKey = this.stoodSeconds < KEY_WAIT_SECONDS;
    if (!open && controls.epvKey && pipeKpa >= VENTED_KPA) return false;
    brakeFully(controls);
    return true;
  }
}

const CHARGING_SECONDS: number = 12;

/** Puts the brake valve into its charging position for a while after each release. */
export class ChargingRoutine {
  private releasedSeconds: number = 0;

  constructor(private readonly chargeKpa: number) {}

  follow(seconds: number, controls: Controls): void {
    if (controls.brake > 0) this.releasedSeconds = seconds;
    controls.chargeKpa = controls.brake === 0 && seconds < this.releasedSeconds + CHARGING_SECONDS ? this.chargeKpa : 0;
  }
}
