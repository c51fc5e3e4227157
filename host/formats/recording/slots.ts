// The core's input or output block for every tick of a block, coded slot by slot without loss.
import { BitReader, BitWriter, fold, LONGEST_RICE_BITS, RICE_PARAMETER_BITS, riceParameter, unfold } from "./bits.js";
import { TICKS_PER_SECOND } from "./block.js";
import { Malformed } from "./bytes.js";

/** `values[tick * slots + slot]`. */
export interface SlotTable {
  slots: number;
  values: Int32Array;
}

const MOST_SLOTS: number = 255;
/** A slot that changes more often than this in a block is coded as a ramp, and otherwise as steps. */
const MOST_STEPS: number = 7;
const STEP_COUNT_BITS: number = 3;
const TICK_BITS: number = 7;

const writer: BitWriter = new BitWriter(2 * MOST_SLOTS * TICKS_PER_SECOND * LONGEST_RICE_BITS);
/** The change at each tick of the slot being coded. */
const changes: Int32Array = new Int32Array(TICKS_PER_SECOND);

function writeSteps(ticks: number, steps: number): void {
  writer.bits(steps, STEP_COUNT_BITS);
  for (let tick = 1; tick < ticks; tick++) {
    if (changes[tick] === 0) continue;
    writer.bits(tick, TICK_BITS);
    writer.number(changes[tick]);
  }
}

/** The slope is the median change and outliers count for little, so that a counter's wrap costs only itself. */
function writeRamp(ticks: number): void {
  const sorted = changes.slice(1, ticks).sort();
  const slope = sorted[sorted.length >> 1];
  let sum = 0;
  for (let i = 1; i < sorted.length - 1; i++) sum += fold(sorted[i] - slope);
  const parameter = riceParameter(sum / sorted.length);
  writer.bits(0, STEP_COUNT_BITS);
  writer.number(slope);
  writer.bits(parameter, RICE_PARAMETER_BITS);
  for (let tick = 1; tick < ticks; tick++) writer.rice(fold(changes[tick] - slope), parameter);
}

/** The result is valid until the next call. */
export function encodeSlots({ slots, values }: SlotTable, ticks: number): Buffer {
  writer.bits(slots, 8);
  for (let slot = 0; slot < slots; slot++) {
    let steps = 0;
    for (let tick = 1, at = slots + slot; tick < ticks; tick++, at += slots) {
      changes[tick] = values[at] - values[at - slots];
      if (changes[tick] !== 0) steps++;
    }
    writer.number(values[slot]);
    writer.bits(steps ? 1 : 0, 1);
    if (steps > MOST_STEPS) writeRamp(ticks);
    else if (steps) writeSteps(ticks, steps);
  }
  return writer.take();
}

function readChanges(reader: BitReader, ticks: number): void {
  changes.fill(0);
  if (!reader.bits(1)) return;
  const steps = reader.bits(STEP_COUNT_BITS);
  for (let step = 0; step < steps; step++) {
    const tick = reader.bits(TICK_BITS);
    if (tick < 1 || tick >= ticks) throw new Malformed("a step lies outside its block");
    changes[tick] = reader.number();
  }
  if (steps) return;
  const slope = reader.number();
  const parameter = reader.bits(RICE_PARAMETER_BITS);
  for (let tick = 1; tick < ticks; tick++) changes[tick] = slope + unfold(reader.rice(parameter));
}

export function decodeSlots(bytes: Buffer, ticks: number): SlotTable {
  const reader = new BitReader(bytes);
  const slots = reader.bits(8);
  const values = new Int32Array(slots * ticks);
  for (let slot = 0; slot < slots; slot++) {
    let value = reader.number();
    readChanges(reader, ticks);
    for (let tick = 0, at = slot; tick < ticks; tick++, at += slots) {
      value = (value + changes[tick]) | 0;
      values[at] = value;
    }
  }
  reader.finish();
  return { slots, values };
}
