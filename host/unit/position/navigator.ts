// Keeps the map around the train in the core (MAP-5). Before each tick it follows the track selector and the links, and
// turns the page when the route or the kilometre has changed. The core checks for itself that the page is the right
// one, and decides what still binds the train when a route is left.
import { In, Leaving, Out, Placing, RouteHead, Satellites, Size } from "../../../assembly/layout.js";
import { countKilometres } from "../../formats/map/kilometres.js";
import { writePage } from "../../formats/map/page.js";
import { endless, extended, legAt, mirrored, type Route } from "../../formats/map/route.js";
import { overNextLink, runsBeside, select } from "../../formats/map/selection.js";
import { Shape } from "../../formats/map/shape.js";
import { indexSpans } from "../../formats/map/span-index.js";
import { type TrackMap, trackIndex } from "../../formats/map/track-map.js";
import { PLAN_WORDS, type Plan, readPlan, UNREAD, writePlan } from "./route-block.js";

/** The parts of a core that have to do with the map. */
export interface MapPort {
  inputs: Int32Array;
  outputs: Int32Array;
  page: Int32Array;
  route: Int32Array;
  loadPage(selector: number, centreMetres: number, spans: number): void;
  leaveRoute(how: Leaving): void;
  losePosition(): void;
}

/** Where the train is, as far as the host needs to know. */
export interface Whereabouts {
  readonly map: TrackMap;
  readonly route: Route;
  readonly placing: Placing;
  /** On the forward axis. */
  readonly cabMetres: number;
  /** 1 if the train runs forwards, or stands and is not set to run backwards. Else -1. */
  readonly heading: number;
}

const ROUTE_REACH_METRES: number = Size.PageReachMetres + 2 * Size.PageStepMetres;
const LEGS_EACH_WAY: number = (Size.RouteLegs - 1) >> 1;
/** Selections this close together are one turn of the selector, through the positions between. */
const ONE_TURN_METRES: number = 100;
/** For this far, a change with no link can be taken back exactly. */
const TAKE_BACK_METRES: number = 2000;
/** For this far past a junction, fixes on the branch can still be laid on the track that it left. */
const PARTING_METRES: number = 200;
const MOVING_METRES_PER_HOUR: number = 2000;

/** Builds a map's indexes ahead of time, so that no tick has to. */
export function prepareMap({ tracks }: TrackMap): void {
  for (const track of tracks) indexSpans(track);
  countKilometres(tracks);
  Shape.of(tracks);
}

export class Navigator implements Whereabouts {
  private readonly words: Int32Array;
  /** The plan from before the selector's last turn, if it has any legs. */
  private readonly earlier: Int32Array;

  constructor(
    public map: TrackMap,
    private readonly port: MapPort,
    /** The configuration names the track that the train starts on. */
    private readonly startIsNamed: boolean,
  ) {
    this.words = port.route.subarray(0, PLAN_WORDS);
    this.earlier = port.route.subarray(PLAN_WORDS);
    prepareMap(map);
  }

  get route(): Route {
    return readPlan(this.words).route;
  }

  get placing(): Placing {
    return this.port.outputs[Out.Placing];
  }

  get cabMetres(): number {
    return this.port.outputs[Out.AxisDecimetres] / 10;
  }

  get heading(): number {
    const speed = this.port.outputs[Out.SpeedMetresPerHour];
    return (Math.abs(speed) >= MOVING_METRES_PER_HOUR ? speed : this.port.inputs[In.Reverser]) < 0 ? -1 : 1;
  }

  /** Before each tick. */
  turnPage(): void {
    const { words } = this;
    const { inputs } = this.port;
    const selected =
      !inputs[In.InputsMissing] && (!words[RouteHead.Heard] || inputs[In.Track] !== words[RouteHead.Selector]);
    const turned = words[RouteHead.Wanted] >= 0 && this.heading !== words[RouteHead.Heading];
    const anchored = words[RouteHead.Anchored] !== 0;
    if (!selected && !turned && !anchored && this.centreMetres === words[RouteHead.AtMetres]) return;

    let plan = readPlan(words);
    if (anchored) {
      plan = this.port.outputs[Out.Satellites] === Satellites.Believed ? this.reselect(plan) : { ...plan, wanted: -1 };
      this.earlier[RouteHead.Legs] = 0;
    }
    plan = this.complete(plan);
    this.load(selected ? this.follow(plan, inputs[In.Track]) : plan);
  }

  /** Between two ticks, at standstill. Tracks are matched by name, and without its own the position is unknown. */
  changeMap(map: TrackMap): void {
    const before = this.map;
    const plan = readPlan(this.words);
    this.map = map;
    prepareMap(map);
    if (map.tracks !== before.tracks) {
      const renamed = (track: number): number => (track < 0 ? track : trackIndex(map, before.tracks[track].name));
      const here = legAt(plan.route, this.cabMetres);
      // The tail stays on the legs that it came by. What lies ahead is followed anew, on the new links.
      const behind = plan.route.slice(0, plan.route.indexOf(here));
      const selectedAhead = plan.route.slice(behind.length + 1).some(({ track }) => track === plan.selector);
      plan.route = [...behind, { ...here, toMetres: Infinity }].map((leg) => ({ ...leg, track: renamed(leg.track) }));
      plan.wanted = renamed(selectedAhead ? plan.selector : plan.wanted);
      plan.selector = renamed(plan.selector);
      this.earlier[RouteHead.Legs] = 0;
      if (renamed(here.track) < 0) this.port.losePosition();
    }
    this.load(this.complete(plan));
  }

