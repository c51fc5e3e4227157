// Draws one sheet of a track's line diagram as SVG. Lanes stand over one axis of kilometres:
//
//   doubts      ①
//   km/h     ───────╲ 40 ┌──────   limits, restrictions, and the braking curves to them
//   signals     ▁▁▁●3              for increasing kilometres above the track, for decreasing below
//   track    ═══════[ Ogre ]════   stations, and links to other tracks
//   ‰, code  | ↗ 4.5 | ↘ 2 |       gradients; carriers and uncoded stretches
import type { MapSpan, TrackMap } from "../../formats/map/track-map.js";
import { multiples, roundStep } from "../numbers.js";
import { type Content, type Html, html } from "../page/html.js";
import { Canvas, LEFT, RIGHT, short, WIDTH } from "./canvas.js";
import { kmText } from "./doubt.js";
import type { Approach, Curve, Running, Surveyed } from "./running.js";
import type { Sheet } from "./sheets.js";

export interface Drawing {
  map: TrackMap;
  surveyed: Surveyed;
  /** The speed at the top of its lane. */
  topKmh: number;
  doubts: readonly { number: number; metres: number; message: string }[];
  /** The address of the sheet that shows a place. */
  addressOf(track: number, metres: number): string;
}

/** The heights of the lanes. */
const Y = { doubts: 10, top: 32, zero: 86, track: 126, links: 168, slope: 186, code: 204, axis: 222 } as const;
const CELL: number = 15;
export const HEIGHT: number = 242;

function spanTip({ fromMetres, toMetres, name }: Sheet & { name: string }, what: string): string {
  return `${what}${name && `, ${name}`}: ${kmText(fromMetres)} to ${kmText(toMetres)}`;
}

function curveTip({ fromKmh, toKmh, lengthMetres }: Curve): string {
  return `Braking from ${fromKmh} to ${toKmh} km/h: ${Math.round(lengthMetres)} m`;
}

function reachOf({ targetMetres, lengthMetres }: Curve, sense: number): Sheet {
  const start = targetMetres - sense * lengthMetres;
  return { fromMetres: Math.min(start, targetMetres), toMetres: Math.max(start, targetMetres) };
}

function speedLane(canvas: Canvas, { surveyed: { ways, restrictions, track }, topKmh }: Drawing): Content {
  const y = (kmh: number): number => short(Y.zero - ((Y.zero - Y.top) * Math.min(kmh, topKmh)) / topKmh);
  const temporary = restrictions
    .filter((each) => canvas.meets(each))
    .map((each) => [
      canvas.box("works", each, Y.top - 2, y(each.kmh) - Y.top + 2, spanTip(each, `Restriction, ${each.kmh} km/h`)),
      canvas.spanLabel("works", each, [Y.top - 6], [`${each.kmh} ${each.name}`.trim(), `${each.kmh}`], false),
    ]);
  const limits = track.spans.filter(
    (span) => span.item === "limit" && span.toMetres > span.fromMetres && canvas.meets(span),
  );
  const steps = limits.map((limit) =>
    canvas.box(
      `limit ${limit.direction ?? ""}`.trim(),
      limit,
      y(limit.value),
      Y.zero - y(limit.value),
      spanTip(limit, `${limit.value} km/h`),
    ),
  );
  // The lowest limits matter most, so they have first call on the room.
  const labels = limits
    .toSorted((a, b) => a.value - b.value)
    .map((limit) => {
      const figure = { increasing: `${limit.value}→`, decreasing: `←${limit.value}`, both: `${limit.value}` }[
        limit.direction ?? "both"
      ];
      const heights = [y(limit.value) - 3, y(limit.value) + (y(limit.value) < Y.zero - 14 ? 12 : -15)];
      return canvas.spanLabel("strong", limit, heights, [`${figure} ${limit.name}`.trim(), figure], false);
    });
  const curves = ways.flatMap(({ curves, sense }) =>
    curves.map((curve) => {
      const { fromKmh, toKmh, lengthMetres, targetMetres } = curve;
      const reach = reachOf(curve, sense);
      const [from, to] = [
        Math.max(reach.fromMetres, canvas.sheet.fromMetres, track.fromMetres),
        Math.min(reach.toMetres, canvas.sheet.toMetres, track.toMetres),
      ];
      if (from >= to) return undefined;
      const points = [0, 1, 2, 3, 4].map((step) => {
        const metres = from + ((to - from) * step) / 4;
        const kmh = Math.sqrt(
          toKmh ** 2 + ((fromKmh ** 2 - toKmh ** 2) * Math.abs(metres - targetMetres)) / lengthMetres,
        );
        return `${canvas.x(metres)},${y(kmh)}`;
      });
      const label = canvas.spanLabel(
        "curve",
        { fromMetres: from, toMetres: to },
        [Y.zero - 4],
        [`${Math.round(lengthMetres / 10) * 10} m`],
        true,
      );
      return html`<polyline class="curve" points="${points.join(" ")}"><title>${curveTip(curve)}</title></polyline>${label}`;
    }),
  );
  return [steps, temporary, curves, labels];
}

