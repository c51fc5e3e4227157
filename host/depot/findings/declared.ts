// What the driver declared or was granted, and what the unit had to do without: each of these lowers the protection, by
// the rules, and a depot wants to see that it had its reason.
import { GUARD_REASONS } from "../../formats/link/messages.js";
import type { Blocks } from "../blocks.js";
import { metresBetween } from "../course.js";
import { modeSpells, roleSpells, stateSpells, unknownSpells } from "../spells.js";
import type { Span, Stretch } from "../stretch.js";
import { type Finding, over, placeAt, topKmh } from "./finding.js";

/** Shunting that reaches further than this has left the station, with the codes ignored (SPD-6). */
const LONG_SHUNT_METRES: number = 3000;

/** SPD-15. */
function roles(blocks: Blocks): Finding[] {
  const { stretch } = blocks;
  return roleSpells(stretch).flatMap(({ value: role, ...span }): Finding[] => {
    if (role === "leading" || (span.inherited && stretch.before) || (span.to === span.from && !span.open)) return [];
    return [{ kind: "role", ...over(blocks, span), role, entered: span.from > 0, top_kmh: topKmh(stretch, span) }];
  });
}

/** How far apart the train's two furthest places lay. To and fro in a yard adds up to a long run, but reaches nowhere. */
function reachMetres(stretch: Stretch, { from, to }: Span): number {
  const rows = stretch.rowsIn(from, to);
  let [here, low, high] = [0, 0, 0];
  for (let index = 1; index < rows.length; index++) {
    here += metresBetween(rows[index - 1], rows[index]);
    [low, high] = [Math.min(low, here), Math.max(high, here)];
  }
  return high - low;
}

function longShunts(blocks: Blocks): Finding[] {
  const { stretch } = blocks;
  return modeSpells(stretch)
    .filter((spell) => spell.value === "shunting" && reachMetres(stretch, spell) > LONG_SHUNT_METRES)
    .map((span) => ({ kind: "long-shunting", ...over(blocks, span), top_kmh: topKmh(stretch, span) }));
}

/** SPD-14. */
function passesAtRed(blocks: Blocks): Finding[] {
  const { stretch } = blocks;
  return stateSpells(stretch, "pass-at-red")
    .filter(({ value }) => value)
    .map((span) => ({ kind: "pass-at-red", ...over(blocks, span), top_kmh: topKmh(stretch, span) }));
}

/** DRV-1. An entry that lapsed or was refused changed nothing. */
function entries(blocks: Blocks): Finding[] {
  const taken = blocks.stretch.eventsOf("entry").filter(({ state }) => state === "taken");
  return taken.map(({ t, values }) => ({ kind: "entry", ...placeAt(blocks, t), values }));
}

/** MAP-7. It costs nothing while the train stands, as it does after every restart until the driver confirms the place. */
function unknownPositions(blocks: Blocks): Finding[] {
  const { stretch } = blocks;
  const reasons = stretch.eventsOf("position");
  return unknownSpells(stretch)
    .filter((spell) => spell.value && topKmh(stretch, spell) > 0)
    .map((span) => {
      const reason = reasons.findLast(({ t }) => t <= span.from)?.reason;
      return { kind: "position-unknown", ...over(blocks, span), reason };
    });
}

/** BRD-3. */
function guardBrakes(blocks: Blocks): Finding[] {
  const braked = blocks.stretch.eventsOf("guard").filter(({ on, reason }) => on && GUARD_REASONS.includes(reason));
  return braked.map(({ t, reason }) => ({ kind: "guard", ...placeAt(blocks, t), reason }));
}

export function declaredFindings(blocks: Blocks): Finding[] {
  return [roles, longShunts, passesAtRed, entries, unknownPositions, guardBrakes].flatMap((find) => find(blocks));
}
