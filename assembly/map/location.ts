// MAP-1 to MAP-8: the train on the map, as the rest of the core sees it. Every position here is on the forward axis
// (see route.ts), which runs on through links, kilometre jumps and changes of track.
import { Controls } from "../controls";
import { Lamps } from "../lamps/lamps";
import { Aspect, In, Item, Leaving, Mode, Placing, RouteHead, Setting, Size } from "../layout";
import { inputs, route, setting } from "../memory";
import { Odometer } from "../motion/odometer";
import { Reception } from "../receiver/reception";
import { LAMP_DELAY_MAX_SECONDS } from "../rules";
import { ticks } from "../units";
import { Coding } from "./coding";
import { Landmarks } from "./landmarks";
import { holdWhatBinds } from "./leaving";
import { LARGEST_ERROR_METRES, PLACING_ERROR_METRES } from "./position";
import { anchor, directionAt, postMetresAt, trackAt } from "./route";
import { Fixes } from "./satellites/fixes";
import { Surroundings } from "./surroundings";

const BRUSH_SECONDS: f64 = 2;

export class Location extends Surroundings {
  readonly fixes: Fixes = new Fixes();

  placing: Placing = Placing.Known;
  /** On this tick targets may have appeared that the driver had no warning of. */
  arrived: bool = false;
  /** On this tick the selector took the train off a route that it had been on for more than a moment. */
  departed: bool = false;
  coding: Coding = Coding.Unknown;
  inStation: bool = false;
  carrierHz: i32 = 0;

  private readonly landmarks: Landmarks = new Landmarks();
  private pageSelector: i32 = -1;
  private pageCentreMetres: f64 = 0;
  private kmh: f64 = 0;
  private aspect: Aspect = Aspect.White;
  /** The route has changed since the last tick, and whether the train was too fast for the old one. */
  private rerouted: bool = false;
  private leftInHaste: bool = false;
  /** Where the selector last stood for more than a moment, and whether it has only brushed another place since. */
  private leftSelector: i32 = -1;
  private flicked: bool = false;
  /** A bit for each place that it has left since, by the track's index modulo 32. */
  private visited: i32 = 0;
  private departing: bool = false;
  private ticksOnRoute: i32 = 0;

  get known(): bool {
    return this.placing == Placing.Known;
  }

  /** Index of the track under the cab, or -1. */
  get track(): i32 {
    return route[RouteHead.Off] ? -1 : trackAt(this.position.metres);
  }

  /** The cab's place as the kilometre posts give it. */
  get postMetres(): f64 {
    return postMetresAt(this.position.metres);
  }

  /** 1 if forwards is toward higher kilometres, else -1. */
  get direction(): i32 {
    return directionAt(this.position.metres);
  }

  start(): void {
    const direction = i32(setting(Setting.Direction));
    this.position.metres = setting(Setting.StartMetres) * direction;
    this.place(i32(setting(Setting.StartTrack)), setting(Setting.StartMetres), direction);
    if (setting(Setting.StartPlacing) != Placing.Known) this.lose(i32(setting(Setting.StartPlacing)));
  }

  /** DRV-1: the cab stands at this place. Like the next four, it is for standstill, and acts from the next tick. */
  place(track: i32, postMetres: f64, direction: i32): void {
    this.spans.held.count = 0;
    this.moveTo(track, postMetres, direction, PLACING_ERROR_METRES);
    this.placing = Placing.Known;
    this.fixes.begin(this.position, true);
  }

  /** The same place, with the kilometres running this way. */
  turn(direction: i32): void {
    if (direction != this.direction) this.restate(trackAt(this.position.metres), direction);
  }

  /** The same kilometre, on this track. */
  choose(track: i32): void {
    if (track != this.track) this.restate(track, this.direction);
  }

  /** DRV-2: where the cab was before a restart. It counts as unknown until it is confirmed. */
  remember(track: i32, postMetres: f64, direction: i32, errorMetres: f64): void {
    this.moveTo(track, postMetres, direction, min(LARGEST_ERROR_METRES, max(PLACING_ERROR_METRES, errorMetres)));
    this.lose(Placing.Unconfirmed);
  }

  confirm(): void {
    if (this.placing != Placing.Unconfirmed) return;
    this.placing = Placing.Known;
    this.fixes.begin(this.position, true);
  }

  /** MAP-7: the position is unknown from now on, and the map is not used. */
  lose(why: Placing): void {
    this.placing = why;
    this.spans.held.count = 0;
    this.spans.show(false);
    this.landmarks.forget();
    if (why == Placing.JointsDisagree) this.fixes.overrule();
    else if (why != Placing.TooVague) this.fixes.begin(this.position, false);
  }

  /** MAP-7: a sensor fault has lost the position. */
  setAdrift(): void {
    this.lose(Placing.NotGiven);
    this.fixes.unwatched = true;
  }

  /** The track selector is about to change the route. The page is still the old route's. */
  leaveRoute(how: Leaving): void {
    // A route that the selector only brushed on its way was never the train's. One that it comes back to may be.
    const place = 1 << this.pageSelector;
    this.flicked = this.ticksOnRoute < ticks(BRUSH_SECONDS);
    const brushed = this.flicked && (this.visited & place) == 0;
    if (!this.flicked) this.leftSelector = this.pageSelector;
    this.visited = this.flicked ? this.visited | place : place;
    if (how == Leaving.InPassing && brushed) this.spans.show(false);
    else this.departing = true;
    if (holdWhatBinds(this, this.kmh, this.aspect, how == Leaving.Doubtfully)) this.leftInHaste = true;
    this.rerouted = true;
    this.ticksOnRoute = 0;
  }