function signalMark(canvas: Canvas, approach: Approach, { sense }: Running, track: Sheet): Content {
  const { signal, tooShort } = approach;
  const reach = reachOf(approach, sense);
  const shown = {
    fromMetres: Math.max(reach.fromMetres, track.fromMetres),
    toMetres: Math.min(reach.toMetres, track.toMetres),
  };
  const drawn = shown.toMetres > shown.fromMetres && canvas.meets(shown);
  const bar =
    drawn &&
    canvas.box(tooShort ? "approach over" : "approach", shown, Y.track - sense * 8 - 1.5, 3, curveTip(approach));
  if (!canvas.has(signal.fromMetres)) return bar;
  const [x, y] = [canvas.x(signal.fromMetres), Y.track - sense * 15];
  const speed = signal.value > 0 ? `(${signal.value})` : "";
  const label = canvas.label(
    "strong",
    x + sense * 4,
    [y - sense * 12 + 4],
    [`${signal.name} ${speed}`.trim(), signal.name],
  );
  const tip = `Signal ${signal.name} ${speed}: ${kmText(signal.fromMetres)}`;
  return html`${bar}<path class="signal" d="M${x} ${Y.track}V${y}h${sense * 4}a4 4 0 1 0 ${sense * 8} 0a4 4 0 1 0 ${sense * -8} 0"><title>${tip}</title></path>${label}`;
}

function trackLane(canvas: Canvas, { surveyed: { track, ways }, map, addressOf }: Drawing): Content {
  const stations = track.spans.filter((span) => span.item === "station" && canvas.meets(span));
  const links = (track.links ?? [])
    .filter(({ metres }) => canvas.has(metres))
    .map(({ metres, toTrack, toMetres, reversed }) => {
      const { name } = map.tracks[toTrack];
      const [x, words] = [canvas.x(metres), `${name}, ${kmText(toMetres)}${reversed ? " ⇄" : ""}`];
      const label = canvas.label("link", x, [Y.links, Y.links + 12], [words, name]);
      return html`<a href="${addressOf(toTrack, toMetres)}"><title>Link at ${kmText(metres)} to ${words}</title><path class="link" d="M${x} ${Y.links - 10}V${Y.track + 5}l5-5-5-5-5 5 5 5"/>${label}</a>`;
    });
  const signals = ways.map((way) => way.approaches.map((approach) => signalMark(canvas, approach, way, track)));
  return [
    stations.map((station) => canvas.box("station", station, Y.track - 36, 82, spanTip(station, "Station"))),
    html`<path class="track" d="M${canvas.x(track.fromMetres)} ${Y.track}H${canvas.x(track.toMetres)}"/>`,
    signals,
    links,
    stations.map((station) =>
      canvas.spanLabel("station", station, [Y.links, Y.links + 12], [station.name || "station"], false),
    ),
  ];
}

