// What must hold on every tick of every trip. The figures in this folder are taken from the requirements, not from the
// core, and speeds and places are the simulator's true ones unless a rule says otherwise.
//
// A rule is made for one trip, from { scenario, health, world, outputs, book, count }, or is undefined if it does not apply.
// It is a function that is called after each tick, and that returns a sentence if the rule is broken. `count` tallies
// the cases that a rule really met. Wherever a rule lets a unit off, it names the requirement that does.

export const TICK = 0.01;
/** SPD-5, MAP-2. */
export const REACTION_SECONDS = 5;
/** FLT-4: a slide counts only beyond what a train can do, about 1.5 m/s², over the sensor's span and FLT-2's 0.5 s. */
export const UNSEEN_KMH = 7;
/** The lamps that show a code, by how much each allows. */
export const RANK = { "red-yellow": 1, yellow: 2, green: 3 };

/** SPD-4. */
export function whistleSeconds({ config }) {
  return config.rulebook === "lt" ? 7 : 6;
}

/** The highest true speed that a unit may take for `kmh`: FLT-2's 0.5 km/h, and the wheel's wear. */
export function trueKmh({ config, trueWheelDiameterMm }, kmh) {
  return (kmh + 0.5) * Math.max(1, trueWheelDiameterMm / config.vehicle.wheel_diameter_mm);
}

/** SPD-1, SPD-7. */
export function aspectLimitKmh({ config: { train, vehicle, limits } }, { aspect, uncoded, mode }) {
  const top = Math.min(train.line_speed_kmh, vehicle.max_speed_kmh);
  const wrongTrack = mode === "wrong-track";
  if (aspect === "green" || uncoded) return top;
  if (aspect === "yellow") return Math.min(top, limits.yellow_kmh, wrongTrack ? 50 : top);
  if (aspect === "red-yellow") return Math.min(top, wrongTrack ? 20 : limits.red_yellow_kmh);
  return Math.min(top, aspect === "white" ? 60 : 20);
}

/** MAP-6: whether a limit of the route holds at some time between these two. */
export function holdsBetween({ fromMs = -Infinity, untilMs = Infinity }, earliestMs, latestMs) {
  return fromMs <= latestMs && untilMs >= earliestMs;
}

/** MAP-2. */
export function passingKmh({ config }, block) {
  return block.passingKmh ?? (config.train.kind === "freight" ? 50 : 60);
}

/** A function, to be called on every tick, that gives the seconds since a fault of these kinds acted: 0 while one does. */
export function sinceFault(world, kinds) {
  let seen = null;
  let acting = false;
  let last = -Infinity;
  return () => {
    if (world.faults.active !== seen) acting = kinds.some((kind) => world.faults.isOn(kind));
    seen = world.faults.active;
    if (acting) last = world.seconds;
    return world.seconds - last;
  };
}
