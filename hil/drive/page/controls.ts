import { html } from "../../../host/unit/display/page/dom.js";
import { say } from "../../../host/unit/display/page/language.js";
import type { Action } from "../actions.js";
import { DRIVE_WORDS } from "./words.js";

const SEND_TIMEOUT_MS: number = 5000;
const KEY_CAPS: Readonly<Record<string, string>> = {
  ArrowUp: "↑",
  ArrowDown: "↓",
  ArrowLeft: "←",
  ArrowRight: "→",
  Space: say(DRIVE_WORDS.space),
};

export interface Binding {
  /** The key's place on the keyboard, as `KeyboardEvent.code`, so that it is the same in every layout. */
  code: string;
  press(): void;
  release?(): void;
  /** Holding the key presses again and again. */
  repeats?: boolean;
}

/** Keys and on-screen buttons, and the line to the simulator. */
export class Controls {
  private readonly byCode: Map<string, Binding> = new Map();
  private readonly down: Set<Binding> = new Set();
  private sending: Promise<unknown> = Promise.resolve();
  private unsent: number = 0;

  constructor() {
    window.addEventListener("keydown", (event) => this.onKey(event));
    window.addEventListener("keyup", (event) => this.onKey(event));
    window.addEventListener("blur", (): void => {
      for (const binding of this.down) this.release(binding);
    });
  }

  /** Actions go one at a time, so that a release never overtakes its press. One that waits too long is dropped. */
  send(action: Action): void {
    this.unsent++;
    const signal = AbortSignal.timeout(SEND_TIMEOUT_MS);
    const post = (): Promise<Response> => fetch(`/do/${action}`, { method: "POST", signal });
    const done = (): number => this.unsent--;
    this.sending = this.sending.then(post).then(done, done);
  }

  /** A button that shows its key, and does the same. */
  button(name: string, binding: Binding, ...children: (Node | string)[]): HTMLButtonElement {
    const cap = KEY_CAPS[binding.code] ?? binding.code.replace(/^Key|^Digit/, "");
    const button = html("button", "", html("kbd", "", cap), ...children);
    button.name = name;
    this.byCode.set(binding.code, binding);
    button.addEventListener("pointerdown", (event): void => {
      if (event.button !== 0 || !binding.release) return;
      button.setPointerCapture(event.pointerId);
      this.press(binding);
    });
    button.addEventListener("lostpointercapture", () => this.release(binding));
    // A switch waits for the click, so that scrolling a tablet throws none. Enter on a button is a click too.
    button.addEventListener("click", (event): void => {
      if (binding.release && event.detail > 0) return;
      this.press(binding);
      this.release(binding);
    });
    button.addEventListener("contextmenu", (event) => event.preventDefault());
    return button;
  }

  private onKey(event: KeyboardEvent): void {
    const binding = this.byCode.get(event.code);
    if (!binding) return;
    if (event.type === "keyup") this.release(binding);
    else if (event.ctrlKey || event.altKey || event.metaKey) return;
    else if (!event.repeat) this.press(binding);
    else if (binding.repeats && this.unsent === 0) binding.press();
    event.preventDefault();
  }

  private press(binding: Binding): void {
    this.down.add(binding);
    binding.press();
  }

  private release(binding: Binding): void {
    if (this.down.delete(binding)) binding.release?.();
  }
}
