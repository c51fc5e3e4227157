import { drive } from "../../support/drive.js";

/** Map rows from lines of `track km item value`, or `track km link track km [reversed]`. */
export function rows(text) {
  return text
    .trim()
    .split("\n")
    .map((line) => {
      const [track, km, item, value, ...rest] = line.trim().split(/\s+/);
      if (item === "link") return { track, km: +km, item, to_track: value, to_km: +rest[0], reversed: rest.length > 1 };
      return { track, km: +km, item, value: value && +value, direction: rest[0] };
    });
}

/** A train that starts on the move, on a line that allows it 120 km/h before any code is read. */
export function running(map, kmh, train = {}, options = {}) {
  const trip = drive({ map: rows(map), code: "green", kmh, ...options, config: { ...options.config, train } });
  return trip.tick();
}

/** Runs on until the wheels have counted this far from the start. */
export function toMetres(trip, metres) {
  return trip.until((out) => out.distanceMetres >= metres, 2000);
}

export function placeOf({ unit, out }) {
  return `${unit.track} ${out.km.toFixed(2)} ${out.direction}`;
}

/** The distance run when the permitted speed next rises above a limit. */
export function liftedAt(trip, kmh) {
  return trip.until((out) => out.permittedKmh > kmh).out.distanceMetres;
}
