// What SIGHUP does: the unit reads its files again, and takes from them what may change while it runs. A new driver or
// train number is taken at once, and a new map or new restrictions at standstill (MAP-6). Either begins a new trip.
import { once } from "node:events";
import { setImmediate as nextTurn } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import { LABEL_KEYS, type Labels, valueAt } from "../../formats/config/entry.js";
import type { Config } from "../../formats/config/schema.js";
import { indexSpans } from "../../formats/map/span-index.js";
import { startOnMap, type TrackMap } from "../../formats/map/track-map.js";
import { packagePath } from "../../formats/paths.js";
import { encodeMap, knowEncodedMap } from "../../formats/recording/setup.js";
import { listOf } from "../../formats/text/words.js";
import type { Unit } from "../core/unit.js";
import { unpackMap } from "./map-pieces.js";
import type { FilesRead, UnitFiles } from "./reload.worker.js";

const STANDSTILL_POLL_MS: number = 100;
const UNCHANGED: string = "The trip goes on as it was.";

export interface ReloadHooks {
  /** Called between two ticks, when the unit has new labels or a new map. */
  beginTrip(): void;
  say(message: string): void;
}

function differingKeys(one: unknown, other: unknown, path: readonly string[] = []): string[] {
  if (!(one instanceof Object && other instanceof Object)) return one === other ? [] : [path.join(".")];
  return Object.keys({ ...one, ...other }).flatMap((key) =>
    differingKeys(Reflect.get(one, key), Reflect.get(other, key), [...path, key]),
  );
}

async function readAgain(workerData: UnitFiles): Promise<FilesRead> {
  const worker = new Worker(packagePath("dist/reload.worker.js"), { workerData });
  const [read] = await once(worker, "message");
  return read;
}

export class Reloader {
  private reading: boolean = false;
  private askedAgain: boolean = false;
  private stopped: boolean = false;
  private awaitingStandstill: NodeJS.Timeout | undefined;

  /** `config` is what the file held when it was last taken, with none of the driver's entries in it. */
  constructor(
    private readonly files: UnitFiles,
    private config: Config,
    private readonly unit: Unit,
    private readonly hooks: ReloadHooks,
  ) {}

  /** One reading runs at a time. A request meanwhile may be for a later edit, so it gets one more. */
  async reload(): Promise<void> {
    this.askedAgain = true;
    if (this.reading) return;
    this.reading = true;
    while (this.askedAgain && !this.stopped) {
      this.askedAgain = false;
      await this.reloadOnce().catch((error: Error) =>
        this.hooks.say(`the files were not read again: ${error.message}`),
      );
    }
    this.reading = false;
  }

  stop(): void {
    this.stopped = true;
    clearInterval(this.awaitingStandstill);
  }

  private async reloadOnce(): Promise<void> {
    const { config, map, restrictions } = this.files;
    const paths = [config, map, restrictions].filter((path) => path !== undefined);
    if (paths.length === 0) return this.hooks.say("there is no file to read again. Start with --config or --map.");
    const read = await readAgain({ config, map, restrictions });
    const nextMap = read.map && (await this.mapIfNew(read.map, read.refusals));
    if (this.stopped) return;
    // The file's latest word counts, also where it takes back a map that still waits.
    if (read.map) clearInterval(this.awaitingStandstill);
    const labels = read.config && this.newLabels(read.config, read.refusals);
    for (const refusal of read.refusals) this.hooks.say(`${refusal} What was read before still holds.`);
    if (nextMap) for (const note of read.notes) this.hooks.say(note);
    if (labels || nextMap) this.take(labels, nextMap);
    else if (read.refusals.length === 0) this.hooks.say(`nothing has changed in ${listOf(paths)}. ${UNCHANGED}`);
  }

  private async mapIfNew(
    { pieces, encoded }: NonNullable<FilesRead["map"]>,
    refusals: string[],
  ): Promise<TrackMap | undefined> {
    const running = this.unit.setup.map;
    if (running && (await encodeMap(running)).equals(encoded)) return undefined;
    const map = await unpackMap(pieces);
    knowEncodedMap(map, Buffer.from(encoded));
    // The unit would index them all between two ticks.
    for (const track of map.tracks) await nextTurn(indexSpans(track));
    try {
      // A map that the unit could not start with would fail the next restart, and the new trip's replay.
      startOnMap(map, this.unit.setup.config);
      return map;
    } catch (error) {
      refusals.push((error as Error).message);
      return undefined;
    }
  }

  /** Only the labels that were edited, so that a new map does not undo a driver's own entry. */
  private newLabels(config: Config, refusals: string[]): Labels | undefined {
    const changed = differingKeys(this.config, config);
    const others = changed.filter((key) => !LABEL_KEYS.some((label) => label === key));
    if (others.length > 0) {
      refusals.push(
        `${this.files.config}: ${others.join(", ")} cannot change while the unit runs. Restart it at standstill.`,
      );
    }
    if (others.length > 0 || changed.length === 0) return undefined;
    this.config = config;
    return Object.fromEntries(changed.map((key) => [key, valueAt(config, key)]));
  }

  private take(labels: Labels | undefined, map: TrackMap | undefined): void {
    const mapNow = this.stands() ? map : undefined;
    if (labels) this.unit.relabel(labels);
    if (mapNow) this.unit.changeMap(mapNow);
    if (labels || mapNow) this.hooks.beginTrip();
    if (!map) return;
    const what =
      this.files.restrictions === undefined
        ? `the map ${this.files.map}`
        : `the map ${this.files.map} with the restrictions ${this.files.restrictions}`;
    this.hooks.say(
      mapNow ? `loaded ${what}.` : `${what} will be loaded at the next standstill. The old one holds until then.`,
    );
    if (mapNow) return;
    this.awaitingStandstill = setInterval(() => {
      if (!this.stands()) return;
      clearInterval(this.awaitingStandstill);
      this.take(undefined, map);
    }, STANDSTILL_POLL_MS);
  }

  /** A unit that has lost its board cannot vouch for standstill. */
  private stands(): boolean {
    const { standstill, faults } = this.unit.outputs;
    return standstill && !faults.includes("link");
  }
}
