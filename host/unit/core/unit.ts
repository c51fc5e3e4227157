import { instantiateSync } from "@assemblyscript/loader";
import {
  Advice,
  Aspect,
  Block,
  Fault,
  Fix,
  In,
  Kept,
  type Leaving,
  Out,
  Reason,
  Size,
} from "../../../assembly/layout.js";
import type { DriverEntry, Labels } from "../../formats/config/entry.js";
import { InputError } from "../../formats/errors.js";
import type { KeptState } from "../../formats/kept-state.js";
import { clockSeconds } from "../../formats/map/page.js";
import { type TrackMap, trackIndex } from "../../formats/map/track-map.js";
import { EntryDesk } from "../entry/entry-desk.js";
import { readSheet } from "../entry/words.js";
import { encodeFix } from "../position/fix-inputs.js";
import { type ItemAhead, lineAhead } from "../position/line-ahead.js";
import { type MapPort, Navigator } from "../position/navigator.js";
import { TrackPager } from "../position/track-pager.js";
import { builtInCore, type CoreBuild } from "./build.js";
import { type CabEvent, EventWatcher } from "./events.js";
import { type CabInputs, encodeInputs } from "./inputs.js";
import { decodeKept, encodeKept } from "./kept.js";
import { CabOutputs } from "./outputs.js";
import { encodeSettings, startOf, type UnitSetup } from "./settings.js";

type CoreExports = {
  memory: WebAssembly.Memory;
  address(block: Block): number;
  /** The first release has no such export. */
  length?(block: Block): number;
  start(): void;
  loadPage(selector: number, centreMetres: number, spans: number): void;
  /** Nor these, as it knows no routes. */
  leaveRoute(how: Leaving): void;
  losePosition(): void;
  keep(): void;
  step(): void;
};

/** Blocks only grow, and an older core is given as much of each as it has room for. */
const FIRST_RELEASE_LENGTHS: Record<Block, number> = {
  [Block.Coil]: 10,
  [Block.Inputs]: 24,
  [Block.Settings]: 29,
  [Block.Page]: 5120,
  [Block.Outputs]: 33,
  [Block.Sheet]: 0,
  [Block.Route]: 0,
  [Block.Kept]: 0,
};

export interface UnitOptions {
  /** Another core than the one in this package. */
  build?: CoreBuild;
  /** The state to begin in, from `snapshot()` of a unit with the same build and setup. */
  snapshot?: Uint8Array;
}

/** One running core: the typed binding. It moves data in and out, and decides nothing while the core lives. */
export class Unit {
  readonly build: CoreBuild;
  readonly outputs: CabOutputs;
  /** @internal The core's coil and input blocks, as the last tick read them. Replay fills them and calls `stepSlots`. */
  readonly coil: Int16Array;
  /** @internal */
  readonly inputSlots: Int32Array;
  /** Ticks done in this trip. */
  ticks: number = 0;

  private readonly core: CoreExports;
  private readonly pager: Navigator | TrackPager | undefined;
  private readonly sheet: Int32Array;
  private readonly keptSlots: Int32Array;
  private readonly desk: EntryDesk;
  private inForce: UnitSetup;
  private lastEntry: DriverEntry | undefined;
  private lastFix: CabInputs["fix"];
  private startTrack: number;
  private watcher: EventWatcher;
  private namedTrack: { name: string; index: number } | undefined;

