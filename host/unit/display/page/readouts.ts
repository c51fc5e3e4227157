// The cab's parts are made once, and each leaves a painter here that brings it up to date from a view.
import type { CabView } from "../view.js";
import { html, setText } from "./dom.js";
import { say } from "./language.js";
import type { Phrase } from "./words.js";

/** It is given undefined when there is nothing to show. */
type Painter = (view: CabView | undefined) => void;

export class Readouts {
  private readonly painters: Painter[] = [];

  add(painter: Painter): void {
    this.painters.push(painter);
  }

  paint(view: CabView | undefined): void {
    for (const paint of this.painters) paint(view);
  }

  text(className: string, read: (view: CabView) => string): HTMLElement {
    const element = html("span", className);
    this.add((view) => setText(element, view ? read(view) : ""));
    return element;
  }

  field(name: string, label: Phrase, read: (view: CabView) => string): HTMLElement {
    return html("div", `field ${name}`, html("span", "label", say(label)), this.text("value", read));
  }

  /** A list that is built anew only when its items change. */
  list<Item>(className: string, read: (view: CabView) => Item[], build: (item: Item) => HTMLElement): HTMLElement {
    const list = html("ul", className);
    let shown = "";
    this.add((view): void => {
      const items = view ? read(view) : [];
      if (JSON.stringify(items) !== shown) list.replaceChildren(...items.map(build));
      shown = JSON.stringify(items);
    });
    return list;
  }
}
