// Random lines, each driven five times with no map, and a draft of each scored against the line's true map.
import { mapRowsOf } from "../../../hil/line/route-map.js";
import { seeded } from "../../../hil/random.js";
import { makeScenario } from "../../../hil/simulator/load.js";
import { Recording } from "../../../host/depot/recordings/recording.js";
import { draftMap } from "../../../host/depot/survey/draft.js";
import { passesOf } from "../../../host/depot/survey/pass.js";
import { recordScenario } from "../trips.js";

export const WITHIN_METRES = 30;
/** A drafted signal further than this from every true one is invented. */
const INVENTED_METRES = 100;

/** `hostile` adds worn track, worn wheels, and a fault of the satellites or the code on most passes. */
export function passFiles(seed, hostile) {
  const random = seeded(seed);
  const from = (low, high) => Math.round(low + random() * (high - low));
  const open = () => ({ length_m: from(1500, 2400), carrier: [25, 25, 50, 75][from(0, 3)] });
  const station = () => ({ length_m: from(400, 900), station: "Ogre" });
  const blocks = [open(), open(), station(), station(), open(), open(), open(), open()];
  return Array.from({ length: 5 }, (_, pass) => {
    const faults = [
      { kind: "satellites-jammed", for_s: from(20, 90) },
      { kind: "satellites-jump", for_s: from(20, 90), along_m: from(-400, 400), north_m: from(0, 1) * 200 },
      { kind: "satellites-drag", for_s: from(20, 90), percent: from(5, 20) },
      { kind: "code-loss", for_s: 4 },
    ];
    const fault = faults[from(0, 4)];
    return {
      seed: 10 * seed + pass,
      satellites: true,
      train: { line_speed_kmh: from(100, 120), wheel_wear_percent: hostile ? from(-15, 15) / 10 : 0 },
      line: { mapped: false, worn: hostile, blocks },
      faults: hostile && fault ? [{ ...fault, at_s: from(30, 350) }] : [],
    };
  });
}

/** Where each signal of a map's rows stands: in metres on the ground, or with no points by its kilometre. */
function signalPlaces(rows, byGround) {
  return rows
    .filter(({ item }) => item === "signal")
    .map(({ track, km }) => {
      if (!byGround) return [1000 * km, 0];
      const points = rows.filter((row) => row.item === "point" && row.track === track);
      const [a, b] = points.sort((p, q) => Math.abs(p.km - km) - Math.abs(q.km - km));
      const share = (km - a.km) / (b.km - a.km);
      return [111_340 * (a.lat + share * (b.lat - a.lat)), 61_700 * (a.lon + share * (b.lon - a.lon))];
    });
}

/** How far from each true signal the nearest drafted one is. The last is left out: no pass runs beyond it. */
export function score(trueRows, rows) {
  const byGround = rows.some(({ item }) => item === "point");
  const [truth, drafted] = [trueRows, rows].map((each) => signalPlaces(each, byGround));
  const nearest = ([x, y], others) => Math.min(...others.map((other) => Math.hypot(other[0] - x, other[1] - y)));
  const errors = truth.slice(0, -1).map((place) => nearest(place, drafted));
  const found = errors.filter((metres) => metres <= INVENTED_METRES).length;
  return { errors, invented: drafted.length - found };
}

export async function surveyOf(folder, files, waveform = true) {
  const passes = [];
  for (const file of files) passes.push(...passesOf(new Recording(await recordScenario(folder, file, waveform))));
  const draft = draftMap(passes, 2);
  return { draft, ...score(mapRowsOf(makeScenario(files[0])), draft.rows) };
}
