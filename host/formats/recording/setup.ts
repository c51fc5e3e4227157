// The records that describe a trip: deflated JSON, checked on reading like any other input.
import { promisify } from "node:util";
import { deflateRaw, inflateRawSync } from "node:zlib";
import { z } from "zod";
import { makeConfig } from "../config/config.js";
import { type Config, configSchema } from "../config/schema.js";
import { keptOrLostSchema } from "../kept-state.js";
import type { TrackMap } from "../map/track-map.js";
import { Malformed } from "./bytes.js";

/** How far each record may inflate: well above what the largest configuration, core and map need. */
const MOST_TRIP_BYTES: number = 2 ** 20;
const MOST_SNAPSHOT_BYTES: number = 16 * 2 ** 20;
const MOST_MAP_BYTES: number = 128 * 2 ** 20;

const tripSchema = z.object({
  number: z.number(),
  core_sha256: z.string().regex(/^[0-9a-f]{64}$/),
  waveform: z.boolean(),
  continued: z.boolean(),
  resumes: z.string().optional(),
  has_map: z.boolean(),
  seed: z.number(),
  pulses_per_turn: z.number().optional(),
  start_held: z.boolean().optional(),
  kept: keptOrLostSchema.optional(),
  config: z.looseObject({}),
});

export type TripRecord = z.infer<typeof tripSchema>;

const metres: z.ZodNumber = z.number().min(-1e9).max(1e9);
const spanSchema = z.looseObject({
  item: z.enum(["limit", "signal", "station", "uncoded", "carrier", "gradient"]),
  fromMetres: metres,
  toMetres: metres,
  value: z.number(),
  name: z.string(),
  direction: z.enum(["increasing", "decreasing"]).optional(),
});
const trackSchema = z.looseObject({
  name: z.string(),
  fromMetres: metres,
  toMetres: metres,
  firstLine: z.number(),
  lastLine: z.number(),
  spans: z.array(spanSchema),
  links: z
    .array(z.looseObject({ metres, toTrack: z.int(), toMetres: metres, reversed: z.boolean(), line: z.number() }))
    .optional(),
  points: z.array(z.object({ metres, lat: z.number(), lon: z.number() })).optional(),
});
const restrictionSchema = z.looseObject({
  track: z.int(),
  fromMetres: metres,
  toMetres: metres,
  kmh: z.number(),
  fromMs: z.number().optional(),
  untilMs: z.number().optional(),
  name: z.string(),
  line: z.number(),
});
const mapSchema: z.ZodType<TrackMap> = z
  .looseObject({
    source: z.string(),
    tracks: z.array(trackSchema),
    restrictions: z.array(restrictionSchema).optional(),
  })
  .refine(({ tracks }) => tracks.every(({ links = [] }) => links.every(({ toTrack }) => toTrack in tracks)));

/** Runs off the main thread, so that no tick waits for it. */
export const deflate: (bytes: Uint8Array | string) => Promise<Buffer> = promisify(deflateRaw);

function inflate(bytes: Buffer, maxOutputLength: number): Buffer {
  try {
    return inflateRawSync(bytes, { maxOutputLength });
  } catch {
    throw new Malformed("deflated bytes do not inflate");
  }
}

function decodeJson<Value>(bytes: Buffer, schema: z.ZodType<Value>, mostBytes: number): Value {
  try {
    return schema.parse(JSON.parse(inflate(bytes, mostBytes).toString()));
  } catch {
    throw new Malformed("a record is not the JSON that it should be");
  }
}

export function decodeTrip(bytes: Buffer): TripRecord {
  return decodeJson(bytes, tripSchema, MOST_TRIP_BYTES);
}

export function decodeSnapshot(bytes: Buffer): Buffer {
  return inflate(bytes, MOST_SNAPSHOT_BYTES);
}

const encodedMaps: WeakMap<TrackMap, Promise<Buffer>> = new WeakMap();

/** A large map takes longer than a tick to turn into JSON, so that is done once, before the unit's first tick. */
export function encodeMap(map: TrackMap): Promise<Buffer> {
  const encoded = encodedMaps.get(map) ?? deflate(JSON.stringify(map));
  encodedMaps.set(map, encoded);
  return encoded;
}

/** For a map that another thread has encoded. */
export function knowEncodedMap(map: TrackMap, encoded: Buffer): void {
  encodedMaps.set(map, Promise.resolve(encoded));
}

let lastMap: { bytes: Buffer; map: TrackMap } | undefined;

/** A fleet's trips mostly share one map, so the last one is kept. */
export function decodeMap(bytes: Buffer): TrackMap {
  if (!lastMap?.bytes.equals(bytes))
    lastMap = { map: decodeJson(bytes, mapSchema, MOST_MAP_BYTES), bytes: Buffer.from(bytes) };
  return lastMap.map;
}

/** Takes from `recorded` every value that has the type of its default. */
function overlay(defaults: unknown, recorded: unknown): unknown {
  if (typeof recorded !== typeof defaults || recorded === null) return defaults;
  if (typeof defaults !== "object") return recorded;
  const pairs = Object.entries(defaults as object);
  return Object.fromEntries(pairs.map(([key, value]) => [key, overlay(value, Reflect.get(recorded as object, key))]));
}

/** The recorded configuration. One from a version with other keys or limits is still read, but is not `exact`. */
export function decodeConfig(recorded: unknown): { config: Config; exact: boolean } {
  const { data } = configSchema.safeParse(recorded);
  return { config: data ?? (overlay(makeConfig(), recorded) as Config), exact: data !== undefined };
}
