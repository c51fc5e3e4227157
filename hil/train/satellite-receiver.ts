// A satellite receiver on the cab's roof, and those who jam and spoof it. Once a second it works out where it is, and a
// moment later says so in a GGA sentence of NMEA 0183.
import { encodeNmeaPacket, type GGAPacket } from "nmea-simple";
import { Wander } from "../../host/formats/signal/wander.js";
import type { Route } from "../line/route.js";
import type { ActiveFaults } from "../scenarios/faults.js";
import type { Place } from "../scenarios/layout/layout.js";
import { moved } from "../scenarios/layout/shape.js";
import { TICKS_PER_SECOND } from "../tick.js";

/** In the open, a fix is off by this much RMS each way, and its error takes about a minute to change. */
const ERROR_METRES: number = 2.5;
const ERROR_HZ: number = 1 / 60;
const LATE_TICKS: number = 20;

/** Metres along the track by which a drag has pulled the fixes, and where the train was at the last one. */
interface Drag {
  metres: number;
  lastMetres: number;
}

export class SatelliteReceiver {
  private readonly east: Wander;
  private readonly north: Wander;
  private drag: Drag | undefined;
  private sentence: string = "";

  constructor(
    private readonly route: Route,
    random: () => number,
  ) {
    this.east = new Wander(ERROR_HZ, random);
    this.north = new Wander(ERROR_HZ, random);
  }

  /** What it sends on this tick, which is mostly nothing. */
  step(tick: number, clockMs: number, metres: number, active: ActiveFaults): string {
    const phase = tick % TICKS_PER_SECOND;
    if (phase === 0)
      this.sentence = active["satellites-silent"] ? "" : this.describe(clockMs, this.locate(metres, active));
    return phase === LATE_TICKS ? this.sentence : "";
  }

  private locate(metres: number, active: ActiveFaults): Place | undefined {
    const jump = active["satellites-jump"];
    const place = this.route.placeAt(metres + this.dragged(metres, active) + (jump?.along_m ?? 0));
    const [east, north] = [this.east.after(1) * ERROR_METRES, this.north.after(1) * ERROR_METRES];
    return place && !active["satellites-jammed"] ? moved(place, east, north + (jump?.north_m ?? 0)) : undefined;
  }

  private dragged(metres: number, { "satellites-drag": fault }: ActiveFaults): number {
    const { metres: before = 0, lastMetres = metres } = this.drag ?? {};
    this.drag = fault && { metres: before + ((metres - lastMetres) * fault.percent) / 100, lastMetres: metres };
    return this.drag?.metres ?? 0;
  }

  private describe(clockMs: number, place: Place | undefined): string {
    const fix = place
      ? { latitude: place.lat, longitude: place.lon, fixType: "fix", satellitesInView: 11, horizontalDilution: 0.9 }
      : { fixType: "none", satellitesInView: 0 };
    return `${encodeNmeaPacket({ sentenceId: "GGA", time: new Date(clockMs), ...fix } as GGAPacket, "GP")}\r\n`;
  }
}
