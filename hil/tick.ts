import { Size } from "../assembly/layout.js";

export const TICKS_PER_SECOND: number = Size.TicksPerSecond;
export const TICK_SECONDS: number = 1 / TICKS_PER_SECOND;
/** Drivers, signals and faults are looked at this often. The train and the rail current move on every tick. */
export const GLANCE_TICKS: number = 10;
export const GLANCE_SECONDS: number = GLANCE_TICKS / TICKS_PER_SECOND;
