import { Out } from "../../../assembly/layout.js";
import { InputError } from "../../formats/errors.js";
import { type Block, RecordType, SAMPLES_PER_TICK, TICKS_PER_SECOND } from "../../formats/recording/block.js";
import { unlessMalformed } from "../../formats/recording/bytes.js";
import { decodeCoil } from "../../formats/recording/coil.js";
import { decodeSnapshot } from "../../formats/recording/setup.js";
import { decodeSlots, type SlotTable } from "../../formats/recording/slots.js";
import type { CoreBuild } from "../../unit/core/build.js";
import type { CabEvent } from "../../unit/core/events.js";
import { Unit } from "../../unit/core/unit.js";
import { type Recording, required } from "./recording.js";
import { coreFor } from "./released-cores.js";

/** The first tick on which the core did not do what was recorded. */
export interface Difference {
  tick: number;
  t: number;
  outputs: { name: string; recorded: number; replayed: number }[];
}

interface Ticks {
  coil: Int16Array;
  inputs: SlotTable;
  outputs: SlotTable;
}

function decodeTicks(block: Block): Ticks {
  return {
    coil: decodeCoil(required(block, RecordType.Coil), block.ticks),
    inputs: decodeSlots(required(block, RecordType.Inputs), block.ticks),
    outputs: decodeSlots(required(block, RecordType.Outputs), block.ticks),
  };
}

function refuseUnplayable({ name, header }: Recording, sameBuild: boolean): void {
  const refuse = (why: string): InputError => new InputError(`${name} cannot be replayed: ${why}`);
  if (!header.waveform) throw refuse("it was recorded with the waveform switched off. Use export to read it.");
  if (!header.setupIsExact) {
    throw refuse("its configuration or its map is lost, or is of another version. Use export to read it.");
  }
  if (header.continued && !sameBuild) {
    throw refuse(
      `it began on a running core, whose state fits only build ${header.coreSha256}. Name that with --core.`,
    );
  }
}

/** REC-5: runs a recording's inputs through a core, and compares every output of every tick. */
export class Replay {
  readonly sameBuild: boolean;
  difference: Difference | undefined;
  /** Ticks that were run and compared. */
  ticks: number = 0;
  /** Whole data that could not be run: after lost ticks the core's state is unknown until the next snapshot. */
  readonly skipped: { fromSeconds: number; toSeconds: number }[] = [];
  private unit: Unit | undefined;

  constructor(
    private readonly recording: Recording,
    readonly build: CoreBuild = coreFor(recording.header.coreSha256),
  ) {
    this.sameBuild = build.sha256 === recording.header.coreSha256;
    refuseUnplayable(recording, this.sameBuild);
    if (!recording.header.continued) this.unit = new Unit(recording.header.setup, { build });
  }

  /** The core's events, a second at a time, and last the `end` of a trip that was closed. */
  *run(): Generator<CabEvent[]> {
    for (const block of this.recording.blocks()) {
      if (block.ticks === 0) this.resume(block);
      else if (this.unit?.ticks !== block.tick) this.skip(block);
      else yield this.runBlock(this.unit, block);
    }
    if (this.recording.end) yield [this.recording.end.event];
  }

  private resume(block: Block): void {
    if (!this.sameBuild || this.unit?.ticks === block.tick) return;
    const snapshot = unlessMalformed(() => decodeSnapshot(required(block, RecordType.Snapshot)));
    const { setup } = this.recording.header;
    if (!snapshot || snapshot.length !== new Unit(setup, { build: this.build }).snapshot().length) return;
    this.unit = new Unit(setup, { build: this.build, snapshot });
    this.unit.ticks = block.tick;
  }

  private skip({ tick, ticks }: Block): void {
    const [fromSeconds, toSeconds] = [tick / TICKS_PER_SECOND, (tick + ticks) / TICKS_PER_SECOND];
    const last = this.skipped.at(-1);
    if (last?.toSeconds === fromSeconds) last.toSeconds = toSeconds;
    else this.skipped.push({ fromSeconds, toSeconds });
  }

  private runBlock(unit: Unit, block: Block): CabEvent[] {
    const events: CabEvent[] = [];
    const recorded = this.recording.decode(block, () => decodeTicks(block));
    if (!recorded) return events;
    const { coil, inputs, outputs } = recorded;
    // Slots are only ever added at the end, so two builds share the shorter list.
    const inputSlots = Math.min(inputs.slots, unit.inputSlots.length);
    for (let tick = 0; tick < block.ticks; tick++) {
      for (let i = 0; i < SAMPLES_PER_TICK; i++) unit.coil[i] = coil[tick * SAMPLES_PER_TICK + i];
      for (let slot = 0; slot < inputSlots; slot++) unit.inputSlots[slot] = inputs.values[tick * inputs.slots + slot];
      const happened = unit.stepSlots();
      if (happened.length > 0) events.push(...happened);
      this.difference ??= compare(outputs, tick, unit.outputs.slots, block.tick + tick);
    }
    this.ticks += block.ticks;
    return events;
  }
}

function compare(
  { slots, values }: SlotTable,
  row: number,
  replayed: Int32Array,
  tick: number,
): Difference | undefined {
  let difference: Difference | undefined;
  for (let slot = 0, shared = Math.min(slots, replayed.length); slot < shared; slot++) {
    const recorded = values[row * slots + slot];
    if (recorded === replayed[slot]) continue;
    difference ??= { tick, t: tick / TICKS_PER_SECOND, outputs: [] };
    difference.outputs.push({ name: Out[slot], recorded, replayed: replayed[slot] });
  }
  return difference;
}
