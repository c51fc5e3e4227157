// A driver who makes a scenario's entries. At the first stop after an entry is due, they hold the train, type the
// entry, read it over, and press the handle. They do nothing else meanwhile.
import type { TimedEntry } from "../scenarios/entries.js";
import type { Controls, Outlook, Terminals } from "./driver.js";
import { hold } from "./levers.js";

/** Counted from when the driver turns to the keypad. */
const TYPED_SECONDS: number = 2;
const PRESSED_SECONDS: number = 4;
const RELEASED_SECONDS: number = 4.5;

export class Entering {
  private readonly left: TimedEntry[];
  private begunSeconds: number | undefined;

  constructor(entries: readonly TimedEntry[]) {
    this.left = structuredClone(entries).toSorted((a, b) => a.at_s - b.at_s);
  }

  get done(): boolean {
    return this.left.length === 0;
  }

  /** True while the routine has the controls. */
  follow(outlook: Outlook, terminals: Terminals, controls: Controls): boolean {
    const { seconds, train, inputs } = outlook;
    const [next] = this.left;
    if (!next || seconds < next.at_s) return false;
    const free = train.kmh === 0 && !terminals.whistle && !controls.handle && !controls.whiteButton;
    if (free) this.begunSeconds ??= seconds;
    if (this.begunSeconds === undefined) return false;
    const spent = seconds - this.begunSeconds;
    hold(outlook, controls);
    if (spent >= TYPED_SECONDS) inputs.entry = next.enter;
    controls.handle = next.confirm && spent >= PRESSED_SECONDS && spent < RELEASED_SECONDS;
    if (spent < RELEASED_SECONDS) return true;
    this.left.shift();
    this.begunSeconds = undefined;
    return true;
  }
}
