// A recording gives a track and a kilometre for each second, and both jump: at a link, at a skip in the kilometres, and
// when the driver or the satellites place the train anew. Findings need distances that run on through all of these. So
// this lays a stretch out on one axis, in metres that grow the way the cab faces, and keeps the way back to the posts.
import { axisOf, endless, extended, postOf, type Route, type RouteLeg } from "../formats/map/route.js";
import type { TrackLink, TrackMap } from "../formats/map/track-map.js";
import type { Row } from "../formats/recording/trip.js";
import type { Stretch } from "./stretch.js";

/** A kilometre that follows the wheels this closely in a second has not jumped. */
const STEADY_METRES: number = 3;
/** A link explains a jump if it is this near, and accounts for all but the position's error and this much. */
const LINK_NEAR_METRES: number = 2000;
const LINK_DOUBT_METRES: number = 30;
/** Beyond the train's first and last place, links that leave no choice are followed this far, to find its blocks' ends. */
const LOOK_ON_METRES: number = 6000;
const LOOK_ON_LEGS: number = 8;
const PLACE_KEYS = ["train.track", "train.direction", "train.start_km"] as const;

/** A part of one track, with all the legs that the train ran through in the same forward run. */
export interface Leg extends RouteLeg {
  name: string;
  /** MAP-7. Where the position is unknown, the track and the kilometres are only the unit's guess. */
  known: boolean;
  route: Leg[];
}

function isKnown(row: Row): boolean {
  return Number.isFinite(row.positionErrorMetres);
}

/** Negative when the train ran backwards. */
export function metresBetween(from: Row, to: Row): number {
  return (to.distanceMetres - from.distanceMetres) * (from.speedKmh + to.speedKmh < 0 ? -1 : 1);
}

/** The link that takes a train from where its wheels would have it to where the next row does. */
function linkBetween(
  map: TrackMap | undefined,
  leg: Leg,
  dueMetres: number,
  row: Row,
  errorMetres: number,
): TrackLink | undefined {
  const miss = ({ metres, toMetres, reversed }: TrackLink): number =>
    Math.abs(toMetres + (reversed ? -1 : 1) * (dueMetres - metres) - row.km * 1000);
  const withoutLink = row.track === leg.name ? Math.abs(dueMetres - row.km * 1000) : Number.POSITIVE_INFINITY;
  return map?.tracks[leg.track]?.links
    ?.filter(
      (link) => map.tracks[link.toTrack]?.name === row.track && Math.abs(link.metres - dueMetres) < LINK_NEAR_METRES,
    )
    .filter((link) => miss(link) < Math.min(withoutLink, errorMetres + LINK_DOUBT_METRES))
    .sort((a, b) => miss(a) - miss(b))[0];
}

export class Course {
  /** The times of the rows after which the track changes or the kilometre jumps. */
  readonly breaks: number[] = [];
  /** Each row's place on the axis, and its leg. */
  private readonly axis: number[] = [];
  private readonly legs: Leg[] = [];
  private readonly map: TrackMap | undefined;
  /** The times of the first rows after the driver entered a place. */
  private readonly placed: Set<number>;

  constructor(private readonly stretch: Stretch) {
    const { rows, setup } = stretch;
    this.map = setup.map;
    const entries = stretch
      .eventsOf("entry")
      .filter(({ state, values }) => state === "taken" && PLACE_KEYS.some((key) => key in Object(values)));
    // An entry acts from the next tick.
    this.placed = new Set(entries.flatMap(({ t }) => [Math.ceil(t), Math.floor(t) + 1]));
    const direction = this.directionFrom(0) ?? (setup.config.train.direction === "increasing" ? 1 : -1);
    let leg = this.begin(rows[0], direction, direction * rows[0].km * 1000);
    for (const [index, row] of rows.entries()) {
      const next = index === 0 ? leg : this.follow(leg, index);
      if (next !== leg) this.breaks.push(row.t - 1);
      if (next.route !== leg.route) this.lookOn(leg, this.axis[index - 1], 1);
      leg = next;
      this.legs.push(leg);
      this.axis.push(axisOf(leg, row.km * 1000));
    }
    this.lookOn(leg, this.axis[rows.length - 1], 1);
  }

