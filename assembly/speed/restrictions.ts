// The permitted speed is the lowest of many limits. Each has its place in this list, with its reason and its end, so
// that no rule can hide another's limit, and the cab can name the one that binds.
import { Limit } from "../layout";

/** The speed of a limit that is not in force, and the distance to an end that is not known. */
export const NONE: f64 = f64.MAX_VALUE;

export class Restrictions {
  /** The lowest limit, why it holds, and how far the train must run until it ends. */
  kmh: f64 = 0;
  reason: Limit = Limit.Vehicle;
  endMetres: f64 = 0;

  private readonly kmhByReason: StaticArray<f64> = new StaticArray<f64>(Limit.Count);

  /** The list is made anew on every tick. */
  clear(): void {
    this.kmhByReason.fill(NONE);
    this.kmh = NONE;
  }

  add(reason: Limit, kmh: f64, endMetres: f64 = NONE): void {
    this.kmhByReason[reason] = kmh;
    if (kmh > this.kmh || (kmh == this.kmh && reason < this.reason)) return;
    this.kmh = kmh;
    this.reason = reason;
    this.endMetres = endMetres;
  }

  /** No limit of the list is under this speed. */
  allow(kmh: f64): bool {
    for (let reason = 0; reason < Limit.Count; reason++) if (kmh > this.kmhByReason[reason]) return false;
    return true;
  }
}
