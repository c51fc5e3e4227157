import type { ReasonName } from "../../../formats/names.js";
import type { CabView } from "../view.js";
import { CabSignal } from "./cab-signal.js";
import { Dial } from "./dial.js";
import { html, setAttribute, setText } from "./dom.js";
import { languageLinks, say } from "./language.js";
import { ADVICE_WORDS, FAULT_WORDS, MODE_WORDS, type Phrase, REASON_WORDS, WORDS } from "./words.js";
import "./cab.css";

/** The distance bar is full from here on. */
const TARGET_BAR_METRES: number = 2000;
const BEAT_MS: number = 500;
const BEATS: number = 2;

/** One part of the panel. It is given undefined when there is nothing to show. */
type Painter = (view: CabView | undefined) => void;

function reasons(names: readonly ReasonName[]): string {
  return names.map((name) => say(REASON_WORDS[name])).join(" · ");
}

function urgency(view: CabView): string {
  if (view.brake) return "brake";
  if (view.whistle) return "whistle";
  return view.warningReasons.length > 0 || view.advice !== "none" ? "warning" : "calm";
}

function notices(view: CabView): string[] {
  const phrases = view.faults.map((fault) => FAULT_WORDS[fault]);
  if (view.degraded) phrases.push(WORDS.degraded);
  if (view.tractionCut) phrases.push(WORDS.tractionCut);
  if (view.uncoded) phrases.push(WORDS.uncoded);
  return phrases.map(say);
}

/** The cab: everything that the unit tells the driver. It decides nothing, and shows what it is given. */
export class CabPanel {
  readonly element: HTMLElement;
  private readonly painters: Painter[] = [];
  private readonly signal: CabSignal = new CabSignal();
  private readonly dial: Dial = new Dial();

  constructor() {
    const advice = this.text("advice", (view) => say(ADVICE_WORDS[view.advice]));
    advice.role = "status";
    this.element = html(
      "main",
      "cab",
      html(
        "div",
        "fascia",
        this.header(),
        this.signal.element,
        this.dial.element,
        html("div", "indicators", this.limits(), ...this.annunciators()),
        html("footer", "field", html("span", "label", say(WORDS.advice)), this.heartbeat(), advice, this.noticeList()),
      ),
    );
  }

  show(view: CabView): void {
    this.signal.show(view.aspect);
    this.dial.show(view);
    setAttribute(this.element, "data-urgency", urgency(view));
    for (const paint of this.painters) paint(view);
  }

  blank(): void {
    this.signal.show(undefined);
    this.dial.blank();
    this.element.removeAttribute("data-urgency");
    for (const paint of this.painters) paint(undefined);
  }

  private text(className: string, read: (view: CabView) => string): HTMLElement {
    const element = html("span", className);
    this.painters.push((view) => setText(element, view ? read(view) : ""));
    return element;
  }

  private field(name: string, label: Phrase, read: (view: CabView) => string): HTMLElement {
    return html("div", `field ${name}`, html("span", "label", say(label)), this.text("value", read));
  }

  private header(): HTMLElement {
    return html(
      "header",
      "",
      this.field("km", WORDS.km, (view) => String(view.km)),
      this.field("picket", WORDS.picket, (view) => String(view.picket)),
      this.field("mode", WORDS.mode, (view) => say(MODE_WORDS[view.mode])),
      this.field("track", WORDS.track, (view) => view.track || "–"),
      this.field("train", WORDS.train, (view) => view.train || "–"),
      this.field("vehicle", WORDS.vehicle, (view) => view.vehicle || "–"),
      this.field("driver", WORDS.driver, (view) => view.driver || "–"),
      languageLinks(),
    );
  }

  private limits(): HTMLElement {
    const bar = html("span", "");
    this.painters.push((view): void => {
      bar.style.width = `${Math.round(100 * Math.min(1, (view?.target?.metres ?? 0) / TARGET_BAR_METRES))}%`;
    });
    const target = this.field("target", WORDS.target, (view) => String(view.target?.kmh ?? "–"));
    target.append(
      this.text("kmh", (view) => (view.target ? "km/h" : "")),
      this.text("distance", (view) => (view.target ? `${view.target.metres} m` : "")),
      html("span", "bar", bar),
    );
    const permitted = this.field("permitted", WORDS.permitted, (view) => String(view.permittedKmh ?? "?"));
    permitted.append(html("span", "kmh", "km/h"));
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
    const reason = this.text("reason", (view) => (isOn(view) ? why(view) : ""));
    const element = html("div", `annunciator ${name}`, html("strong", "", say(WORDS[name])), reason);
    this.painters.push((view) => element.classList.toggle("on", view !== undefined && isOn(view)));
    return element;
  }

  /** It moves only with fresh frames. No script can blank a screen that has itself frozen, but this then stands still. */
  private heartbeat(): HTMLElement {
    const element = html("span", "heartbeat");
    this.painters.push((view): void => {
      if (view) setAttribute(element, "data-beat", String(Math.floor(performance.now() / BEAT_MS) % BEATS));
    });
    return element;
  }

  private noticeList(): HTMLElement {
    const list = html("ul", "notices");
    this.painters.push((view): void => {
      const texts = view ? notices(view) : [];
      if (list.textContent !== texts.join("")) list.replaceChildren(...texts.map((text) => html("li", "", text)));
    });
    return list;
  }
}
