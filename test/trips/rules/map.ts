// The limits of the map and its restrictions.
import { Allowance } from "./allowance.js";
import { holdsBetween } from "./rule.js";

/** MAP-2, MAP-3, MAP-5, MAP-6, SPD-16, for every kind of driver, and as long as any part of the train is in the limit. */
export function limitsAreKept({ scenario, world, outputs, book, count }) {
  if (!scenario.line.mapped) return undefined;
  const { train, route } = world;
  const allowance = new Allowance(scenario, world);
  const limits = route.limits.filter((limit) => holdsBetween(limit, world.startMs, world.startMs));
  const entered = new Set();
  /** SPD-8, SPD-15, MAP-7: a train that ran free, or unplaced, may come under a limit at any speed. */
  let ranFree = false;
  return () => {
    // FLT-2 leaves a unit 70 s to find that its sensors are dead, and the train may have gone anywhere by then.
    ranFree = book.unmeasured || book.misplaced || !book.supervised || !book.placed || (ranFree && train.kmh !== 0);
    allowance.observe();
    for (const limit of limits) {
      if (train.metres < limit.fromMetres || train.metres - scenario.config.train.length_m >= limit.toMetres) continue;
      if (!book.placed || book.role === "hauled" || !holdsBetween(limit, world.clockMs, world.clockMs)) continue;
      if (!entered.has(limit)) count(limit.temporary ? "restrictions entered" : "limits entered");
      entered.add(limit);
      if (ranFree) continue;
      const excess = allowance.exceeded(limit.kmh);
      if (excess) return `the train is in a ${limit.kmh} km/h limit at ${excess}`;
      if (outputs.permittedKmh > limit.kmh)
        return `${outputs.permittedKmh} km/h is permitted in a limit of ${limit.kmh}`;
    }
    return undefined;
  };
}
