// DRV-2: between the core's block of kept numbers and the named state that is saved.
import { Kept } from "../../../assembly/layout.js";
import { LONGEST_BLOCK_METRES } from "../../../assembly/rules.js";
import {
  BLOCK_LIMITS,
  type BlockLimitName,
  type KeptPlace,
  type KeptState,
  type LostState,
} from "../../formats/kept-state.js";
import { namesOfBits, REASONS } from "../../formats/names.js";

/** Each limit's distance ahead. Its distance behind is in the next slot. */
const SLOTS: Readonly<Record<BlockLimitName, Kept>> = {
  "after-red": Kept.AfterRedAheadMetres,
  "block-after-red": Kept.BlockAfterRedAheadMetres,
  "code-lost": Kept.CodeLostAheadMetres,
};

export function decodeKept(slots: Int32Array, place: Omit<KeptPlace, "error_m"> | undefined): KeptState {
  const limits = BLOCK_LIMITS.filter((name) => slots[SLOTS[name]] > 0);
  const ends = limits.map((name) => [name, { ahead_m: slots[SLOTS[name]], behind_m: slots[SLOTS[name] + 1] }]);
  const codeLostKmh = limits.includes("code-lost") ? slots[Kept.CodeLostKmh] : 0;
  return {
    red: slots[Kept.Red] === 1,
    limits,
    ...(codeLostKmh > 0 && { code_lost_kmh: codeLostKmh }),
    brake: namesOfBits(slots[Kept.Brake], REASONS),
    took_power: slots[Kept.TookPower] === 1,
    running: {
      ...(place && { place: { ...place, error_m: slots[Kept.PositionErrorMetres] } }),
      ends: Object.fromEntries(ends),
    },
  };
}

export function encodeKept(kept: KeptState | LostState, slots: Int32Array): void {
  if ("lost" in kept) {
    slots[Kept.Lost] = 1;
    return;
  }
  slots[Kept.Red] = +kept.red;
  for (const name of kept.limits) {
    slots[SLOTS[name]] = kept.running.ends[name]?.ahead_m ?? LONGEST_BLOCK_METRES;
    slots[SLOTS[name] + 1] = kept.running.ends[name]?.behind_m ?? LONGEST_BLOCK_METRES;
  }
  slots[Kept.CodeLostKmh] = kept.code_lost_kmh ?? 0;
  slots[Kept.Brake] = kept.brake.reduce((bits, reason) => bits | (1 << REASONS.indexOf(reason)), 0);
  slots[Kept.TookPower] = +kept.took_power;
  slots[Kept.PositionErrorMetres] = kept.running.place?.error_m ?? 0;
}
