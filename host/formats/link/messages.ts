// The messages of the link, byte by byte. Numbers are little-endian.
//
//   all       0 kind   1 sender   5 sequence   9 peer   13 echo
//   inputs   17 model   19 coil[10]   39 wheels[2]   43 analogue[2]   47 switches   51 controller   52 track
//            53 status   54 lamps lit
//   outputs  17 aspect   18 flags   19 speed   21 permitted speed
//   briefed outputs, for a board with a guard: the same, then 23 wheel count   25 coil scale   27 cab
import { Size } from "../../../assembly/layout.js";
import { INPUT_EXPIRY_SECONDS } from "../../../assembly/rules.js";
import { ASPECTS, type AspectName } from "../names.js";
import { sealFrame } from "./framing.js";

export const BAUD: number = 115_200;
export const TICK_MS: number = 1000 / Size.TicksPerSecond;
/** An echo this old proves nothing, and a connection with no valid frame for this long is over. */
export const EXPIRY_MS: number = INPUT_EXPIRY_SECONDS * 1000;
export const EXPIRY_TICKS: number = EXPIRY_MS / TICK_MS;

/** The high four bits are the version of the protocol. */
export enum Kind {
  Inputs = 0x11,
  Hello = 0x12,
  Outputs = 0x13,
  BriefedOutputs = 0x14,
}

const BODY_BYTES: Readonly<Record<Kind, number>> = {
  [Kind.Inputs]: 55,
  [Kind.Hello]: 17,
  [Kind.Outputs]: 23,
  [Kind.BriefedOutputs]: 28,
};
export const MAX_BODY_BYTES: number = BODY_BYTES[Kind.Inputs];

export interface Header {
  /** The sender's connection identifier, never 0. */
  sender: number;
  sequence: number;
  /** The `sender` and `sequence` of the latest frame that this end took from the other. */
  peer: number;
  echo: number;
}

/** What a board measures in one tick, in its own channels and counts. Its profile gives them their meaning. */
export interface Readings {
  model: number;
  coil: Int16Array;
  wheels: Uint16Array;
  analogue: Uint16Array;
  /** One bit a channel, 1 for high. */
  switches: number;
  controller: number;
  /** The place of a track in the map, from 1, or 0 for the configuration's. */
  track: number;
  /** The board found a fault in itself. */
  failed: boolean;
  /** One bit a lamp that draws current, by Aspect. */
  lampsLit: number;
  /** The board has a guard, and wants a Briefing with its outputs. */
  guarded?: boolean;
  /** Why the guard holds the brake on against the unit: bits by GUARD_REASONS. */
  guardReasons?: number;
}

/** BRD-3: why a board's guard brakes, in the order of the status byte's high bits. */
export const GUARD_REASONS = ["emergency-button", "speed", "overspeed", "lamp"] as const;
export type GuardReason = (typeof GUARD_REASONS)[number];
const GUARD_REASONS_SHIFT: number = 4;

/** What a guard cannot measure for itself. */
export interface Briefing {
  /** How far the vehicle runs for one count of a wheel channel. */
  countMm: number;
  /** The peak rail current of a sample of 32,768. */
  coilFullScaleAmps: number;
  /** SPD-15: the cab is declared hauled, so the unit supervises nothing until the controller takes power. */
  hauled: boolean;
}

/** What stands on a board's output terminals. */
export interface Terminals {
  aspect: AspectName;
  /** The whistle valve is unpowered. */
  whistle: boolean;
  /** The brake valve is unpowered. */
  brake: boolean;
  tractionCut: boolean;
  chime: boolean;
  warning: boolean;
  fault: boolean;
  /** Every lamp is lit. */
  lampTest: boolean;
  /** Never negative. */
  speedKmh: number;
  permittedKmh: number;
  /** Only for a board that asks for it: any other would drop the longer frame. */
  briefing?: Briefing;
}

/** The bits of the flags byte, lowest first. The first three are sent inverted, so that a zero is the safe state. */
const FLAGS = ["whistle", "brake", "tractionCut", "chime", "warning", "fault", "lampTest"] as const;
const INVERTED_FLAGS: number = 0b111;
export const ALL_LAMPS: number = (1 << ASPECTS.length) - 1;

/** The terminals of a board that no unit drives. */
export const SAFE_TERMINALS: Readonly<Terminals> = {
  aspect: "red",
  whistle: true,
  brake: true,
  tractionCut: true,
  chime: false,
  warning: false,
  fault: true,
  lampTest: false,
  speedKmh: 0,
  permittedKmh: 0,
};

