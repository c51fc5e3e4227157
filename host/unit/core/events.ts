// The core has no events, only outputs. This file watches them from tick to tick, and reports each change as an event line.
import { Code, In, Out, Placing, Size } from "../../../assembly/layout.js";
import { ACTIONS, type CabEvent, type CycleEvent } from "../../formats/event-lines.js";
import { GUARD_REASONS } from "../../formats/link/messages.js";
import {
  ALERTNESS,
  ASPECTS,
  CODES,
  type CodeName,
  FAULTS,
  MODES,
  PLACINGS,
  REASONS,
  ROLES,
  SATELLITES,
  STATES,
  TRANSMITTERS,
  type TransmitterName,
} from "../../formats/names.js";

export type { ActionName, CabEvent, CycleEvent } from "../../formats/event-lines.js";

const NO_EVENTS: readonly CabEvent[] = Object.freeze([]);
const WATCHED_INPUTS: Int32Array = Int32Array.from([...ACTIONS.map(([, slot]) => slot), In.Alertness, In.GuardReasons]);
const WATCHED_OUTPUTS: Int32Array = Int32Array.of(
  Out.Aspect,
  Out.PermittedKmh,
  Out.Warning,
  Out.Whistle,
  Out.Brake,
  Out.Faults,
  Out.Mode,
  Out.Degraded,
  Out.Uncoded,
  Out.CheckRunning,
  Out.Role,
  Out.States,
  Out.Placing,
  Out.Track,
  Out.Satellites,
);
const REASON_OUTPUTS = [
  ["warning", Out.Warning],
  ["whistle", Out.Whistle],
  ["brake", Out.Brake],
] as const;

function differ(now: Int32Array, before: Int32Array, slots: Int32Array): boolean {
  for (let i = 0; i < slots.length; i++) if (now[slots[i]] !== before[slots[i]]) return true;
  return false;
}

function cycleEvent(t: number, outputs: Int32Array): CycleEvent {
  return {
    t,
    type: "cycle",
    code: CODES[outputs[Out.CycleCode]] as CodeName,
    transmitter: TRANSMITTERS[outputs[Out.CycleTransmitter]] as TransmitterName,
    carrier_hz: outputs[Out.CycleCarrierHz],
    amps: Math.round(outputs[Out.CycleMilliamps] / 10) / 100,
    lengths_ms: [...outputs.subarray(Out.CycleMillis0, Out.CycleMillis4 + 1)].filter((ms) => ms > 0),
    ...(outputs[Out.CycleProtective] ? { protective: true } : {}),
  };
}

/** Turns the changes in the core's input and output blocks into events. A trip's first tick reports all that is on. */
export class EventWatcher {
  private readonly lastInputs: Int32Array;
  private readonly lastOutputs: Int32Array;
  private checkSinceTick: number = 0;

  constructor(
    private readonly inputs: Int32Array,
    private readonly outputs: Int32Array,
    private readonly trackName: () => string,
  ) {
    // An older core has shorter blocks. The slots that it lacks never change.
    this.lastInputs = new Int32Array(inputs.length);
    this.lastOutputs = new Int32Array(outputs.length);
    this.lastInputs[In.Reverser] = 1;
    this.lastInputs[In.EpvKey] = 1;
    this.lastOutputs[Out.Aspect] = -1;
    this.lastOutputs[Out.PermittedKmh] = -1;
  }

  /** The events of the trip's tick number `tick`, counted from 0. */
  after(tick: number): readonly CabEvent[] {
    const cycle = this.outputs[Out.CycleCode] !== Code.None;
    const acted = !this.inputs[In.InputsMissing] && differ(this.inputs, this.lastInputs, WATCHED_INPUTS);
    if (!cycle && !acted && !differ(this.outputs, this.lastOutputs, WATCHED_OUTPUTS)) return NO_EVENTS;

    const t = tick / Size.TicksPerSecond;
    const km = this.outputs[Out.PositionDecimetres] / 10_000;
    const events: CabEvent[] = cycle ? [cycleEvent(t, this.outputs)] : [];
    this.addIndications(events, t);
    this.addStates(events, t, km);
    this.addPlace(events, t, km);
    if (acted) this.addActions(events, t, km);
    this.addAnswer(events, tick, km);
    this.lastOutputs.set(this.outputs);
    return events;
  }

