// What each strip of the tape shows.
import type { AspectName, StateName } from "../../formats/names.js";
import type { ColumnName, LaneName, TapeData } from "../report/tape-data.js";
import { type Brush, type Fill, halves, hatched, INK, outlined, plain, symbol } from "./brush.js";

export interface Curve {
  column: ColumnName;
  name: string;
  colour: string;
  decimals?: number;
  /** It holds each value until the next. */
  stepped?: boolean;
  dash?: number[];
  shaded?: boolean;
}

export interface Panel {
  title: string;
  /** In pixels, without the ruler. */
  height: number;
  curves: Curve[];
  /** The legend of what `paint` draws. */
  keys?: [name: string, sample: Fill][];
  /** The scale's ends, from the lowest and highest value in view. A panel with none has no scale. */
  range?(low: number, high: number): [number, number];
  logarithmic?: boolean;
  ruled?: boolean;
  paint?(brush: Brush): void;
}

/** In the order of painting, so that a short failure shows on top. No two differ by colour alone. */
const ASPECT_FILLS: Readonly<Record<AspectName, Fill>> = {
  green: plain(INK.green),
  yellow: hatched(INK.yellow, "#a88400", [1]),
  "red-yellow": halves(plain(INK.yellow), plain(INK.bad)),
  white: outlined(INK.paper, INK.text),
  red: hatched(INK.bad, "#4d0a0a", [1, -1]),
};
const STATE_COLOURS = { whistle: INK.warn, brake: INK.bad, keyOff: INK.violet, mode: INK.note } as const;
const BAND_PIXELS: number = 24;
const LONGEST_REACTION_SECONDS: number = 12;

export function lineSample(colour: string, dash?: number[]): Fill {
  return symbol("M-10 0h20", colour, "stroke", dash);
}

/** Numbers the findings as their list does. Where two meet, the worse shows. */
function paintFindings(brush: Brush, { findings }: TapeData): void {
  const rows: number[][] = [[], []];
  const { left, top, width } = brush.plot;
  for (const [index, { span, tone }] of findings.entries()) {
    const at = brush.x(span[0]);
    if (at < left || at > left + width) continue;
    const x = Math.min(Math.max(at, left + 12), left + width - 12);
    const room = brush.widthOf(String(findings.length)) + 12;
    const row = rows.findIndex((taken) => taken.every((other) => Math.abs(other - x) > room));
    if (row < 0) continue;
    rows[row].push(x);
    brush.spans([[span[0], span[0]]], plain(`${INK[tone]}40`), top + 18 * (row + 1));
    brush.tag(String(index + 1), x, top + 10 + 18 * row, INK[tone], INK.paper);
  }
}

/** Names the track and the kilometre after each link, jump or new placing, where there is room. */
function paintBreaks(brush: Brush, { breaks, seconds }: TapeData): void {
  const { top, height } = brush.plot;
  const line = symbol(`M0 0v${height}`, INK.faint, "stroke", [2, 3]);
  for (const [index, [t, place]] of breaks.entries()) {
    const [x, next] = [t + 1, (breaks[index + 1]?.[0] ?? seconds) + 1].map(brush.x);
    brush.point(line, t + 1, top);
    if (next - x > brush.widthOf(place) + 8) brush.text(place, x + 5, top + height - 9, INK.text);
  }
}

function speed(data: TapeData): Panel {
  const words = data.words.tape;
  return {
    title: words.speed,
    height: 190,
    ruled: true,
    curves: [
      { column: "speed", name: words.actual, colour: INK.blue, decimals: 1, shaded: true },
      { column: "limit", name: words.permitted, colour: INK.bad, stepped: true, dash: [6, 3] },
    ],
    range: (_, high) => [0, Math.max(40, high * 1.3)],
    paint(brush: Brush): void {
      paintBreaks(brush, data);
      paintFindings(brush, data);
    },
  };
}

function paintSignals(brush: Brush, { signals, seconds }: TapeData): void {
  const post = symbol("M0-8V8", INK.text, "stroke");
  const y = brush.plot.top + 8;
  for (const [index, [t, name]] of signals.entries()) {
    const room = brush.x(signals[index + 1]?.[0] ?? seconds) - brush.x(t);
    if (room > 4) brush.point(post, t, y);
    if (room > brush.widthOf(name) + 8) brush.text(name, brush.x(t) + 4, y - 1, INK.text);
  }
}

