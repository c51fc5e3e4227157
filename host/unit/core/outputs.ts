import { Out } from "../../../assembly/layout.js";
import {
  ADVICE,
  type AdviceName,
  ASPECTS,
  type AspectName,
  FAULTS,
  type FaultName,
  LIMITS,
  type LimitName,
  MODES,
  type ModeName,
  namesOfBits,
  PLACINGS,
  type PlacingName,
  REASONS,
  type ReasonName,
  ROLES,
  type RoleName,
  SATELLITES,
  type SatellitesName,
  STATES,
  type StateName,
} from "../../formats/names.js";

/** The next lower speed ahead. */
export interface Target {
  kmh: number;
  metres: number;
}

/** A live view of the core's output block: it always shows the latest tick. */
export class CabOutputs {
  constructor(readonly slots: Int32Array) {}

  get aspect(): AspectName {
    return ASPECTS[this.slots[Out.Aspect]];
  }
  get chime(): boolean {
    return this.slots[Out.Chime] !== 0;
  }
  get warning(): boolean {
    return this.slots[Out.Warning] !== 0;
  }
  /** The whistle valve is unpowered, and sounds. */
  get whistle(): boolean {
    return this.slots[Out.WhistlePowered] === 0;
  }
  /** The brake valve is unpowered, and brakes. It has no reason while a held start waits for standstill. */
  get brake(): boolean {
    return this.slots[Out.BrakePowered] === 0;
  }
  get tractionCut(): boolean {
    return this.slots[Out.TractionCut] !== 0;
  }
  get warningReasons(): ReasonName[] {
    return namesOfBits(this.slots[Out.Warning], REASONS);
  }
  get whistleReasons(): ReasonName[] {
    return namesOfBits(this.slots[Out.Whistle], REASONS);
  }
  get brakeReasons(): ReasonName[] {
    return namesOfBits(this.slots[Out.Brake], REASONS);
  }
  get faults(): FaultName[] {
    return namesOfBits(this.slots[Out.Faults], FAULTS);
  }
  /** Negative when moving backwards. */
  get speedKmh(): number {
    return this.slots[Out.SpeedMetresPerHour] / 1000;
  }
  get permittedKmh(): number {
    return this.slots[Out.PermittedKmh];
  }
  /** Which limit is the lowest. The first release's core does not say. */
  get limitReason(): LimitName | undefined {
    return LIMITS[this.slots[Out.Limit]];
  }
  /** How far the train must run until that limit ends, if a place ends it. */
  get limitEndMetres(): number | undefined {
    return this.slots[Out.LimitEndMetres] >= 0 ? this.slots[Out.LimitEndMetres] : undefined;
  }
  get target(): Target | undefined {
    const kmh = this.slots[Out.TargetKmh];
    return kmh < 0 ? undefined : { kmh, metres: this.slots[Out.TargetMetres] };
  }
  get standstill(): boolean {
    return this.slots[Out.Standstill] !== 0;
  }
  /** Distance run in either direction. */
  get distanceMetres(): number {
    return this.slots[Out.DistanceDecimetres] / 10;
  }
  get km(): number {
    return this.slots[Out.PositionDecimetres] / 10_000;
  }
  /** How far the true position may be from `km`. Infinity while the position is unknown. */
  get positionErrorMetres(): number {
    const metres = this.slots[Out.PositionErrorMetres];
    return metres < 0 ? Number.POSITIVE_INFINITY : metres;
  }
  /** The position is known, or why it is not (MAP-7). */
  get placing(): PlacingName {
    return PLACINGS[this.slots[Out.Placing] ?? 0];
  }
  /** How the kilometres of the track under the cab run when the vehicle moves forwards. */
  get direction(): "increasing" | "decreasing" {
    return this.slots[Out.Direction] < 0 ? "decreasing" : "increasing";
  }
  /** What the unit makes of the satellite fixes (MAP-8). */
  get satellites(): SatellitesName {
    return SATELLITES[this.slots[Out.Satellites] ?? 0];
  }
  get mode(): ModeName {
    return MODES[this.slots[Out.Mode]];
  }
  /** The role in force: a hauled cab that takes power is a leading one. The first release's core does not say. */
  get role(): RoleName | undefined {
    return ROLES[this.slots[Out.Role]];
  }
  get states(): StateName[] {
    return namesOfBits(this.slots[Out.States], STATES);
  }
  get degraded(): boolean {
    return this.slots[Out.Degraded] !== 0;
  }
  /** White on a line known to be uncoded. */
  get uncoded(): boolean {
    return this.slots[Out.Uncoded] !== 0;
  }
  /** The carrier that the map expects here. */
  get mapCarrierHz(): number | undefined {
    return this.slots[Out.MapCarrierHz] || undefined;
  }
  get checkRunning(): boolean {
    return this.slots[Out.CheckRunning] !== 0;
  }
  /** How much longer a driver's entry waits for the handle. 0 when none waits. */
  get entrySeconds(): number {
    return this.slots[Out.EntrySeconds] ?? 0;
  }
  /** What the driver must do next. */
  get advice(): AdviceName {
    return ADVICE[this.slots[Out.Advice]];
  }
}
