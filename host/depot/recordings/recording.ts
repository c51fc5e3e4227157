import type { KeyObject } from "node:crypto";
import { InputError } from "../../formats/errors.js";
import {
  type Block,
  FORMAT_VERSION,
  MARKER,
  RecordType,
  SAMPLES_PER_SECOND,
  SAMPLES_PER_TICK,
  TICKS_PER_SECOND,
} from "../../formats/recording/block.js";
import { Malformed, unlessMalformed } from "../../formats/recording/bytes.js";
import { decodeCoil } from "../../formats/recording/coil.js";
import { decodeEvents } from "../../formats/recording/events.js";
import { decodeRow } from "../../formats/recording/row.js";
import type { PlacedEvent, Second, TripHeader, Verdict } from "../../formats/recording/trip.js";
import { TripNotes } from "./notes.js";
import { BlockFile } from "./scan.js";
import { type Stretch, Survey } from "./survey.js";
import { addLoss, addProblem, judge } from "./verdict.js";

export interface ReadOptions {
  /** The units' public keys. Without them the origin is unproven. */
  publicKeys?: readonly KeyObject[];
  /** What messages call the file, if not its path. */
  name?: string;
}

/** The first bytes of ZIP, gzip, 7-Zip and RAR, in hex. */
const ARCHIVE: RegExp = /^(504b0304|1f8b|377abcaf|52617221)/;

/** A record that every block of its kind has. */
export function required(block: Block, type: RecordType): Buffer {
  const bytes = block.record(type);
  if (!bytes) throw new Malformed("a record is missing");
  return bytes;
}

/** A power cut can leave a file empty, of zeros, or with a few first bytes. Damage can leave markers and no block. */
function beginsLikeRecording(file: BlockFile): boolean {
  const head = file.read(0, Math.min(file.bytes, 4096));
  return head.every((byte) => byte === 0) || head.includes(MARKER) || head.equals(MARKER.subarray(0, head.length));
}

function refuseOtherFiles(name: string, file: BlockFile, { tripId, version }: Survey): void {
  if (tripId) return;
  if (version !== undefined && version > FORMAT_VERSION) {
    throw new InputError(`${name} is a recording of format ${version}, newer than this program reads. Update alsn.`);
  }
  if (ARCHIVE.test(file.read(0, Math.min(file.bytes, 4)).toString("hex"))) {
    throw new InputError(`${name} is an archive, and not a recording. Unpack it, and name its folder.`);
  }
  if (!beginsLikeRecording(file)) {
    throw new InputError(`${name} is not a recording: it holds no block of one. Name a .alsn file that --record made.`);
  }
}

function surveyFile(file: BlockFile, tripId?: string): { survey: Survey; notes: TripNotes } {
  const notes = new TripNotes();
  const survey = new Survey(file, (block) => notes.add(block), tripId);
  return !tripId && survey.largerTrip ? surveyFile(file, survey.largerTrip) : { survey, notes };
}

/** One recording, checked as a whole when it is opened, and then read as a stream. It needs no core. */
export class Recording {
  readonly name: string;
  readonly header: TripHeader;
  readonly verdict: Verdict;
  /** Where the last whole data ends. */
  readonly seconds: number;
  /** The closing event, unless the trip is cut short. */
  readonly end: PlacedEvent | undefined;

  private readonly stretches: readonly Stretch[];
  private readonly undecodable: Set<number> = new Set();

  constructor(
    readonly path: string,
    options: ReadOptions = {},
  ) {
    this.name = options.name ?? path;
    const file = new BlockFile(path);
    try {
      const { survey, notes } = surveyFile(file);
      refuseOtherFiles(this.name, file, survey);
      ({ verdict: this.verdict, stretches: this.stretches } = judge(survey, notes, file.bytes, options.publicKeys));
      this.header = notes.header(survey.tripId);
      this.end = notes.end;
      this.seconds = (this.stretches.at(-1)?.toTick ?? 0) / TICKS_PER_SECOND;
    } finally {
      file.close();
    }
  }

  /** Every whole second, in order. The last one also holds the closing event. */
  *read(): Generator<Second> {
    let held: Second | undefined;
    for (const block of this.blocks()) {
      const second = this.decode(block, () => ({
        row: decodeRow(required(block, RecordType.Row), block.tick),
        events: decodeEvents(block.record(RecordType.Events), block.tick),
      }));
      if (!second) continue;
      if (held) yield held;
      held = second;
    }
    if (this.end) held?.events.push(this.end);
    if (held) yield held;
  }

  /** The coil's samples at 1 kHz, with zeros where they are lost. Undefined if the waveform was switched off. */
  coil(fromSeconds: number, toSeconds: number): Int16Array | undefined {
    if (!this.header.waveform) return undefined;
    const [from, to] = [Math.round(fromSeconds * SAMPLES_PER_SECOND), Math.round(toSeconds * SAMPLES_PER_SECOND)];
    const samples = new Int16Array(Math.max(0, to - from));
    for (const block of this.blocks(from / SAMPLES_PER_TICK, to / SAMPLES_PER_TICK)) {
      const at = block.tick * SAMPLES_PER_TICK - from;
      const decoded = this.decode(block, () => decodeCoil(required(block, RecordType.Coil), block.ticks));
      if (decoded) samples.set(decoded.subarray(Math.max(0, -at), samples.length - at), Math.max(0, at));
    }
    return samples;
  }

  /** @internal The trusted blocks that touch a span of ticks, in order and once each. Each is valid until the next. */
  *blocks(fromTick: number = -1, toTick: number = Number.POSITIVE_INFINITY): Generator<Block> {
    const file = new BlockFile(this.path);
    try {
      let sequence = 0;
      for (const stretch of this.stretches) {
        if (stretch.toTick <= fromTick) continue;
        for (let offset = stretch.fromOffset; offset < stretch.toOffset; ) {
          const block = file.blockAt(offset);
          if (block.tick >= toTick) return;
          offset += block.bytes.length;
          if (block.sequence < sequence) continue;
          sequence = block.sequence + 1;
          if (block.tick + block.ticks > fromTick) yield block;
        }
      }
    } finally {
      file.close();
    }
  }

  /** @internal Decodes a block of ticks. One that is signed and yet malformed joins the verdict as damage. */
  decode<Value>(block: Block, read: () => Value): Value | undefined {
    if (block.ticks === 0) return undefined;
    const value = unlessMalformed(read);
    if (value === undefined && !this.undecodable.has(block.sequence)) {
      this.undecodable.add(block.sequence);
      addProblem(this.verdict, "damaged", `The block at byte ${block.offset} does not follow the format.`);
      addLoss(this.verdict, block.tick, block.tick + block.ticks, "damaged");
    }
    return value;
  }
}
