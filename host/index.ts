// The library: everything that `import … from "alsn"` offers.
export { Cab, type TickSink, type TickSource } from "./cab.js";
export { makeConfig } from "./config/config.js";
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
export { kmAndPicket, type MapSpan, type Track, type TrackMap } from "./map/track-map.js";
