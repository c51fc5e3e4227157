// The event lines that a unit prints and records, and that the depot reads back. Kinds and members are only ever added.
import { In } from "../../assembly/layout.js";
import type { DriverEntry } from "./config/entry.js";
import type { GuardReason } from "./link/messages.js";
import type {
  AlertnessName,
  AspectName,
  CodeName,
  EntryStateName,
  FaultName,
  ModeName,
  PlacingName,
  ReasonName,
  RoleName,
  SatellitesName,
  StateName,
  TransmitterName,
} from "./names.js";

/** The driver's controls whose every change is an `action` event, by their names in an inputs file. */
export const ACTIONS = [
  ["controller", In.Controller],
  ["reverser", In.Reverser],
  ["epv_key", In.EpvKey],
  ["handle", In.Handle],
  ["white_button", In.WhiteButton],
  ["uncoded_button", In.UncodedButton],
  ["emergency_button", In.EmergencyButton],
  ["horn", In.Horn],
  ["station", In.Station],
  ["driver_brake", In.DriverBrake],
] as const;

export type ActionName = (typeof ACTIONS)[number][0];

export interface CycleEvent {
  t: number;
  type: "cycle";
  code: CodeName;
  transmitter: TransmitterName;
  carrier_hz: number;
  amps: number;
  /** The pulses and the short gaps between them, pulse first. */
  lengths_ms: number[];
  protective?: true;
}

/** DRV-1: what became of a driver's entry. Only one that is `taken` changes anything. */
export interface EntryEvent {
  t: number;
  type: "entry";
  state: EntryStateName;
  values: DriverEntry;
  km: number;
  /** It changed the driver or the train, so a new recording begins with the next tick. */
  new_trip?: true;
}

/** One event line. `t` is seconds from the start. */
export type CabEvent =
  | CycleEvent
  | EntryEvent
  | { t: number; type: "aspect"; aspect: AspectName }
  | { t: number; type: "chime" }
  | { t: number; type: "limit"; kmh: number }
  | { t: number; type: "warning" | "whistle" | "brake"; on: boolean; reason: ReasonName }
  | { t: number; type: "fault"; on: boolean; name: FaultName }
  | { t: number; type: "guard"; on: boolean; reason: GuardReason }
  | { t: number; type: "mode"; mode: ModeName; km: number }
  | { t: number; type: "role"; role: RoleName; km: number }
  | { t: number; type: "degraded" | "uncoded"; on: boolean; km: number }
  | { t: number; type: "state"; on: boolean; name: StateName; km: number }
  | { t: number; type: "action"; input: ActionName; value: number; km: number }
  | { t: number; type: "alertness"; alertness: AlertnessName; km: number }
  /** A vigilance check was answered, `reaction_s` after its lamp or whistle began. */
  | { t: number; type: "answer"; reaction_s: number; km: number }
  /** MAP-7: the position became known or unknown. While it is unknown, every `km` is only a guess. */
  | { t: number; type: "position"; known: boolean; reason?: PlacingName; km: number }
  /** The cab came onto another track. The name is empty if the selector names none of the map's. */
  | { t: number; type: "track"; track: string; km: number }
  | { t: number; type: "satellites"; state: SatellitesName; km: number }
  | { t: number; type: "end" };

export function beginsTrip(event: CabEvent): boolean {
  return event.type === "entry" && event.new_trip === true;
}
