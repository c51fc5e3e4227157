// Finds a track's signals among the joints that its passes heard. A missed signal costs a person one row, and an invented
// one would brake trains, so a signal needs several passes, and most of those that ran there with a code.
import type { Direction } from "../../formats/map/track-map.js";
import type { Reach } from "./hearing.js";
import type { Leg, Line } from "./network.js";
import { between, median } from "./numbers.js";

export interface Signal {
  metres: number;
  /** Undefined where it was heard in both. */
  direction?: Direction;
  passes: number;
  /** The passes that could have heard it. */
  ofPasses: number;
}

interface Vote {
  leg: Leg;
  metres: number;
  /** The joint is no further than this from `metres`. */
  withinMetres: number;
}

/** What fixes, wheels and a delayed receiver add to the error of any vote. */
const VOTE_ERROR_METRES: number = 8;
/** Votes this close are for one joint. No block is shorter than twice this. */
const GATHER_METRES: number = 75;
/** A joint that is heard in both directions stands at one place, give or take this. */
const BOTH_WAYS_METRES: number = 30;

/** The parts of these reaches that lie on a leg, in its track's kilometres, each with its lower end first. */
export function onTrack<Each extends Reach>({ runMetres, metres }: Leg, reaches: readonly Each[]): Each[] {
  return reaches
    .filter(({ fromMetres, toMetres }) => toMetres >= runMetres[0] && fromMetres <= runMetres[runMetres.length - 1])
    .map((reach) => {
      const ends = [reach.fromMetres, reach.toMetres].map((place) => between(runMetres, metres, place));
      return { ...reach, fromMetres: Math.min(...ends), toMetres: Math.max(...ends) };
    });
}

/** The mean of the votes that agree with most, each weighed by how closely it places the joint. */
function placeOf(votes: readonly Vote[]): number {
  const middle = median(votes.map(({ metres }) => metres));
  const near = votes.filter(
    ({ metres, withinMetres }) => Math.abs(metres - middle) <= withinMetres + 2 * VOTE_ERROR_METRES,
  );
  const weights = near.map(({ withinMetres }) => 1 / (withinMetres ** 2 / 3 + VOTE_ERROR_METRES ** 2 / 4));
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  return near.length > 0 ? near.reduce((sum, { metres }, at) => sum + metres * weights[at], 0) / total : middle;
}

function signalsOneWay(legs: readonly Leg[], direction: Direction, leastPasses: number): Signal[] {
  const coded = legs.map((leg) => onTrack(leg, leg.pass.coded));
  const votes = legs
    .flatMap((leg) =>
      onTrack(leg, leg.pass.joints).map(
        ({ fromMetres, toMetres }): Vote => ({
          leg,
          metres: (fromMetres + toMetres) / 2,
          withinMetres: (toMetres - fromMetres) / 2,
        }),
      ),
    )
    .sort((a, b) => a.metres - b.metres);
  let [from, to] = [0, 0];
  const crowds = votes.map(({ metres }) => {
    while (votes[from].metres < metres - GATHER_METRES) from++;
    while (to < votes.length && votes[to].metres <= metres + GATHER_METRES) to++;
    return { metres, from, to };
  });
  const signals: Signal[] = [];
  const tried = new Set<number>();
  for (const crowd of crowds.sort((a, b) => b.to - b.from - (a.to - a.from))) {
    const near = votes.slice(crowd.from, crowd.to);
    if (near.some((_, at) => tried.has(crowd.from + at))) continue;
    for (let at = crowd.from; at < crowd.to; at++) tried.add(at);
    const metres = placeOf(near);
    const passes = new Set(near.map(({ leg }) => leg)).size;
    const hearing = coded.filter((reaches) =>
      reaches.some((reach) => reach.fromMetres <= metres && metres <= reach.toMetres),
    );
    const ofPasses = Math.max(passes, hearing.length);
    if (passes >= leastPasses && passes > ofPasses / 2) signals.push({ metres, direction, passes, ofPasses });
  }
  return signals;
}

export function signalsOf({ legs }: Line, leastPasses: number): Signal[] {
  const running = (sense: number): Leg[] => legs.filter((leg) => leg.sense === sense);
  const signals = signalsOneWay(running(1), "increasing", leastPasses);
  for (const back of signalsOneWay(running(-1), "decreasing", leastPasses)) {
    const same = signals.find(
      ({ metres, direction }) => direction === "increasing" && Math.abs(metres - back.metres) <= BOTH_WAYS_METRES,
    );
    if (!same) signals.push(back);
    else {
      const [passes, ofPasses] = [same.passes + back.passes, same.ofPasses + back.ofPasses];
      Object.assign(same, { metres: (same.metres + back.metres) / 2, direction: undefined, passes, ofPasses });
    }
  }
  return signals.sort((a, b) => a.metres - b.metres);
}
