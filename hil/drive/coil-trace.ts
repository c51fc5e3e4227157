import { Size } from "../../assembly/layout.js";
import { FULL_SCALE_COUNTS } from "../../host/formats/signal/samples.js";
import type { CabEvent, CycleEvent } from "../../host/unit/core/events.js";

const TRACE_TICKS: number = 4 * Size.TicksPerSecond;

/** The last seconds of the coil. */
export class CoilTrace {
  readonly amps: number[] = new Array(2 * TRACE_TICKS).fill(0);
  cycle: CycleEvent | undefined;
  private ticksSinceCycle: number = 0;

  add(coil: Int16Array, events: readonly CabEvent[]): void {
    const extremes = [Math.min(...coil), Math.max(...coil)];
    if (coil[0] > coil[coil.length - 1]) extremes.reverse();
    this.amps.splice(0, 2);
    this.amps.push(
      ...extremes.map((sample) => Math.round((100 * sample * Size.FullScaleAmps) / FULL_SCALE_COUNTS) / 100),
    );
    const cycle = events.find((event) => event.type === "cycle");
    this.ticksSinceCycle = cycle ? 0 : this.ticksSinceCycle + 1;
    this.cycle = this.ticksSinceCycle < TRACE_TICKS ? (cycle ?? this.cycle) : undefined;
  }
}
