import { In, Out } from "../../../assembly/layout.js";
import { RecordType, SAMPLES_PER_SECOND, SAMPLES_PER_TICK, TICKS_PER_SECOND } from "../../formats/recording/block.js";
import { ByteWriter } from "../../formats/recording/bytes.js";
import { encodeCoil } from "../../formats/recording/coil.js";
import { writeEvent } from "../../formats/recording/events.js";
import { encodeRow } from "../../formats/recording/row.js";
import { encodeSlots, type SlotTable } from "../../formats/recording/slots.js";
import type { CabEvent } from "../core/events.js";
import type { Unit } from "../core/unit.js";

/** Gathers the ticks of one second, and turns them into the records of its block. */
export class OpenSecond {
  ticks: number = 0;

  private readonly records: ByteWriter = new ByteWriter();
  private readonly events: ByteWriter = new ByteWriter();
  private readonly coil: Int16Array = new Int16Array(SAMPLES_PER_SECOND);
  private readonly inputs: SlotTable = { slots: In.Count, values: new Int32Array(TICKS_PER_SECOND * In.Count) };
  private readonly outputs: SlotTable = { slots: Out.Count, values: new Int32Array(TICKS_PER_SECOND * Out.Count) };

  constructor(private readonly waveform: boolean) {}

  add(unit: Unit, events: readonly CabEvent[]): void {
    if (this.ticks === 0) this.records.unsigned(RecordType.Row).counted(encodeRow(unit));
    for (const event of events) writeEvent(this.events, event, this.ticks, unit);
    if (this.waveform) {
      this.coil.set(unit.coil, this.ticks * SAMPLES_PER_TICK);
      this.inputs.values.set(unit.inputSlots, this.ticks * In.Count);
      this.outputs.values.set(unit.outputs.slots, this.ticks * Out.Count);
    }
    this.ticks++;
  }

  /** The records so far. The next tick begins a new second. */
  take(): Buffer {
    const { records, ticks } = this;
    if (this.events.length > 0) records.unsigned(RecordType.Events).counted(this.events.take());
    if (this.waveform) {
      records.unsigned(RecordType.Coil).counted(encodeCoil(this.coil.subarray(0, ticks * SAMPLES_PER_TICK)));
      records.unsigned(RecordType.Inputs).counted(encodeSlots(this.inputs, ticks));
      records.unsigned(RecordType.Outputs).counted(encodeSlots(this.outputs, ticks));
    }
    this.ticks = 0;
    return records.take();
  }
}
