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

// A slot that has a name lies inside its block, so these need no check of bounds.
export function setting(name: Setting): f64 {
  return unchecked(settings[name]);
}

export function enabled(name: Setting): bool {
  return setting(name) != 0;
}

export function output(name: Out, value: i32): void {
  store<i32>(changetype<usize>(outputs) + name * sizeof<i32>(), value);
}

/** A mask with bit `position` set if `on`. */
export function bit(position: i32, on: bool): i32 {
  return i32(on) << position;
}
