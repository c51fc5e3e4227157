import { In } from "./layout";
import { inputs } from "./memory";
import { INPUT_EXPIRY_SECONDS } from "./rules";
import { ticks } from "./units";

/** The inputs as they last arrived, and how old they are (FLT-1). */
export class Controls {
  /** This tick's inputs arrived. */
  fresh: bool = false;
  /** Inputs have arrived at least once. */
  heard: bool = false;
  /** Inputs or coil samples have been missing too long, or their source restarted. */
  expired: bool = false;

  private readonly now: StaticArray<i32> = new StaticArray<i32>(In.Count);
  private readonly before: StaticArray<i32> = new StaticArray<i32>(In.Count);
  private ticksWithoutInputs: i32 = 0;
  private ticksWithoutCoil: i32 = 0;

  constructor() {
    // A key that is on at the start was not just turned, so it releases no brake.
    this.now[In.EpvKey] = 1;
  }

  step(): void {
    this.fresh = inputs[In.InputsMissing] == 0;
    this.heard = this.heard || this.fresh;
    copy(this.before, this.now);
    if (this.fresh) copy(this.now, inputs);
    this.ticksWithoutInputs = this.fresh ? 0 : this.ticksWithoutInputs + 1;
    this.ticksWithoutCoil = inputs[In.CoilMissing] == 0 ? 0 : this.ticksWithoutCoil + 1;
    const oldest = max(this.ticksWithoutInputs, this.ticksWithoutCoil);
    this.expired = oldest >= ticks(INPUT_EXPIRY_SECONDS) || inputs[In.SourceRestarted] != 0;
  }

  value(input: In): i32 {
    return unchecked(this.now[input]);
  }

  on(input: In): bool {
    return this.value(input) != 0;
  }

  changed(input: In): bool {
    return this.value(input) != unchecked(this.before[input]);
  }

  /** It went on at this very tick. */
  pressed(input: In): bool {
    return this.on(input) && unchecked(this.before[input]) == 0;
  }

  get traction(): bool {
    return this.value(In.Controller) > 0;
  }
}

function copy(to: StaticArray<i32>, from: StaticArray<i32>): void {
  memory.copy(changetype<usize>(to), changetype<usize>(from), In.Count * sizeof<i32>());
}
