// The row of a second. Its fields are the format's own, so it is read the same way whatever the core becomes.
import { In, Out } from "../../../assembly/layout.js";
import { ASPECTS, FAULTS, MODES, namesOfBits } from "../names.js";
import { TICKS_PER_SECOND } from "./block.js";
import { ByteReader, ByteWriter, Malformed } from "./bytes.js";
import type { Row } from "./trip.js";

const FLAGS = [
  "epvKey",
  "whistle",
  "brake",
  "tractionCut",
  "driverBrake",
  "standstill",
  "station",
  "degraded",
  "uncoded",
] as const;

/** As much of a running unit as rows and events are written from. */
export interface RecordedUnit {
  readonly inputSlots: Int32Array;
  readonly outputs: { readonly slots: Int32Array };
  readonly track: string;
}

export function encodeRow(unit: RecordedUnit): Buffer {
  const inputs = unit.inputSlots;
  const outputs = unit.outputs.slots;
  const flags: Pick<Row, (typeof FLAGS)[number]> = {
    epvKey: inputs[In.EpvKey] !== 0,
    whistle: outputs[Out.WhistlePowered] === 0,
    brake: outputs[Out.BrakePowered] === 0,
    tractionCut: outputs[Out.TractionCut] !== 0,
    driverBrake: inputs[In.DriverBrake] !== 0,
    standstill: outputs[Out.Standstill] !== 0,
    station: inputs[In.Station] !== 0,
    degraded: outputs[Out.Degraded] !== 0,
    uncoded: outputs[Out.Uncoded] !== 0,
  };
  return new ByteWriter()
    .signed(outputs[Out.PositionDecimetres])
    .signed(outputs[Out.DistanceDecimetres])
    .signed(outputs[Out.SpeedMetresPerHour])
    .signed(outputs[Out.PermittedKmh])
    .signed(inputs[In.BrakePipeKpa])
    .signed(inputs[In.BrakeCylinderKpa])
    .signed(inputs[In.Controller])
    .signed(inputs[In.Reverser])
    .signed(outputs[Out.PositionErrorMetres])
    .unsigned(outputs[Out.Aspect])
    .unsigned(outputs[Out.Mode])
    .unsigned(outputs[Out.Faults])
    .text(unit.track)
    .unsigned(FLAGS.reduce((bits, flag, bit) => bits | (+flags[flag] << bit), 0))
    .take();
}

function named<Name>(names: readonly Name[], index: number): Name {
  if (index >= names.length) throw new Malformed("a row names an unknown state");
  return names[index];
}

/** An unknown position is stored with a negative error. */
function errorOrUnknown(metres: number): number {
  return metres < 0 ? Number.POSITIVE_INFINITY : metres;
}

export function decodeRow(bytes: Buffer, tick: number): Row {
  const reader = new ByteReader(bytes);
  const row = {
    t: tick / TICKS_PER_SECOND,
    km: reader.signed() / 10_000,
    distanceMetres: reader.signed() / 10,
    speedKmh: reader.signed() / 1000,
    limitKmh: reader.signed(),
    brakePipeKpa: reader.signed(),
    brakeCylinderKpa: reader.signed(),
    controller: reader.signed(),
    reverser: reader.signed(),
    positionErrorMetres: errorOrUnknown(reader.signed()),
    aspect: named(ASPECTS, reader.unsigned()),
    mode: named(MODES, reader.unsigned()),
    faults: namesOfBits(reader.unsigned(), FAULTS),
    track: reader.text(),
  } as Row;
  const bits = reader.unsigned();
  for (let bit = 0; bit < FLAGS.length; bit++) row[FLAGS[bit]] = ((bits >> bit) & 1) === 1;
  return row;
}
