import type { TimeSpan } from "../report/tape-data.js";

export const FONT: string = '12px system-ui, "Segoe UI", sans-serif';
export const INK = {
  text: "#1b2430",
  faint: "#5b6675",
  grid: "#e6e9ee",
  paper: "#ffffff",
  blue: "#1657b0",
  teal: "#0b7a75",
  violet: "#6b3fa0",
  green: "#2e9e5b",
  yellow: "#f5c518",
  bad: "#c62828",
  warn: "#b45f06",
  note: "#4a627f",
  good: "#1e7b46",
} as const;

/** A rectangle in CSS pixels. */
export interface Box {
  left: number;
  top: number;
  width: number;
  height: number;
}

/** Fills a box: a span on the tape, or its sample in a legend. */
export type Fill = (canvas: CanvasRenderingContext2D, box: Box) => void;

const HATCH_PIXELS: number = 7;
/** The shortest span stays this wide, however long the trip. */
const LEAST_PIXELS: number = 2;

export function plain(colour: string): Fill {
  return (canvas, { left, top, width, height }) => {
    canvas.fillStyle = colour;
    canvas.fillRect(left, top, width, height);
  };
}

/** Stripes that rise for a slope of 1 and fall for -1. */
export function hatched(ground: string, stripe: string, slopes: readonly number[]): Fill {
  return (canvas, box) => {
    const { left, top, width, height } = box;
    plain(ground)(canvas, box);
    canvas.save();
    canvas.beginPath();
    canvas.rect(left, top, width, height);
    canvas.clip();
    canvas.beginPath();
    for (let x = left - (left % HATCH_PIXELS) - height; x < left + width; x += HATCH_PIXELS) {
      for (const slope of slopes) {
        canvas.moveTo(x, slope > 0 ? top + height : top);
        canvas.lineTo(x + height, slope > 0 ? top : top + height);
      }
    }
    canvas.strokeStyle = stripe;
    canvas.stroke();
    canvas.restore();
  };
}

export function halves(upper: Fill, lower: Fill): Fill {
  return (canvas, box) => {
    upper(canvas, box);
    lower(canvas, { ...box, top: box.top + box.height / 2, height: box.height / 2 });
  };
}

export function outlined(ground: string, edge: string): Fill {
  return (canvas, box) => {
    plain(ground)(canvas, box);
    canvas.strokeStyle = edge;
    canvas.strokeRect(box.left + 0.5, box.top + 0.5, box.width - 1, box.height - 1);
  };
}

/** An SVG path around the box's centre. */
export function symbol(path: string, colour: string, style: "fill" | "stroke", dash: number[] = []): Fill {
  const shape = new Path2D(path);
  return (canvas, { left, top, width, height }) => {
    canvas.save();
    canvas.translate(left + width / 2, top + height / 2);
    Object.assign(canvas, { fillStyle: colour, strokeStyle: colour, lineWidth: 1.8 });
    canvas.setLineDash(dash);
    if (style === "fill") canvas.fill(shape);
    else canvas.stroke(shape);
    canvas.restore();
  };
}

/** Draws on one panel's plot, by trip time and by the panel's own values. */
export class Brush {
  constructor(
    readonly canvas: CanvasRenderingContext2D,
    readonly plot: Box,
    readonly x: (t: number) => number,
    readonly y: (value: number) => number,
  ) {}

  /** The part of a span that is in view. */
  box([from, to]: TimeSpan, top: number = this.plot.top, height: number = this.plot.height): Box | undefined {
    const left = Math.max(this.x(from), this.plot.left);
    const right = Math.min(this.x(to), this.plot.left + this.plot.width);
    return right < left ? undefined : { left, top, width: Math.max(right - left, LEAST_PIXELS), height };
  }

  /** Fills spans, and names those that have room. */
  spans(spans: readonly TimeSpan[], fill: Fill, top?: number, height?: number, name?: string): void {
    for (const span of spans) {
      const box = this.box(span, top, height);
      if (!box) continue;
      fill(this.canvas, box);
      if (name && this.widthOf(name) + 16 < box.width)
        this.tag(name, box.left + box.width / 2, box.top + box.height / 2);
    }
  }

  point(fill: Fill, t: number, y: number): void {
    const box = this.box([t, t], y, 0);
    if (box) fill(this.canvas, { ...box, width: 0 });
  }

  widthOf(text: string): number {
    return this.canvas.measureText(text).width;
  }

  text(text: string, x: number, y: number, colour: string, align: CanvasTextAlign = "left"): void {
    Object.assign(this.canvas, { fillStyle: colour, textAlign: align, textBaseline: "middle" });
    this.canvas.fillText(text, x, y + 0.5);
  }

  /** Text on a ground of its own, around a centre. */
  tag(text: string, x: number, y: number, ground: string = INK.paper, colour: string = INK.text): void {
    const width = this.widthOf(text) + 10;
    this.canvas.fillStyle = ground;
    this.canvas.beginPath();
    this.canvas.roundRect(x - width / 2, y - 8, width, 16, 4);
    this.canvas.fill();
    this.text(text, x, y, colour, "center");
  }
}