  /** Takes the page that the host has unrolled around a place, with the track selector at `selector`. */
  loadPage(selector: i32, centreMetres: f64, total: i32): void {
    this.pageSelector = selector;
    this.pageCentreMetres = centreMetres;
    this.profile.load(this.spans.load(total, inputs[In.ClockSeconds]), total, centreMetres);
  }

  step(controls: Controls, odometer: Odometer, reception: Reception, lamps: Lamps, mode: Mode): void {
    const position = this.position;
    this.wrongTrack = mode == Mode.WrongTrack;
    this.kmh = odometer.kmh;
    this.aspect = lamps.aspect;
    const reverser = controls.value(In.Reverser);
    if (odometer.moving) this.sense = odometer.signedKmh < 0 ? -1 : 1;
    // A train that stands, or creeps the reverser's way, is shown the curves of the way that it is about to go.
    else if (odometer.standstill ? reverser != 0 : odometer.signedKmh * reverser > 0)
      this.sense = reverser < 0 ? -1 : 1;
    position.step(odometer);
    this.joints.step(reception, lamps);
    this.showSpans(controls, lamps);
    this.correct(controls, odometer);

    const shownMetres = position.rearMetres - position.movedSince(ticks(LAMP_DELAY_MAX_SECONDS));
    this.passedMetres = min(position.lowMetres, lamps.changed ? f64.MAX_VALUE : max(this.passedMetres, shownMetres));
    this.profile.sense = this.sense;
    this.profile.known = this.known;
    this.leadMetres = this.sense > 0 ? position.frontMetres : setting(Setting.TrainLengthMetres) - position.rearMetres;
    this.lookAround();
  }

  private moveTo(track: i32, postMetres: f64, direction: i32, errorMetres: f64): void {
    this.position.set(anchor(track, postMetres, direction, this.position.metres), errorMetres);
    this.passedMetres = f64.MAX_VALUE;
    this.rerouted = true;
    this.landmarks.forget();
  }

  private restate(track: i32, direction: i32): void {
    this.leaveRoute(Leaving.Plainly);
    this.moveTo(track, this.postMetres, direction, this.position.errorMetres);
    this.fixes.begin(this.position, this.known);
  }

  /** The core checks for itself that the page is the right one. */
  private showSpans(controls: Controls, lamps: Lamps): void {
    const position = this.position;
    const tailMetres = position.rearMetres - setting(Setting.TrainLengthMetres);
    const held = this.spans.held;
    if (this.sense > 0) held.keepWithin(tailMetres, f64.MAX_VALUE, !lamps.changed);
    else held.keepWithin(-f64.MAX_VALUE, position.frontMetres, !lamps.changed);

    const strayed = abs(position.metres - this.pageCentreMetres) > 2 * Size.PageStepMetres;
    const unheeded = controls.heard && controls.value(In.Track) != this.pageSelector;
    this.spans.show(this.known && !strayed && !unheeded && !route[RouteHead.Anchored]);
  }

  private correct(controls: Controls, odometer: Odometer): void {
    const position = this.position;
    const beforeMetres = position.metres;
    const inStation = this.inStation || controls.on(In.Station);
    if (this.joints.found && this.landmarks.judge(this, inStation)) this.fixes.unchecked = false;
    const fixes = this.fixes;
    if (fixes.step(position, this.placing, odometer.signedKmh)) {
      this.moveTo(fixes.foundTrack, fixes.foundPostMetres, fixes.foundDirection, fixes.foundErrorMetres);
      this.placing = Placing.Known;
      fixes.settle(position);
    }
    if (position.metres != beforeMetres) this.spans.held.allowForShift(position.metres - beforeMetres);
    if (this.landmarks.disagree) this.lose(Placing.JointsDisagree);
    else if (this.known && position.errorMetres > LARGEST_ERROR_METRES) this.lose(Placing.TooVague);
  }

  private lookAround(): void {
    const spans = this.spans;
    const metres = this.position.metres;
    const wasOnMap = this.onMap;
    const restricted = spans.setClock(inputs[In.ClockSeconds]);
    this.onMap = spans.find(Item.Track, metres) >= 0;
    // SPD-16: a train that was too fast for its old route earns no time to react by changing it, nor one that
    // comes straight back.
    const unearned = this.leftInHaste || (this.flicked && this.pageSelector == this.leftSelector);
    this.arrived = this.onMap && (restricted || ((!wasOnMap || this.rerouted) && !unearned));
    this.departed = this.departing;
    this.departing = false;
    this.rerouted = false;
    this.ticksOnRoute = min(this.ticksOnRoute + 1, ticks(BRUSH_SECONDS));
    this.leftInHaste = false;
    this.flicked = false;
    this.inStation = spans.find(Item.Station, metres) >= 0;
    const carrier = spans.find(Item.Carrier, metres);
    this.carrierHz = carrier < 0 ? 0 : i32(spans.value(carrier));
    // The tick that leaves the map still counts, so that a stretch which ends on the last row does end.
    if (spans.find(Item.Uncoded, metres) >= 0) this.coding = Coding.Uncoded;
    else this.coding = this.onMap || (wasOnMap && this.known) ? Coding.Coded : Coding.Unknown;
  }
}
