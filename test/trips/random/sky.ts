// Satellites for a random trip: whether the train has a receiver, and who jams or spoofs it.

/** MAP-8 promises to see a drift of 5 % from the wheels, which are themselves up to 2 % out. */
const LEAST_DRAG_PERCENT = 7;

function skyFault(dice, honest) {
  const way = dice.pick(-1, 1);
  const lies = [
    { kind: "satellites-jump", along_m: way * dice.pick(dice.whole(30, 200), dice.whole(200, 3000)) },
    { kind: "satellites-jump", along_m: way * dice.whole(0, 300), north_m: way * dice.whole(50, 5000) },
    { kind: "satellites-drag", percent: way * dice.pick(dice.whole(LEAST_DRAG_PERCENT, 10), dice.whole(10, 60)) },
  ];
  return dice.pick({ kind: dice.pick("satellites-jammed", "satellites-silent") }, ...(honest ? [] : lies));
}

export function addSatellites(dice, file, somewhere) {
  file.satellites = true;
  // A spoof that is steady from the first fix, with no known position to set it against, cannot be told from the truth.
  const unplaced = !file.line.parallel_track && file.line.links.length === 0 && dice.chance(0.15);
  if (unplaced) [file.line.start_km, file.train.start_km] = [file.train.start_km, "auto"];
  const faults = dice.several(dice.pick(0, 0, 1, 1, 2), () => skyFault(dice, unplaced));
  for (const fault of faults) file.faults.push({ ...fault, ...somewhere(), for_s: dice.whole(5, 300) });
}
