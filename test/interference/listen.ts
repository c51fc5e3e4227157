// Plays a rail to the built core, and sums up what it made of it.

import { In, Out } from "../../assembly/layout.js";
import { makeConfig } from "../../host/formats/config/config.js";
import type { AspectName } from "../../host/formats/names.js";
import { type CycleEvent, EventWatcher } from "../../host/unit/core/events.js";
import { restingInputs } from "../../host/unit/core/inputs.js";
import { Unit } from "../../host/unit/core/unit.js";
import type { Rail } from "./rail.js";

export interface Heard {
  /** Every change of the lamp after the white that it starts on. */
  lamps: { t: number; aspect: AspectName }[];
  cycles: Pick<CycleEvent, "t" | "code">[];
}

export type Listener = (rail: Rail, carrier?: 25 | 50 | 75) => Heard;

export function listen(
  rail: Rail,
  carrier?: 25 | 50 | 75,
  missing?: (tick: number) => boolean,
): Heard & { cycles: CycleEvent[] } {
  const unit = new Unit({ config: makeConfig({ carrier }), seed: 1 });
  const samples = rail.samples();
  const lamps: Heard["lamps"] = [];
  const cycles: CycleEvent[] = [];
  const { coil, inputSlots } = unit;
  const { slots } = unit.outputs;
  const watcher = new EventWatcher(inputSlots, slots);
  // For speed, the core is stepped directly, and events are made only on ticks that have one to keep. A trap throws.
  const { step } = Reflect.get(unit, "core");
  const { Aspect, CycleCode } = Out;
  unit.step({ ...restingInputs(), coil: samples.subarray(0, coil.length) });
  watcher.after(0);
  for (let tick = 1, size = coil.length, ticks = samples.length / size; tick < ticks; tick++) {
    if (missing) inputSlots[In.CoilMissing] = +missing(tick);
    for (let n = 0; n < size; n++) coil[n] = samples[tick * size + n];
    const aspect = slots[Aspect];
    step();
    if (slots[Aspect] === aspect && !slots[CycleCode]) continue;
    for (const event of watcher.after(tick)) {
      if (event.type === "cycle") cycles.push(event);
      else if (event.type === "aspect") lamps.push({ t: event.t, aspect: event.aspect });
    }
  }
  return { lamps, cycles };
}

export function aspects(heard: Heard): AspectName[] {
  return heard.lamps.map((lamp) => lamp.aspect);
}