function aspects(data: TapeData): Panel {
  const { words, lanes, signals } = data;
  const fills = Object.entries(ASPECT_FILLS) as [AspectName, Fill][];
  return {
    title: words.tape.aspect,
    height: BAND_PIXELS + (signals.length > 0 ? 16 : 0),
    curves: [],
    keys: fills.map(([aspect, fill]) => [words.aspects[aspect], fill]),
    paint(brush: Brush): void {
      const top = brush.plot.top + brush.plot.height - BAND_PIXELS;
      for (const [aspect, fill] of fills) brush.spans(lanes[aspect], fill, top, BAND_PIXELS, words.aspects[aspect]);
      paintSignals(brush, data);
    },
  };
}

function states({ words, lanes }: TapeData): Panel {
  const usual = Object.keys(STATE_COLOURS) as (keyof typeof STATE_COLOURS)[];
  const rare = (["role", "unknown", ...(Object.keys(words.states) as StateName[])] as const).filter(
    (name) => lanes[name].length > 0,
  );
  const names = [...usual, ...rare];
  const labels = { ...words.tape, ...words.states };
  const colours: Partial<Record<LaneName, string>> = STATE_COLOURS;
  return {
    title: words.tape.states,
    height: 14 * names.length,
    curves: [],
    paint(brush: Brush): void {
      const { left, top, height } = brush.plot;
      const each = height / names.length;
      for (const [index, name] of names.entries()) {
        const y = top + index * each;
        if (index % 2 === 0) plain("#1b24300a")(brush.canvas, { ...brush.plot, top: y, height: each });
        brush.spans(lanes[name], plain(`${colours[name] ?? INK.teal}b0`), y + 2, each - 4);
        plain(`${INK.paper}c0`)(brush.canvas, {
          left,
          top: y,
          width: brush.widthOf(labels[name]) + 8,
          height: each,
        });
        brush.text(labels[name], left + 4, y + each / 2, INK.text);
      }
    },
  };
}

function checks({ words: { tape: words }, answers, missed, idlePresses }: TapeData): Panel {
  const answered = symbol("m-3 0a3 3 0 1 0 6 0a3 3 0 1 0-6 0", INK.blue, "fill");
  const unanswered = symbol("m-4-4 8 8m0-8-8 8", INK.bad, "stroke");
  const idle = symbol("M0-4v8", INK.warn, "stroke");
  return {
    title: words.checks,
    height: 58,
    curves: [],
    keys: [
      [words.reaction, answered],
      [words.missed, unanswered],
      [words.idle, idle],
    ],
    range: () => [-1, LONGEST_REACTION_SECONDS + 2],
    paint(brush: Brush): void {
      for (const t of idlePresses) brush.point(idle, t, brush.y(0));
      for (const [t, seconds] of answers)
        brush.point(answered, t, brush.y(Math.min(seconds, LONGEST_REACTION_SECONDS)));
      for (const t of missed) brush.point(unanswered, t, brush.y(LONGEST_REACTION_SECONDS));
    },
  };
}

function pressures({ words: { tape: words } }: TapeData): Panel {
  return {
    title: words.pressure,
    height: 64,
    curves: [
      { column: "pipe", name: words.pipe, colour: INK.teal },
      { column: "cylinder", name: words.cylinder, colour: INK.warn, dash: [4, 2] },
    ],
    range: (_, high) => [-20, Math.max(600, high * 1.1)],
  };
}

function controller({ words: { tape: words } }: TapeData): Panel {
  return {
    title: words.controller,
    height: 44,
    curves: [{ column: "controller", name: words.notch, colour: INK.violet, stepped: true, shaded: true }],
    range: (low, high) => [Math.min(0, low) - 0.5, Math.max(4, high) + 1],
  };
}

function current({ words: { tape: words }, minimumAmps }: TapeData): Panel {
  const dash = [3, 3];
  return {
    title: words.current,
    height: 70,
    ruled: true,
    logarithmic: true,
    curves: [{ column: "amps", name: words.code, colour: INK.blue, decimals: 2 }],
    keys: [[words.minimum, lineSample(INK.bad, dash)]],
    range: () => [0.5, 40],
    paint({ canvas, plot, y }: Brush): void {
      const line = symbol(`M0 0h${plot.width}`, `${INK.bad}a0`, "stroke", dash);
      line(canvas, { left: plot.left, top: y(minimumAmps), width: 0, height: 0 });
    },
  };
}

export function panelsOf(data: TapeData): Panel[] {
  return [speed, aspects, states, checks, pressures, controller, current].map((panel) => panel(data));
}