  private get centreMetres(): number {
    return Math.round(this.cabMetres / Size.PageStepMetres) * Size.PageStepMetres;
  }

  /** Runs work that is written for a train moving forwards, the way that this one moves. */
  private facing<Result extends { route: Route }>(route: Route, work: (route: Route, cab: number) => Result): Result {
    if (this.heading > 0) return work(route, this.cabMetres);
    const result = work(mirrored(route), -this.cabMetres);
    return { ...result, route: mirrored(result.route) };
  }

  /** Follows the links that leave no choice, and one to the wanted track if it has come up. */
  private complete(plan: Plan): Plan {
    // A kilometre that nobody gave leads nowhere.
    if (this.placing === Placing.NotGiven) return plan;
    const extend = (route: Route): Route =>
      extended(this.map, route, this.cabMetres, ROUTE_REACH_METRES, LEGS_EACH_WAY);
    const { route, wanted } = this.facing(extend(plan.route), (ahead, cabMetres) => {
      const over = plan.wanted < 0 ? undefined : overNextLink(this.map, ahead, plan.wanted, cabMetres);
      return over ? { route: over, wanted: -1 } : { route: ahead, wanted: plan.wanted };
    });
    return { ...plan, route: extend(route), wanted };
  }

  /** A place that the driver gives names its track. One that satellites find leaves the selector's choice standing. */
  private reselect(plan: Plan): Plan {
    const { map } = this;
    if (!map.tracks[plan.selector] || plan.selector === plan.route[0].track) return { ...plan, wanted: -1 };
    const over = (ahead: Route, cab: number): { route: Route; wanted: number } => {
      const route = overNextLink(map, ahead, plan.selector, cab - PARTING_METRES);
      return route ? { route, wanted: -1 } : { route: ahead, wanted: plan.selector };
    };
    return { ...plan, ...this.facing(plan.route, over) };
  }

  /** The plan once the selector stands at `track`. */
  private follow(plan: Plan, track: number): Plan {
    const { map, earlier, cabMetres, placing } = this;
    const here = legAt(plan.route, cabMetres);
    const first = plan.selector === UNREAD;
    if (first && placing === Placing.Unconfirmed) return { ...plan, selector: track };
    const guessed = placing !== Placing.Known && placing !== Placing.TooVague;
    const startsThere = first && !this.startIsNamed && track >= 0 && runsBeside(map, here, track, cabMetres);
    if (map.tracks[track] && (guessed || startsThere)) {
      return this.complete({ route: endless({ ...here, track }), selector: track, wanted: -1, off: false });
    }

    const before = earlier[RouteHead.Legs] > 0 ? readPlan(earlier) : undefined;
    const sinceMetres = Math.abs(cabMetres - earlier[RouteHead.AtMetres]);
    const back = before?.selector === track && (earlier[RouteHead.Beside] !== 0 || plan.off);
    const sameTurn = before !== undefined && sinceMetres <= (back ? TAKE_BACK_METRES : ONE_TURN_METRES);
    const from = sameTurn ? this.complete(before) : plan;
    const errorMetres = Math.abs(this.port.outputs[Out.PositionErrorMetres]);
    const { route, by, doubtful } =
      from.selector === track
        ? { route: from.route, by: from.off ? "off" : "link", doubtful: false }
        : this.facing(from.route, (ahead, cab) => select(map, ahead, track, cab, errorMetres));
    const wanted = from.selector === track ? from.wanted : by === "later" ? track : -1;
    const next = this.complete({ route, selector: track, wanted, off: by === "off" });

    if (from.selector === track) earlier[RouteHead.Legs] = 0;
    else if (!sameTurn && !first) {
      writePlan(plan, earlier);
      earlier[RouteHead.AtMetres] = cabMetres;
    }
    earlier[RouteHead.Beside] = +(by === "beside");
    if (next.off !== plan.off || JSON.stringify(next.route) !== JSON.stringify(plan.route)) {
      this.port.leaveRoute(doubtful ? Leaving.Doubtfully : sameTurn ? Leaving.InPassing : Leaving.Plainly);
    }
    return next;
  }

  private load(plan: Plan): void {
    const { words, port, centreMetres } = this;
    writePlan(plan, words);
    words[RouteHead.AtMetres] = centreMetres;
    words[RouteHead.Heading] = this.heading;
    port.loadPage(plan.selector, centreMetres, writePage(this.map, plan.route, centreMetres, plan.off, port.page));
  }
}
