import { seeded } from "../../../host/formats/random.js";
import { Flight } from "./sky.js";

/** A receiver's error along the track: 2.5 m RMS that wanders over 10 s, and 1 m from fix to fix. */
function receiverNoise(random) {
  const normal = () => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
  let wander = 2.5 * normal();
  return () => {
    wander = 0.9 * wander + 2.5 * Math.sqrt(1 - 0.81) * normal();
    return wander + normal();
  };
}

/** Each takes the offset that the fixes have, and leaves them with another. */
const MISDEEDS = {
  none() {},
  jam(flight) {
    flight.jammed = true;
  },
  jump(flight, offset, between) {
    flight.along = offset + Math.sign(between(-1, 1)) * (25 + between(0, 1) ** 3 * 500);
  },
  drag(flight, offset, between) {
    const from = flight.run;
    const share = (between(0.05, 0.08) * Math.sign(between(-1, 1)) + 1) / (1 + flight.wear) - 1;
    flight.along = (run) => offset + (run - from) * share;
  },
};

/** A trip on a worn wheel. It begins under honest fixes, and they are then misled twice, and may stay so. */
export function misledFlight(seed, kinds = ["jam", "jump", "drag"]) {
  const random = seeded(seed);
  const between = (low, high) => low + (high - low) * random();
  const way = random() < 0.5 ? 1 : -1;
  const train = random() < 0.5 ? { start_km: 15, direction: way > 0 ? "increasing" : "decreasing" } : {};
  const [kmh, wear] = [between(50, 119), between(-0.0195, 0.0195)];
  const flight = new Flight({ from: 15_000, way, kmh: Math.min(kmh, 60), wear, train, noise: receiverNoise(random) });
  const runFor = (metres) => flight.for(Math.ceil((metres / kmh) * 3.6));
  flight.for(6);
  while (flight.trip.inputs.speedKmh < kmh)
    flight.trip.inputs.speedKmh = Math.min(kmh, flight.for(1).trip.inputs.speedKmh + 3);
  flight.story = [];
  for (let round = 0; round < 2; round++) {
    runFor(between(200, 2000));
    const kind = kinds[Math.floor(random() * kinds.length)];
    const offset = () => (typeof flight.along === "function" ? flight.along(flight.run) : flight.along);
    MISDEEDS[kind](flight, offset(), between);
    runFor(between(800, 2500));
    flight.story.push(`${kind} to ${offset().toFixed(0)} m by ${flight.run.toFixed(0)} m`);
    Object.assign(flight, { jammed: false, along: random() < 0.5 ? offset() : 0 });
    flight.story.push(flight.along ? "stays" : "back");
  }
  return runFor(1500);
}