function cellsOf(span: MapSpan): readonly [kind: string, y: number, tip: string, texts: string[]] | undefined {
  const { item, value } = span;
  if (item === "uncoded") return ["uncoded", Y.code, "Uncoded", ["uncoded"]];
  if (item === "carrier") return [`hz${value}`, Y.code, `${value} Hz`, [`${value} Hz`, `${value}`]];
  if (item !== "gradient") return undefined;
  const [kind, arrow] = value > 0 ? ["rise", "↗"] : value < 0 ? ["fall", "↘"] : ["level", ""];
  return [kind, Y.slope, `${value} ‰`, [`${arrow} ${Math.abs(value)}`.trim(), `${Math.abs(value)}`]];
}

function cellLanes(canvas: Canvas, { surveyed: { track } }: Drawing): Content {
  const spans = track.spans
    .filter((span) => span.toMetres > span.fromMetres && canvas.meets(span))
    .map((span) => ({ ...span, toMetres: Math.min(span.toMetres, track.toMetres) }));
  // An uncoded stretch lies over its carrier, and its label comes first.
  const cells = spans
    .sort((a, b) => Number(b.item === "uncoded") - Number(a.item === "uncoded"))
    .map((span) => {
      const [kind, y = 0, tip = "", texts = []] = cellsOf(span) ?? [];
      return (
        kind && [
          canvas.box(`cell ${kind}`, span, y, CELL, spanTip(span, tip)),
          canvas.spanLabel("", span, [y + 11.5], texts, true),
        ]
      );
    });
  return cells.reverse();
}

function axis(canvas: Canvas): Content {
  const { fromMetres, toMetres } = canvas.sheet;
  const ticks = multiples(roundStep(toMetres - fromMetres, 13), fromMetres, toMetres);
  const names = [
    ["km/h", Y.top + 30],
    ["signals", Y.track + 4],
    ["‰", Y.slope + 11],
    ["code", Y.code + 11],
    ["km", Y.axis + 15],
  ] as const;
  return [
    html`<path class="grid" d="${ticks.map((metres) => `M${canvas.x(metres)} ${Y.top - 2}V${Y.axis + 4}`).join("")}M${LEFT} ${Y.zero}H${RIGHT}M${LEFT} ${Y.axis}H${RIGHT}"/>`,
    ticks.map((metres) => html`<text class="faint" x="${canvas.x(metres)}" y="${Y.axis + 15}">${metres / 1000}</text>`),
    names.map(([name, y]) => html`<text class="lane" x="4" y="${y}">${name}</text>`),
  ];
}

function doubtMarks(canvas: Canvas, { doubts }: Drawing): Content {
  let free = LEFT - 10;
  return doubts
    .filter(({ metres }) => canvas.has(metres))
    .map(({ number, metres, message }) => {
      const width = 10 + 7 * `${number}`.length;
      const [at, x] = [canvas.x(metres), short(Math.min(WIDTH - width, Math.max(free, canvas.x(metres) - width / 2)))];
      free = x + width + 2;
      return html`<a class="doubt" href="#doubt-${number}"><title>${message}</title><path d="M${short(x + width / 2)} ${Y.doubts + 7}L${at} ${Y.top - 10}V${Y.axis}"/><rect x="${x}" y="${Y.doubts - 8}" width="${width}" height="15" rx="4"/><text x="${short(x + width / 2)}" y="${Y.doubts + 3.5}">${number}</text></a>`;
    });
}

export function drawSheet(sheet: Sheet, drawing: Drawing): Html {
  const canvas = new Canvas(sheet);
  const lanes = [doubtMarks, speedLane, trackLane, cellLanes].map((draw) => draw(canvas, drawing));
  const name = `Track ${drawing.surveyed.track.name}, ${kmText(sheet.fromMetres)} to ${kmText(sheet.toMetres)}`;
  return html`<svg viewBox="0 0 ${WIDTH} ${HEIGHT}" role="group" aria-label="${name}">${axis(canvas)}${lanes}</svg>`;
}
