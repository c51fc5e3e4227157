import type { Config } from "../../host/formats/config/schema.js";
import { TICK_SECONDS } from "../tick.js";

const RUNNING_KPA: number = 500;
const FULL_SERVICE_FALL_KPA: number = 150;
const FULL_CYLINDER_KPA: number = 380;
const SERVICE_FALL_KPA_PER_SECOND: number = 30;
const VENTING_KPA_PER_SECOND: number = 150;
const CHARGING_KPA_PER_SECOND: number = 25;
/** With the valve back in its running position, an overcharged pipe settles at this rate. */
const SETTLING_KPA_PER_SECOND: number = 12;
/** A release takes this much longer than an application. */
const RELEASE_SLOWNESS: number = 1.25;

function toward(value: number, goal: number, risePerSecond: number, fallPerSecond: number): number {
  return Math.min(Math.max(goal, value - fallPerSecond * TICK_SECONDS), value + risePerSecond * TICK_SECONDS);
}

/** The automatic air brake: a fall in the brake pipe fills the cylinders. It releases gradually. */
export class AirBrake {
  pipeKpa: number;
  /** Cylinder pressure as a share of an emergency application's. */
  effort: number;
  /** The driver's valve is in a braking position. */
  applied: boolean = false;

  /** `valve`, here and below, is the driver's brake valve: 0 is released and 1 full service. */
  constructor(
    private readonly brakes: Config["brakes"],
    valve: number,
  ) {
    this.pipeKpa = RUNNING_KPA - valve * FULL_SERVICE_FALL_KPA;
    this.effort = this.serviceEffort();
  }

  get cylinderKpa(): number {
    return this.effort * FULL_CYLINDER_KPA;
  }

  /**
   * `vented`: the pipe is open to the air, which is an emergency application. `chargeKpa` is above running pressure
   * while the valve is in its charging position, which releases a long train's brakes sooner.
   */
  step(valve: number, vented: boolean, chargeKpa: number): void {
    this.applied = valve > 0;
    const goalKpa = this.applied ? RUNNING_KPA - valve * FULL_SERVICE_FALL_KPA : Math.max(RUNNING_KPA, chargeKpa);
    const overchargeFall = this.applied ? VENTING_KPA_PER_SECOND : SETTLING_KPA_PER_SECOND;
    const fall = this.pipeKpa > RUNNING_KPA ? overchargeFall : SERVICE_FALL_KPA_PER_SECOND;
    this.pipeKpa = vented
      ? toward(this.pipeKpa, 0, 0, VENTING_KPA_PER_SECOND)
      : toward(this.pipeKpa, goalKpa, CHARGING_KPA_PER_SECOND, fall);
    const rate = 1 / this.brakes.build_up_s;
    this.effort = toward(this.effort, vented ? 1 : this.serviceEffort(), rate, rate / RELEASE_SLOWNESS);
  }

  private serviceEffort(): number {
    const share = Math.max(0, Math.min(1, (RUNNING_KPA - this.pipeKpa) / FULL_SERVICE_FALL_KPA));
    return (share * this.brakes.service_percent) / 100;
  }
}
