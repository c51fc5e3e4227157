// MAP-8: whether to believe the satellites. The host says where on the map each fix lies. A fix counts only if it is on
// the track, is part of a chain that has agreed with the wheels over a distance (chain.ts), and that chain is where
// honest fixes would be (suspicion.ts). It then narrows a known position, or gives an unknown one.
import { Fix, In, Placing, Satellites, Setting } from "../../layout";
import { inputs, setting } from "../../memory";
import { metresRun, ticks } from "../../units";
import { LARGEST_ERROR_METRES, MEMORY_SECONDS, Position } from "../position";
import { axisOf, directionAt, postMetresAt, trackAt } from "../route";
import { Bearing } from "./bearing";
import { Chain, Link } from "./chain";
import { Leaps, Pace } from "./leaps";
import { Sighting } from "./sighting";
import { Suspicion } from "./suspicion";
import { MOST_DOUBT_METRES, WheelScale } from "./wheel-scale";

/** With no usable fix for this long, they have stopped. */
const SILENCE_SECONDS: f64 = 6;
/** The next track, the chords of a curve and a receiver's own error all fit within this. */
const MOST_ASIDE_METRES: i32 = 20;
/** In tenths. Satellites that stand closer together than this are of no use. */
const MOST_DILUTION: i32 = 60;
/** An honest fix is this near the truth along the track, or nearer than 4 m times the dilution. */
const LEAST_ERROR_METRES: f64 = 10;
const ERROR_METRES_PER_DILUTION: f64 = 0.4;
/** A receiver takes up to this long to work out a fix and send it. */
const LATE_SECONDS: f64 = 0.4;
/** A chain that is suspected of no more than this is still used, with the error widened by as much. */
const MOST_OFFSET_METRES: f64 = 20;

export class Fixes {
  state: Satellites = Satellites.Unused;
  /** The position was given, and neither a joint nor a fix has yet agreed with it. */
  unchecked: bool = false;
  /** Dead sensors have lost the position, so for a time only their own pace could show the fixes to be false. */
  unwatched: bool = false;
  /** The place that `step` found. */
  foundTrack: i32 = -1;
  foundPostMetres: f64 = 0;
  foundDirection: i32 = 1;
  foundErrorMetres: f64 = 0;

  private readonly fix: Sighting = new Sighting();
  private readonly lastProven: Sighting = new Sighting();
  private readonly chain: Chain = new Chain();
  private readonly leaps: Leaps = new Leaps();
  private readonly pace: Pace = new Pace();
  private readonly scale: WheelScale = new WheelScale();
  private readonly suspicion: Suspicion = new Suspicion();
  private readonly bearing: Bearing = new Bearing();
  private heard: bool = false;
  private silentTicks: i32 = 0;
  private foundMetres: f64 = 0;

  get setAside(): bool {
    return this.state >= Satellites.Stopped;
  }

  /** The position was given or lost, so earlier fixes say nothing of it. */
  begin(position: Position, known: bool): void {
    // Fixes that have leapt are no better for the position being lost.
    const earlierMetres = this.suspicion.informed ? 0 : this.suspicion.offsetMetres;
    this.restart(known ? 0 : earlierMetres + this.leaps.metres);
    this.unchecked = known;
    if (!known) return;
    this.unwatched = false;
    this.sight(position, position.metres, 0, 0);
    this.suspicion.begin(this.fix, position.errorMetres);
  }

  /** The joints show the position to be wrong. Fixes that gave it are not believed again, and others get a new hearing. */
  overrule(): void {
    this.restart(this.state == Satellites.Believed ? LARGEST_ERROR_METRES : 0);
  }

