// A random line for a train: blocks, changes of track, limits, and a train ahead.
import { makeConfig } from "../../../host/formats/config/config.js";
import { LONGEST_BLOCK_METRES, shortestBlockMetres } from "./unit.js";

const STEEPEST = 10;
export const START = "2026-05-04T06:30:00Z";
/** Restrictions that are open, hold today, end during the trip, are over, and are still to come. */
const PERIODS = [
  {},
  { from: "2026-05-04T05:00:00Z", until: "2026-05-04T09:00:00Z" },
  { until: "2026-05-04T06:33:00Z" },
  { until: "2026-05-04T06:00:00Z" },
  { from: "2026-05-05T05:00:00Z" },
];

function randomBlocks(dice, config) {
  return dice.several(dice.whole(3, 4), (_, index) => {
    let gradient = dice.chance(0.3) ? 0 : dice.whole(-STEEPEST, STEEPEST);
    while (shortestBlockMetres(config, gradient) > LONGEST_BLOCK_METRES) gradient++;
    const shortest = shortestBlockMetres(config, gradient);
    return {
      length_m: dice.whole(shortest, Math.min(LONGEST_BLOCK_METRES, shortest + dice.pick(0, 300, 1600))),
      gradient,
      ...(index > 0 && dice.chance(0.1) && { uncoded: true }),
      ...(dice.chance(0.15) && { station: "Halt" }),
      ...(dice.chance(0.15) && { passing_kmh: dice.pick(25, 40, 50) }),
      ...(dice.chance(0.1) && { carrier: dice.pick(25, 50, 75) }),
    };
  });
}

/** The tracks that the route runs on, each with the route's metres between which it does. */
function randomLegs(dice, { start_km, direction }, lengthMetres, links) {
  const legs = [{ track: "1", from: 0, km: start_km, direction }];
  for (let link = 1; link <= links; link++) {
    const direction = dice.pick("increasing", "decreasing");
    const km = direction === "increasing" && dice.chance(0.5) ? 0 : dice.whole(20_000, 400_000) / 1000;
    legs.push({ track: `1${"ab"[link - 1]}`, from: legs.at(-1).from + dice.whole(300, 1300), km, direction });
  }
  return legs.map((leg, index) => ({ ...leg, to: legs[index + 1]?.from ?? lengthMetres }));
}

const kmOn = (leg, metres) =>
  (Math.round(leg.km * 1000) + (leg.direction === "increasing" ? 1 : -1) * (metres - leg.from)) / 1000;

/** Half of those on a track that the route leaves reach up to the link, as a loop's limit does (MAP-3). */
function randomLimit(dice, legs) {
  const leg = dice.pick(...legs, legs.at(-1));
  const to = leg !== legs.at(-1) && dice.chance(0.5) ? leg.to : dice.whole(leg.from + 220, leg.to - 50);
  const from = Math.max(leg.from === 0 ? 200 : leg.from, to - dice.whole(20, 500));
  return { track: leg.track, from_km: kmOn(leg, from), to_km: kmOn(leg, to), kmh: dice.pick(15, 25, 40, 40, 60, 80) };
}

/** `somewhere()` is a random place that the train is likely to reach. */
export function randomLine(dice, unit, { shortBlocks, network }) {
  const blocks = randomBlocks(dice, makeConfig(unit));
  if (shortBlocks) blocks.splice(dice.whole(1, 2), 0, { length_m: dice.whole(400, 900), station: "Halt", count: 2 });
  const lengths = blocks.flatMap(({ length_m, count = 1 }) => Array(count).fill(length_m));
  const signals = lengths.map((_, index) => lengths.slice(0, index + 1).reduce((sum, metres) => sum + metres));
  const length = signals.at(-1);
  const mapped = dice.chance(0.8);
  const legs = randomLegs(dice, unit.train, length, mapped && network ? dice.pick(1, 1, 2) : 0);
  const place = (metres) => {
    const leg = legs.findLast(({ from }) => from <= metres);
    return { track: leg.track, at_km: kmOn(leg, metres) };
  };
  // A driver can select only one track at a time, so the unit could not look through a second junction.
  const junction = dice.whole(0, 2);
  const line = {
    mapped,
    carrier: dice.pick(25, 50, 75),
    entry_amps: dice.tenths(1.4, 3),
    exit_amps: dice.tenths(4, 25),
    last_signal: dice.pick("green", "red"),
    blocks,
    links: legs.slice(1).map((leg, index) => ({
      at_km: kmOn(legs[index], leg.from),
      to_track: leg.track,
      to_km: leg.km,
      direction: leg.direction,
      junction: index === junction,
    })),
    limits: dice.several(dice.pick(0, 1, 1, 2), () => randomLimit(dice, legs)),
    restrictions: dice.several(mapped ? dice.pick(0, 0, 0, 1, 2) : 0, () => ({
      ...randomLimit(dice, legs),
      ...dice.pick(...PERIODS),
    })),
  };
  if (dice.chance(0.7)) {
    line.train_ahead = {
      ...place(dice.whole(signals[0] + 300, Math.min(signals[2], length - 1))),
      waits_s: dice.whole(0, 300),
      kmh: dice.pick(0, 0, 20, 40, 70),
    };
  }
  return { line, somewhere: () => place(dice.whole(50, Math.floor(length * 0.7))) };
}
