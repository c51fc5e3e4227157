import { html, setText } from "../../unit/display/page/dom.js";
import type { TapeData } from "../report/tape-data.js";
import { panelsOf } from "./panels.js";
import { clockAt, kmAt } from "./ruler.js";
import { type Shared, Strip } from "./strip.js";
import { type Axis, Trace } from "./trace.js";

/** The closest zoom, in seconds and in metres. */
const NARROWEST: Readonly<Record<Axis, number>> = { time: 10, distance: 100 };
/** What is shown before and after a finding. */
const AROUND_SECONDS: number = 30;
/** print.css shrinks a tape of this width to fit A4, which prints sharper than one drawn to size. */
const PRINT_PIXELS: number = 1000;

/** The speedometer tape: strips that share one axis, one zoom and one pointer. */
export class Tape {
  private readonly trace: Trace;
  private readonly shared: Shared;
  private readonly strips: Strip[] = [];
  private readonly place: HTMLElement = html("p", "place");

  constructor(parent: HTMLElement, data: TapeData) {
    this.trace = new Trace(data);
    this.shared = {
      trace: this.trace,
      view: [0, Math.max(data.seconds, NARROWEST.time)],
      chosen: [],
      onSelect: (from, to) => this.show(from, to),
      onCursor: (t) => this.readOut(t),
    };
    const strips = html("div", "strips");
    parent.append(this.place, strips);
    for (const panel of panelsOf(data)) this.strips.push(new Strip(strips, panel, this.shared));
    this.readOut(undefined);
    strips.ondblclick = () => this.showWhole();

    const resize = (width: number): void => {
      for (const strip of this.strips) strip.resize(width);
    };
    new ResizeObserver(() => resize(strips.clientWidth)).observe(strips);
    addEventListener("beforeprint", () => resize(PRINT_PIXELS));
    addEventListener("afterprint", () => resize(strips.clientWidth));
  }

  /** The same part of the trip stays in view. */
  runBy(axis: Axis): void {
    const { trace } = this;
    const [from, to] = this.shared.view;
    const [fromSeconds, toSeconds] = [
      from <= trace.x(0) ? 0 : trace.t(from),
      to >= trace.end ? trace.data.seconds : trace.t(to),
    ];
    if (axis !== trace.axis) {
      trace.axis = axis;
      for (const strip of this.strips) strip.reload();
    }
    this.show(trace.x(fromSeconds), trace.x(toSeconds));
  }

  showWhole(): void {
    this.show(this.trace.x(0), this.trace.end);
  }

  showFinding(index: number): void {
    const { span } = this.trace.data.findings[index];
    this.shared.chosen = [span];
    this.show(this.trace.x(span[0] - AROUND_SECONDS), this.trace.x(span[1] + AROUND_SECONDS));
  }

  zoom(factor: number): void {
    const [from, to] = this.shared.view;
    const more = ((to - from) * (factor - 1)) / 2;
    this.show(from - more, to + more);
  }

  /** Moves on by a share of what is in view. */
  pan(share: number): void {
    const [from, to] = this.shared.view;
    this.show(from + (to - from) * share, to + (to - from) * share);
  }

  private show(from: number, to: number): void {
    const { trace } = this;
    const [start, end] = [trace.x(0), trace.end];
    const width = Math.max(Math.min(to - from, end - start), NARROWEST[trace.axis]);
    const left = Math.max(start, Math.min((from + to - width) / 2, end - width));
    this.shared.view = [left, left + width];
    for (const strip of this.strips) strip.show();
    this.readOut(undefined);
  }

  /** Names the moment under the pointer, or else the part of the trip that is in view. */
  private readOut(t: number | undefined): void {
    const { trace } = this;
    const times = t === undefined ? this.shared.view.map((x) => trace.t(x)) : [t];
    const clocks = times.map((each) => clockAt(trace, each));
    setText(this.place, `${clocks.join(" – ")} · ${times.map((each) => kmAt(trace, each, 3)).join(" – ")}`);
    for (const strip of this.strips) strip.readOut(t);
  }
}
