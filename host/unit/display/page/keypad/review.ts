// The last look before the handle. It lists the entry as the core holds it, not as this page typed it, and every page
// shows it, with or without a keypad: nothing can wait for the driver's press unseen.
import type { CabView } from "../../view.js";
import { html } from "../dom.js";
import { say } from "../language.js";
import { inWords, KEYS } from "./fields.js";
import { KEY_WORDS } from "./words.js";

export function reviewList({ proposal, values }: CabView): HTMLElement {
  const proposed = proposal?.values ?? {};
  const items = KEYS.filter((key) => key in proposed).map((key): HTMLElement => {
    const [before, after] = [inWords(key, values[key]), inWords(key, proposed[key])];
    const was = before === after || before === "–" ? [] : [html("s", "", before)];
    return html("li", "field", html("span", "label", say(KEY_WORDS[key])), html("strong", "", after), ...was);
  });
  return html("ul", "tiles", ...items);
}
