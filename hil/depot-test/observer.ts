import { SAFE_TERMINALS, type Terminals } from "../../host/formats/link/messages.js";
import { TICKS_PER_SECOND } from "../tick.js";

/** Work on the test stand. Each `yield` lets one tick pass. */
export type Script<Result = void> = Generator<undefined, Result>;

export interface Observation {
  what: string;
  expected: string;
  measured: string;
  met: boolean;
}

/** What the link and the two computers may add to, or take from, a time measured at the board's terminals. */
export const ALLOWANCE_SECONDS: number = 0.1;

/** The values on the terminals that matter to an observation. */
export type State = Partial<Terminals>;

/** Ends a check, with the reason. */
export class CheckFailure extends Error {}

/** The seconds until it happened, or undefined if it did not in time. */
export function* until(happened: () => boolean, mostSeconds: number): Script<number | undefined> {
  for (let tick = 0; tick <= mostSeconds * TICKS_PER_SECOND; tick++) {
    if (happened()) return tick / TICKS_PER_SECOND;
    yield;
  }
  return undefined;
}

export function* wait(seconds: number): Script {
  for (let tick = 0; tick < Math.round(seconds * TICKS_PER_SECOND); tick++) yield;
}

function inWords(key: string, value: unknown): string {
  if (key === "permittedKmh") return `limit ${value} km/h`;
  if (key === "tractionCut") return value ? "traction cut" : "traction allowed";
  return typeof value === "boolean" ? `${key} ${value ? "on" : "off"}` : String(value);
}

/** Watches a board's output terminals. An observation that is not met ends the check. */
export class Observer {
  terminals: Readonly<Terminals> = SAFE_TERMINALS;
  observations: Observation[] = [];

  shows(state: State): boolean {
    return Object.entries(state).every(([key, value]) => Reflect.get(this.terminals, key) === value);
  }

  /** The state stands now. */
  sees(what: string, state: State): void {
    this.note(what, this.describe(state, state), this.describe(state, this.terminals), this.shows(state));
  }

  /** The state stands for this long without a break. */
  *seesFor(what: string, state: State, seconds: number): Script {
    const brokeAfter = yield* until(() => !this.shows(state), seconds);
    const measured = brokeAfter === undefined ? "held" : `${this.describe(state, this.terminals)} at ${brokeAfter} s`;
    this.note(what, `${this.describe(state, state)} for ${seconds} s`, measured, brokeAfter === undefined);
  }

  /** The state first stands between these times from now. */
  *seesAfter(what: string, state: State, fromSeconds: number, toSeconds: number): Script {
    const seconds = yield* until(() => this.shows(state), toSeconds + ALLOWANCE_SECONDS);
    const span = fromSeconds === toSeconds ? toSeconds : `${fromSeconds}–${toSeconds}`;
    this.note(
      what,
      `${this.describe(state, state)} ${toSeconds === 0 ? "at once" : `after ${span} s`}`,
      seconds === undefined ? `still ${this.describe(state, this.terminals)}` : `${seconds.toFixed(2)} s`,
      seconds !== undefined && seconds >= fromSeconds - ALLOWANCE_SECONDS,
    );
  }

  seesAtOnce(what: string, state: State): Script {
    return this.seesAfter(what, state, 0, 0);
  }

  note(what: string, expected: string, measured: string, met: boolean): void {
    this.observations.push({ what, expected, measured, met });
    if (!met) throw new CheckFailure(`${what}: expected ${expected}, measured ${measured}`);
  }

  private describe(state: State, values: State): string {
    return Object.keys(state)
      .map((key) => inWords(key, Reflect.get(values, key)))
      .join(", ");
  }
}
