// The host's side of DRV-1. It turns proposals into words and feeds them to the core, one a tick. It learns what was
// taken only from the core's own blocks, so a replay, which has just the recorded inputs, prints the same lines.
import { Entry, EntryNews, In, Out, Size } from "../../../assembly/layout.js";
import { ENTRY_SECONDS } from "../../../assembly/rules.js";
import {
  type DriverEntry,
  type EntryKey,
  enteredConfig,
  entrySchema,
  LABEL_KEYS,
  type Labels,
  valueAt,
  withKeys,
} from "../../formats/config/entry.js";
import type { Config } from "../../formats/config/schema.js";
import type { EntryEvent } from "../../formats/event-lines.js";
import { type TrackMap, trackIndex } from "../../formats/map/track-map.js";
import { ENTRY_NEWS, type EntryStateName } from "../../formats/names.js";
import { enteredWords, followingWords, numberWord, readSheet, type Word } from "./words.js";

const NO_WORD: Word = [Entry.None, 0];
const UNFIT: readonly Word[] = [
  [Entry.Begin, 0],
  [Entry.Unfit, 0],
  [Entry.End, 0],
];

function without(entry: DriverEntry, keys: readonly string[]): DriverEntry {
  return Object.fromEntries(Object.entries(entry).filter(([key, value]) => value !== undefined && !keys.includes(key)));
}

export class EntryDesk {
  /** The configuration in force. */
  config: Config;
  /** All that was entered so far, but for the place, which moves on with the train. */
  entries: DriverEntry;

  /** The values that wait for the handle, and the tick on which each was proposed. */
  private readonly waiting: Map<EntryKey, { value: unknown; tick: number }> = new Map();
  private unsent: Word[] = [];
  private ticks: number = 0;

  constructor(
    private configured: Config,
    private map: TrackMap | undefined,
    entries: DriverEntry | undefined,
  ) {
    this.entries = this.lasting(entries ?? {});
    this.config = entries ? enteredConfig(configured, this.entries) : configured;
  }

  /** Adds to what waits for the handle. A value that is out of range spoils all of it. */
  propose(entry: DriverEntry): void {
    const { data } = entrySchema.safeParse(entry);
    const track = data?.["train.track"];
    if (!data || (this.map && track !== undefined && trackIndex(this.map, track) < 0)) {
      this.waiting.clear();
      this.unsent = [...UNFIT];
      return;
    }
    for (const [key, value] of Object.entries(without(data, []))) {
      this.waiting.set(key as EntryKey, { value, tick: this.ticks });
    }
    this.send();
  }

  withdraw(): void {
    this.waiting.clear();
    this.unsent = [[Entry.Withdraw, 0]];
  }

  /** The core holds a proposed track by its index, which another map may give to another track. */
  changeMap(map: TrackMap): void {
    this.map = map;
    if (this.waiting.has("train.track")) this.withdraw();
  }

  /** New labels from the configuration, which take the place of any that were entered. */
  relabel(labels: Labels): void {
    this.configured = withKeys(this.configured, labels);
    this.entries = without(this.entries, Object.keys(labels));
    this.config = enteredConfig(this.configured, this.entries);
  }

  /** Puts the next word in the core's input block. */
  feed(inputs: Int32Array): void {
    const word = this.unsent.length > 0 ? (this.unsent.shift() as Word) : NO_WORD;
    inputs[In.EntryKey] = word[0];
    inputs[In.EntryValue] = word[1];
    this.ticks++;
  }

  /** After a tick: follows what the core did with the entry, and gives that as an event. */
  hear(outputs: Int32Array, sheet: Int32Array, t: number): EntryEvent | undefined {
    const news = outputs[Out.EntryNews];
    if (!news) return undefined;
    const [state, values] = [ENTRY_NEWS[news] as EntryStateName, readSheet(sheet)];
    const event: EntryEvent = { t, type: "entry", state, values, km: outputs[Out.PositionDecimetres] / 10_000 };
    if (news === EntryNews.Taken && this.take(values)) event.new_trip = true;
    if (news === EntryNews.Lapsed) this.dropLapsed();
    else if (news !== EntryNews.Proposed) this.waiting.clear();
    return event;
  }

  private lasting(entry: DriverEntry): DriverEntry {
    return without(entry, ["train.start_km", "train.direction", ...(this.map ? ["train.track"] : [])]);
  }

  /** The core keeps one clock for an entry, so it is given the age of the oldest value. */
  private send(): void {
    if (this.waiting.size === 0) return;
    const entry: DriverEntry = Object.fromEntries([...this.waiting].map(([key, { value }]) => [key, value]));
    const oldestTick = Math.min(...[...this.waiting.values()].map(({ tick }) => tick));
    const after = enteredConfig(this.configured, { ...this.entries, ...this.lasting(entry) });
    const track = entry["train.track"];
    this.unsent = [
      [Entry.Begin, this.ticks - oldestTick],
      ...enteredWords(entry),
      [Entry.Following, 0],
      ...(this.map && track !== undefined ? [numberWord(Entry.Track, trackIndex(this.map, track))] : []),
      ...followingWords(entry, this.config, after),
      [Entry.End, 0],
    ];
  }

  /** Values that were proposed later than the one that lapsed have the rest of their own time. */
  private dropLapsed(): void {
    for (const [key, { tick }] of this.waiting) {
      if (this.ticks - tick > ENTRY_SECONDS * Size.TicksPerSecond) this.waiting.delete(key);
    }
    this.send();
  }

  /** True if the driver or the train is another one. */
  private take(values: DriverEntry): boolean {
    const before = this.config;
    const direction = values["train.direction"];
    if (direction) this.configured = withKeys(this.configured, { "train.direction": direction });
    this.entries = { ...this.entries, ...this.lasting(values) };
    this.config = enteredConfig(this.configured, this.entries);
    return LABEL_KEYS.some((key) => valueAt(before, key) !== valueAt(this.config, key));
  }
}
