// The top row of the cab: when and where the train is, and who drives what.
import type { CabView } from "../view.js";
import { html } from "./dom.js";
import { languageLinks, say } from "./language.js";
import { lookLink } from "./look.js";
import type { Readouts } from "./readouts.js";
import { MODE_WORDS, WORDS } from "./words.js";

/** A vehicle's computer usually runs on UTC, so local time is the railway's and not the computer's. */
const CLOCKS: Readonly<Record<CabView["values"]["rulebook"], Intl.DateTimeFormat>> = {
  lt: new Intl.DateTimeFormat("en-GB", { timeStyle: "medium", timeZone: "Europe/Vilnius" }),
  lv: new Intl.DateTimeFormat("en-GB", { timeStyle: "medium", timeZone: "Europe/Riga" }),
};

function localTime({ timeMs, values }: CabView): string {
  return timeMs === undefined ? "?" : CLOCKS[values.rulebook].format(timeMs);
}

function position(readouts: Readouts): HTMLElement[] {
  const known = (read: (view: CabView) => string) => (view: CabView) =>
    view.positionErrorMetres === undefined ? "?" : read(view);
  return [
    readouts.field(
      "km",
      WORDS.km,
      known((view) => String(view.km)),
    ),
    readouts.field(
      "picket",
      WORDS.picket,
      known((view) => String(view.picket)),
    ),
    readouts.field(
      "error",
      WORDS.error,
      known((view) => `±${view.positionErrorMetres} m`),
    ),
  ];
}

export function topRow(readouts: Readouts): HTMLElement {
  return html(
    "header",
    "",
    readouts.field("time", WORDS.time, localTime),
    ...position(readouts),
    readouts.field("track", WORDS.track, (view) => view.track || "–"),
    readouts.field("mode", WORDS.mode, (view) => say(MODE_WORDS[view.mode])),
    readouts.field("train", WORDS.train, (view) => view.train || "–"),
    readouts.field("vehicle", WORDS.vehicle, (view) => view.vehicle || "–"),
    readouts.field("driver", WORDS.driver, (view) => view.driver || "–"),
  );
}

/** The driver's choices of language and look. */
export function choices(): HTMLElement {
  const links = languageLinks();
  links.append(lookLink());
  return links;
}
