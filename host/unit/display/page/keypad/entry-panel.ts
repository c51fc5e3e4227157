// DRV-1 on the touch screen. The driver changes values in a draft, and Review sends the draft to the unit as a
// proposal. The panel lies over the dial, so it gives way as soon as the train moves or the unit whistles.
import type { DriverEntry, EntryKey } from "../../../../formats/config/entry.js";
import type { TrackChoice } from "../../keypad-routes.js";
import type { CabView } from "../../view.js";
import { html, setText } from "../dom.js";
import { say } from "../language.js";
import { recall, remember } from "../storage.js";
import type { Phrase } from "../words.js";
import { button } from "./button.js";
import { Editor, type Value } from "./editor.js";
import { inWords, KEYS } from "./fields.js";
import { reviewList } from "./review.js";
import { ENTRY_WORDS, KEY_WORDS } from "./words.js";
import "./keypad.css";

const PLACE_KEYS: readonly EntryKey[] = ["train.track", "train.start_km", "train.direction"];
const SEND_TIMEOUT_MS: number = 3000;

export class EntryPanel {
  readonly element: HTMLElement = html("section", "entry");
  /** Holds the button that opens the panel, on a screen that has a keypad. */
  readonly opener: HTMLElement = html("div", "opener");

  private readonly open: HTMLButtonElement = button("enter", () => this.begin(), say(ENTRY_WORDS.open));
  private readonly seconds: HTMLElement = html("span", "seconds");
  private view: CabView | undefined;
  private draft: DriverEntry = {};
  private tracks: TrackChoice[] = [];
  /** The screen that the driver has opened. */
  private screen: HTMLElement | undefined;
  private review: { of: string; screen: HTMLElement } | undefined;
  private heardTick: number | undefined;

  constructor() {
    this.element.hidden = true;
  }

  show(view: CabView, keypad: boolean): void {
    this.view = view;
    if (keypad !== this.open.isConnected) this.opener.replaceChildren(...(keypad ? [this.open] : []));
    this.open.disabled = !view.standstill;
    if (view.entryNews?.state === "taken" && view.entryNews.tick !== this.heardTick) this.finish();
    this.heardTick = view.entryNews?.tick;
    if (!keypad || !view.standstill) this.screen = undefined;
    // A draft's place is stale once the train has moved.
    if (!view.standstill) for (const key of PLACE_KEYS) delete this.draft[key];
    this.paint(view.proposal ? this.reviewOf(view, keypad) : view.whistle ? undefined : this.screen);
  }

  /** The draft is kept for when the unit is heard again. */
  blank(): void {
    this.open.disabled = true;
    this.paint(undefined);
  }

  private paint(screen: HTMLElement | undefined): void {
    if (screen && screen !== this.element.firstChild) this.element.replaceChildren(screen);
    this.element.hidden = screen === undefined;
  }

  private go(screen: HTMLElement | undefined): void {
    this.screen = screen;
    this.paint(screen);
  }

  private async begin(): Promise<void> {
    const asked = fetch("/tracks", { signal: AbortSignal.timeout(SEND_TIMEOUT_MS) });
    this.tracks = await asked.then((response) => response.json()).catch(() => []);
    this.go(this.overview());
  }

  private finish(): void {
    for (const [key, value] of Object.entries(this.draft)) remember(key, String(value));
    this.draft = {};
    this.screen = undefined;
  }

  private valueOf(key: EntryKey): Value | undefined {
    // A mere guess is not offered, since one touch would turn it into a known position.
    const guessed = key === "train.start_km" && !["known", "unconfirmed"].includes(this.view?.placing ?? "");
    return this.draft[key] ?? (guessed ? undefined : this.view?.values[key]);
  }

  private get changesEnds(): boolean {
    return this.valueOf("train.direction") !== this.view?.values["train.direction"];
  }

  /** Where the train's other end stands, by the values in force. */
  private otherEndKm(): number[] {
    const values = this.view?.values;
    if (!values || !this.changesEnds || this.view?.placing !== "known") return [];
    const behindMetres = values["train.length_m"] * (values["train.direction"] === "increasing" ? -1 : 1);
    return [Math.round(values["train.start_km"] * 1000 + behindMetres) / 1000];
  }

  private isOffTrack(): boolean {
    const track = this.tracks.find(({ name }) => name === this.valueOf("train.track"));
    const known = "train.track" in this.draft && this.view?.placing === "known";
    const km = known ? Number(this.valueOf("train.start_km")) : this.draft["train.start_km"];
    return track !== undefined && km !== undefined && (km < track.fromKm || km > track.toKm);
  }

  private overview(trouble: Phrase | undefined = this.isOffTrack() ? ENTRY_WORDS.offTrack : undefined): HTMLElement {
    const review = button("review", () => this.send(this.draft), say(ENTRY_WORDS.review));
    review.disabled = Object.keys(this.draft).length === 0 || this.isOffTrack();
    const close = (): void => {
      this.draft = {};
      this.go(undefined);
    };
    return html(
      "div",
      "overview",
      html("h2", trouble ? "trouble" : "", say(trouble ?? ENTRY_WORDS.title)),
      html("div", "tiles", ...KEYS.map((key) => this.tile(key))),
      html("div", "actions", button("close", close, say(ENTRY_WORDS.close)), review),
    );
  }

  private tile(key: EntryKey): HTMLElement {
    const label = html("span", "label", say(KEY_WORDS[key]));
    const tile = button(key, () => this.edit(key), label, html("strong", "", inWords(key, this.valueOf(key))));
    if (key in this.draft) tile.className = "changed";
    else if (key === "train.start_km" && (this.view?.placing !== "known" || this.changesEnds)) {
      tile.className = "doubtful";
      setText(label, say(ENTRY_WORDS.confirmPlace));
    }
    return tile;
  }

  private edit(key: EntryKey): void {
    const done = (value?: Value): void => {
      if (value !== undefined) Object.assign(this.draft, this.placeWith(key), { [key]: value });
      this.go(this.overview());
    };
    const names = key === "train.track" ? this.tracks.map(({ name }) => name) : [];
    const last = key === "train.start_km" ? this.otherEndKm() : [];
    this.go(new Editor({ key, value: this.valueOf(key), names, offers: [...last, ...recall(key)], done }).element);
  }

  /** A kilometre means nothing without its track and direction, so the review shows those with it. */
  private placeWith(key: EntryKey): DriverEntry {
    const keys = key === "train.start_km" ? PLACE_KEYS : [];
    return Object.fromEntries(keys.map((other) => [other, this.valueOf(other)]).filter(([, value]) => value !== ""));
  }

  private reviewOf(view: CabView, keypad: boolean): HTMLElement {
    const of = JSON.stringify([view.proposal?.values, keypad]);
    setText(this.seconds, `${view.proposal?.seconds} s`);
    if (this.review?.of !== of) {
      const back = keypad ? [button("back", () => this.send({}), say(ENTRY_WORDS.back))] : [];
      const actions = html("div", "actions", ...back, html("p", "", say(ENTRY_WORDS.confirm)), this.seconds);
      this.review = {
        of,
        screen: html("div", "review", html("h2", "", say(ENTRY_WORDS.check)), reviewList(view), actions),
      };
    }
    return this.review.screen;
  }

  private async send(entry: DriverEntry): Promise<void> {
    const request = { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(entry) };
    const sent = fetch("/entry", { ...request, signal: AbortSignal.timeout(SEND_TIMEOUT_MS) });
    if (!(await sent.then(({ ok }) => ok).catch(() => false))) this.go(this.overview(ENTRY_WORDS.notSent));
  }
}