  constructor(given: UnitSetup, options: UnitOptions = {}) {
    this.desk = new EntryDesk(given.config, given.map, given.entries);
    this.inForce = given;
    const { setup } = this;
    this.build = options.build ?? builtInCore();
    this.core = instantiateSync<CoreExports>(this.build.module).exports as CoreExports;
    const { buffer } = this.core.memory;
    const extent = (block: Block): [address: number, length: number] => [
      this.core.address(block),
      this.core.length?.(block) ?? FIRST_RELEASE_LENGTHS[block],
    ];
    this.coil = new Int16Array(buffer, ...extent(Block.Coil));
    this.inputSlots = new Int32Array(buffer, ...extent(Block.Inputs));
    this.sheet = new Int32Array(buffer, ...extent(Block.Sheet));
    this.outputs = new CabOutputs(new Int32Array(buffer, ...extent(Block.Outputs)));
    this.keptSlots = new Int32Array(buffer, ...extent(Block.Kept));
    this.startTrack = startOf(setup).track;
    const port: MapPort = {
      inputs: this.inputSlots,
      outputs: this.outputs.slots,
      page: new Int32Array(buffer, ...extent(Block.Page)),
      route: new Int32Array(buffer, ...extent(Block.Route)),
      loadPage: this.core.loadPage,
      leaveRoute: this.core.leaveRoute,
      losePosition: this.core.losePosition,
    };
    if (setup.map && port.route.length === 0) this.pager = new TrackPager(setup.map, port);
    else if (setup.map)
      this.pager = new Navigator(setup.map, port, setup.config.train.track !== undefined || setup.kept !== undefined);
    this.watcher = this.newWatcher();

    encodeSettings(setup, new Float64Array(buffer, ...extent(Block.Settings)));
    if (setup.kept) encodeKept(setup.kept, this.keptSlots);
    this.core.start();
    if (options.snapshot) new Uint8Array(buffer).set(options.snapshot);
  }

  /** What the unit was started with. Its configuration is the one in force, with the driver's entries in it. */
  get setup(): UnitSetup {
    const { config } = this.desk;
    if (config !== this.inForce.config) this.inForce = { ...this.inForce, config, entries: undefined };
    return this.inForce;
  }

  /** What the driver has entered, but for the place. Each change gives a new object. */
  get entries(): DriverEntry {
    return this.desk.entries;
  }

  /** The entry that waits for the handle, as the core holds it, with the train's data that follow from it. */
  get proposed(): DriverEntry | undefined {
    return this.outputs.entrySeconds > 0 ? readSheet(this.sheet, true) : undefined;
  }

  /** Seconds done in this trip. */
  get seconds(): number {
    return this.ticks / Size.TicksPerSecond;
  }

  /** The name of the track that the last tick ran on, as far as the map or the configuration knows it. */
  get track(): string {
    const { map, config } = this.setup;
    return map
      ? (map.tracks[this.outputs.slots[Out.Track] ?? this.inputSlots[In.Track]]?.name ?? "")
      : (config.train.track ?? "");
  }

  /** Runs one 10 ms tick, and returns its events. */
  step(inputs: CabInputs): readonly CabEvent[] {
    this.coil.set(inputs.coil);
    encodeInputs(inputs, this.indexOfTrack(inputs.track), this.inputSlots);
    if (inputs.entry && inputs.entry !== this.lastEntry) this.propose(inputs.entry);
    this.lastEntry = inputs.entry;
    this.desk.feed(this.inputSlots);
    this.feedClockAndFix(inputs);
    return this.stepSlots();
  }

  /** DRV-1: adds to the entry that waits for the handle. The next ticks' `entry` events say what becomes of it. */
  propose(entry: DriverEntry): void {
    this.desk.propose(entry);
  }

  /** Takes back the entry that waits. */
  withdraw(): void {
    this.desk.withdraw();
  }

  /** Changes the driver or the train number with no handle. The core never acts on these. */
  relabel(labels: Labels): void {
    this.desk.relabel(labels);
  }

  /** @internal Runs one tick on what stands in `coil` and `inputSlots`. */
  stepSlots(): readonly CabEvent[] {
    if (!(this.outputs.slots[Out.Faults] & (1 << Fault.Core))) {
      try {
        this.pager?.turnPage();
        this.core.step();
      } catch {
        this.failSafe();
      }
    }
    const entry = this.desk.hear(this.outputs.slots, this.sheet, this.seconds);
    const events = this.watcher.after(this.ticks++);
    return entry ? [...events, entry] : events;
  }

