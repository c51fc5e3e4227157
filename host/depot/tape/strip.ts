import uPlot from "uplot";
import { html, setText } from "../../unit/display/page/dom.js";
import type { TimeSpan } from "../report/tape-data.js";
import { Brush, type Fill, FONT, hatched, INK, plain } from "./brush.js";
import { type Curve, lineSample, type Panel } from "./panels.js";
import { ruler } from "./ruler.js";
import type { Trace } from "./trace.js";

const SCALE_PIXELS: number = 40;
const RIGHT_PIXELS: number = 30;
const RULER_PIXELS: number = 36;
const EDGE_PIXELS: number = 5;
const LOGARITHMIC_SPLITS: number[] = [1, 5, 25];
const LOST: Fill = hatched("#eceff3", "#b6bec9", [-1]);
const CHOSEN: Fill = plain("#1657b01c");

/** What all the strips of one tape share. */
export interface Shared {
  trace: Trace;
  /** The part of the axis that is in view. */
  view: [from: number, to: number];
  chosen: TimeSpan[];
  onSelect(from: number, to: number): void;
  onCursor(t: number | undefined): void;
}

function sampleOf(fill: Fill): HTMLCanvasElement {
  const [width, height, sharpness] = [20, 12, 3];
  const element = Object.assign(html("canvas", ""), { width: width * sharpness, height: height * sharpness });
  const canvas = element.getContext("2d") as CanvasRenderingContext2D;
  canvas.scale(sharpness, sharpness);
  fill(canvas, { left: 0, top: 0, width, height });
  return element;
}

function seriesOf({ colour, stepped, dash, shaded }: Curve): uPlot.Series {
  return {
    stroke: colour,
    width: 1.5,
    dash: dash?.map((pixels) => pixels * uPlot.pxRatio),
    fill: shaded ? `${colour}14` : undefined,
    points: { show: false },
    ...(stepped && { paths: uPlot.paths.stepped?.({ align: 1 }) }),
  };
}

/** One panel of the tape on its own plot, under a legend that shows the values at the pointer. */
export class Strip {
  private readonly plot: uPlot;
  private readonly readouts: HTMLElement[];

  constructor(
    parent: HTMLElement,
    private readonly panel: Panel,
    private readonly shared: Shared,
  ) {
    this.readouts = panel.curves.map(() => html("output", ""));
    const keys = [
      ...panel.curves.map(({ name, colour, dash }, index) =>
        html("li", "", sampleOf(lineSample(colour, dash)), name, this.readouts[index]),
      ),
      ...(panel.keys ?? []).map(([name, fill]) => html("li", "", sampleOf(fill), name)),
    ];
    const figure = html(
      "figure",
      "",
      html("figcaption", "", html("b", "", panel.title), html("ul", "legend", ...keys)),
    );
    parent.append(figure);
    this.plot = new uPlot(this.options(parent.clientWidth), this.columns(), figure);
  }

  /** Takes up a change of axis. */
  reload(): void {
    this.plot.setData(this.columns(), false);
  }

  show(): void {
    const [min, max] = this.shared.view;
    this.plot.batch(() => this.plot.setScale("x", { min, max }));
  }

  resize(width: number): void {
    if (width !== this.plot.width) this.plot.batch(() => this.plot.setSize({ width, height: this.plot.height }));
  }

  readOut(t: number | undefined): void {
    const { trace } = this.shared;
    for (const [index, { column, decimals = 0 }] of this.panel.curves.entries()) {
      const value = t === undefined ? undefined : trace.value(column, t);
      setText(
        this.readouts[index],
        value?.toLocaleString(trace.data.words.locale, { maximumFractionDigits: decimals }) ?? "",
      );
    }
  }

  /** A panel with no curve has an empty one, without which the plot would have no scale. */
  private columns(): uPlot.AlignedData {
    const { trace } = this.shared;
    const { curves } = this.panel;
    return curves.length > 0
      ? [trace.xs(), ...curves.map(({ column }) => trace.ys(column))]
      : [
          [0, 1],
          [0, 0],
        ];
  }