export function blankReadings(): Readings {
  return {
    model: 0,
    coil: new Int16Array(Size.SamplesPerTick),
    wheels: new Uint16Array(2),
    analogue: new Uint16Array(2),
    switches: 0,
    controller: 0,
    track: 0,
    failed: false,
    lampsLit: 0,
    guarded: false,
    guardReasons: 0,
  };
}

/** How far sequence number `later` is ahead of `earlier`, across the wrap at 2^32. Negative if it is behind. */
export function ahead(later: number, earlier: number): number {
  return (later - earlier) | 0;
}

function newBody(kind: Kind, header: Header): Buffer {
  const body = Buffer.allocUnsafe(BODY_BYTES[kind]);
  body[0] = kind;
  body.writeUInt32LE(header.sender, 1);
  body.writeUInt32LE(header.sequence, 5);
  body.writeUInt32LE(header.peer, 9);
  body.writeUInt32LE(header.echo, 13);
  return body;
}

/** The header of a body of this kind and of its exact length, else undefined. */
export function readHeader(body: Buffer, kind: Kind): Header | undefined {
  if (body[0] !== kind || body.length !== BODY_BYTES[kind] || body.readUInt32LE(1) === 0) return undefined;
  return {
    sender: body.readUInt32LE(1),
    sequence: body.readUInt32LE(5),
    peer: body.readUInt32LE(9),
    echo: body.readUInt32LE(13),
  };
}

export function helloFrame(header: Header): Buffer {
  return sealFrame(newBody(Kind.Hello, header));
}

export function inputsFrame(header: Header, readings: Readings): Buffer {
  const body = newBody(Kind.Inputs, header);
  body.writeUInt16LE(readings.model, 17);
  for (let i = 0; i < Size.SamplesPerTick; i++) body.writeInt16LE(readings.coil[i], 19 + 2 * i);
  for (let i = 0; i < 2; i++) {
    body.writeUInt16LE(readings.wheels[i], 39 + 2 * i);
    body.writeUInt16LE(readings.analogue[i], 43 + 2 * i);
  }
  body.writeUInt32LE(readings.switches, 47);
  body.writeInt8(readings.controller, 51);
  body[52] = readings.track;
  body[53] = +readings.failed | (readings.guarded ? 2 : 0) | ((readings.guardReasons ?? 0) << GUARD_REASONS_SHIFT);
  body[54] = readings.lampsLit;
  return sealFrame(body);
}

export function readReadings(body: Buffer, readings: Readings): void {
  readings.model = body.readUInt16LE(17);
  for (let i = 0; i < Size.SamplesPerTick; i++) readings.coil[i] = body.readInt16LE(19 + 2 * i);
  for (let i = 0; i < 2; i++) {
    readings.wheels[i] = body.readUInt16LE(39 + 2 * i);
    readings.analogue[i] = body.readUInt16LE(43 + 2 * i);
  }
  readings.switches = body.readUInt32LE(47);
  readings.controller = body.readInt8(51);
  readings.track = body[52];
  readings.failed = (body[53] & 1) === 1;
  readings.guarded = (body[53] & 2) === 2;
  readings.guardReasons = body[53] >> GUARD_REASONS_SHIFT;
  readings.lampsLit = body[54];
}

export function outputsFrame(header: Header, terminals: Readonly<Terminals>): Buffer {
  const { briefing } = terminals;
  const body = newBody(briefing ? Kind.BriefedOutputs : Kind.Outputs, header);
  body[17] = ASPECTS.indexOf(terminals.aspect);
  body[18] = FLAGS.reduce((bits, flag, bit) => bits | (+terminals[flag] << bit), 0) ^ INVERTED_FLAGS;
  body.writeUInt16LE(Math.min(Math.round(terminals.speedKmh * 10), 0xffff), 19);
  body.writeUInt16LE(terminals.permittedKmh, 21);
  if (briefing) {
    body.writeUInt16LE(Math.round(briefing.countMm * 100), 23);
    body.writeUInt16LE(Math.round(briefing.coilFullScaleAmps), 25);
    body[27] = +briefing.hauled;
  }
  return sealFrame(body);
}

/** Undefined if the body names no aspect. */
export function readTerminals(body: Buffer): Terminals | undefined {
  const aspect: AspectName | undefined = ASPECTS[body[17]];
  if (!aspect) return undefined;
  const speedKmh = body.readUInt16LE(19) / 10;
  const terminals = { ...SAFE_TERMINALS, aspect, speedKmh, permittedKmh: body.readUInt16LE(21) };
  for (const [bit, flag] of FLAGS.entries()) terminals[flag] = (((body[18] ^ INVERTED_FLAGS) >> bit) & 1) === 1;
  return terminals;
}
