import type { CabInputs } from "../../host/unit/core/inputs.js";
import type { ActiveFaults } from "../scenarios/faults.js";
import { TICK_SECONDS } from "../tick.js";

/** How much faster a slipping wheel turns, and how fast it spins up and grips again. */
const SLIP_KMH: number = 15;
const SLIP_KMH_PER_SECOND: number = 40;
/** The share of its speed that a sliding wheel loses. */
const SLIDE_SHARE: number = 0.5;

/** Two pulse channels on one axle, a quarter of a pulse apart. */
export class WheelSensor {
  private pulsesA: number = 0.5;
  private pulsesB: number = 0.25;
  /** The speed of the wheel's rim over that of the train. */
  private creepKmh: number = 0;
  private readonly pulsesPerKmhTick: number;

  constructor(pulsesPerTurn: number, wheelDiameterMm: number) {
    this.pulsesPerKmhTick = ((TICK_SECONDS / 3.6) * pulsesPerTurn) / ((Math.PI * wheelDiameterMm) / 1000);
  }

  step(trainKmh: number, active: ActiveFaults, inputs: CabInputs): void {
    const slip = active["wheel-slip"] ? SLIP_KMH * Math.sign(trainKmh) : 0;
    const slide = active["wheel-slide"] ? trainKmh * SLIDE_SHARE : 0;
    const most = SLIP_KMH_PER_SECOND * TICK_SECONDS;
    this.creepKmh += Math.max(-most, Math.min(most, slip - slide - this.creepKmh));
    const rimKmh = active["wheel-sensors"] ? 0 : trainKmh + this.creepKmh;
    this.pulsesA += rimKmh * this.pulsesPerKmhTick;
    if (!active["wheel-sensor"]) this.pulsesB += rimKmh * this.pulsesPerKmhTick;
    inputs.wheelA = Math.floor(this.pulsesA) | 0;
    inputs.wheelB = Math.floor(this.pulsesB) | 0;
    inputs.speedKmh = rimKmh;
  }
}
