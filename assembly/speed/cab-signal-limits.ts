// Every limit that comes from the cab signal, wherever the signal ahead stands: the lit lamp's own, and three that an
// earlier lamp has left behind for the rest of the block.
import { isCoded, Lamps } from "../lamps/lamps";
import { Uncoded } from "../lamps/uncoded";
import { Aspect, Limit, Mode, Rulebook, Setting } from "../layout";
import { Location } from "../map/location";
import { PLACING_ERROR_METRES } from "../map/position";
import { setting } from "../memory";
import { Modes } from "../modes/modes";
import { Duty } from "../modes/table";
import { Odometer } from "../motion/odometer";
import { AFTER_RED_LV_KMH, LONGEST_BLOCK_METRES } from "../rules";
import { aspectKmh, wrongTrackKmh } from "./aspect-limit";
import { BlockLimit, countedMetres, metresPastSignal } from "./block-limit";
import { NONE, Restrictions } from "./restrictions";

export class CabSignalLimits {
  /** LMP-6, SPD-6: red went out with no code to lift it, by the driver's buttons or by shunting mode. */
  readonly afterRed: BlockLimit = new BlockLimit();
  /** SPD-7, SPD-12: red gave way to yellow or green. */
  readonly blockAfterRed: BlockLimit = new BlockLimit();
  /** SPD-11: a code is no longer read, and the limit that it gave stays. */
  readonly codeLost: BlockLimit = new BlockLimit();
  codeLostKmh: f64 = NONE;
  /** The lowest of them all, in the modes that heed the cab signal. */
  kmh: f64 = 0;

  /** A signal that drops looks like a joint, so a joint ends the block after red only where the map cannot. */
  private endIsMapped: bool = false;
  private ticksAfterRed: i32 = 0;
  private lampKmh: f64 = NONE;
  private wrongTrackKmh: f64 = NONE;
  private blockAfterRedKmh: f64 = NONE;

  step(lamps: Lamps, uncoded: Uncoded, modes: Modes, odometer: Odometer, location: Location): void {
    const wasRed = lamps.wasRed || this.afterRed.active;
    this.afterRed.step(odometer, lamps.codeRead);
    // The joint at which the block began may come to light only after its lamp has.
    const joint = location.joints.found && (lamps.changed || location.joints.earliestTicks <= this.ticksAfterRed);
    this.ticksAfterRed = this.blockAfterRed.active ? this.ticksAfterRed + 1 : 0;
    this.blockAfterRed.step(odometer, joint && !this.endIsMapped);
    this.codeLost.step(odometer, isCoded(lamps.aspect) || uncoded.taken);

    if (lamps.previous == Aspect.Red && lamps.aspect == Aspect.White) this.afterRed.beginHere(location);
    if (wasRed && lamps.aspect >= Aspect.Yellow) {
      const longestMetres = countedMetres(LONGEST_BLOCK_METRES + 2 * PLACING_ERROR_METRES);
      const mappedMetres = metresPastSignal(location);
      this.blockAfterRed.begin(min(mappedMetres, longestMetres), longestMetres);
      this.endIsMapped = mappedMetres != NONE;
    }
    const readsCodes = modes.does(Duty.Codes);
    if (isCoded(lamps.previous) && !isCoded(lamps.aspect)) {
      this.codeLost.beginHere(location);
      // Shunting mode has a limit of its own, and keeps only the curve to the signal.
      this.codeLostKmh = readsCodes ? min(this.lampKmh, this.wrongTrackKmh) : NONE;
    }

    this.lampKmh = readsCodes ? aspectKmh(lamps.aspect, uncoded.on) : NONE;
    this.wrongTrackKmh = wrongTrackKmh(lamps.aspect, modes.mode);
    this.blockAfterRedKmh = this.blockAfterRed.active ? blockAfterRedKmh(modes.mode) : NONE;
    const leftKmh = min(this.blockAfterRedKmh, min(this.afterRedKmh, this.keptKmh));
    this.kmh = min(leftKmh, min(this.lampKmh, this.wrongTrackKmh));
  }

  changeEnds(): void {
    this.afterRed.changeEnds();
    this.blockAfterRed.changeEnds();
    this.codeLost.changeEnds();
  }

  /** None of them goes on the list lower than `reliefKmh` (SPD-5). */
  addTo(restrictions: Restrictions, modes: Modes, reliefKmh: f64): void {
    // SPD-8: the wrong track's limits are the mode's, so they hold in degraded mode too.
    restrictions.add(Limit.WrongTrack, max(this.wrongTrackKmh, reliefKmh));
    if (modes.does(Duty.Aspects) || modes.mode == Mode.WrongTrack) {
      restrictions.add(Limit.BlockAfterRed, max(this.blockAfterRedKmh, reliefKmh), this.blockAfterRed.aheadMetres);
    }
    if (!modes.does(Duty.Aspects)) return;
    restrictions.add(Limit.Aspect, max(this.lampKmh, reliefKmh));
    restrictions.add(Limit.AfterRed, max(this.afterRedKmh, reliefKmh), this.afterRed.aheadMetres);
    restrictions.add(Limit.CodeLost, max(this.keptKmh, reliefKmh), this.codeLost.aheadMetres);
  }

  private get afterRedKmh(): f64 {
    return this.afterRed.active ? setting(Setting.RedKmh) : NONE;
  }

  private get keptKmh(): f64 {
    return this.codeLost.active ? this.codeLostKmh : NONE;
  }
}

/** 724 §690.8 on the wrong track, and §1031 on either. */
function blockAfterRedKmh(mode: Mode): f64 {
  if (mode == Mode.WrongTrack) return setting(Setting.WrongTrackAfterRedKmh);
  return setting(Setting.Rulebook) == Rulebook.Lv ? AFTER_RED_LV_KMH : NONE;
}