  /** The train's place on the axis. */
  ahead(t: number): number {
    const index = this.stretch.indexAt(t);
    const [here, next = here] = [this.axis[index], this.axis[index + 1]];
    return here + (next - here) * Math.max(0, t - this.stretch.rows[index].t);
  }

  legAt(t: number): Leg {
    const index = this.stretch.indexAt(t);
    const [leg, next = leg] = [this.legs[index], this.legs[index + 1]];
    return next !== leg && next.route === leg.route && this.ahead(t) >= next.fromMetres ? next : leg;
  }

  km(t: number): number {
    return postOf(this.legAt(t), this.ahead(t)) / 1000;
  }

  /** The leg that a row is on, given that of the row before. */
  private follow(leg: Leg, index: number): Leg {
    const [before, row] = [this.stretch.rows[index - 1], this.stretch.rows[index]];
    const run = metresBetween(before, row);
    const due = this.axis[index - 1] + run;
    const anew = (): Leg => this.begin(row, this.directionFrom(index) ?? leg.direction, due);
    if (isKnown(row) !== leg.known || this.placed.has(row.t)) return anew();
    const steady = Math.abs(postOf(leg, due) - row.km * 1000) < STEADY_METRES;
    if (steady && row.track === leg.name) return leg;

    const link = linkBetween(this.map, leg, postOf(leg, due), row, before.positionErrorMetres);
    // With no link, a jump on the same track is a correction of the position.
    if (!link && row.track === leg.name) return leg;
    if (!link && !steady) return anew();
    const at = link ? axisOf(leg, link.metres) : due;
    const direction = link?.reversed ? -leg.direction : leg.direction;
    if (run < 0 || at < leg.fromMetres) return this.begin(row, direction, due);
    const offsetMetres = link ? link.toMetres - direction * at : leg.offsetMetres;
    const next: Leg = { ...leg, ...this.trackOf(row), direction, offsetMetres, fromMetres: at };
    leg.toMetres = at;
    leg.route.push(next);
    return next;
  }

  private trackOf({ track: name }: Row): Pick<Leg, "name" | "track"> {
    return { name, track: this.map?.tracks.findIndex((track) => track.name === name) ?? -1 };
  }

  /** The first leg of a new route, which has a row at this place on the axis. */
  private begin(row: Row, direction: number, at: number): Leg {
    const { name, track } = this.trackOf(row);
    const [alone] = endless({ track, direction, offsetMetres: row.km * 1000 - direction * at });
    const leg: Leg = { ...alone, name, known: isKnown(row), route: [] };
    leg.route.push(leg);
    this.lookOn(leg, at, -1);
    return leg;
  }

  /** Adds the legs that lie beyond one end of a route, ahead for a `sense` of 1 and behind for -1. */
  private lookOn(leg: Leg, at: number, sense: number): void {
    const { map } = this;
    if (!map?.tracks[leg.track]?.links || !leg.known) return;
    const { track, direction, offsetMetres, route } = leg;
    const around: Route = extended(map, endless({ track, direction, offsetMetres }), at, LOOK_ON_METRES, LOOK_ON_LEGS);
    const own = around.findIndex(
      (each) => each.track === track && each.direction === direction && each.offsetMetres === offsetMetres,
    );
    if (own < 0) return;
    const more = (sense > 0 ? around.slice(own + 1) : around.slice(0, own)).map(
      (each): Leg => ({ ...each, name: map.tracks[each.track].name, known: true, route }),
    );
    if (sense > 0) leg.toMetres = around[own].toMetres;
    else leg.fromMetres = around[own].fromMetres;
    route.splice(sense > 0 ? route.length : 0, 0, ...more);
  }

  /** Which way the kilometres run, by the first steady second of movement from a row on. */
  private directionFrom(first: number): number | undefined {
    const { rows } = this.stretch;
    for (let index = first + 1; index < rows.length; index++) {
      const [before, row] = [rows[index - 1], rows[index]];
      if (row.track !== before.track || this.placed.has(row.t) || isKnown(row) !== isKnown(before)) break;
      const ratio = ((row.km - before.km) * 1000) / metresBetween(before, row);
      if (before.speedKmh * row.speedKmh > 4 && Math.abs(Math.abs(ratio) - 1) < 0.2) return Math.sign(ratio);
    }
    return undefined;
  }
}
