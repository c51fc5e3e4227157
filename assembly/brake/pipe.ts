import { Controls } from "../controls";
import { History } from "../history";
import { In } from "../layout";
import { PIPE_FALL_KPA, PIPE_FALL_SECONDS } from "../rules";
import { ticks } from "../units";

const SAMPLE_TICKS: i32 = 10;
/** The pressure at the cab goes on falling this long after the command ends. */
const SETTLING_SECONDS: f64 = 2;
/** The fault clears when the pressure is back within this of where it fell from. */
const RECHARGED_KPA: f64 = 20;

/** BRK-5, FAIL §4.5: a fall in the brake pipe that nobody commanded. */
export class PipeWatch {
  ruptured: bool = false;

  private readonly recentKpa: History = new History(ticks(PIPE_FALL_SECONDS) / SAMPLE_TICKS);
  private highestKpa: f64 = 0;
  private fellFromKpa: f64 = 0;
  private ticksToSample: i32 = 0;
  private ticksToSettle: i32 = 0;

  /** `valveOpen`: the unit's own brake or whistle may be venting the pipe. */
  step(controls: Controls, moving: bool, valveOpen: bool): void {
    const kpa = f64(controls.value(In.BrakePipeKpa));
    const commanded = valveOpen || controls.on(In.DriverBrake);
    this.ticksToSettle = commanded ? ticks(SETTLING_SECONDS) : max(0, this.ticksToSettle - 1);
    const watching = moving && this.ticksToSettle == 0;

    if (kpa >= this.fellFromKpa - RECHARGED_KPA) this.ruptured = false;
    if (watching && !this.ruptured && this.highestKpa - kpa >= PIPE_FALL_KPA) {
      this.ruptured = true;
      this.fellFromKpa = this.highestKpa;
    }
    if (!watching) this.highestKpa = 0;

    this.ticksToSample = (this.ticksToSample + 1) % SAMPLE_TICKS;
    if (this.ticksToSample != 0) return;
    if (this.highestKpa == 0) this.recentKpa.fill(kpa);
    this.recentKpa.push(kpa);
    this.highestKpa = this.recentKpa.highest();
  }
}
