import type { CabInputs } from "../../host/unit/core/inputs.js";
import type { ActiveFaults } from "../scenarios/faults.js";
import { TICK_SECONDS } from "../tick.js";

/** Two pulse channels on one axle, a quarter of a pulse apart. */
export class WheelSensor {
  private pulsesA: number = 0.5;
  private pulsesB: number = 0.25;
  private readonly pulsesPerKmhTick: number;

  constructor(pulsesPerTurn: number, wheelDiameterMm: number) {
    this.pulsesPerKmhTick = ((TICK_SECONDS / 3.6) * pulsesPerTurn) / ((Math.PI * wheelDiameterMm) / 1000);
  }

  step(rimKmh: number, active: ActiveFaults, inputs: CabInputs): void {
    const sensedKmh = active["wheel-sensors"] ? 0 : rimKmh;
    this.pulsesA += sensedKmh * this.pulsesPerKmhTick;
    if (!active["wheel-sensor"]) this.pulsesB += sensedKmh * this.pulsesPerKmhTick;
    inputs.wheelA = Math.floor(this.pulsesA) | 0;
    inputs.wheelB = Math.floor(this.pulsesB) | 0;
    inputs.speedKmh = sensedKmh;
  }
}
