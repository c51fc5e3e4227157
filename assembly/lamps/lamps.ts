import { Controls } from "../controls";
import { Aspect, Code, In, Setting } from "../layout";
import { Coding } from "../map/coding";
import { setting } from "../memory";
import { Odometer } from "../motion/odometer";
import { Reception } from "../receiver/reception";
import { CHIME_SECONDS, RED_MAX_KMH } from "../rules";
import { ticks } from "../units";
import { Handle } from "../vigilance/handle";

/** LMP-1 to LMP-3: 292/LG §12.1 to §12.3. */
function nextAspect(aspect: Aspect, reception: Reception): Aspect {
  if (reception.code == Code.Green) return Aspect.Green;
  if (reception.code == Code.Yellow) return Aspect.Yellow;
  if (reception.code == Code.RedYellow) {
    return aspect == Aspect.Red && reception.protective ? Aspect.Red : Aspect.RedYellow;
  }
  return aspect == Aspect.RedYellow || aspect == Aspect.Red ? Aspect.Red : Aspect.White;
}

/** The cab signal. */
export class Lamps {
  aspect: Aspect = Aspect.White;
  /** The aspect of the tick before. */
  previous: Aspect = Aspect.White;
  /** LMP-7: white, on a line known to be uncoded. */
  uncoded: bool = false;
  /** Red, or the limit that follows it, held when this tick began. */
  wasRed: bool = false;

  /** The aspect outside shunting mode. Shunting freezes it, so that it is no way to forget a red. */
  private remembered: Aspect = Aspect.White;
  private afterRedMetres: f64 = 0;
  private chimeTicks: i32 = 0;

  get changed(): bool {
    return this.aspect != this.previous;
  }

  /** LMP-5. */
  get chime(): bool {
    return this.chimeTicks > 0;
  }

  /** LMP-6: red was changed to white, and its limit still holds. */
  get afterRed(): bool {
    return this.afterRedMetres > 0;
  }

  step(reception: Reception, controls: Controls, handle: Handle, odometer: Odometer, shunting: bool): void {
    this.afterRedMetres -= abs(odometer.stepMetres);
    if (!shunting) {
      this.follow(reception);
      this.changeRedToWhite(controls, handle, odometer);
    }
    this.previous = this.aspect;
    this.aspect = shunting ? Aspect.White : this.remembered;
    this.chimeTicks = this.changed ? ticks(CHIME_SECONDS) : max(0, this.chimeTicks - 1);
  }

  /** LMP-7. It follows `step`, once the train is placed on the map. */
  stepUncoded(controls: Controls, coding: Coding): void {
    if (this.remembered != Aspect.White || coding == Coding.Coded) this.uncoded = false;
    else if (coding == Coding.Uncoded || (controls.pressed(In.UncodedButton) && !this.afterRed)) this.uncoded = true;
  }

  private follow(reception: Reception): void {
    this.wasRed = this.remembered == Aspect.Red || this.afterRed;
    this.remembered = nextAspect(this.remembered, reception);
    if (reception.code != Code.None && !reception.protective) this.afterRedMetres = 0;
  }

  /** LMP-6, 292/LG §16. One of the two must go down now, so that wedging both does nothing. */
  private changeRedToWhite(controls: Controls, handle: Handle, odometer: Odometer): void {
    const together = controls.on(In.WhiteButton) && controls.on(In.Handle) && !handle.stuck;
    const fresh = controls.pressed(In.WhiteButton) || handle.pressed;
    if (this.remembered != Aspect.Red || !together || !fresh || odometer.kmh > RED_MAX_KMH) return;
    this.remembered = Aspect.White;
    this.afterRedMetres = setting(Setting.AfterRedMetres);
  }
}
