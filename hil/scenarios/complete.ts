// Makes a checked scenario of its file: parts the unit's configuration from the world, and lays out the line.
import type { z } from "zod";
import { type Config, configSchema } from "../../host/formats/config/schema.js";
import { startOnMap, type TrackMap, trackIndex } from "../../host/formats/map/track-map.js";
import { parseTime } from "../../host/formats/text/time.js";
import { type Layout, legWith, senseOf } from "./layout/layout.js";
import { mappedLayout } from "./layout/mapped-layout.js";
import { plannedLayout } from "./layout/planned-layout.js";
import type { CheckedFile, Scenario } from "./schema.js";
import { DAY_SECONDS } from "./values.js";

const HOUR_SECONDS: number = 3600;

const TRACTION_BY_KIND: Readonly<Record<Config["train"]["kind"], Scenario["traction"]>> = {
  passenger: { mass_t: 600, power_kw: 4000, tractive_effort_kn: 320 },
  freight: { mass_t: 2000, power_kw: 5000, tractive_effort_kn: 650 },
};

/** Where the cab really stands, which the unit may have been told wrongly or not at all. */
function trueStartKm({ line, train }: Pick<CheckedFile, "line" | "train">): number | undefined {
  return line.start_km ?? (train.start_km === "auto" ? undefined : train.start_km);
}

function layoutOnMap(map: TrackMap, file: CheckedFile, config: Config, context: z.RefinementCtx): Layout | undefined {
  const start = startOnMap(map, { ...config, train: { ...config.train, start_km: trueStartKm(file) } });
  const { missed, ...layout } = mappedLayout(map, { ...start, sense: senseOf(config.train.direction) }, file.line);
  if (layout.blocks.length === 0) {
    const message = `leaves the train no track to run on in ${map.source}. Turn it round, or move train.start_km`;
    context.addIssue({ code: "custom", path: ["train", "direction"], message });
  } else if (missed.length > 0) {
    const path = ["line", "via", file.line.via.length - missed.length];
    context.addIssue({ code: "custom", path, message: `names a track that no link ahead of the train leads to` });
  } else return layout;
  return undefined;
}

/** A scenario with blocks of its own was written for another line, so its start counts only if the map has that place. */
function startFor(map: TrackMap, { line, train }: CheckedFile): CheckedFile["train"] {
  const track = map.tracks[train.track === undefined ? 0 : trackIndex(map, train.track)];
  const metres = typeof train.start_km === "number" ? train.start_km * 1000 : undefined;
  const fits = track && (metres === undefined || (metres >= track.fromMetres && metres < track.toMetres));
  return fits || !line.blocks ? train : { ...train, track: undefined, start_km: undefined };
}

/** The same goes for the places of its faults and its train ahead. What it expects is of that other line. */
function movedOnto(scenario: Scenario): Scenario {
  const fits = (place?: { at_km?: number; track?: string }): boolean =>
    place?.at_km === undefined || legWith(scenario.layout, [place.at_km], place.track) !== undefined;
  const { line, driver } = scenario;
  return {
    ...scenario,
    line: { ...line, train_ahead: fits(line.train_ahead) ? line.train_ahead : undefined },
    driver: { ...driver, sets_back: fits(driver.sets_back) ? driver.sets_back : undefined },
    faults: scenario.faults.filter(fits),
    expect: { speeds: [] },
  };
}

/** A file that is refused gives nothing. With `map`, the line is that map's. */
export function complete(given: CheckedFile, context: z.RefinementCtx, map?: TrackMap): Scenario | undefined {
  const file = map ? { ...given, train: startFor(map, given) } : given;
  const { description, start, seed, seconds, line, entries, faults, expect, satellites, ...settings } = file;
  const { id, name, ...driver } = file.driver;
  const usual = TRACTION_BY_KIND[file.train.kind];
  const {
    mass_t = usual.mass_t,
    power_kw = usual.power_kw,
    tractive_effort_kn = usual.tractive_effort_kn,
    wheel_wear_percent,
    slack_m,
    led,
    ...train
  } = file.train;
  const startKm = trueStartKm(file) ?? (map ? undefined : train.direction === "increasing" ? 0 : 100);
  const placed = { ...train, track: train.track ?? map?.tracks[0].name ?? "1", start_km: train.start_km ?? startKm };
  const { data: config, error } = configSchema.safeParse({ ...settings, driver: { id, name }, train: placed });
  for (const { path, message } of error?.issues ?? []) context.addIssue({ code: "custom", path, message });
  if (!config) return undefined;

  const needsFixes = train.start_km === "auto" || faults.some(({ kind }) => kind.startsWith("satellites"));
  const layout = map
    ? layoutOnMap(map, file, config, context)
    : plannedLayout(line, config.train, startKm ?? 0, satellites ?? needsFixes);
  if (!layout) return undefined;
  const scenario: Scenario = {
    ...{ description, seed, line, entries, faults, expect, driver, config, led, layout, map },
    startMs: start === undefined ? undefined : parseTime(start),
    seconds: seconds ?? (map ? DAY_SECONDS : HOUR_SECONDS),
    traction: { mass_t, power_kw, tractive_effort_kn },
    trueWheelDiameterMm: file.vehicle.wheel_diameter_mm * (1 - wheel_wear_percent / 100),
    slackMetres: slack_m,
    satellites: satellites ?? layout.legs.some(({ shape }) => shape !== undefined),
  };
  return map && line.blocks ? movedOnto(scenario) : scenario;
}
