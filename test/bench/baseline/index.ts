// The baseline: a classic decoder on three carriers. It follows the strongest, and lights what it counts three times.
import { Channel } from "./channel";

const CYCLES_TO_LIGHT: i32 = 3;
const HOLD_TICKS: i32 = 570;

const coil: StaticArray<i16> = new StaticArray<i16>(10);
const channels: StaticArray<Channel> = [new Channel(25), new Channel(50), new Channel(75)];
let shown: i32 = 0;
let heldTicks: i32 = 0;
let last: i32 = 0;
let repeats: i32 = 0;
let quietTicks: i32 = 0;

export function coilAddress(): usize {
  return changetype<usize>(coil);
}

/** The pulses of the code on the lamp, or 0. */
export function lamp(): i32 {
  return shown;
}

/** One 10 ms tick. Returns the pulses of a group that has just ended, or 0. */
export function step(): i32 {
  let pulses = 0;
  let strongest: f32 = 0;
  for (let i = 0; i < channels.length; i++) {
    const channel = unchecked(channels[i]);
    const counted = channel.step(coil);
    if (channel.highAmps <= strongest) continue;
    strongest = channel.highAmps;
    pulses = counted;
  }
  if (++heldTicks > HOLD_TICKS) shown = 0;
  if (++quietTicks > HOLD_TICKS) repeats = 0;
  if (pulses == 0) return 0;
  repeats = pulses == last ? repeats + 1 : 1;
  last = pulses;
  quietTicks = 0;
  if (repeats >= CYCLES_TO_LIGHT) shown = pulses;
  if (pulses == shown) heldTicks = 0;
  return pulses;
}