  /** One tick. True when it has found an unknown position: `settle` must follow once the train is placed there. */
  step(position: Position, placing: Placing, signedKmh: f64): bool {
    const ageTicks = inputs[In.FixAgeTicks];
    const fresh = 0 <= ageTicks && ageTicks <= ticks(min(SILENCE_SECONDS, MEMORY_SECONDS));
    if (inputs[In.Fix] != Fix.None) this.heard = true;
    if (inputs[In.Fix] != Fix.Position || inputs[In.FixDilution] > MOST_DILUTION || !fresh) {
      if (this.heard && this.silentTicks++ >= ticks(SILENCE_SECONDS)) this.breakChain(Satellites.Stopped);
      this.silentTicks = min(this.silentTicks, ticks(SILENCE_SECONDS));
      return false;
    }
    this.silentTicks = 0;
    // Even a vague position has the right route and direction.
    const onRoute = placing == Placing.Known || placing == Placing.TooVague;
    if (!this.read(position, onRoute, ageTicks, signedKmh)) return false;
    const link = this.leaps.take(this.fix) ? Link.Jumped : this.chain.add(this.fix, this.scale);
    if (link == Link.Jumped || link == Link.Drifted) {
      this.breakChain(link == Link.Jumped ? Satellites.Jumped : Satellites.Drifted);
    }
    if (link != Link.Averaged) return false;
    if (this.chain.length == 1 && this.suspicion.allows(this.chain.latest, this.scale)) this.unchecked = false;
    if (this.chain.length > 1 && !this.suspicion.informed) this.suspicion.begin(this.chain.ago(1), 0);
    const proven = this.chain.prove(this.scale, this.lastProven);
    return proven != null && this.use(proven, position, placing, onRoute);
  }

  settle(position: Position): void {
    const metres = position.metres - this.foundMetres;
    this.unwatched = false;
    this.leaps.forget();
    this.chain.shift(metres);
    this.suspicion.shift(metres);
    this.lastProven.leadMetres += metres;
  }

  private restart(offsetMetres: f64): void {
    this.chain.clear();
    this.leaps.forget();
    this.bearing.forget();
    this.suspicion.reset(offsetMetres);
    this.unchecked = false;
    if (this.state == Satellites.Believed) this.state = Satellites.Proving;
  }

  private breakChain(state: Satellites): void {
    this.state = state;
    if (state != Satellites.Jumped) this.leaps.forget();
    const chain = this.chain;
    if (chain.empty) return;
    if (state == Satellites.Jumped && chain.length > 0 && this.suspicion.informed) {
      if (!chain.proven) this.suspicion.judge(chain.latest, this.scale);
      this.suspicion.cutOff(chain.latest);
    } else this.suspicion.ended(chain.latest, this.scale, state == Satellites.Drifted);
    if (this.suspicion.earlierMetres == 0) this.unchecked = false;
    if (!this.suspicion.informed) this.bearing.forget();
    chain.clear();
  }

  /** Lays this tick's fix on the axis. False if it has no place there. */
  private read(position: Position, onRoute: bool, ageTicks: i32, signedKmh: f64): bool {
    const track = inputs[In.FixTrack];
    const postMetres = f64(inputs[In.FixDecimetres]) / 10;
    let metres = onRoute ? axisOf(track, postMetres, position.metres) : 0;
    if (track < 0 || inputs[In.FixAsideMetres] > MOST_ASIDE_METRES || metres == f64.MAX_VALUE) {
      this.breakChain(track < 0 ? Satellites.Unused : Satellites.OffTrack);
      return false;
    }
    this.pace.take(postMetres);
    if (this.state == Satellites.Unused || this.state == Satellites.Stopped) this.state = Satellites.Proving;
    if (!onRoute) {
      const bearing = this.bearing;
      if (track != bearing.track) this.restart(this.suspicion.offsetMetres);
      bearing.take(track, postMetres, position.movedMetres - position.movedSince(ageTicks));
      if (bearing.direction == 0) return false;
      metres = postMetres * bearing.direction;
    }
    this.sight(position, metres, position.movedSince(ageTicks), signedKmh);
    return true;
  }

  private sight(position: Position, metres: f64, movedSinceMetres: f64, signedKmh: f64): void {
    const fix = this.fix;
    fix.movedMetres = position.movedMetres - movedSinceMetres;
    fix.leadMetres = metres - fix.movedMetres;
    fix.runMetres = position.runMetres - abs(movedSinceMetres);
    fix.doubtMetres = position.doubtMetres;
    fix.lateMetres = metresRun(signedKmh, LATE_SECONDS);
    fix.errorMetres = max(LEAST_ERROR_METRES, ERROR_METRES_PER_DILUTION * inputs[In.FixDilution]);
  }

