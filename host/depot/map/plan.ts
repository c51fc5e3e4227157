// Draws the tracks from above, from their points. It shows at a glance a point that has strayed, or degrees that have
// changed places, and it leads to each track's diagram.
import { degreeMetres } from "../../formats/map/shape.js";
import type { TrackMap, TrackPoint } from "../../formats/map/track-map.js";
import { roundStep } from "../numbers.js";
import { type Content, html } from "../page/html.js";
import { Canvas, short, WIDTH } from "./canvas.js";

const MOST_HEIGHT: number = 440;
const MARGIN: number = 60;
const EDGE: number = 24;
/** Points closer than this on the page are drawn as one. */
const DETAIL: number = 2;

export function drawPlan({ tracks }: TrackMap): Content {
  const shaped = tracks.flatMap(({ name, points = [] }, index) => (points.length > 1 ? [{ name, points, index }] : []));
  if (shaped.length === 0) return undefined;
  let [south, north, west, east] = [90, -90, 180, -180];
  for (const { lat, lon } of shaped.flatMap(({ points }) => points)) {
    [south, north, west, east] = [Math.min(south, lat), Math.max(north, lat), Math.min(west, lon), Math.max(east, lon)];
  }
  const degree = degreeMetres((south + north) / 2);
  const [wide, high] = [(east - west) * degree.east, (north - south) * degree.north];
  const scale = Math.min((WIDTH - 2 * MARGIN) / Math.max(wide, 100), (MOST_HEIGHT - 2 * EDGE) / Math.max(high, 1));
  const height = Math.round(high * scale) + 2 * EDGE + 20;
  const placeOf = ({ lat, lon }: TrackPoint): number[] => [
    short((WIDTH - wide * scale) / 2 + (lon - west) * degree.east * scale),
    short(EDGE + (north - lat) * degree.north * scale),
  ];
  const canvas = new Canvas({ fromMetres: 0, toMetres: 1 });
  const drawn = shaped.map(({ name, points, index }) => {
    const kept = [placeOf(points[0])];
    for (const [at, point] of points.entries()) {
      const [[x, y], [lastX, lastY]] = [placeOf(point), kept[kept.length - 1]];
      if (Math.hypot(x - lastX, y - lastY) >= DETAIL || at === points.length - 1) kept.push([x, y]);
    }
    const [x, y] = kept[kept.length >> 1];
    const label = canvas.label("link", x, [Math.round(y) - 7, Math.round(y) + 16], [name]);
    return [
      html`<a href="#track-${index}"><title>Track ${name}</title><polyline class="shape" points="${kept.join(" ")}"/></a>`,
      html`<a href="#track-${index}">${label}</a>`,
    ];
  });
  const barMetres = roundStep(100 / scale, 1);
  const bar = html`<path class="track" d="M20 ${height - 10}h${short(barMetres * scale)}"/><text class="lane" x="20" y="${height - 17}">${barMetres / 1000} km, north is up</text>`;
  return html`<figure class="panel diagram plan"><svg viewBox="0 0 ${WIDTH} ${height}" role="group" aria-label="The tracks from above">${drawn.map(([line]) => line)}${drawn.map(([, label]) => label)}${bar}</svg></figure>`;
}
