// The drawing surface of one sheet of the line diagram: kilometres to x, and labels that keep out of each other's way.
import { type Content, type Html, html } from "../page/html.js";
import type { Sheet } from "./sheets.js";

export const WIDTH: number = 1000;
export const LEFT: number = 62;
export const RIGHT: number = WIDTH - 18;
/** The mean width of a letter. */
const LETTER: number = 6.9;
const LONGEST_LABEL: number = 28;

export const short = (value: number): number => Math.round(value * 10) / 10;

export class Canvas {
  /** By height: the stretches that labels have taken. */
  private readonly taken: Map<number, [number, number][]> = new Map();

  constructor(readonly sheet: Sheet) {}

  /** Places beyond the sheet are held to its edges. */
  x(metres: number): number {
    const { fromMetres, toMetres } = this.sheet;
    return short(LEFT + (RIGHT - LEFT) * Math.max(0, Math.min(1, (metres - fromMetres) / (toMetres - fromMetres))));
  }

  has(metres: number): boolean {
    return metres >= this.sheet.fromMetres && metres <= this.sheet.toMetres;
  }

  meets({ fromMetres, toMetres }: Sheet): boolean {
    return fromMetres === toMetres
      ? this.has(fromMetres)
      : toMetres > this.sheet.fromMetres && fromMetres < this.sheet.toMetres;
  }

  box(kind: string, span: Sheet, y: number, height: number, tip: string): Html {
    const x = this.x(span.fromMetres);
    const width = short(Math.max(1.5, this.x(span.toMetres) - x));
    return html`<rect class="${kind}" x="${x}" y="${short(y)}" width="${width}" height="${short(height)}"><title>${tip}</title></rect>`;
  }

  /** The first of `texts` that finds room, centred on `x` at the first of `heights` that has it. Else nothing. */
  label(kind: string, x: number, heights: readonly number[], texts: readonly string[], room: number = WIDTH): Content {
    for (const whole of texts) {
      const letters = [...whole];
      const text = letters.length > LONGEST_LABEL ? `${letters.slice(0, LONGEST_LABEL - 1).join("")}…` : whole;
      const half = (Math.min(letters.length, LONGEST_LABEL) * LETTER + 4) / 2;
      const middle = short(Math.max(LEFT - 8 + half, Math.min(WIDTH - half, x)));
      const y = heights.find((height) => this.isFree(height, middle - half, middle + half));
      if (text === "" || y === undefined || 2 * half > room) continue;
      this.taken.set(y, [...(this.taken.get(y) ?? []), [middle - half, middle + half]]);
      return html`<text${kind && html` class="${kind}"`} x="${middle}" y="${short(y)}">${text}</text>`;
    }
    return undefined;
  }

  /** A label in the middle of what shows of a span. With `inside`, only if it fits there. */
  spanLabel(kind: string, span: Sheet, heights: readonly number[], texts: readonly string[], inside: boolean): Content {
    const [from, to] = [this.x(span.fromMetres), this.x(span.toMetres)];
    return this.label(kind, (from + to) / 2, heights, texts, inside ? to - from : WIDTH);
  }

  private isFree(y: number, from: number, to: number): boolean {
    for (const [height, stretches] of this.taken) {
      if (Math.abs(height - y) < 11 && stretches.some((other) => other[0] < to && other[1] > from)) return false;
    }
    return true;
  }
}
