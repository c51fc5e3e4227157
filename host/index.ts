/// <reference types="node" preserve="true" />
// The library: everything that `import … from "alsn"` offers.
export { Cab, type TickSink, type TickSource } from "./cab.js";
export { type CoilBlock, CoilFile, type CoilOptions } from "./capture/coil.js";
export { makeConfig, readConfig } from "./config/config.js";
export type { Config, ConfigFile } from "./config/schema.js";
export { builtInCore, type CoreBuild, compileCore } from "./core/build.js";
export type { ActionName, CabEvent, CycleEvent } from "./core/events.js";
export { type CabInputs, restingInputs } from "./core/inputs.js";
export type {
  AdviceName,
  AlertnessName,
  AspectName,
  CodeName,
  FaultName,
  ModeName,
  ReasonName,
  TransmitterName,
} from "./core/names.js";
export type { CabOutputs, Target } from "./core/outputs.js";
export type { UnitSetup } from "./core/settings.js";
export { Unit, type UnitOptions } from "./core/unit.js";
export { InputError } from "./errors.js";
export { type InputsFile, readInputs } from "./inputs/inputs-file.js";
export { InputsPlayer } from "./inputs/inputs-player.js";
export { buildMap, type MapRow, readMap } from "./map/read-map.js";
export { kmAndPicket, type MapSpan, type Track, type TrackMap } from "./map/track-map.js";
export { loadUnitKey, readPublicKeys } from "./recorder/keys.js";
export { Recorder, type RecorderOptions, type TripOutcome } from "./recorder/recorder.js";
export { type ReadOptions, Recording } from "./recorder/recording.js";
export { type Difference, Replay } from "./recorder/replay.js";
export type { ClockJump, LostSpan, PlacedEvent, Row, Second, TripHeader, Verdict } from "./recorder/trip.js";
export type { SentCode } from "./signal/codes.js";
export { CodeGenerator } from "./signal/generator.js";
export { toSamples } from "./signal/samples.js";
