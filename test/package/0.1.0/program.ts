// A user's program, written against release 0.1.0. It uses every export, writes out a whole value of each type that a
// program can make, and reads each back as that release typed it. Never change it: change the library until it passes.
// Usage: program.ts FOLDER-OF-THESE-FILES COIL.wav EMPTY-FOLDER
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import type * as Alsn from "alsn";
import {
  buildMap,
  builtInCore,
  Cab,
  CodeGenerator,
  CoilFile,
  compileCore,
  InputError,
  InputsPlayer,
  kmAndPicket,
  loadUnitKey,
  makeConfig,
  Recorder,
  Recording,
  Replay,
  readConfig,
  readInputs,
  readMap,
  readPublicKeys,
  restingInputs,
  toSamples,
  Unit,
} from "alsn";

const [files, coilPath, work] = process.argv.slice(2);

const config: Alsn.Config = {
  rulebook: "lv",
  carrier: "auto",
  vehicle: {
    type: "2M62",
    number: "0924",
    cab: "A",
    section: "B",
    operator: "LDz",
    role: "leading",
    max_speed_kmh: 100,
    wheel_diameter_mm: 1050,
    odometry_error_percent: 3,
  },
  driver: { id: "4711", name: "" },
  train: {
    number: "3012",
    kind: "freight",
    line_speed_kmh: 80,
    length_m: 700,
    track: "1",
    start_km: 12.3,
    direction: "increasing",
  },
  limits: {
    yellow_kmh: 50,
    red_yellow_kmh: 50,
    white_kmh: 40,
    red_kmh: 15,
    passing_kmh: 45,
    shunting_kmh: 25,
    wrong_track_yellow_kmh: 40,
    wrong_track_red_yellow_kmh: 15,
    wrong_track_after_red_kmh: 30,
    degraded_kmh: 70,
    after_red_m: 1500,
    on_drop: "curve",
  },
  brakes: { force_tf_per_100t: 35, service_percent: 75, build_up_s: 12 },
};
const configFile: Alsn.ConfigFile = config;
const read: Alsn.Config = readConfig(join(files, "cab.yaml"));
const startKm: number | undefined = read.train.start_km;
const configured: number[] = [
  read.train.length_m,
  read.limits.yellow_kmh,
  read.limits.degraded_kmh,
  read.brakes.build_up_s,
];

const span: Alsn.MapSpan = { item: "limit", fromMetres: 0, toMetres: 9000, value: 60, name: "" };
const track: Alsn.Track = { name: "1", fromMetres: 0, toMetres: 9000, firstLine: 2, lastLine: 3, spans: [span] };
const handMade: Alsn.TrackMap = { source: "by hand", tracks: [track] };
const mapRows: Alsn.MapRow[] = [0, 9].map((km) => ({ track: "1", km, item: "limit", value: 60 }));
const map: Alsn.TrackMap = readMap(join(files, "line.csv"));

const inputs: Alsn.CabInputs = {
  coil: new Int16Array(10),
  coilMissing: false,
  inputsMissing: false,
  sourceRestarted: false,
  selfTestFailed: false,
  recorderFailing: false,
  speedKmh: 0,
  wheelA: 0,
  wheelB: 0,
  controller: 0,
  reverser: 1,
  epvKey: true,
  handle: false,
  whiteButton: false,
  uncodedButton: false,
  emergencyButton: false,
  horn: false,
  station: false,
  degraded: false,
  driverBrake: false,
  brakePipeKpa: 500,
  brakeCylinderKpa: 0,
  mode: "train" satisfies Alsn.ModeName,
  track: undefined,
  alertness: "none" satisfies Alsn.AlertnessName,
};
const inputsFile: Alsn.InputsFile = readInputs(join(files, "inputs.csv"), map);
const player = new InputsPlayer({ changes: inputsFile.changes, notes: [] });
const rail = new CodeGenerator(1000);
Object.assign(rail, { code: "yellow" satisfies Alsn.SentCode, transmitter: "kpt-7" satisfies Alsn.TransmitterName });

function* ticks(): Generator<Alsn.CabInputs> {
  const amps = new Float64Array(10);
  for (let tick = 0; tick < 1200; tick++) {
    rail.addTo(amps.fill(0));
    toSamples(amps, inputs.coil, 100);
    player.advance(inputs);
    yield inputs;
  }
}

const build: Alsn.CoreBuild = compileCore(readFileSync(createRequire(import.meta.url).resolve("alsn/core.wasm")));
const setup: Alsn.UnitSetup = { config, map, seed: 1, startHeld: false, pulsesPerTurn: undefined };
const unit = new Unit(setup, { build: { module: build.module, sha256: builtInCore().sha256 } });
const events: Alsn.CabEvent[] = [];
const sink: Alsn.TickSink = { tick: (_unit, ofTick) => void events.push(...ofTick) };
let outcome: Alsn.TripOutcome = { path: undefined, seconds: 0, lostSeconds: 0, closed: false };
const recorderOptions: Alsn.RecorderOptions = {
  folder: join(work, "trips"),
  key: loadUnitKey(join(work, "unit.key")),
  startMs: Date.UTC(2026, 4, 4),
  waveform: true,
  quotaBytes: 1e9,
  realTime: false,
  onWarning: console.error,
  onTripEnd: (ended) => {
    outcome = ended;
  },
};
const source: Alsn.TickSource = [ticks()];
await new Cab(unit, [sink, new Recorder(unit, recorderOptions)]).run(source);

