// What a driver has in mind of the line nearby. It is called up anew now and then, so that a glance costs the same on a
// line of any length.

import type { Route } from "../line/route.js";
import type { SpeedLimit } from "../scenarios/layout/layout.js";

const BEHIND_METRES: number = 500;
const AHEAD_METRES: number = 6000;
const RECALL_METRES: number = 200;

/** A place where the code begins or ends. */
export interface CodeEdge {
  metres: number;
  uncodedBeyond: boolean;
}

export class RouteKnowledge {
  /** The steepest fall, per mille: 0 or less. */
  fall: number = 0;
  limits: readonly SpeedLimit[] = [];
  codeEdges: readonly CodeEdge[] = [];
  private recalledMetres: number = Number.NEGATIVE_INFINITY;

  constructor(private readonly trainMetres: number) {}

  recall(route: Route, metres: number): void {
    if (Math.abs(metres - this.recalledMetres) < RECALL_METRES) return;
    this.recalledMetres = metres;
    const [from, to] = [metres - this.trainMetres - BEHIND_METRES, metres + AHEAD_METRES];
    const sections = route.sections.between(from, to);
    this.fall = route.steepestFall(from, to);
    this.limits = route.limits.filter(({ fromMetres, toMetres }) => toMetres > from && fromMetres < to);
    this.codeEdges = sections
      .filter(({ uncoded }, index) => index > 0 && uncoded !== sections[index - 1].uncoded)
      .map(({ fromMetres, uncoded }) => ({ metres: fromMetres, uncodedBeyond: uncoded }));
  }
}