  private options(width: number): uPlot.Options {
    const { panel, shared } = this;
    const { range = (): [number, number] => [0, 1] } = panel;
    return {
      width,
      height: panel.height + 2 * EDGE_PIXELS + (panel.ruled ? RULER_PIXELS : 0),
      padding: [EDGE_PIXELS, RIGHT_PIXELS, EDGE_PIXELS, panel.range ? 0 : SCALE_PIXELS],
      legend: { show: false },
      cursor: {
        y: false,
        points: { show: false },
        drag: { x: true, y: false, setScale: false, dist: 4 },
        sync: { key: "tape" },
        bind: { dblclick: () => null },
      },
      scales: {
        x: { time: false, range: () => shared.view },
        y: { distr: panel.logarithmic ? 3 : 1, range: (_, low, high) => range(low ?? 0, high ?? 0) },
      },
      axes: this.axes(),
      series: [
        {},
        ...(panel.curves.length > 0 ? panel.curves.map(seriesOf) : [{ paths: () => null, points: { show: false } }]),
      ],
      hooks: {
        draw: [(plot) => this.paint(plot)],
        setSelect: [(plot) => this.select(plot)],
        setCursor: [(plot) => this.point(plot)],
      },
    };
  }

  private axes(): uPlot.Axis[] {
    const { ruled, range, logarithmic, height } = this.panel;
    const { trace } = this.shared;
    const style: uPlot.Axis = {
      font: FONT,
      stroke: INK.faint,
      grid: { stroke: INK.grid, width: 1 },
      ticks: { show: false },
    };
    return [
      { ...style, ...ruler(trace), size: ruled ? RULER_PIXELS : 0, lineGap: 1.2, ...(!ruled && { values: () => [] }) },
      {
        ...style,
        show: range !== undefined,
        size: SCALE_PIXELS,
        space: height > 100 ? 28 : 18,
        incrs: [1, 2, 5, 10, 20, 50, 100, 250, 500, 1000, 10_000, 100_000],
        ...(logarithmic && { splits: LOGARITHMIC_SPLITS, filter: (_, splits) => splits }),
        values: (_, splits) => splits.map(String),
      },
    ];
  }

  private paint(plot: uPlot): void {
    const { trace, chosen } = this.shared;
    const { ctx: canvas, bbox } = plot;
    const [left, top, width, height] = [bbox.left, bbox.top, bbox.width, bbox.height].map((at) => at / uPlot.pxRatio);
    const brush = new Brush(
      canvas,
      { left, top, width, height },
      (t) => left + plot.valToPos(trace.x(t), "x"),
      (value) => top + plot.valToPos(value, "y"),
    );
    canvas.save();
    canvas.scale(uPlot.pxRatio, uPlot.pxRatio);
    Object.assign(canvas, { font: FONT, lineWidth: 1 });
    canvas.setLineDash([]);
    canvas.beginPath();
    canvas.rect(left, top, width, height);
    canvas.clip();
    brush.spans(chosen, CHOSEN);
    brush.spans(trace.data.lost, LOST, top, height, this.panel.ruled ? trace.data.words.tape.lost : undefined);
    this.panel.paint?.(brush);
    canvas.strokeStyle = "#c9d0d9";
    canvas.strokeRect(left + 0.5, top + 0.5, width - 1, height - 1);
    canvas.restore();
  }

  private select(plot: uPlot): void {
    const { left, width } = plot.select;
    plot.setSelect({ left: 0, top: 0, width: 0, height: 0 }, false);
    // The other strips repeat the drag, and have no event of their own.
    if (width > 0 && plot.cursor.event)
      this.shared.onSelect(plot.posToVal(left, "x"), plot.posToVal(left + width, "x"));
  }

  private point(plot: uPlot): void {
    const { left = -1 } = plot.cursor;
    this.shared.onCursor(left < 0 ? undefined : this.shared.trace.t(plot.posToVal(left, "x")));
  }
}
