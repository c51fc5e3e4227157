import type { CabView } from "../view.js";
import { setAttribute, setText, svg } from "./dom.js";
import { say } from "./language.js";
import { WORDS } from "./words.js";

/** The scale runs this far to each side of straight up. */
const SWEEP_DEGREES: number = 135;
const BAND_RADIUS: number = 88;
const MINOR_KMH: number = 5;
const NUMBERED_KMH: number = 20;
const SHORTEST_SCALE_KMH: number = 80;

function point(degrees: number, radius: number): [x: string, y: string] {
  const radians = (degrees * Math.PI) / 180;
  return [(radius * Math.sin(radians)).toFixed(2), (-radius * Math.cos(radians)).toFixed(2)];
}

function arc(fromDegrees: number, toDegrees: number): string {
  if (toDegrees <= fromDegrees) return "";
  const large = toDegrees - fromDegrees > 180 ? 1 : 0;
  return `M${point(fromDegrees, BAND_RADIUS)}A${BAND_RADIUS} ${BAND_RADIUS} 0 ${large} 1 ${point(toDegrees, BAND_RADIUS)}`;
}

function turn(hand: SVGElement, degrees: number): void {
  setAttribute(hand, "transform", `rotate(${degrees.toFixed(1)})`);
}

/** The speed dial. Its band is plain up to the target, hatched from there to the permitted speed, and red beyond. */
export class Dial {
  private readonly scale: SVGElement = svg("g", { class: "scale" });
  private readonly freeBand: SVGElement = svg("path", { class: "band free" });
  private readonly brakingBand: SVGElement = svg("path", { class: "band braking" });
  private readonly overBand: SVGElement = svg("path", { class: "band over" });
  private readonly targetMark: SVGElement = svg("path", { class: "target-mark", d: "M0-96 5-88 0-80-5-88Z" });
  private readonly permittedMark: SVGElement = svg("path", { class: "permitted-mark", d: "M-6.5-97H6.5L0-77Z" });
  private readonly needle: SVGElement = svg("path", { class: "needle", d: "M-4-20-3-50-1-55V-76H1V-55L3-50 4-20Z" });
  private readonly speed: SVGElement = svg("text", { class: "speed", y: 8.5 });
  private readonly direction: SVGElement = svg("text", { class: "direction", y: 62 });
  private topKmh: number = 0;

  readonly element: SVGElement = svg(
    "svg",
    { class: "dial", viewBox: "-104 -104 208 208", role: "group", "aria-label": say(WORDS.speed) },
    svg("circle", { class: "bezel", r: 101 }),
    svg("path", { class: "band empty", d: arc(-SWEEP_DEGREES, SWEEP_DEGREES) }),
    this.scale,
    svg("text", { class: "unit", y: 42 }, "km/h"),
    svg(
      "g",
      { class: "readings" },
      ...[this.freeBand, this.brakingBand, this.overBand, this.targetMark, this.permittedMark, this.needle],
      ...[svg("circle", { class: "hub", r: 26 }), this.speed, this.direction],
    ),
  );

  show({ speedKmh, permittedKmh, vehicleKmh, target }: CabView): void {
    this.drawScale(Math.max(SHORTEST_SCALE_KMH, (Math.ceil(vehicleKmh / NUMBERED_KMH) + 1) * NUMBERED_KMH));
    const speed = this.degrees(Math.abs(speedKmh ?? 0));
    const permitted = this.degrees(permittedKmh ?? 0);
    const free = target ? Math.min(permitted, this.degrees(target.kmh)) : permitted;
    setAttribute(this.freeBand, "d", arc(-SWEEP_DEGREES, free));
    setAttribute(this.brakingBand, "d", arc(free, permitted));
    setAttribute(this.overBand, "d", arc(permitted, speed));
    setAttribute(this.targetMark, "visibility", free < permitted ? "inherit" : "hidden");
    turn(this.targetMark, free);
    turn(this.permittedMark, permitted);
    turn(this.needle, speed);
    setAttribute(this.needle, "visibility", speedKmh === undefined ? "hidden" : "inherit");
    setText(this.speed, speedKmh === undefined ? "?" : String(Math.round(Math.abs(speedKmh))));
    setText(this.direction, (speedKmh ?? 0) < 0 ? `▼ ${say(WORDS.backwards)}` : "");
  }

  blank(): void {
    setText(this.speed, "");
    setText(this.direction, "");
  }

  private degrees(kmh: number): number {
    return (2 * Math.min(1, kmh / this.topKmh) - 1) * SWEEP_DEGREES;
  }

  private drawScale(topKmh: number): void {
    if (topKmh === this.topKmh) return;
    this.topKmh = topKmh;
    this.scale.replaceChildren();
    for (let kmh = 0; kmh <= topKmh; kmh += MINOR_KMH) {
      const degrees = this.degrees(kmh);
      const major = kmh % (2 * MINOR_KMH) === 0;
      const d = `M${point(degrees, 81)}L${point(degrees, major ? 73 : 77)}`;
      this.scale.append(svg("path", { class: major ? "major" : "minor", d }));
      const [x, y] = point(degrees, 60);
      if (kmh % NUMBERED_KMH === 0) this.scale.append(svg("text", { x, y, dy: 4 }, String(kmh)));
    }
  }
}
