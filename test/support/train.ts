// A train for scripted trips, written from the manual's formula and apart from the core.
export const KINDS = { passenger: { force: 60, buildUp: 8 }, freight: { force: 33, buildUp: 14 } };

/** Deceleration in m/s² at a share of the emergency brake force. */
export function deceleration(kind, kmh, share, perMille) {
  const friction = (0.27 * (kmh + 100)) / (5 * kmh + 100);
  return ((10 * KINDS[kind].force * friction * share + perMille) * 9.81) / 1060;
}

/**
 * Runs the train to `km`, to a stop or for `seconds`, and returns its speed there. It keeps its speed until traction is
 * cut. The unit's brake is an emergency one, and the driver's gives `share` of that while the valve is applied.
 */
export function runTo(trip, km, { kind = "passenger", perMille = 0, share = 0.8, seconds = 600 } = {}) {
  const end = trip.t + seconds;
  let applied = 0;
  while (trip.out.km < km && trip.inputs.speedKmh > 0 && trip.t < end) {
    const goal = trip.out.brake ? 1 : trip.inputs.driverBrake ? share : 0;
    applied = Math.min(goal, applied + (goal * 0.01) / KINDS[kind].buildUp);
    const slope = trip.out.tractionCut || trip.inputs.driverBrake ? perMille : 0;
    const kmh = trip.inputs.speedKmh - deceleration(kind, trip.inputs.speedKmh, applied, slope) * 0.036;
    trip.set({ speedKmh: Math.max(0, kmh) }).tick();
  }
  return trip.inputs.speedKmh;
}
