// The timeline for people: one line for each thing that happens.
import type { EntryStateName } from "../../formats/names.js";
import { printable } from "../../formats/text/printable.js";
import type { CabEvent, CycleEvent } from "../core/events.js";

const TIME_WIDTH: number = 9;
const KIND_WIDTH: number = 9;
/** After this long without a cycle, the next one is news even if it is the same code. */
const CODE_BREAK_SECONDS: number = 6;

const ENTRY_WORDS: Readonly<Record<EntryStateName, string>> = {
  proposed: "waits for the handle",
  taken: "TAKEN",
  lapsed: "not taken, as the handle was not pressed in time",
  withdrawn: "withdrawn",
  moving: "not taken, as the train does not stand",
  unfit: "not taken, as a value is out of range",
};

/** The code of a cycle, in words. */
export function codeName(cycle: CycleEvent): string {
  return cycle.protective ? "protective" : cycle.code;
}

function onOff(on: boolean): string {
  return on ? "on" : "off";
}

function describe(event: CabEvent): readonly [kind: string, text: string] | undefined {
  switch (event.type) {
    case "aspect":
      return ["lamp", event.aspect.toUpperCase()];
    case "cycle": {
      const { transmitter, carrier_hz, amps } = event;
      return ["code", `${codeName(event)}, ${transmitter.toUpperCase()}, ${carrier_hz} Hz, ${amps.toFixed(2)} A`];
    }
    case "limit":
      return ["limit", `${event.kmh} km/h`];
    case "warning":
    case "whistle":
      return [event.type, `${onOff(event.on)}: ${event.reason}`];
    case "brake":
      return ["brake", `${event.on ? "APPLIED" : "released"}: ${event.reason}`];
    case "guard":
      return ["guard", `${event.on ? "BRAKES" : "released"}: ${event.reason}`];
    case "fault":
      return ["fault", `${event.on ? "FOUND" : "cleared"}: ${event.name}`];
    case "mode":
      return ["mode", event.mode];
    case "role":
      return ["role", event.role];
    case "state":
      return ["state", `${onOff(event.on)}: ${event.name}`];
    case "degraded":
    case "uncoded":
      return [event.type, onOff(event.on)];
    case "action":
      if (event.input === "handle") return event.value ? ["driver", "handle pressed"] : undefined;
      if (event.input === "controller" || event.input === "reverser")
        return ["driver", `${event.input} ${event.value}`];
      return ["driver", `${event.input.replace("epv", "EPV").replace("_", " ")} ${onOff(event.value !== 0)}`];
    case "alertness":
      return ["monitor", event.alertness === "none" ? "silent" : event.alertness];
    case "answer":
      return ["driver", `answered after ${event.reaction_s.toFixed(1)} s`];
    case "entry": {
      const values = Object.entries(event.values).map(([key, value]) => `${key} ${printable(String(value))}`);
      return ["entry", [ENTRY_WORDS[event.state], values.join(", ")].filter(Boolean).join(": ")];
    }
    case "position":
      return ["position", event.known ? `known: km ${event.km.toFixed(3)}` : `UNKNOWN: ${event.reason}`];
    case "track":
      return ["track", event.track === "" ? "none" : `${printable(event.track)}, km ${event.km.toFixed(3)}`];
    case "satellites":
      return ["fixes", event.state];
    case "end":
      return ["end", ""];
    case "chime":
      return undefined;
  }
}

function row(time: string, kind: string, text: string): string {
  return `${time.padStart(TIME_WIDTH)}  ${kind.padEnd(KIND_WIDTH)}${text}`.trimEnd();
}

/** Words a stream of events. It leaves out what would bury the rest: repeats of a code, and each km/h of a curve. */
export class Timeline {
  private begun: boolean = false;
  private lastCycle: CycleEvent | undefined;
  private readonly codeOnCarrier: Map<number, string> = new Map();
  private limitKmh: number = Number.NaN;
  /** The latest step of a curve, if it was not printed. */
  private curveStep: CabEvent | undefined;

  constructor(private readonly write: (line: string) => void) {}

  add(event: CabEvent): void {
    if (event.type === "cycle" && !this.isNewCode(event)) return;
    if (event.type === "limit") {
      const onCurve = Math.abs(event.kmh - this.limitKmh) === 1;
      this.limitKmh = event.kmh;
      if (onCurve) {
        this.curveStep = event.kmh % 10 === 0 ? undefined : event;
        if (this.curveStep) return;
      }
    }
    if (this.curveStep) this.print(this.curveStep);
    this.curveStep = undefined;
    this.print(event);
  }

  private isNewCode(cycle: CycleEvent): boolean {
    if (this.lastCycle && cycle.t - this.lastCycle.t > CODE_BREAK_SECONDS) this.codeOnCarrier.clear();
    this.lastCycle = cycle;
    const code = `${codeName(cycle)} ${cycle.transmitter}`;
    const isNew = this.codeOnCarrier.get(cycle.carrier_hz) !== code;
    this.codeOnCarrier.set(cycle.carrier_hz, code);
    return isNew;
  }

  private print(event: CabEvent): void {
    const words = describe(event);
    if (!words) return;
    if (!this.begun) this.write(row("seconds", "event", ""));
    this.begun = true;
    this.write(row(event.t.toFixed(2), ...words));
  }
}