  /** Carries a proven average on to the present by the wheels, and narrows or finds the position with it. */
  private use(proven: Sighting, position: Position, placing: Placing, onRoute: bool): bool {
    const suspicion = this.suspicion;
    const known = placing == Placing.Known;
    if (this.chain.proven) {
      // A drift that the scale has learnt would pass for wear.
      if (this.chain.strayMetres(proven, this.scale) == 0) this.scale.learn(this.lastProven, proven);
    } else {
      suspicion.judge(proven, this.scale);
      const slipped = known && proven.doubtSince(this.lastProven) > MOST_OFFSET_METRES;
      if (slipped && abs(this.leaps.metres) > MOST_OFFSET_METRES) suspicion.offsetMetres = this.leaps.metres;
    }
    this.chain.proven = true;
    this.lastProven.blend(proven, 1);

    const wheelMetres = ((position.runMetres - proven.runMetres) * setting(Setting.OdometryErrorPercent)) / 100;
    const doubtMetres = position.doubtMetres - proven.doubtMetres;
    const hiddenMetres = this.chain.hiddenMetres(proven, this.scale);
    const errorMetres = proven.errorMetres + abs(proven.lateMetres) / 2 + wheelMetres + doubtMetres + hiddenMetres;
    const metres = proven.leadMetres + position.movedMetres + proven.lateMetres / 2;
    if (known) this.compare(position, metres - errorMetres, metres + errorMetres);
    suspicion.follow(proven);

    // The cab is where either the fixes or the suspicion have it.
    const lowMetres = metres - errorMetres - max(0, suspicion.offsetMetres);
    const highMetres = metres + errorMetres - min(0, suspicion.offsetMetres);
    const leapt = this.unwatched && abs(this.pace.leaptMetres) > MOST_OFFSET_METRES;
    const refuted = known ? !position.allows(lowMetres, highMetres) : leapt;
    if (refuted || abs(suspicion.offsetMetres) > MOST_OFFSET_METRES) {
      if (!this.setAside) this.state = Satellites.Elsewhere;
      return false;
    }
    this.state = Satellites.Believed;
    this.leaps.metres = 0;
    // Fixes that have agreed only with a slipping wheel have proven little.
    if (known && doubtMetres <= MOST_DOUBT_METRES) {
      const leaptMetres = this.pace.settle(position.doubtMetres);
      suspicion.mostAheadMetres = max(suspicion.mostAheadMetres, leaptMetres);
      suspicion.mostBehindMetres = max(suspicion.mostBehindMetres, leaptMetres);
      position.confineTo(lowMetres - suspicion.mostAheadMetres, highMetres + suspicion.mostBehindMetres);
    }
    if (!known) this.find((lowMetres + highMetres) / 2, (highMetres - lowMetres) / 2, onRoute);
    return !known;
  }

  /** Holds what the fixes say against a known position, where the two may differ. */
  private compare(position: Position, lowMetres: f64, highMetres: f64): void {
    const offsetMetres = this.suspicion.offsetMetres;
    // With no third witness, a mistyped kilometre is as likely as a false fix.
    if (this.unchecked && offsetMetres != 0) position.widenTo(lowMetres, highMetres);
    this.unchecked = false;
    const refuted = !position.allows(lowMetres - offsetMetres, highMetres - offsetMetres);
    if (refuted && position.allows(lowMetres, highMetres)) this.suspicion.offsetMetres = 0;
  }

  private find(metres: f64, errorMetres: f64, onRoute: bool): void {
    this.foundMetres = metres;
    this.foundErrorMetres = errorMetres;
    this.foundTrack = onRoute ? trackAt(metres) : this.bearing.track;
    this.foundDirection = onRoute ? directionAt(metres) : this.bearing.direction;
    this.foundPostMetres = onRoute ? postMetresAt(metres) : metres * this.bearing.direction;
  }
}
