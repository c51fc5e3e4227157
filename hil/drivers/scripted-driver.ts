// The drivers that a scenario can name. At each glance the routines are asked in order of urgency, and the first that
// wants the levers has them. When none does, the driver keeps the speed of the plan.
import type { Scenario } from "../scenarios/schema.js";
import { brakeFully, ChargingRoutine, HandleRoutine, ReleaseRoutine, SurpriseRoutine } from "./desk-routines.js";
import { type Controls, type Driver, type Outlook, type Terminals, unitKnowsItsPlace } from "./driver.js";
import { HABITS, type Habits } from "./habits.js";
import { hold, Levers } from "./levers.js";
import { RedSignalRoutine } from "./red-signal.js";
import { selectTrack } from "./selecting.js";
import { SettingBack } from "./setting-back.js";
import { SpeedPlan } from "./speed-plan.js";
import { StartRoutine } from "./starting.js";

/** A driver waits this long at the start for the lamp to show a code. */
const WAIT_FOR_CODE_SECONDS: number = 10;
/** A lower speed than this is not worth moving for. */
const LEAST_KMH: number = 0.5;

export class ScriptedDriver implements Driver {
  private readonly habits: Habits;
  private readonly plan: SpeedPlan;
  private readonly levers: Levers;
  private readonly handle: HandleRoutine;
  private readonly release: ReleaseRoutine = new ReleaseRoutine();
  private readonly charging: ChargingRoutine;
  private readonly start: StartRoutine;
  private readonly settingBack: SettingBack;
  private readonly redSignal: RedSignalRoutine | undefined;
  private readonly surprise: SurpriseRoutine | undefined;

  constructor(scenario: Scenario, random: () => number) {
    this.habits = HABITS[scenario.driver.style];
    this.plan = new SpeedPlan(scenario, this.habits);
    this.levers = new Levers(scenario, this.plan.leadSeconds);
    this.handle = new HandleRoutine(random);
    this.charging = new ChargingRoutine(scenario.driver.charges_to_kpa);
    this.start = new StartRoutine(scenario.driver.starts);
    this.settingBack = new SettingBack(scenario, this.levers);
    if (this.habits.heeds === "line") this.redSignal = new RedSignalRoutine(scenario);
    if (!this.habits.seesSignals) this.surprise = new SurpriseRoutine(random);
  }

  drive(outlook: Outlook, terminals: Terminals, controls: Controls): void {
    const { route, seconds, train } = outlook;
    const white = terminals.aspect === "white";
    this.handle.follow(seconds, terminals, controls);
    if (route.legs.all.length > 1) selectTrack(outlook, controls);
    controls.whiteButton = false;
    controls.uncodedButton = white && !unitKnowsItsPlace(outlook, terminals) && route.sections.at(train.metres).uncoded;
    const wantedKmh = this.plan.wantedKmh(outlook, terminals, this.redSignal?.hasLeave ?? false);
    const atRed = this.redSignal?.follow(outlook, terminals, wantedKmh, controls);
    const busy =
      this.release.follow(outlook, terminals, controls) ||
      this.settingBack.follow(outlook, terminals, controls) ||
      this.surprise?.follow(seconds, train.kmh > wantedKmh, terminals, controls);
    const waiting =
      atRed || (white && seconds < WAIT_FOR_CODE_SECONDS) || wantedKmh < LEAST_KMH || train.slack.unsettled;
    const starting = this.start.follow(outlook, !busy && !waiting, controls);
    if (!busy && !starting) {
      if (waiting) hold(outlook, controls);
      else if (this.isCaughtSpeeding(terminals)) brakeFully(controls);
      else this.levers.runAt(wantedKmh, 1, outlook, controls);
    }
    this.charging.follow(seconds, controls);
  }

  private isCaughtSpeeding({ whistle, speedKmh, permittedKmh }: Terminals): boolean {
    return whistle && this.habits.heeds !== "nothing" && speedKmh > permittedKmh;
  }
}
