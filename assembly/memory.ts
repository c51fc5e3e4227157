// The blocks that the host reads and writes. layout.ts has the drawing.
import { In, Kept, Leg, Out, RouteHead, Setting, Size, Span } from "./layout";

export const coil: StaticArray<i16> = new StaticArray<i16>(Size.SamplesPerTick);
export const inputs: StaticArray<i32> = new StaticArray<i32>(In.Count);
export const settings: StaticArray<f64> = new StaticArray<f64>(Setting.Count);
export const page: StaticArray<i32> = new StaticArray<i32>(Size.PageSpans * Span.Count);
export const outputs: StaticArray<i32> = new StaticArray<i32>(Out.Count);
export const sheet: StaticArray<i32> = new StaticArray<i32>(1 + 2 * Size.SheetWords);
export const kept: StaticArray<i32> = new StaticArray<i32>(Kept.Count);
export const route: StaticArray<i32> = new StaticArray<i32>(2 * (RouteHead.Count + Size.RouteLegs * Leg.Count));

export function setting(name: Setting): f64 {
  return settings[name];
}

export function enabled(name: Setting): bool {
  return settings[name] != 0;
}

/** A mask with bit `position` set if `on`. */
export function bit(position: i32, on: bool): i32 {
  return i32(on) << position;
}
