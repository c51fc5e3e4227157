// The screen for one value: large keys, and beside them the values that were used last.
import { LONGEST_LABEL } from "../../../../../assembly/rules.js";
import type { EntryKey } from "../../../../formats/config/entry.js";
import { html, setText } from "../dom.js";
import { say } from "../language.js";
import { button } from "./button.js";
import { FIELDS, type Field, inWords } from "./fields.js";
import { ENTRY_WORDS, KEY_WORDS } from "./words.js";

const DIGITS: string = "123456789-0.";
/** The Latvian and the Lithuanian alphabet together, in rows of twelve. */
const LETTERS: string = "AĀĄBCČDEĒĘĖFGĢHIĪĮYJKĶLĻMNŅOPQRSŠTUŪŲVWXZŽ-.1234567890";
const MOST_OFFERED: number = 4;

export type Value = string | number;

export interface Editing {
  key: EntryKey;
  value: Value | undefined;
  /** If any are given, the value must be one of these. */
  names: readonly string[];
  /** Offered beside the keys, after the value itself. */
  offers: readonly Value[];
  /** With no value, the driver went back. */
  done(value?: Value): void;
}

export class Editor {
  readonly element: HTMLElement = html("div", "editor");
  private readonly field: Field;
  private readonly typed: HTMLElement = html("output", "typed");
  private readonly offers: HTMLElement = html("div", "offers");
  private readonly keys: HTMLElement = html("div", "keys");
  private readonly ok: HTMLButtonElement = button("ok", () => this.editing.done(this.value()), say(ENTRY_WORDS.ok));
  private text: string;
  /** The text is still the value that was offered, which the first key replaces. */
  private untouched: boolean = true;

  constructor(private readonly editing: Editing) {
    const { key, value, done } = editing;
    const field = FIELDS[key];
    this.field = field;
    this.text = String(value ?? "");
    const range = field.keys === "number" && field.unit !== "km" ? `, ${field.least}–${field.most}` : "";
    const title = html("h2", "", say(KEY_WORDS[key]), field.keys === "number" ? `${range || ","} ${field.unit}` : "");
    const back = button("back", () => done(), say(ENTRY_WORDS.back));
    if (field.keys === "choice") {
      const options = field.choices.map((choice) => this.offer(choice));
      this.element.append(title, html("div", "options", ...options), html("div", "actions", back));
      return;
    }
    const erase = button("erase", () => this.type(this.text.slice(0, -1)), say(ENTRY_WORDS.erase));
    const letters = button("letters", () => this.layKeys(true), say(ENTRY_WORDS.letters));
    const actions = html("div", "actions", back, ...(field.keys === "digits" ? [letters] : []), erase, this.ok);
    this.element.append(title, this.typed, this.offers, this.keys, actions);
    this.layKeys(field.keys === "letters");
    this.refresh();
  }

  private layKeys(letters: boolean): void {
    this.element.dataset.keys = letters ? "letters" : "digits";
    const keys = [...(letters ? LETTERS : DIGITS)].map((key) => button(key, () => this.add(key), key));
    if (letters) keys.push(button("space", () => this.add(" "), say(ENTRY_WORDS.space)));
    this.keys.replaceChildren(...keys);
  }

  /** A surname is written with a capital at the start of each of its parts. */
  private add(key: string): void {
    const before = this.untouched ? "" : this.text;
    const small = this.editing.key === "driver.name" && /\p{L}$/u.test(before);
    this.type(before + (small ? key.toLowerCase() : key));
  }

  private type(text: string): void {
    this.text = text.slice(0, LONGEST_LABEL);
    this.untouched = false;
    this.refresh();
  }

  /** What the text stands for, or undefined while it is no valid value. */
  private value(text: string = this.text): Value | undefined {
    const { field, editing } = this;
    if (editing.names.length > 0) return editing.names.find((name) => name.toLowerCase() === text.toLowerCase());
    if (field.keys !== "number") return text.trim() || (editing.key === "train.track" ? undefined : "");
    const number = text === "" ? Number.NaN : Number(text);
    return number >= field.least && number <= field.most ? number : undefined;
  }

  private offer(value: Value): HTMLElement {
    const offer = button(String(value), () => this.editing.done(value), inWords(this.editing.key, value));
    offer.ariaCurrent = String(value === this.editing.value);
    return offer;
  }

  private refresh(): void {
    const { value, names, offers } = this.editing;
    setText(this.typed, this.text);
    this.typed.classList.toggle("untouched", this.untouched);
    this.ok.disabled = this.value() === undefined;
    const begun = this.untouched ? "" : this.text.toLowerCase();
    const texts = [...new Set([value ?? "", ...offers, ...names].map(String))].filter((text) =>
      text.toLowerCase().startsWith(begun),
    );
    const offered = texts.slice(0, 2 * MOST_OFFERED).flatMap((text) => this.value(text) || []);
    this.offers.replaceChildren(...offered.slice(0, MOST_OFFERED).map((value) => this.offer(value)));
  }
}
