// Random faults: those that a unit must ride through, and those that may stop the train.

/** DEC-6, DEC-8, DEC-9, FLT-2. A line that has one of these is still healthy. */
export function toleratedFault(dice, line) {
  const carriers = new Set(line.blocks.map((block) => block.carrier ?? line.carrier));
  const only = (hz) => carriers.size === 1 && carriers.has(hz);
  const stretch = { for_m: dice.whole(200, 2000) };
  const tone = (hz, amps) => ({ kind: "tone", hz, amps, wanders: dice.chance(0.4), ...stretch });
  const flicker = { flicker_percent: 10, flicker_hz: dice.tenths(0.5, 10) };
  return dice.pick(
    { kind: "mains", amps: carriers.has(50) ? 1 : dice.whole(1, 30), ...stretch },
    { kind: "impulses", amps: dice.whole(5, 30), every_s: dice.tenths(1, 5), ...stretch },
    { kind: "dropouts", length_ms: dice.whole(5, 30), every_s: dice.tenths(0.8, 4), ...stretch },
    { kind: "code-loss", for_s: dice.tenths(0.2, 1.4) },
    { kind: "band-noise", amps: dice.tenths(0.2, 0.5), ...stretch },
    { kind: "joints", ...stretch },
    { kind: "bounce", percent: 30, hz: dice.tenths(1, 3), ...stretch },
    { kind: dice.pick("wheel-slip", "wheel-slide"), for_s: dice.tenths(0.5, 2) },
    ...(carriers.has(50) ? [] : [{ kind: "mains", amps: 20, ...flicker, ...stretch }]),
    ...(only(25) ? [tone(dice.tenths(21, 29), 1), tone(dice.pick(dice.tenths(15, 21), dice.tenths(29, 35)), 4.1)] : []),
    ...(only(75) ? [tone(dice.tenths(65, 85), 1)] : []),
  );
}

export function harmfulFault(dice, style) {
  // The fogbound driver is there to be surprised.
  if (style === "fogbound") return { kind: dice.pick("signal-red", "code-loss"), for_s: dice.tenths(10, 60) };
  const fault = dice.pick(
    { kind: "code-loss" },
    { kind: "code-loss", for_s: dice.tenths(60, 400) },
    { kind: "weak-code", amps: dice.tenths(0.1, 1.1) },
    { kind: "wrong-code", code: dice.pick("yellow", "red-yellow") },
    { kind: "tone", hz: dice.tenths(15, 85), amps: dice.tenths(1, 15) },
    { kind: "band-noise", amps: dice.tenths(0.6, 5) },
    { kind: "impulses", amps: dice.whole(10, 60), every_s: dice.tenths(0.2, 1) },
    { kind: "dropouts", length_ms: dice.whole(40, 600), every_s: dice.tenths(0.7, 3) },
    { kind: dice.pick("signal-red", "wheel-sensor", "wheel-sensors", "link-loss") },
    { kind: "wheel-sensors", for_s: dice.tenths(60, 400) },
    { kind: "wheel-slide", percent: 100, kmh_per_s: dice.whole(20, 60), for_s: dice.tenths(1, 30) },
    { kind: dice.pick("pipe-rupture", "pipe-rupture", "key-off", "emergency-button") },
  );
  return { for_s: dice.tenths(1, 60), ...fault };
}
