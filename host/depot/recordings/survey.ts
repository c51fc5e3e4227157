// The first pass over a file: which of its blocks can be trusted, and where they lie.
import type { KeyObject } from "node:crypto";
import { type Block, FORMAT_VERSION, RecordType, TICKS_PER_SECOND } from "../../formats/recording/block.js";
import { unlessMalformed } from "../../formats/recording/bytes.js";
import { publicKeyFrom } from "../../formats/recording/keys.js";
import type { BlockFile } from "./scan.js";

/** Blocks that follow each other in the file, in sequence and in time. Each `to` is just past the last. */
export interface Stretch {
  fromOffset: number;
  toOffset: number;
  fromSequence: number;
  toSequence: number;
  fromTick: number;
  toTick: number;
}

/** Bytes that give no data: no block at all, blocks with a false signature, or blocks of another trip. */
export interface Flaw {
  kind: "unreadable" | "forged" | "foreign";
  fromOffset: number;
  toOffset: number;
  /** The tick that forged blocks claim to reach. */
  toTick: number;
}

/** One signature is checked for this many linked blocks. It is also the step at which a reader can seek. */
const STRETCH_BLOCKS: number = 256;
/** How many headers with a false signature are looked past for a true one. */
const MOST_FALSE_HEADERS: number = 64;

function stretchOf(block: Block): Stretch {
  return {
    fromOffset: block.offset,
    toOffset: block.offset + block.bytes.length,
    fromSequence: block.sequence,
    toSequence: block.sequence + 1,
    fromTick: block.tick,
    toTick: block.tick + block.ticks,
  };
}

export class Survey {
  /** Empty if no block of this format passes its checksum. */
  tripId: string = "";
  /** The format of the first block that passes its checksum. */
  version: number | undefined;
  key: KeyObject | undefined;
  /** In the file's order. */
  readonly stretches: Stretch[] = [];
  readonly flaws: Flaw[] = [];

  /** Linked blocks whose signatures are not checked yet. */
  private linked: Stretch[] = [];
  private readonly blocksByTrip: Map<string, number> = new Map();

  /** `onNote` is given each trusted block that holds no ticks. `wanted` is a trip to take in place of the first. */
  constructor(
    private readonly file: BlockFile,
    private readonly onNote: (block: Block) => void,
    wanted?: string,
  ) {
    this.identify(wanted);
    this.walk();
  }

  /** Another trip that has nine tenths of the blocks: the first was only a piece spliced onto it. */
  get largerTrip(): string | undefined {
    const blocks = [...this.blocksByTrip.values()].reduce((sum, count) => sum + count, 0);
    return [...this.blocksByTrip].find(([id, count]) => id !== this.tripId && count >= 0.9 * blocks)?.[0];
  }

  /** The trip is that of the first header that its own key has signed. Failing that, of any header or block. */
  private identify(wanted: string | undefined): void {
    let falseHeaders = 0;
    for (const block of this.file.blocks()) {
      this.version ??= block.version;
      if (block.version !== FORMAT_VERSION || (wanted && block.tripId !== wanted)) continue;
      this.tripId ||= block.tripId;
      const bytes = block.ticks === 0 ? unlessMalformed(() => block.record(RecordType.Key)) : undefined;
      if (bytes?.length !== 32) continue;
      const key = publicKeyFrom(bytes);
      const signed = block.isSignedBy(key);
      if (signed || !this.key) [this.key, this.tripId] = [key, block.tripId];
      if (signed || ++falseHeaders === MOST_FALSE_HEADERS) return;
    }
  }

  private walk(): void {
    let offset = 0;
    let digest: Buffer = Buffer.alloc(0);
    for (const block of this.file.blocks()) {
      // Settling reads the file elsewhere, so all that is needed of this block is taken first.
      const place = stretchOf(block);
      const tripId = block.version === FORMAT_VERSION ? block.tripId : undefined;
      if (tripId) this.blocksByTrip.set(tripId, (this.blocksByTrip.get(tripId) ?? 0) + 1);
      const ours = tripId === this.tripId && block.ticks <= TICKS_PER_SECOND;
      const follows = ours && this.continues(place) && block.linksTo(digest);
      digest = block.digest();
      if (!follows) this.settle();
      this.addFlaw("unreadable", offset, place.fromOffset);
      if (ours) this.linked.push(place);
      else this.addFlaw("foreign", place.fromOffset, place.toOffset);
      offset = place.toOffset;
    }
    this.settle();
    this.addFlaw("unreadable", offset, this.file.bytes);
  }

  private continues({ fromOffset, fromSequence, fromTick }: Stretch): boolean {
    const last = this.linked.at(-1);
    if (!last || this.linked.length === STRETCH_BLOCKS) return false;
    return fromOffset === last.toOffset && fromSequence === last.toSequence && fromTick === last.toTick;
  }

  /** A true signature vouches for all the blocks linked before it, so the true ones are found by halving. */
  private countSigned(): number {
    const { key, linked } = this;
    const signed = (index: number): boolean => !key || this.file.blockAt(linked[index].fromOffset).isSignedBy(key);
    if (signed(linked.length - 1)) return linked.length;
    let [low, high] = [0, linked.length - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (signed(middle)) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  private settle(): void {
    if (this.linked.length === 0) return;
    const forged = this.linked.splice(this.countSigned());
    const [first, last] = [this.linked[0], this.linked.at(-1)];
    if (last)
      this.stretches.push({ ...first, toOffset: last.toOffset, toSequence: last.toSequence, toTick: last.toTick });
    for (const place of this.linked) {
      if (place.fromTick === place.toTick) this.onNote(this.file.blockAt(place.fromOffset));
    }
    for (const place of forged) this.addFlaw("forged", place.fromOffset, place.toOffset, place.toTick);
    this.linked = [];
  }

  private addFlaw(kind: Flaw["kind"], fromOffset: number, toOffset: number, toTick: number = 0): void {
    if (fromOffset === toOffset) return;
    const last = this.flaws.at(-1);
    if (last?.kind === kind && last.toOffset === fromOffset) Object.assign(last, { toOffset, toTick });
    else this.flaws.push({ kind, fromOffset, toOffset, toTick });
  }
}