  /** The signals, limits, restrictions in force and stations up to this far along the route, nearest first. */
  ahead(metres: number): ItemAhead[] {
    const { pager, outputs } = this;
    if (!(pager instanceof Navigator) || outputs.placing !== "known" || outputs.slots[Out.Track] < 0) return [];
    return lineAhead(pager, this.inputSlots[In.ClockSeconds], outputs.mode === "wrong-track", metres);
  }

  /**
   * MAP-6: between two ticks, at standstill, gives a unit that has a map another one, or other restrictions. No input
   * records this, so a new trip must begin. The train keeps its place if the new map has a track of the same name.
   */
  changeMap(map: TrackMap): void {
    const before = this.setup.map;
    if (!before || !(this.pager instanceof Navigator)) throw new InputError("the unit was started with no map.");
    this.startTrack = trackIndex(map, before.tracks[this.startTrack]?.name ?? "");
    this.namedTrack = undefined;
    this.inForce = { ...this.setup, map };
    this.desk.changeMap(map);
    this.pager.changeMap(map);
  }

  /** DRV-2: what a unit that takes over after a restart must be given, as `kept` in its setup. */
  kept(): KeptState {
    const { km, direction, placing, slots } = this.outputs;
    this.core.keep();
    // After a trap the brake is the host's, and the core knows nothing of it.
    this.keptSlots[Kept.Brake] |= slots[Out.Brake];
    const placed = placing === "known" || placing === "unconfirmed";
    return decodeKept(this.keptSlots, placed ? { track: this.track, km, direction } : undefined);
  }

  /** The core's whole state between two ticks. */
  snapshot(): Uint8Array {
    return new Uint8Array(this.core.memory.buffer).slice();
  }

  /** Counts time and reports events afresh, as a unit made from a snapshot would. The core runs on undisturbed. */
  beginTrip(): void {
    this.ticks = 0;
    this.watcher = this.newWatcher();
  }

  /** @internal The last tick's events as a trip's first tick reports them: with all that is on. */
  openingEvents(events: readonly CabEvent[]): readonly CabEvent[] {
    const opening = this.newWatcher().after(0);
    return [...opening, ...events.filter(({ type }) => type === "entry")];
  }

  private indexOfTrack(name: string | undefined): number {
    if (name === undefined || !this.setup.map) return this.startTrack;
    if (name !== this.namedTrack?.name) this.namedTrack = { name, index: trackIndex(this.setup.map, name) };
    return this.namedTrack.index;
  }

  private newWatcher(): EventWatcher {
    return new EventWatcher(this.inputSlots, this.outputs.slots, () => this.track);
  }

  private feedClockAndFix({ clockMs, fix }: CabInputs): void {
    const { pager, inputSlots } = this;
    inputSlots[In.ClockSeconds] = clockSeconds(clockMs);
    inputSlots[In.Fix] = Fix.None;
    if (fix && fix !== this.lastFix) encodeFix(fix, pager instanceof Navigator ? pager : undefined, inputSlots);
    this.lastFix = fix;
  }

  /** FLT-1: a core that trapped is never run again, and its outputs stand unpowered for good. */
  private failSafe(): void {
    const { slots } = this.outputs;
    slots.fill(0, Out.CycleCode, Out.EntrySeconds + 1);
    slots.fill(0, Out.Satellites);
    slots[Out.Aspect] = Aspect.Red;
    slots[Out.Chime] = 0;
    slots[Out.Faults] |= 1 << Fault.Core;
    slots[Out.Whistle] |= 1 << Reason.Fault;
    slots[Out.Brake] |= 1 << Reason.Fault;
    slots[Out.WhistlePowered] = 0;
    slots[Out.BrakePowered] = 0;
    slots[Out.TractionCut] = 1;
    slots[Out.PermittedKmh] = 0;
    slots[Out.TargetKmh] = -1;
    slots[Out.Advice] = Advice.WaitForFaultToClear;
  }
}
