import { html, setText, svg } from "../../../host/unit/display/page/dom.js";
import { say } from "../../../host/unit/display/page/language.js";
import { ASPECT_WORDS } from "../../../host/unit/display/page/words.js";
import type { DriveView } from "../view.js";
import { DRIVE_WORDS } from "./words.js";

const RANGES_AMPS: readonly number[] = [3, 5, 10, 20, 50, 100];
const WIDTH: number = 400;
const HALF_HEIGHT: number = 50;

function describe(cycle: DriveView["cycle"]): string {
  if (!cycle) return say(DRIVE_WORDS.noCycle);
  const { code, transmitter, carrier_hz, amps } = cycle;
  return [say(ASPECT_WORDS[code]), transmitter.toUpperCase(), `${carrier_hz} Hz`, `${amps.toFixed(1)} A`].join(" · ");
}

/** The coil's waveform, and the last cycle that the unit recognised in it. */
export class Scope {
  private readonly trace: SVGElement = svg("path", { class: "trace" });
  private readonly range: HTMLElement = html("span", "range");
  private readonly cycle: HTMLElement = html("strong", "cycle");

  readonly element: HTMLElement = html(
    "section",
    "scope",
    html("h2", "label", say(DRIVE_WORDS.coil)),
    this.range,
    svg(
      "svg",
      { viewBox: `0 ${-HALF_HEIGHT} ${WIDTH} ${2 * HALF_HEIGHT}`, preserveAspectRatio: "none", "aria-hidden": "true" },
      svg("path", { class: "graticule", d: "M0 0H400M100-50V50M200-50V50M300-50V50" }),
      this.trace,
    ),
    this.cycle,
  );

  show({ coilAmps, cycle }: DriveView): void {
    const peakAmps = Math.max(...coilAmps.map(Math.abs));
    const rangeAmps = RANGES_AMPS.find((amps) => amps >= peakAmps) ?? peakAmps;
    const points = coilAmps.map(
      (amps, index) => `${(index * WIDTH) / coilAmps.length},${((-amps * HALF_HEIGHT) / rangeAmps).toFixed(1)}`,
    );
    this.trace.setAttribute("d", `M${points.join(" ")}`);
    setText(this.range, `±${rangeAmps} A`);
    setText(this.cycle, describe(cycle));
  }

  blank(): void {
    this.trace.removeAttribute("d");
    setText(this.range, "");
    setText(this.cycle, "");
  }
}
