import type { AspectName } from "../../../formats/names.js";
import { html, svg } from "./dom.js";
import { say } from "./language.js";
import { ASPECT_WORDS, WORDS } from "./words.js";

/** From the top down. Each lamp has its own place, name and mark, so that none is known by its colour alone. */
const LAMP_MARKS: ReadonlyMap<AspectName, string> = new Map([
  ["green", "M0-11 10 1H4V11H-4V1H-10Z"],
  ["yellow", "M0-11 11 0 0 11-11 0Z"],
  ["red-yellow", "M0-13 9-3H-9ZM-11 4H11V10H-11Z"],
  ["red", "M-12-4H12V4H-12Z"],
  ["white", "M0-10A10 10 0 1 0 .01-10ZM0-5A5 5 0 1 1-.01-5Z"],
]);

/** The five-lamp signal. */
export class CabSignal {
  readonly element: HTMLElement = html("ul", "cab-signal");
  private readonly lamps: Map<AspectName, HTMLElement> = new Map();

  constructor() {
    this.element.ariaLabel = say(WORDS.cabSignal);
    for (const [aspect, mark] of LAMP_MARKS) {
      const lens = html("span", "lens", svg("svg", { viewBox: "-24 -24 48 48" }, svg("path", { d: mark })));
      const lamp = html("li", `lamp ${aspect}`, lens, html("span", "lamp-name", say(ASPECT_WORDS[aspect])));
      this.lamps.set(aspect, lamp);
      this.element.append(lamp);
    }
  }

  show(lit: AspectName | undefined): void {
    for (const [aspect, lamp] of this.lamps) lamp.ariaCurrent = String(aspect === lit);
  }
}
