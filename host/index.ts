/// <reference types="node" preserve="true" />
// The library: everything that `import … from "alsn"` offers.

export { type CoilBlock, CoilFile, type CoilOptions } from "./depot/capture/coil.js";
export { type InputsFile, readInputs } from "./depot/inputs/inputs-file.js";
export { InputsPlayer } from "./depot/inputs/inputs-player.js";
export { type ReadOptions, Recording } from "./depot/recordings/recording.js";
export { type Difference, Replay } from "./depot/recordings/replay.js";
export { makeConfig, readConfig } from "./formats/config/config.js";
export { checkEntry, type DriverEntry } from "./formats/config/entry.js";
export type { Config, ConfigFile } from "./formats/config/schema.js";
export { InputError } from "./formats/errors.js";
export type { ActionName, CabEvent, CycleEvent, EntryEvent } from "./formats/event-lines.js";
export type { KeptState, LostState } from "./formats/kept-state.js";
export { buildMap, type LoadOptions, loadMap, type MapRow, readMap } from "./formats/map/read-map.js";
export { loadRestrictions, type RestrictionRow, withRestrictions } from "./formats/map/read-restrictions.js";
export {
  kmAndPicket,
  type MapSpan,
  type Restriction,
  type Track,
  type TrackLink,
  type TrackMap,
  type TrackPoint,
} from "./formats/map/track-map.js";
export type {
  AdviceName,
  AlertnessName,
  AspectName,
  CodeName,
  EntryStateName,
  FaultName,
  LimitName,
  ModeName,
  PlacingName,
  ReasonName,
  RoleName,
  SatellitesName,
  StateName,
  TransmitterName,
} from "./formats/names.js";
export { timeAt } from "./formats/recording/clock.js";
export { loadUnitKey, readPublicKeys } from "./formats/recording/keys.js";
export type {
  ClockDrift,
  ClockJump,
  LostSpan,
  PlacedEvent,
  Row,
  Second,
  TripHeader,
  Verdict,
} from "./formats/recording/trip.js";
export { NmeaReader, type SatelliteFix } from "./formats/satellite/nmea.js";
export { FixPlayer, type NmeaFile, readNmea } from "./formats/satellite/nmea-file.js";
export type { SentCode } from "./formats/signal/codes.js";
export { CodeGenerator } from "./formats/signal/generator.js";
export { toSamples } from "./formats/signal/samples.js";
export type { UnitSetup } from "./formats/unit-setup.js";
export { Cab, type TickSink, type TickSource } from "./unit/cab.js";
export { builtInCore, type CoreBuild, compileCore } from "./unit/core/build.js";
export { type CabInputs, restingInputs } from "./unit/core/inputs.js";
export type { CabOutputs, Target } from "./unit/core/outputs.js";
export { Unit, type UnitOptions } from "./unit/core/unit.js";
export { Recorder, type RecorderOptions, type TripOutcome } from "./unit/recorder/recorder.js";