  private changed(slot: Out): boolean {
    return this.outputs[slot] !== this.lastOutputs[slot];
  }

  private eachChangedBit<Name>(slot: Out, names: readonly Name[], add: (name: Name, on: boolean) => void): void {
    const changes = this.outputs[slot] ^ this.lastOutputs[slot];
    for (let bit = 0; changes >> bit; bit++) {
      if ((changes >> bit) & 1) add(names[bit], ((this.outputs[slot] >> bit) & 1) === 1);
    }
  }

  private addIndications(events: CabEvent[], t: number): void {
    if (this.changed(Out.Aspect)) {
      events.push({ t, type: "aspect", aspect: ASPECTS[this.outputs[Out.Aspect]] });
      if (this.outputs[Out.Chime]) events.push({ t, type: "chime" });
    }
    if (this.changed(Out.PermittedKmh)) events.push({ t, type: "limit", kmh: this.outputs[Out.PermittedKmh] });
    this.eachChangedBit(Out.Faults, FAULTS, (name, on) => events.push({ t, type: "fault", on, name }));
    for (const [type, slot] of REASON_OUTPUTS) {
      this.eachChangedBit(slot, REASONS, (reason, on) => events.push({ t, type, on, reason }));
    }
  }

  private addStates(events: CabEvent[], t: number, km: number): void {
    if (this.changed(Out.Mode)) events.push({ t, type: "mode", mode: MODES[this.outputs[Out.Mode]], km });
    if (this.changed(Out.Role)) events.push({ t, type: "role", role: ROLES[this.outputs[Out.Role]], km });
    this.eachChangedBit(Out.States, STATES, (name, on) => events.push({ t, type: "state", on, name, km }));
    if (this.changed(Out.Degraded)) events.push({ t, type: "degraded", on: this.outputs[Out.Degraded] === 1, km });
    if (this.changed(Out.Uncoded)) events.push({ t, type: "uncoded", on: this.outputs[Out.Uncoded] === 1, km });
  }

  private addPlace(events: CabEvent[], t: number, km: number): void {
    const { outputs } = this;
    if (this.changed(Out.Placing)) {
      const known = outputs[Out.Placing] === Placing.Known;
      events.push({ t, type: "position", known, ...(known ? {} : { reason: PLACINGS[outputs[Out.Placing]] }), km });
    }
    // Where a trip starts is no change of track.
    if (this.changed(Out.Track) && t > 0) events.push({ t, type: "track", track: this.trackName(), km });
    if (this.changed(Out.Satellites))
      events.push({ t, type: "satellites", state: SATELLITES[outputs[Out.Satellites]], km });
  }

  private addActions(events: CabEvent[], t: number, km: number): void {
    for (const [input, slot] of ACTIONS) {
      const value = this.inputs[slot];
      if (value !== this.lastInputs[slot]) events.push({ t, type: "action", input, value, km });
    }
    if (this.inputs[In.Alertness] !== this.lastInputs[In.Alertness]) {
      events.push({ t, type: "alertness", alertness: ALERTNESS[this.inputs[In.Alertness]], km });
    }
    for (const [bit, reason] of GUARD_REASONS.entries()) {
      const [on, was] = [this.inputs, this.lastInputs].map((slots) => ((slots[In.GuardReasons] >> bit) & 1) === 1);
      if (on !== was) events.push({ t, type: "guard", on, reason });
    }
    this.lastInputs.set(this.inputs);
  }

  private addAnswer(events: CabEvent[], tick: number, km: number): void {
    if (!this.changed(Out.CheckRunning)) return;
    if (this.outputs[Out.CheckRunning]) this.checkSinceTick = tick;
    else if (events.some((event) => event.type === "action" && event.input === "handle" && event.value === 1)) {
      const reaction_s = (tick - this.checkSinceTick) / Size.TicksPerSecond;
      events.push({ t: tick / Size.TicksPerSecond, type: "answer", reaction_s, km });
    }
  }
}
