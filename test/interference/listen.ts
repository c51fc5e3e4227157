// Plays a rail to the built core, and sums up what it made of it.

import { In } from "../../assembly/layout.js";
import { makeConfig } from "../../host/config/config.js";
import type { CycleEvent } from "../../host/core/events.js";
import { restingInputs } from "../../host/core/inputs.js";
import type { AspectName } from "../../host/core/names.js";
import { Unit } from "../../host/core/unit.js";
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
  unit.step({ ...restingInputs(), coil: samples.subarray(0, coil.length) });
  for (let first = coil.length; first < samples.length; first += coil.length) {
    if (missing) inputSlots[In.CoilMissing] = +missing(unit.ticks);
    for (let n = 0; n < coil.length; n++) coil[n] = samples[first + n];
    const events = unit.stepSlots();
    for (let i = 0; i < events.length; i++) {
      const event = events[i];
      if (event.type === "cycle") cycles.push(event);
      else if (event.type === "aspect") lamps.push({ t: event.t, aspect: event.aspect });
      else if (event.type === "fault" && event.name === "core") throw new Error(`The core trapped at ${event.t} s`);
    }
  }
  return { lamps, cycles };
}

export function aspects(heard: Heard): AspectName[] {
  return heard.lamps.map((lamp) => lamp.aspect);
}
