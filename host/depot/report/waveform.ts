// The coil waveform around a failure, as drawings that need no script.
import {
  AMPS_PER_COUNT,
  BASEBAND_DELAY_SECONDS,
  BASEBAND_HZ,
  baseband,
  envelope,
  SAMPLE_HZ,
} from "../diagnosis/baseband.js";
import { faultyTime } from "../diagnosis/cause.js";
import type { Failure } from "../findings/finding.js";
import { multiples, roundStep } from "../numbers.js";
import { type Content, type Html, html } from "../page/html.js";
import { minimumAmps } from "../rail-current.js";
import { stretchAt, type Trip } from "../trip.js";
import type { Wording } from "../words/wording.js";

const BEFORE_SECONDS: number = 12;
const AFTER_SECONDS: number = 8;
const DETAIL_SECONDS: number = 2;
/** The drawing's own units. Its plot lies between the margins. */
const [WIDTH, LEFT, TOP, BOTTOM]: readonly number[] = [660, 34, 18, 16];
const PLOT_WIDTH: number = WIDTH - LEFT - 8;
const PLOT_HEIGHT: number = 60;
/** Paths are written in whole steps of this, which keeps them short. */
const GRAIN: number = 0.25;

interface Strip {
  title: string;
  /** Seconds from the change of the lamp. */
  from: number;
  rateHz: number;
  amps: Float64Array;
  signed: boolean;
  leastTopAmps: number;
}

type Scale = (value: number) => number;

/** A line through the lowest and the highest value in each column of the drawing. */
function trace({ amps, from, rateHz }: Strip, x: Scale, y: Scale): string {
  const perColumn = Math.max(1, Math.round(amps.length / PLOT_WIDTH));
  let [lastX, lastY, path] = [0, 0, ""];
  const lineTo = (index: number): void => {
    const toX = Math.round(x(from + index / rateHz) / GRAIN);
    const toY = Math.round(y(amps[index]) / GRAIN);
    path += `${path ? " " : "m"}${toX - lastX} ${toY - lastY}`;
    lastX = toX;
    lastY = toY;
  };
  for (let first = 0; first < amps.length; first += perColumn) {
    let [low, high] = [first, first];
    for (let index = first; index < Math.min(first + perColumn, amps.length); index++) {
      if (amps[index] < amps[low]) low = index;
      if (amps[index] > amps[high]) high = index;
    }
    lineTo(Math.min(low, high));
    if (low !== high) lineTo(Math.max(low, high));
  }
  return path.replaceAll(" -", "-");
}

function draw(wording: Wording, strip: Strip, marks: (x: Scale, y: Scale) => Content): Html {
  const seconds = strip.amps.length / strip.rateHz;
  const peak = strip.amps.reduce((most, amps) => Math.max(most, Math.abs(amps)), strip.leastTopAmps);
  const step = roundStep(peak, 5);
  const top = Math.ceil(peak / step) * step;
  const low = strip.signed ? -top : 0;
  const x: Scale = (t) => Math.round(10 * (LEFT + ((t - strip.from) / seconds) * PLOT_WIDTH)) / 10;
  const y: Scale = (amps) => Math.round(10 * (TOP + ((top - amps) / (top - low)) * PLOT_HEIGHT)) / 10;
  const height = TOP + PLOT_HEIGHT + BOTTOM;
  const label = (value: number): string => wording.number(value, Number.isInteger(value) ? 0 : 1);
  return html`<svg class="strip" viewBox="0 0 ${WIDTH} ${height}" role="img" aria-label="${strip.title}">
    <text class="title" x="${LEFT}" y="12">${strip.title}</text>
    <rect class="frame" x="${LEFT}" y="${TOP}" width="${PLOT_WIDTH}" height="${PLOT_HEIGHT}"/>
    ${marks(x, y)}
    ${[low, top].map((amps) => html`<text x="${LEFT - 5}" y="${y(amps) + (amps > 0 ? 8 : 0)}" text-anchor="end">${label(amps)}</text>`)}
    ${multiples(seconds > 5 ? 2 : 0.5, strip.from, strip.from + seconds - 0.1).map(
      (t) => html`<text x="${x(t)}" y="${TOP + PLOT_HEIGHT}" dy="1.1em" text-anchor="middle">${label(t)} s</text>`,
    )}
    <path class="trace" transform="scale(${GRAIN})" d="${trace(strip, x, y)}"/>
  </svg>`;
}

/** The coil signal, its part on the carrier, and a detail from the time that the cause was judged on. */
export function waveformOf(trip: Trip, failed: Failure, wording: Wording): Html {
  const blocks = stretchAt(trip.stretches, failed.t);
  const start = Math.max(blocks.stretch.from, failed.t - BEFORE_SECONDS);
  const coil = trip.recording.coil(start, Math.min(blocks.stretch.to, failed.t + AFTER_SECONDS));
  const hz = failed.carrier_hz;
  if (!coil || hz === undefined) return html``;

  const words = wording.words.report;
  const faulty = faultyTime(failed, blocks);
  const [from, examinedFrom, examinedTo] = [start, faulty.from, faulty.to].map((t) => t - failed.t);
  const amps = new Float64Array(coil).map((count) => count * AMPS_PER_COUNT);
  const wave: Strip = { title: words.coil, from, rateHz: SAMPLE_HZ, amps, signed: true, leastTopAmps: 2 };
  const level: Strip = {
    title: wording.fill(words.carrier, { hz }),
    from: from + BASEBAND_DELAY_SECONDS,
    rateHz: BASEBAND_HZ,
    amps: envelope(baseband(coil, hz)),
    signed: false,
    leastTopAmps: 2,
  };
  const first = Math.round((examinedFrom - from) * SAMPLE_HZ);
  const detail: Strip = {
    ...wave,
    title: words.detail,
    from: examinedFrom,
    amps: amps.subarray(first, first + DETAIL_SECONDS * SAMPLE_HZ),
  };
  const moments = (x: Scale): Html => html`
    <rect class="examined" x="${x(examinedFrom)}" y="${TOP}" width="${Math.round(x(examinedTo) - x(examinedFrom))}" height="${PLOT_HEIGHT}"/>
    <path class="moment" d="M${x(0)} ${TOP - 12}v${PLOT_HEIGHT + 12}"/>`;
  const drawings = [
    draw(wording, wave, (x) => [
      moments(x),
      html`<text x="${x(examinedFrom)}" y="12">${words.examined}</text><text x="${x(0) + 4}" y="12">${words.lamp}</text>`,
    ]),
    draw(wording, level, (x, y) => [
      moments(x),
      html`<path class="minimum" d="M${LEFT} ${y(minimumAmps(hz))}h${PLOT_WIDTH}"/>`,
    ]),
    draw(wording, detail, () => undefined),
  ];
  return html`${drawings}`;
}
