import { drive } from "../../support/drive.js";

const NORTH_METRES = 111_360;
const EAST_METRES = 60_772;

/** A line that winds east from 57° N, 24° E. Its kilometres are counted along the east, which is true to 0.3 %. */
export function ground(metres, asideMetres = 0) {
  const north = 100 * Math.sin(metres / 1300) + asideMetres;
  return { lat: 57 + north / NORTH_METRES, lon: 24 + metres / EAST_METRES };
}

/** A track over that line, whose kilometres begin at `firstKm`. */
export function shaped(track, fromMetres, toMetres, { asideMetres = 0, firstKm = fromMetres / 1000 } = {}) {
  const points = Array.from({ length: (toMetres - fromMetres) / 50 + 1 }, (_, at) => ({
    track,
    km: firstKm + at / 20,
    item: "point",
    ...ground(fromMetres + at * 50, asideMetres),
  }));
  return [{ track, km: firstKm, item: "limit", value: 160 }, ...points];
}

/** A train under the satellites. It keeps the truth, and the most by which the unit's claim has missed it. */
export class Flight {
  /** Added to the fixes: a number, or a function of the true distance run. */
  along = 0;
  aside = 0;
  jammed = false;
  run = 0;
  worstMetres = -Infinity;
  errors = [];

  constructor({ map = shaped("1", 0, 30_000), from = 10_000, way = 1, kmh = 108, wear = 0, train, noise = () => 0 }) {
    Object.assign(this, { from, way, wear, noise });
    const config = { train: { start_km: "auto", ...train } };
    this.trip = drive({ map, kmh, code: "green", config });
    this.out = this.trip.out;
    this.unit = this.trip.unit;
  }

  get metres() {
    return this.from + this.way * this.run;
  }

  get states() {
    return this.trip.events.filter(({ type }) => type === "satellites").map(({ state }) => state);
  }

  /** Runs on with a fix every second. `kmOf` gives the true kilometre of a place on the ground. */
  for(seconds, kmOf = (metres) => metres / 1000) {
    for (let second = 0; second < seconds; second++) {
      const along = typeof this.along === "function" ? this.along(this.run) : this.along;
      const fix = this.jammed ? {} : ground(this.metres + this.way * along + this.noise(), this.aside);
      this.trip.set({ fix }).for(1);
      this.run += (this.trip.inputs.speedKmh / 3.6) * (1 + this.wear);
      if (this.out.placing !== "known") continue;
      this.errors.push(this.out.positionErrorMetres);
      const offMetres = Math.abs(this.out.km - kmOf(this.metres)) * 1000;
      this.worstMetres = Math.max(this.worstMetres, offMetres - this.out.positionErrorMetres);
    }
    return this;
  }
}
