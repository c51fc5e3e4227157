// The manual's plot: what is decoded against a tone's frequency and strength, by the receiver and by the baseline.
import { Dice } from "./dice.js";
import type { Listener } from "./listen.js";
import { EVERY_CODE } from "./steady.js";
import { passes } from "./table-1.js";

const [LEAST_HZ, MOST_HZ, STEP_HZ] = [15, 35, 0.5];
/** Rows are a factor of √2 apart. */
const [LEAST_AMPS, ROWS] = [0.125, 18];
const [CELL_WIDTH, CELL_HEIGHT, LEFT, TOP, BETWEEN] = [9, 14, 56, 34, 56];
const COLUMNS = (MOST_HZ - LEAST_HZ) / STEP_HZ + 1;
const [WIDTH, HEIGHT] = [COLUMNS * CELL_WIDTH, ROWS * CELL_HEIGHT];
const SHADES = { "all six codes": "#2f6f9f", "some of them": "#a9cbe3", none: "#f0f0f0" };
const RULE_STYLE = 'fill="none" stroke="#e8590c" stroke-width="2.5"';

const x = (hz: number): number => ((hz - LEAST_HZ) / STEP_HZ + 0.5) * CELL_WIDTH;
const y = (amps: number): number => Math.round(HEIGHT - (2 * Math.log2(amps / LEAST_AMPS) + 0.5) * CELL_HEIGHT);

export function text(left: number, top: number, words: string | number, anchor: string = "middle"): string {
  return `<text x="${left}" y="${top}" text-anchor="${anchor}">${words}</text>`;
}

function shade(listener: Listener, dice: Dice, hz: number, amps: number): string {
  const held = EVERY_CODE.filter((sent) =>
    passes(listener, { ...sent, carrier: 25, tone: { hz, amps, radians: dice.radians() } }),
  ).length;
  if (held === EVERY_CODE.length) return SHADES["all six codes"];
  return held > 0 ? SHADES["some of them"] : SHADES.none;
}

function cells(listener: Listener): string[] {
  const dice = new Dice(1);
  const paths = new Map(Object.values(SHADES).map((fill) => [fill, ""]));
  for (let row = 0; row < ROWS; row++) {
    for (let column = 0; column < COLUMNS; column++) {
      const fill = shade(listener, dice, LEAST_HZ + column * STEP_HZ, LEAST_AMPS * 2 ** (row / 2));
      const corner = `M${column * CELL_WIDTH} ${HEIGHT - row * CELL_HEIGHT}`;
      paths.set(fill, `${paths.get(fill)}${corner}h${CELL_WIDTH}v-${CELL_HEIGHT}h-${CELL_WIDTH}z`);
    }
  }
  return [...paths].map(([fill, path]) => `<path fill="${fill}" shape-rendering="crispEdges" d="${path}"/>`);
}

function panel([name, listener]: [string, Listener], index: number): string[] {
  return [
    `<g transform="translate(${LEFT + index * (WIDTH + BETWEEN)} ${TOP})">`,
    ...cells(listener),
    `<path ${RULE_STYLE} d="M0 ${y(4.1)}H${x(21)}V${y(1)}H${x(29)}V${y(4.1)}H${WIDTH}"/>`,
    `<g font-weight="bold">${text(0, -10, name, "start")}</g>`,
    ...[15, 20, 25, 30, 35].map((hz) => text(x(hz), HEIGHT + 17, hz)),
    ...[0.25, 0.5, 1, 2, 4, 8, 16, 32].map((amps) => text(-6, y(amps) + 4, amps, "end")),
    text(WIDTH / 2, HEIGHT + 36, "tone, Hz"),
    "</g>",
  ];
}

function legend(top: number): string[] {
  return [
    text(LEFT, top, "Decoded:", "start"),
    ...Object.entries(SHADES).flatMap(([words, fill], i) => [
      `<rect x="${LEFT + 75 + 130 * i}" y="${top - 11}" width="14" height="14" fill="${fill}" stroke="#999"/>`,
      text(LEFT + 95 + 130 * i, top, words, "start"),
    ]),
    `<path ${RULE_STYLE} d="M${LEFT + 430} ${top - 4}h28"/>`,
    text(LEFT + 466, top, "292/LG table 1", "start"),
  ];
}

export function plot(listeners: Record<string, Listener>): string {
  const panels = Object.entries(listeners);
  const [width, height] = [LEFT + panels.length * (WIDTH + BETWEEN) - BETWEEN + 16, TOP + HEIGHT + 78];
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" width="${width}" font-family="sans-serif" font-size="13">`,
    "<title>Codes of 1.4 A on 25 Hz that are decoded under one tone, by its frequency and strength</title>",
    `<rect width="${width}" height="${height}" fill="#fff"/>`,
    `<g transform="translate(16 ${TOP + HEIGHT / 2}) rotate(-90)">${text(0, 0, "tone, A RMS")}</g>`,
    ...panels.flatMap(panel),
    ...legend(height - 14),
    "</svg>\n",
  ].join("\n");
}
