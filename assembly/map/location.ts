import { Controls } from "../controls";
import { Lamps } from "../lamps/lamps";
import { In, Item, Mode, Setting, Size } from "../layout";
import { setting } from "../memory";
import { Odometer } from "../motion/odometer";
import { Reception } from "../receiver/reception";
import { LAMP_DELAY_MAX_SECONDS } from "../rules";
import { ticks } from "../units";
import { Coding } from "./coding";
import { Joints } from "./joints";
import { PLACING_ERROR_METRES, Position } from "./position";
import { Profile } from "./profile";
import { Spans } from "./spans";

/** MAP-1, MAP-4: the train on the map. Positions are on the forward axis (see Spans). */
export class Location {
  readonly spans: Spans = new Spans();
  readonly profile: Profile = new Profile();
  readonly position: Position = new Position();
  readonly joints: Joints = new Joints();

  onMap: bool = false;
  /** On this tick the train came onto the map, or onto another track. */
  arrived: bool = false;
  coding: Coding = Coding.Unknown;
  inStation: bool = false;
  carrierHz: i32 = 0;
  /** The direction of the last movement: 1 forwards, -1 backwards. */
  sense: i32 = 1;
  /** The furthest that the train's leading end may be, as seen in that direction. */
  leadMetres: f64 = 0;
  /** Signals up to here are surely behind the train, and no longer the ones that the cab signal speaks of. */
  passedMetres: f64 = f64.MAX_VALUE;

  private pageTrack: i32 = -1;
  private pageCentreMetres: f64 = 0;
  private wrongTrack: bool = false;

  loadPage(track: i32, centreMetres: f64, total: i32): void {
    this.pageTrack = track;
    this.pageCentreMetres = centreMetres * setting(Setting.Direction);
    this.spans.load(total);
    this.profile.load(this.spans, total, this.pageCentreMetres);
  }

  step(controls: Controls, odometer: Odometer, reception: Reception, lamps: Lamps, mode: Mode): void {
    const position = this.position;
    this.wrongTrack = mode == Mode.WrongTrack;
    position.step(odometer);
    const strayed = abs(position.metres - this.pageCentreMetres) > 2 * Size.PageStepMetres;
    if (strayed || controls.value(In.Track) != this.pageTrack) this.spans.count = 0;

    this.joints.step(reception, lamps);
    if (this.joints.found) this.correctPosition();
    const shownMetres = position.lowMetres - position.movedSince(ticks(LAMP_DELAY_MAX_SECONDS));
    this.passedMetres = min(position.lowMetres, lamps.changed ? f64.MAX_VALUE : max(this.passedMetres, shownMetres));

    if (odometer.moving) this.sense = odometer.signedKmh < 0 ? -1 : 1;
    this.profile.sense = this.sense;
    this.leadMetres = this.sense > 0 ? position.frontMetres : setting(Setting.TrainLengthMetres) - position.rearMetres;
    this.lookAround(controls);
  }

  /** On the wrong track the other direction's signals mark the blocks (724 §690.3). */
  isSignal(index: i32): bool {
    return this.spans.is(index, Item.Signal, this.wrongTrack ? 0 : 1);
  }

  /** The first signal that is surely ahead of the cab. */
  nextSignalMetres(): f64 {
    const spans = this.spans;
    let metres = f64.MAX_VALUE;
    for (let i = 0; i < spans.count; i++) {
      if (this.isSignal(i) && spans.from(i) > this.position.highMetres) metres = min(metres, spans.from(i));
    }
    return metres;
  }

  /** A joint corrects the position only if exactly one signal can explain it, and the train was running past. */
  private correctPosition(): void {
    const position = this.position;
    const leastMetres = position.movedSince(this.joints.latestTicks);
    const mostMetres = position.movedSince(this.joints.earliestTicks);
    let matches = 0;
    let lowMetres: f64 = 0;
    let highMetres: f64 = 0;
    for (let i = 0; i < this.spans.count; i++) {
      const low = this.spans.from(i) + leastMetres - PLACING_ERROR_METRES;
      const high = this.spans.from(i) + mostMetres + PLACING_ERROR_METRES;
      if (!this.isSignal(i) || low > position.highMetres || high < position.lowMetres || low == lowMetres) continue;
      matches++;
      lowMetres = low;
      highMetres = high;
    }
    if (matches == 1 && mostMetres > leastMetres) position.narrowTo(lowMetres, highMetres);
  }

  private lookAround(controls: Controls): void {
    const spans = this.spans;
    const metres = this.position.metres;
    const wasOnMap = this.onMap;
    this.onMap = spans.find(Item.Track, metres) >= 0;
    this.arrived = this.onMap && (!wasOnMap || controls.changed(In.Track));
    this.inStation = spans.find(Item.Station, metres) >= 0;
    const carrier = spans.find(Item.Carrier, metres);
    this.carrierHz = carrier < 0 ? 0 : i32(spans.value(carrier));
    // The tick that leaves the map still counts, so that a stretch which ends on the last row does end.
    if (spans.find(Item.Uncoded, metres) >= 0) this.coding = Coding.Uncoded;
    else this.coding = this.onMap || wasOnMap ? Coding.Coded : Coding.Unknown;
  }
}
