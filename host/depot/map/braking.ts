// How far before a target the unit's braking curve begins (MAP-2), for the check and the diagram. The core works the curve
// out backwards from the train's place on every tick, and offers no such distance, so its model is followed here. A test
// holds the two together. The position's error, which moves a real curve earlier still, is left out.
import { OVERSPEED_KMH, WHISTLE_LT_SECONDS, WHISTLE_LV_SECONDS } from "../../../assembly/rules.js";
import type { Config } from "../../formats/config/schema.js";
import type { MapSpan, Track } from "../../formats/map/track-map.js";
import { countUpTo } from "../numbers.js";

const STEP_KMH: number = 2;
/** FLT-2: how wrong and how late the measured speed may be. */
const SPEED_ERROR_KMH: number = 0.5;
const SPEED_LATE_SECONDS: number = 0.5;
/** What 1 per mille of gradient or of brake force does, with 6 % added to the mass for turning wheels. */
const KMH_A_SECOND_PER_MILLE: number = (9.81 / 1000 / 1.06) * 3.6;
/** Where a fall outweighs the brakes, the unit uses this. */
const WEAKEST_PER_MILLE: number = 2;

/** A train's braking on one track. */
export class Braking {
  private readonly slopes: MapSpan[];
  /** At the start of each slope. */
  private readonly heightsMm: number[] = [];

  constructor(
    track: Track,
    private readonly config: Config,
  ) {
    this.slopes = track.spans.filter(({ item }) => item === "gradient");
    let heightMm = 0;
    for (const { fromMetres, toMetres, value } of this.slopes) {
      this.heightsMm.push(heightMm);
      heightMm += (toMetres - fromMetres) * value;
    }
  }

  /** From where the permitted speed leaves `fromKmh` to the target. `sense` is 1 toward higher kilometres, else -1. */
  curveMetres(targetMetres: number, sense: number, fromKmh: number, toKmh: number): number {
    const { rulebook, brakes } = this.config;
    const freeSeconds =
      SPEED_LATE_SECONDS + (rulebook === "lv" ? WHISTLE_LV_SECONDS : WHISTLE_LT_SECONDS) + brakes.build_up_s / 2;
    const slopeAt = (short: number): number => this.underTrain(targetMetres - sense * short, sense);
    let nearer = { kmh: toKmh, metres: 0 };
    for (let kmh = toKmh, brakingMetres = 0; nearer.kmh < fromKmh; kmh += STEP_KMH) {
      const metres = brakingMetres + (kmh / 3.6) * freeSeconds;
      const fall = Math.max(0, -slopeAt(brakingMetres), -slopeAt(metres));
      const permittedKmh = kmh - fall * KMH_A_SECOND_PER_MILLE * freeSeconds - OVERSPEED_KMH - SPEED_ERROR_KMH;
      if (permittedKmh >= fromKmh) {
        return nearer.metres + ((metres - nearer.metres) * (fromKmh - nearer.kmh)) / (permittedKmh - nearer.kmh);
      }
      nearer = { kmh: permittedKmh, metres };
      const meanKmh = kmh + STEP_KMH / 2;
      // The friction of cast-iron blocks.
      const friction = (0.27 * (meanKmh + 100)) / (5 * meanKmh + 100);
      const perMille = (brakes.force_tf_per_100t * friction * brakes.service_percent) / 10 + slopeAt(brakingMetres);
      brakingMetres += ((meanKmh / 3.6) * STEP_KMH) / (Math.max(perMille, WEAKEST_PER_MILLE) * KMH_A_SECOND_PER_MILLE);
    }
    return 0;
  }

  /** The mean gradient under the train, positive uphill for it. */
  private underTrain(leadMetres: number, sense: number): number {
    const { length_m } = this.config.train;
    return (this.heightMm(leadMetres) - this.heightMm(leadMetres - sense * length_m)) / length_m;
  }

  private heightMm(metres: number): number {
    const index = countUpTo(this.slopes, ({ fromMetres }) => fromMetres, metres) - 1;
    if (index < 0) return 0;
    const { fromMetres, toMetres, value } = this.slopes[index];
    return this.heightsMm[index] + (Math.min(metres, toMetres) - fromMetres) * value;
  }
}
