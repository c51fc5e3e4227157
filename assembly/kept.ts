// DRV-2: cutting the power must be no way to forget a red or to shake off a brake. So the host may ask at any time for
// what has to outlast a restart, saves it, and hands it back before the next start.
import { Core } from "./core";
import { Aspect, Kept, Placing, Setting } from "./layout";
import { kept, setting } from "./memory";
import { BlockLimit } from "./speed/block-limit";
import { NONE } from "./speed/restrictions";

/** A limit's two distances stand in neighbouring slots, and are 0 when it does not hold. */
function keepLimit(limit: BlockLimit, slot: Kept): void {
  kept[slot] = limit.active ? i32(limit.aheadMetres) + 1 : 0;
  kept[slot + 1] = limit.active ? i32(limit.behindMetres) + 1 : 0;
}

function restoreLimit(limit: BlockLimit, slot: Kept): void {
  if (kept[slot] > 0) limit.begin(kept[slot], kept[slot + 1]);
}

export function writeKept(core: Core): void {
  const limits = core.permitted.cabSignal;
  // A restart loses the code, and a code that is lost after red-yellow gives red (LMP-3).
  kept[Kept.Red] = i32(core.lamps.remembered == Aspect.Red || core.lamps.remembered == Aspect.RedYellow);
  keepLimit(limits.afterRed, Kept.AfterRedAheadMetres);
  keepLimit(limits.blockAfterRed, Kept.BlockAfterRedAheadMetres);
  keepLimit(limits.codeLost, Kept.CodeLostAheadMetres);
  kept[Kept.CodeLostKmh] = limits.codeLostKmh == NONE ? 0 : i32(limits.codeLostKmh);
  kept[Kept.Brake] = core.brake.reasons;
  kept[Kept.TookPower] = core.modes.tookPower;
  kept[Kept.PositionErrorMetres] = i32(ceil(core.location.position.errorMetres));
}

/** Before the first tick. The block is all zeros for a unit that starts fresh. */
export function restore(core: Core): void {
  const limits = core.permitted.cabSignal;
  if (kept[Kept.Red] != 0) core.lamps.startOnRed();
  restoreLimit(limits.afterRed, Kept.AfterRedAheadMetres);
  restoreLimit(limits.blockAfterRed, Kept.BlockAfterRedAheadMetres);
  restoreLimit(limits.codeLost, Kept.CodeLostAheadMetres);
  limits.codeLostKmh = kept[Kept.CodeLostKmh] == 0 ? NONE : kept[Kept.CodeLostKmh];
  core.brake.restore(kept[Kept.Brake]);
  core.modes.tookPower = kept[Kept.TookPower] != 0;
  if (core.location.placing == Placing.Unconfirmed) {
    const track = i32(setting(Setting.StartTrack));
    core.location.remember(
      track,
      setting(Setting.StartMetres),
      i32(setting(Setting.Direction)),
      kept[Kept.PositionErrorMetres],
    );
  }
  core.stateLost = kept[Kept.Lost] != 0;
}