const outputs: Alsn.CabOutputs = unit.outputs;
const aspect: "white" | "red" | "red-yellow" | "yellow" | "green" = outputs.aspect satisfies Alsn.AspectName;
const figures: number[] = [
  outputs.permittedKmh,
  outputs.speedKmh,
  outputs.km,
  outputs.distanceMetres,
  outputs.positionErrorMetres,
  unit.ticks,
  unit.seconds,
];
const switches: boolean[] = [
  outputs.chime,
  outputs.warning,
  outputs.whistle,
  outputs.brake,
  outputs.tractionCut,
  outputs.standstill,
  outputs.degraded,
  outputs.uncoded,
  outputs.checkRunning,
];
const reasons: Alsn.ReasonName[] = [...outputs.warningReasons, ...outputs.whistleReasons, ...outputs.brakeReasons];
const names: [Alsn.FaultName[], Alsn.AdviceName, string, number | undefined] = [
  outputs.faults,
  outputs.advice,
  unit.track,
  outputs.mapCarrierHz,
];
const target: Alsn.Target = outputs.target ?? { kmh: 0, metres: 0 };
const copyOptions: Alsn.UnitOptions = { snapshot: unit.snapshot() };
const copy = new Unit(setup, copyOptions);
copy.beginTrip();
copy.step(restingInputs());

const readOptions: Alsn.ReadOptions = { publicKeys: readPublicKeys(join(work, "unit.key.pub")), name: "trip" };
const recording = new Recording(outcome.path ?? "", readOptions);
const seconds: Alsn.Second[] = [...recording.read()];
const replay = new Replay(recording, build);
const replayed: Alsn.CabEvent[] = [...replay.run()].flat();
const rowFigures: number[] = seconds.flatMap(({ row }) => [row.t, row.km, row.limitKmh, row.positionErrorMetres]);

// What a program's own tests would make by hand.
const cycle: Alsn.CycleEvent = {
  t: 1,
  type: "cycle",
  code: "green" satisfies Alsn.CodeName,
  transmitter: "kpt-5",
  carrier_hz: 25,
  amps: 2,
  lengths_ms: [],
};
const madeEvents: Alsn.CabEvent[] = [
  cycle,
  { t: 0, type: "aspect", aspect: "red" },
  { t: 0, type: "chime" },
  { t: 0, type: "limit", kmh: 20 },
  { t: 0, type: "brake", on: true, reason: "fault" },
  { t: 0, type: "fault", on: true, name: "link" },
  { t: 0, type: "mode", mode: "shunting", km: 0 },
  { t: 0, type: "degraded", on: true, km: 0 },
  { t: 0, type: "action", input: "horn" satisfies Alsn.ActionName, value: 1, km: 0 },
  { t: 0, type: "alertness", alertness: "awake", km: 0 },
  { t: 0, type: "answer", reaction_s: 1, km: 0 },
  { t: 0, type: "end" },
];
const placed: Alsn.PlacedEvent = { event: cycle, km: 0, track: "1", speedKmh: 0 };
const row: Alsn.Row = {
  t: 0,
  km: 0,
  distanceMetres: 0,
  speedKmh: 0,
  limitKmh: 60,
  aspect: "white",
  brakePipeKpa: 500,
  brakeCylinderKpa: 0,
  epvKey: true,
  controller: 0,
  reverser: 1,
  whistle: false,
  brake: false,
  tractionCut: false,
  driverBrake: false,
  standstill: true,
  station: false,
  degraded: false,
  uncoded: false,
  mode: "train",
  track: "1",
  positionErrorMetres: 15,
  faults: [],
};
const second: Alsn.Second = { row, events: [placed] };
const header: Alsn.TripHeader = {
  tripId: "",
  number: 1,
  startMs: 0,
  coreSha256: "",
  waveform: true,
  continued: false,
  setup,
  setupIsExact: true,
};
const lost: Alsn.LostSpan = { fromSeconds: 0, toSeconds: 1, cause: "not-recorded" };
const jump: Alsn.ClockJump = { t: 0, seconds: 5 };
const verdict: Alsn.Verdict = {
  whole: false,
  cutShort: false,
  damaged: false,
  altered: false,
  origin: "unproven",
  problems: [],
  lost: [lost],
  clockJumps: [jump],
};
const difference: Alsn.Difference = { tick: 0, t: 0, outputs: [{ name: "aspect", recorded: 0, replayed: 1 }] };
const silence: Alsn.CoilBlock = { samples: new Int16Array(10), amps: new Float64Array(10) };
export const typed = [
  configured,
  figures,
  switches,
  reasons,
  names,
  target,
  rowFigures,
  madeEvents,
  second,
  header,
  verdict,
  difference,
  silence,
];

const coilOptions: Alsn.CoilOptions = { fullScaleAmps: 100, channel: 1 };
const coil = new CoilFile(coilPath, coilOptions);
let samples = 0;
for await (const block of coil.blocks()) samples += block.samples.length;

function refuses(file: Alsn.ConfigFile): boolean {
  try {
    return !makeConfig(file);
  } catch (error) {
    return error instanceof InputError;
  }
}

console.log(
  JSON.stringify({
    configs: [read, makeConfig(configFile), recording.header.setup.config],
    wanted: config,
    results: {
      startKm,
      aspect,
      permittedKmh: outputs.permittedKmh,
      brake: outputs.brake,
      place: kmAndPicket(outputs.km),
      copied: copy.outputs.aspect,
      tracks: [handMade, buildMap(mapRows, "rows"), map].map(({ tracks }) => tracks[0].toMetres),
      recorded: [
        outcome.closed,
        recording.verdict.whole,
        recording.verdict.origin,
        seconds.length,
        recording.coil(0, 1)?.length,
      ],
      replayed: [
        replay.sameBuild,
        replay.difference ?? null,
        replayed.filter(({ type }) => type !== "end").length === events.length,
      ],
      samples,
      refused: refuses({ limits: { red_kmh: 21 } }),
    },
  }),
);
