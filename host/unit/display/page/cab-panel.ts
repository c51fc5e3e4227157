import type { ReasonName } from "../../../formats/names.js";
import type { CabView } from "../view.js";
import { CabSignal } from "./cab-signal.js";
import { Dial } from "./dial.js";
import { html, setAttribute } from "./dom.js";
import { EntryPanel } from "./keypad/entry-panel.js";
import { say } from "./language.js";
import { advice, limitReason, notices, targetName } from "./messages.js";
import { plan } from "./plan.js";
import { Readouts } from "./readouts.js";
import { choices, topRow } from "./top-row.js";
import { REASON_WORDS, WORDS } from "./words.js";
import "./cab.css";

/** The distance bar is full from here on. */
const TARGET_BAR_METRES: number = 2000;
const BEAT_MS: number = 500;
const BEATS: number = 2;

function reasons(names: readonly ReasonName[]): string {
  return names.map((name) => say(REASON_WORDS[name])).join(" · ");
}

function urgency(view: CabView): string {
  if (view.brake) return "brake";
  if (view.whistle) return "whistle";
  return view.warningReasons.length > 0 || view.advice !== "none" || view.proposal ? "warning" : "calm";
}

/** The cab: everything that the unit tells the driver. It decides nothing, and shows what it is given. */
export class CabPanel {
  readonly element: HTMLElement;
  private readonly readouts: Readouts = new Readouts();
  private readonly signal: CabSignal = new CabSignal();
  private readonly dial: Dial = new Dial();
  private readonly entry: EntryPanel = new EntryPanel();

  constructor() {
    const { readouts } = this;
    const carrier = readouts.field("carrier", WORDS.carrier, ({ carrierHz }) => (carrierHz ? `${carrierHz} Hz` : "–"));
    this.element = html(
      "main",
      "cab",
      html(
        "div",
        "fascia",
        topRow(readouts),
        html("div", "lamps", this.signal.element, carrier),
        this.dial.element,
        html("div", "indicators", this.limits(), ...this.annunciators()),
        plan(readouts),
        this.footer(),
        html("div", "choices", this.entry.opener, choices()),
        this.entry.element,
      ),
    );
  }

  /** `keypad`: the unit takes entries from this screen. */
  show(view: CabView, keypad: boolean = false): void {
    this.signal.show(view.aspect);
    this.dial.show(view);
    this.entry.show(view, keypad);
    setAttribute(this.element, "data-urgency", urgency(view));
    this.readouts.paint(view);
  }

  blank(): void {
    this.signal.show(undefined);
    this.dial.blank();
    this.entry.blank();
    this.element.removeAttribute("data-urgency");
    this.readouts.paint(undefined);
  }

  private limits(): HTMLElement {
    const { readouts } = this;
    const bar = html("span", "");
    readouts.add((view): void => {
      bar.style.width = `${Math.round(100 * Math.min(1, (view?.target?.metres ?? 0) / TARGET_BAR_METRES))}%`;
    });
    const target = readouts.field("target", WORDS.target, (view) => String(view.target?.kmh ?? "–"));
    target.append(
      readouts.text("kmh", (view) => (view.target ? "km/h" : "")),
      readouts.text("distance", (view) => (view.target ? `${view.target.metres} m` : "")),
      html("span", "bar", bar),
      readouts.text("why", targetName),
    );
    const permitted = readouts.field("permitted", WORDS.permitted, (view) => String(view.permittedKmh ?? "?"));
    permitted.append(html("span", "kmh", "km/h"), readouts.text("why", limitReason));
    return html("div", "limits", permitted, target);
  }

  private annunciators(): HTMLElement[] {
    const brakeReasons = (view: CabView): string => reasons(view.brakeReasons) || say(WORDS.heldAtStart);
    return [
      this.annunciator(
        "warning",
        (view) => view.warningReasons.length > 0,
        (view) => reasons(view.warningReasons),
      ),
      this.annunciator(
        "whistle",
        (view) => view.whistle,
        (view) => reasons(view.whistleReasons),
      ),
      this.annunciator("brake", (view) => view.brake, brakeReasons),
    ];
  }

  private annunciator(
    name: "warning" | "whistle" | "brake",
    isOn: (view: CabView) => boolean,
    why: (view: CabView) => string,
  ): HTMLElement {
    const reason = this.readouts.text("reason", (view) => (isOn(view) ? why(view) : ""));
    const element = html("div", `annunciator ${name}`, html("strong", "", say(WORDS[name])), reason);
    this.readouts.add((view) => element.classList.toggle("on", view !== undefined && isOn(view)));
    return element;
  }

  private footer(): HTMLElement {
    const action = this.readouts.text("advice", advice);
    action.role = "status";
    const list = this.readouts.list("notices", notices, ({ text, tone }) => html("li", tone, text));
    return html("footer", "field", html("span", "label", say(WORDS.advice)), this.heartbeat(), action, list);
  }

  /** It moves only with fresh frames. No script can blank a screen that has itself frozen, but this then stands still. */
  private heartbeat(): HTMLElement {
    const element = html("span", "heartbeat");
    this.readouts.add((view): void => {
      if (view) setAttribute(element, "data-beat", String(Math.floor(performance.now() / BEAT_MS) % BEATS));
    });
    return element;
  }
}
