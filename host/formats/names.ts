// The public names of the core's enumerations, each list in the order of its enumeration in assembly/layout.ts.

export const ASPECTS = ["white", "red", "red-yellow", "yellow", "green"] as const;
export const CODES = ["none", "red-yellow", "yellow", "green"] as const;
export const TRANSMITTERS = ["unknown", "kpt-5", "kpt-7"] as const;
export const MODES = ["train", "shunting", "wrong-track"] as const;
export const ROLES = ["leading", "trailing", "hauled"] as const;
export const LIMITS = [
  "vehicle",
  "line",
  "aspect",
  "shunting",
  "wrong-track",
  "degraded",
  "reversing",
  "after-red",
  "block-after-red",
  "code-lost",
  "pass-at-red",
  "countdown",
  "map",
  "restriction",
  "limit-ahead",
  "signal-ahead",
] as const;
export const STATES = ["mode-waiting", "pass-at-red", "free-start", "wheel-slip", "traction-locked"] as const;
export const ALERTNESS = ["none", "awake", "drowsy"] as const;
export const RULEBOOKS = ["lt", "lv"] as const;
export const REASONS = [
  "overspeed",
  "vigilance",
  "rollaway",
  "emergency-button",
  "key-off",
  "fault",
  "near-limit",
] as const;
export const FAULTS = [
  "handle-stuck",
  "brake-pipe",
  "off-map",
  "speed-sensor",
  "link",
  "recorder",
  "speed-disagreement",
  "self-test",
  "restart",
  "core",
  "satellites",
  "saved-state",
] as const;
export const ADVICE = [
  "none",
  "prepare-to-brake",
  "release-handle",
  "check-brake-pipe",
  "turn-key-on",
  "press-handle",
  "reduce-speed",
  "cycle-key",
  "wait-for-standstill",
  "wait-for-fault-to-clear",
  "prepare-to-stop",
  "controller-to-zero",
  "stop-to-change-mode",
  "ask-to-pass",
] as const;
export const ENTRY_NEWS = ["none", "proposed", "taken", "lapsed", "withdrawn", "moving", "unfit"] as const;
export const PLACINGS = ["known", "not-given", "unconfirmed", "too-vague", "joints-disagree"] as const;
export const SATELLITES = [
  "unused",
  "proving",
  "believed",
  "stopped",
  "off-track",
  "jumped",
  "drifted",
  "elsewhere",
] as const;

export type PlacingName = (typeof PLACINGS)[number];
export type SatellitesName = (typeof SATELLITES)[number];
export type AspectName = (typeof ASPECTS)[number];
export type CodeName = Exclude<(typeof CODES)[number], "none">;
export type TransmitterName = Exclude<(typeof TRANSMITTERS)[number], "unknown">;
export type ModeName = (typeof MODES)[number];
export type RoleName = (typeof ROLES)[number];
export type LimitName = (typeof LIMITS)[number];
export type StateName = (typeof STATES)[number];
export type AlertnessName = (typeof ALERTNESS)[number];
export type ReasonName = (typeof REASONS)[number];
export type FaultName = (typeof FAULTS)[number];
export type AdviceName = (typeof ADVICE)[number];
export type EntryStateName = Exclude<(typeof ENTRY_NEWS)[number], "none">;

/** The names whose bit is set. */
export function namesOfBits<Name>(bits: number, names: readonly Name[]): Name[] {
  return names.filter((_, bit) => (bits >> bit) & 1);
}
