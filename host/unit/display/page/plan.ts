// DRV-3: what a driver plans by. The next signal, the limits ahead, and the air.
import type { LimitAhead } from "../ahead.js";
import type { CabView } from "../view.js";
import { html } from "./dom.js";
import { say } from "./language.js";
import type { Readouts } from "./readouts.js";
import { WORDS } from "./words.js";

/** In steps that grow with the distance, so that the figures do not flicker. */
export function distance(metres: number): string {
  return metres < 1000 ? `${Math.floor(metres / 10) * 10} m` : `${(Math.floor(metres / 100) / 10).toFixed(1)} km`;
}

interface Row extends Omit<LimitAhead, "metres"> {
  away: string;
}

function rows({ limitsAhead }: CabView): Row[] {
  return limitsAhead.map(({ metres, ...limit }) => ({ ...limit, away: distance(metres) }));
}

/** A temporary restriction has a frame of its own shape, so it is not known by its colour alone. */
function row({ kmh, name, temporary, away }: Row): HTMLElement {
  const words = name || (temporary ? say(WORDS.temporary) : "");
  const board = html("span", "board", String(kmh));
  return html("li", temporary ? "temporary" : "", board, html("span", "away", away), html("span", "name", words));
}

function kpa(value: number | undefined): string {
  return value === undefined ? "?" : `${value} kPa`;
}

export function plan(readouts: Readouts): HTMLElement {
  const signal = readouts.field("next-signal", WORDS.nextSignal, ({ signal }) => signal?.name || "–");
  signal.append(readouts.text("away", ({ signal }) => (signal ? distance(signal.metres) : "")));
  return html(
    "div",
    "plan",
    signal,
    html("div", "field limits-ahead", html("span", "label", say(WORDS.limitsAhead)), readouts.list("", rows, row)),
    readouts.field("brake-pipe", WORDS.pipe, (view) => kpa(view.brakePipeKpa)),
    readouts.field("brake-cylinder", WORDS.cylinder, (view) => kpa(view.brakeCylinderKpa)),
  );
}
