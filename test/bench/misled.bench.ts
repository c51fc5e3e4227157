// MAP-7, MAP-8: the position under honest and misled satellite fixes. The seeds come from the core's hash.
import { builtInCore } from "../../host/unit/core/build.js";
import { misledFlight } from "../core/position/misled.js";

const FIRST_SEED = Number(process.env.SEED ?? Number.parseInt(builtInCore().sha256.slice(0, 7), 16));
const [HONEST, MISLED] = [40, 300].map((count) => Number(process.env.TRIPS ?? count));
const seeds = (count) => Array.from({ length: count }, (_, at) => FIRST_SEED + at);

const errors = seeds(HONEST)
  .flatMap((seed) => misledFlight(seed, ["none"]).errors)
  .sort((a, b) => a - b);
console.log(
  `Honest fixes, ${HONEST} trips from seed ${FIRST_SEED}: median stated error ${errors[errors.length >> 1]} m.`,
);

const tally = { outside: 0, endedHonest: 0, setAside: 0 };
for (const seed of seeds(MISLED)) {
  const { worstMetres, story, states } = misledFlight(seed);
  if (worstMetres > 0) {
    tally.outside++;
    console.log(`Seed ${seed} left the bounds by ${worstMetres.toFixed(0)} m: ${story.join(", ")}.`);
  }
  if (story.at(-1) !== "back") continue;
  tally.endedHonest++;
  if (states.at(-1) !== "believed") tally.setAside++;
}
console.log(`Misled fixes, ${MISLED} trips: ${tally.outside} left the bounds.`);
console.log(`Of ${tally.endedHonest} that ended under honest fixes, ${tally.setAside} had not believed them again.`);
