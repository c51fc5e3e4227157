// BRK-5, FAIL §4.5: when a train parts or a hose bursts, the brake pipe's pressure falls with nobody commanding it.
// It also falls, harmlessly, after a release in the valve's charging position, from up to 650 kPa back to the running
// pressure. So a fall is measured from the highest pressure of the last 10 s, but while the pipe may be overcharged,
// from no higher than the pressure that the train ran at before.
import { Controls } from "../controls";
import { History } from "../history";
import { In } from "../layout";
import { PIPE_FALL_KPA, PIPE_FALL_SECONDS, RUNNING_KPA, RUNNING_MAX_KPA, RUNNING_MIN_KPA } from "../rules";
import { ticks } from "../units";

const SAMPLE_TICKS: i32 = 10;
/** The pressure at the cab goes on falling this long after the command ends. */
const SETTLING_SECONDS: f64 = 2;
/** A pressure that could be a running one is taken for that this long after a release or an overcharge. */
const CHARGING_SECONDS: f64 = 60;
/** The fault clears when the pressure is back within this of where it fell from. */
const RECHARGED_KPA: f64 = 20;

export class PipeWatch {
  ruptured: bool = false;

  private readonly recentKpa: History = new History(ticks(PIPE_FALL_SECONDS) / SAMPLE_TICKS);
  /** The same span, but kept through stops and commands. */
  private readonly unbrokenKpa: History = new History(ticks(PIPE_FALL_SECONDS) / SAMPLE_TICKS);
  private runningKpa: f64 = RUNNING_KPA;
  private highestKpa: f64 = 0;
  private fellFromKpa: f64 = 0;
  private ticksToSample: i32 = 0;
  private ticksAfterValve: i32 = 0;
  private ticksToSettle: i32 = 0;
  private ticksCharging: i32 = 0;

  /** `watched`: the train moves, in a role that watches. `valveOpen`: the unit's brake or whistle may be venting. */
  step(controls: Controls, watched: bool, valveOpen: bool): void {
    const kpa = f64(controls.value(In.BrakePipeKpa));
    // A valve that has begun to vent goes on when its whistle ends.
    const venting = valveOpen || (this.ticksAfterValve > 0 && kpa < RUNNING_MIN_KPA);
    this.ticksAfterValve = venting ? ticks(SETTLING_SECONDS) : max(0, this.ticksAfterValve - 1);
    const commanded = venting || controls.on(In.DriverBrake);
    this.ticksToSettle = commanded ? ticks(SETTLING_SECONDS) : max(0, this.ticksToSettle - 1);
    this.ticksCharging = commanded || kpa > RUNNING_MAX_KPA ? ticks(CHARGING_SECONDS) : max(0, this.ticksCharging - 1);
    const watching = watched && this.ticksToSettle == 0;

    const fromKpa = this.ticksCharging > 0 ? min(this.highestKpa, this.runningKpa) : this.highestKpa;
    if (kpa >= this.fellFromKpa - RECHARGED_KPA) this.ruptured = false;
    if (watching && !this.ruptured && fromKpa - kpa >= PIPE_FALL_KPA) {
      this.ruptured = true;
      this.fellFromKpa = fromKpa;
    }
    if (!watching) this.highestKpa = 0;

    this.ticksToSample = (this.ticksToSample + 1) % SAMPLE_TICKS;
    if (this.ticksToSample == 0) this.sample(kpa);
  }

  private sample(kpa: f64): void {
    if (this.highestKpa == 0) this.recentKpa.fill(kpa);
    this.recentKpa.push(kpa);
    this.highestKpa = this.recentKpa.highest();
    // A pressure on its way up to an overcharge is not a running one, so the lowest of the last 10 s is taken.
    this.unbrokenKpa.push(kpa);
    const lowestKpa = this.unbrokenKpa.lowest();
    if (this.ticksCharging > 0 || lowestKpa < RUNNING_MIN_KPA) return;
    // The valve can be put to charging with no braking before it.
    if (kpa - lowestKpa > RECHARGED_KPA) this.ticksCharging = ticks(CHARGING_SECONDS);
    else this.runningKpa = lowestKpa;
  }
}
