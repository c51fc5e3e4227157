// The cab signal: which of the five lamps is lit, from the code that the receiver holds and the aspect before it.
import { Aspect, Code } from "../layout";
import { Reception } from "../receiver/reception";
import { CHIME_SECONDS, RED_MAX_KMH } from "../rules";
import { ticks } from "../units";

/** LMP-1 to LMP-3: 292/LG §12.1 to §12.3. */
function nextAspect(aspect: Aspect, reception: Reception): Aspect {
  if (reception.code == Code.Green) return Aspect.Green;
  if (reception.code == Code.Yellow) return Aspect.Yellow;
  if (reception.code == Code.RedYellow) {
    return aspect == Aspect.Red && reception.protective ? Aspect.Red : Aspect.RedYellow;
  }
  return aspect == Aspect.RedYellow || aspect == Aspect.Red ? Aspect.Red : Aspect.White;
}

/** A code lights it. White and red are what is left without one. */
export function isCoded(aspect: Aspect): bool {
  return aspect >= Aspect.RedYellow;
}

export class Lamps {
  aspect: Aspect = Aspect.White;
  /** The aspect of the tick before. */
  previous: Aspect = Aspect.White;
  /** The aspect outside shunting mode. Shunting freezes it, so that it is no way to forget a red. */
  remembered: Aspect = Aspect.White;
  /** That was red when this tick began. */
  wasRed: bool = false;
  /** A code that can lift red is being read. */
  codeRead: bool = false;

  private chimeTicks: i32 = 0;

  get changed(): bool {
    return this.aspect != this.previous;
  }

  /** LMP-5. */
  get chime(): bool {
    return this.chimeTicks > 0;
  }

  /** DRV-2. */
  startOnRed(): void {
    this.aspect = Aspect.Red;
    this.remembered = Aspect.Red;
  }

  /** `redToWhite`: the driver asks for that (LMP-6, 292/LG §16). */
  step(reception: Reception, readsCodes: bool, redToWhite: bool, kmh: f64): void {
    this.wasRed = this.remembered == Aspect.Red;
    this.codeRead = readsCodes && reception.code != Code.None && !reception.protective;
    if (readsCodes) {
      // Only a red that the driver has seen can be changed.
      const change = this.aspect == Aspect.Red && redToWhite && kmh <= RED_MAX_KMH;
      this.remembered = nextAspect(this.remembered, reception);
      if (change && this.remembered == Aspect.Red) this.remembered = Aspect.White;
    }
    this.previous = this.aspect;
    this.aspect = readsCodes ? this.remembered : Aspect.White;
    this.chimeTicks = this.changed ? ticks(CHIME_SECONDS) : max(0, this.chimeTicks - 1);
  }
}
