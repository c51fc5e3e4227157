import { html, setAttribute, setText, svg } from "../../../host/unit/display/page/dom.js";
import { say } from "../../../host/unit/display/page/language.js";
import { ASPECT_WORDS, WORDS } from "../../../host/unit/display/page/words.js";
import type { DriveView } from "../view.js";
import { DRIVE_WORDS, outcomeWords } from "./words.js";

const POLE_SPACING_METRES: number = 50;
const POLES: number = 12;
/** A thing this far ahead is drawn at half its size. Trains and signals shrink more slowly, to be seen from afar. */
const POLE_HALVING_METRES: number = 22;
const TRAIN_HALVING_METRES: number = 60;
const SIGNAL_HALVING_METRES: number = 260;
/** A three-lamp head, from the top down. */
const HEAD: readonly string[] = ["yellow", "green", "red"];

/** The origin is the vanishing point, so distance is only a scale. */
function place(thing: SVGElement, metres: number, halvingMetres: number): void {
  setAttribute(thing, "transform", `scale(${(halvingMetres / (halvingMetres + metres)).toFixed(3)})`);
}

function landscape(): SVGElement[] {
  const stops = [
    svg("stop", { offset: 0, "stop-color": "#0d1b30" }),
    svg("stop", { offset: 1, "stop-color": "#55688a" }),
  ];
  return [
    svg("linearGradient", { id: "dusk", x2: 0, y2: 1 }, ...stops),
    svg("path", { fill: "url(#dusk)", d: "M-400-160H400V0H-400Z" }),
    svg("path", {
      class: "forest",
      d: "M-400-46-200-30-150-24-120-13-70-10-16 0H20L80-9 130-12 160-24 210-27 400-44V1H-400Z",
    }),
    svg("path", { class: "meadow", d: "M-400 0H400V160H-400Z" }),
    svg("path", { class: "ballast", d: "M0 0 170 160H-170Z" }),
    svg("path", { class: "rails", d: "M0 0 76 160H69ZM0 0-76 160H-69Z" }),
  ];
}

function bannerText({ outcome, trainAheadMetres, cab, runMetres }: DriveView): string {
  if (outcome) return say(outcomeWords(outcome));
  if (!cab.brake && Math.abs(runMetres) < 1) return say(DRIVE_WORDS.start);
  return trainAheadMetres === undefined ? "" : `${say(DRIVE_WORDS.trainAhead)} · ${Math.round(trainAheadMetres)} m`;
}

/** The line ahead as it truly is: what the driver sees, and the unit does not. */
export class Windscreen {
  private readonly poles: SVGElement[] = Array.from({ length: POLES }, () =>
    svg("path", { class: "pole", d: "M-230 130V-190M-262-165H-198M-254-140H-206" }),
  );
  private readonly signal: SVGElement = svg(
    "g",
    { class: "wayside" },
    svg("path", { class: "mast", d: "M150 95V-20" }),
    svg("rect", { x: 130, y: -102, width: 40, height: 104, rx: 20 }),
    ...HEAD.map((aspect, index) => svg("circle", { class: aspect, cx: 150, cy: -81 + 31 * index, r: 13 })),
  );
  private readonly tail: SVGElement = svg(
    "g",
    { class: "tail" },
    svg("path", { d: "M-75 105V-95Q0-135 75-95V105Z" }),
    ...[-48, 48].map((cx) => svg("circle", { cx, cy: 30, r: 13 })),
  );
  private readonly aheadLabel: HTMLElement = html("h2", "label", say(WORDS.nextSignal));
  private readonly ahead: HTMLElement = html("strong", "ahead");
  private readonly railCode: HTMLElement = html("strong", "rail-code");
  private readonly banner: HTMLElement = html("p", "banner");

  readonly element: HTMLElement = html(
    "section",
    "windscreen",
    svg(
      "svg",
      { viewBox: "-200 -120 400 230", preserveAspectRatio: "xMidYMid slice", "aria-hidden": "true" },
      ...[...landscape(), ...this.poles, this.tail, this.signal],
    ),
    this.banner,
    html(
      "div",
      "captions",
      html("div", "", this.aheadLabel, this.ahead),
      html("div", "", html("h2", "label", say(DRIVE_WORDS.railCode)), this.railCode),
    ),
  );

  show(view: DriveView): void {
    const { signal, railCode, runMetres, trainAheadMetres } = view;
    const pastPoleMetres = ((runMetres % POLE_SPACING_METRES) + POLE_SPACING_METRES) % POLE_SPACING_METRES;
    for (const [index, pole] of this.poles.entries()) {
      place(pole, (index + 1) * POLE_SPACING_METRES - pastPoleMetres, POLE_HALVING_METRES);
    }
    place(this.tail, trainAheadMetres ?? Number.POSITIVE_INFINITY, TRAIN_HALVING_METRES);
    setAttribute(this.signal, "data-aspect", signal?.aspect ?? "");
    if (signal) place(this.signal, signal.metres, SIGNAL_HALVING_METRES);
    setText(this.aheadLabel, `${say(WORDS.nextSignal)}${signal ? `: ${signal.name}` : ""}`);
    setText(this.ahead, signal ? `${say(ASPECT_WORDS[signal.aspect])} · ${Math.round(signal.metres)} m` : "–");
    setText(this.railCode, railCode ? say(ASPECT_WORDS[railCode]) : "–");
    setText(this.banner, bannerText(view));
  }

  blank(): void {
    setAttribute(this.signal, "data-aspect", "");
    for (const caption of [this.banner, this.ahead, this.railCode]) setText(caption, "");
  }
}
