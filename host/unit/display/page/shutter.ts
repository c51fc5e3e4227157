import { html } from "./dom.js";
import { say } from "./language.js";
import { type Phrase, WORDS } from "./words.js";

const WATCH_MS: number = 25;

/**
 * The "no data" cover. Closed is its resting state: each fresh frame holds it open for the rest of that frame's life.
 * What holds it is an animation, which the browser runs out even if this script hangs.
 */
export class Shutter {
  readonly element: HTMLElement = html("div", "shutter");
  private hold: Animation | undefined;
  private leftMs: (() => number) | undefined;

  /** `blank` wipes what lies under the cover. */
  constructor(private readonly blank: () => void) {
    this.element.role = "alert";
    this.explain(WORDS.noData, WORDS.noDataAdvice);
    this.close();
    setInterval((): void => {
      if (this.leftMs && this.leftMs() <= 0) this.close();
    }, WATCH_MS);
    // A hidden or frozen tab runs no timers, and would wake with its last picture.
    for (const event of ["visibilitychange", "freeze"]) document.addEventListener(event, () => this.close());
    window.addEventListener("pagehide", () => this.close());
  }

  /** Sets what the cover will say when it closes. */
  explain(heading: Phrase, advice: Phrase): void {
    if (this.element.textContent === say(heading) + say(advice)) return;
    this.element.replaceChildren(html("strong", "", say(heading)), html("p", "", say(advice)));
  }

  holdOpen(leftMs: () => number): void {
    const before = this.hold;
    this.leftMs = leftMs;
    this.hold = this.element.animate(
      { opacity: [0, 0, 1], offset: [0, 0.99, 1] },
      { duration: Math.max(0, leftMs()), fill: "forwards" },
    );
    // Left to itself it would start at the next paint, however late that came.
    this.hold.startTime = document.timeline.currentTime;
    before?.cancel();
    this.mark(true);
  }

  close(): void {
    this.hold?.cancel();
    this.leftMs = undefined;
    this.mark(false);
    this.blank();
  }

  private mark(open: boolean): void {
    this.element.ariaHidden = String(open);
    document.body.dataset.live = String(open);
  }
}
