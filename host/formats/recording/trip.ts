// What a reader of recordings is given.
import type { CabEvent } from "../event-lines.js";
import type { AspectName, FaultName, ModeName } from "../names.js";
import type { UnitSetup } from "../unit-setup.js";

/** At `t`, the time by the computer's clock was this many ms later than the start and `t` give. */
export interface ClockDrift {
  t: number;
  ms: number;
}

export interface TripHeader {
  /** Random, and the same in every copy of the trip. Empty if the file holds no whole block. */
  tripId: string;
  /** The trip's number on its unit, counted from 1. 0 if it is lost. */
  number: number;
  /** When `t` was 0, in ms since 1970, by the best clock reading of the trip. It is only a label (REC-6). */
  startMs: number;
  /** How far the computer's clock stood ahead of `t`, in order of time. Absent if the two kept together (REC-8). */
  drift?: ClockDrift[];
  coreSha256: string;
  waveform: boolean;
  /** The core was already running when the trip began. */
  continued: boolean;
  setup: UnitSetup;
  /** False if the configuration or the map is lost, and defaults stand in for it. */
  setupIsExact: boolean;
}

/** The state at one whole second. */
export interface Row {
  t: number;
  km: number;
  distanceMetres: number;
  /** Negative when moving backwards. */
  speedKmh: number;
  limitKmh: number;
  aspect: AspectName;
  brakePipeKpa: number;
  brakeCylinderKpa: number;
  epvKey: boolean;
  controller: number;
  reverser: number;
  whistle: boolean;
  brake: boolean;
  tractionCut: boolean;
  driverBrake: boolean;
  standstill: boolean;
  station: boolean;
  degraded: boolean;
  uncoded: boolean;
  mode: ModeName;
  track: string;
  /** Infinity while the position is unknown, and `km` only a guess. */
  positionErrorMetres: number;
  faults: FaultName[];
}

/** An event, with where and how fast the train was (REC-2). */
export interface PlacedEvent {
  event: CabEvent;
  km: number;
  track: string;
  speedKmh: number;
}

export interface Second {
  row: Row;
  /** Those from the row's time up to the next row's. */
  events: PlacedEvent[];
}

export interface LostSpan {
  fromSeconds: number;
  toSeconds: number;
  /** `missing` blocks were taken out of the file. `not-recorded` is a gap that the unit marked: its disk failed. */
  cause: "damaged" | "altered" | "missing" | "not-recorded";
}

/** The wall clock was set at `t`, by this many seconds. */
export interface ClockJump {
  t: number;
  seconds: number;
}

export interface Verdict {
  /** Nothing is wrong and nothing is lost. */
  whole: boolean;
  /** There is no closing record: all after the last whole second is lost. */
  cutShort: boolean;
  damaged: boolean;
  altered: boolean;
  /** Of the key that signed the trip. Undefined if that key is lost. */
  fingerprint?: string;
  /** `proven` and `foreign` say whether that key is among those given to check against. */
  origin: "proven" | "unproven" | "foreign";
  /** One English sentence for each thing wrong. */
  problems: string[];
  lost: LostSpan[];
  clockJumps: ClockJump[];
}
