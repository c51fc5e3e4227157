import type { TickSink } from "../../host/unit/cab.js";
import type { CabEvent } from "../../host/unit/core/events.js";
import type { Unit } from "../../host/unit/core/unit.js";
import type { Scenario } from "../scenarios/schema.js";
import type { World } from "./world.js";

/** How one expectation of a scenario fared. */
export interface Verdict {
  /** Its key under `expect`. */
  key: string;
  met: boolean;
  expected: string;
  got: string;
}

interface Trap {
  atKm: number;
  metres: number;
  maxKmh: number;
  /** The true speed when the cab first got there. */
  kmh?: number;
}

function compare(key: string, expected: readonly string[] | undefined, got: readonly string[]): Verdict[] {
  if (!expected) return [];
  const [wanted, seen] = [expected, got].map((names) => `[${names.join(", ")}]`);
  return [{ key, met: wanted === seen, expected: wanted, got: seen }];
}

function anyOrder(names: readonly string[]): string[] {
  return [...new Set(names)].sort();
}

/** Watches a trip, and judges it by its scenario's `expect`. Speeds and places are the true ones, not the unit's. */
export class Expectations implements TickSink {
  private readonly seen: Record<"aspect" | "brake" | "whistle" | "fault", string[]> = {
    aspect: [],
    brake: [],
    whistle: [],
    fault: [],
  };
  private readonly traps: readonly Trap[];
  private farthestMetres: number = Number.NEGATIVE_INFINITY;

  constructor(
    private readonly expect: Scenario["expect"],
    private readonly world: World,
  ) {
    this.traps = expect.speeds.map(({ track, at_km, max_kmh }) => ({
      atKm: at_km,
      metres: world.route.metresAt(at_km, track),
      maxKmh: max_kmh,
    }));
  }

  tick(_unit: Unit, events: readonly CabEvent[]): void {
    for (const event of events) {
      if (event.type === "aspect") this.seen.aspect.push(event.aspect);
      else if (event.type === "fault" && event.on) this.seen.fault.push(event.name);
      else if ((event.type === "brake" || event.type === "whistle") && event.on)
        this.seen[event.type].push(event.reason);
    }
    const { metres, kmh } = this.world.train;
    this.farthestMetres = Math.max(this.farthestMetres, metres);
    for (const trap of this.traps) if (metres >= trap.metres) trap.kmh ??= kmh;
  }

  verdicts(): Verdict[] {
    const { aspects, brakes, whistles, faults, outcome } = this.expect;
    const got = this.world.outcome ?? "no end";
    return [
      ...compare("aspects", aspects, this.seen.aspect),
      ...compare("brakes", brakes, this.seen.brake),
      ...compare("whistles", whistles && anyOrder(whistles), anyOrder(this.seen.whistle)),
      ...compare("faults", faults && anyOrder(faults), anyOrder(this.seen.fault)),
      ...(outcome ? [{ key: "outcome", met: outcome === got, expected: outcome, got }] : []),
      ...this.reach(),
      ...this.traps.map(({ atKm, maxKmh, kmh }) => ({
        key: "speeds",
        met: kmh !== undefined && kmh <= maxKmh,
        expected: `at most ${maxKmh} km/h at km ${atKm}`,
        got: kmh === undefined ? "a train that never came there" : `${kmh.toFixed(1)} km/h`,
      })),
    ];
  }

  private reach(): Verdict[] {
    const km = this.expect.stays_before_km;
    if (km === undefined) return [];
    const { route } = this.world;
    return [
      {
        key: "stays_before_km",
        met: this.farthestMetres < route.metresAt(km),
        expected: `a train that stays before km ${km}`,
        got: `one that reached km ${route.kmAt(this.farthestMetres).toFixed(3)}`,
      },
    ];
  }
}
