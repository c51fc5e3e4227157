// The manual's plot of where each receiver gives up: lamps held against the noise in the carrier's band.
import type { Listener } from "./listen.js";
import { text } from "./plot.js";
import { holdsLamp, inNoise, WORN_ROUND } from "./worn.js";

const LEVELS = [0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1];
const [CASES, FIRST_SEED] = [4 * WORN_ROUND, 7_000_000];
const [WIDTH, HEIGHT, LEFT, TOP] = [520, 220, 64, 20];
const STYLES = ['stroke="#2f6f9f"', 'stroke="#777" stroke-dasharray="7 4"'];

const x = (amps: number): number => Math.round(LEFT + amps * WIDTH);
const y = (percent: number): number => Math.round(TOP + HEIGHT * (1 - percent / 100));

function percentHeld(listener: Listener, amps: number): number {
  const seeds = Array.from({ length: CASES }, (_, i) => FIRST_SEED + i);
  return (100 * seeds.filter((seed) => holdsLamp(listener, inNoise(amps), seed)).length) / CASES;
}

function curve([name, listener]: [string, Listener], index: number): string[] {
  const points = LEVELS.map((amps) => `${x(amps)},${y(percentHeld(listener, amps))}`);
  const style = `fill="none" stroke-width="2.5" ${STYLES[index]}`;
  const top = y(35) + 22 * index;
  return [
    `<polyline ${style} points="${points.join(" ")}"/>`,
    `<path ${style} d="M${LEFT + 16} ${top - 4}h28"/>`,
    text(LEFT + 52, top, name, "start"),
  ];
}

export function noisePlot(listeners: Record<string, Listener>): string {
  const [width, height] = [LEFT + WIDTH + 24, TOP + HEIGHT + 48];
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" width="${width}" font-family="sans-serif" font-size="13">`,
    "<title>Codes of 1.4 A that hold their lamp for a minute, by the noise in the carrier's band</title>",
    `<rect width="${width}" height="${height}" fill="#fff"/>`,
    ...[0, 25, 50, 75, 100].flatMap((percent) => [
      `<path stroke="#ddd" d="M${LEFT} ${y(percent)}h${WIDTH}"/>`,
      text(LEFT - 8, y(percent) + 4, percent, "end"),
    ]),
    ...LEVELS.map((amps) => text(x(amps), y(0) + 18, amps)),
    text(x(0.5), y(0) + 38, "noise over the 8 Hz around the carrier, A RMS"),
    `<g transform="translate(18 ${y(50)}) rotate(-90)">${text(0, 0, "lamps held, %")}</g>`,
    ...Object.entries(listeners).flatMap(curve),
    "</svg>\n",
  ].join("\n");
}
