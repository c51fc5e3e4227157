// Turns the pages of release 0.1.0's core, which replays that release's recordings (REC-7). It knows no links: its page
// is the selected track around the train's kilometre.
import { In, Out, Size } from "../../../assembly/layout.js";
import { writeTrackPage } from "../../formats/map/page.js";
import type { TrackMap } from "../../formats/map/track-map.js";
import type { MapPort } from "./navigator.js";

export class TrackPager {
  private track: number = Number.NaN;
  private centreMetres: number = Number.NaN;

  constructor(
    private readonly map: TrackMap,
    private readonly port: MapPort,
  ) {}

  turnPage(): void {
    const { map, port } = this;
    const track = port.inputs[In.Track];
    const metres = port.outputs[Out.PositionDecimetres] / 10;
    const centreMetres = Math.round(metres / Size.PageStepMetres) * Size.PageStepMetres;
    if (track === this.track && centreMetres === this.centreMetres) return;
    this.track = track;
    this.centreMetres = centreMetres;
    port.loadPage(
      track,
      centreMetres,
      map.tracks[track] ? writeTrackPage(map.tracks[track], centreMetres, port.page) : 0,
    );
  }
}
