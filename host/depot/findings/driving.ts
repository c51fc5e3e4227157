// DEP-3: how the train was driven, and what the unit did about it.
import { MOVING_KMH, OVERSPEED_KMH } from "../../../assembly/rules.js";
import { FAULTS, type ReasonName } from "../../formats/names.js";
import type { Row } from "../../formats/recording/trip.js";
import type { CabEvent } from "../../unit/core/events.js";
import type { Blocks } from "../blocks.js";
import { countUpTo, rounded } from "../numbers.js";
import { degradedSpells, keyOffSpells, modeSpells } from "../spells.js";
import type { Span, Stretch } from "../stretch.js";
import { type Excess, type Finding, over, placeAt, topKmh } from "./finding.js";

/** The spells in which a state is on. One that goes on across lost data was listed before it, and is left out. */
function whileOn(
  stretch: Stretch,
  inRow: (row: Row) => boolean,
  change: (event: CabEvent) => boolean | undefined,
): Span[] {
  const listed = stretch.before !== undefined && inRow(stretch.before);
  return stretch.spells(inRow(stretch.rows[0]), change).filter((spell) => spell.value && !(spell.inherited && listed));
}

/** With the key off the whistle is silent, and only the rows show an overspeed. */
function silentOverspeeds(stretch: Stretch): Span[] {
  const spans: Span[] = [];
  for (const { t, epvKey, speedKmh, limitKmh } of stretch.rows) {
    if (epvKey || Math.abs(speedKmh) < limitKmh + OVERSPEED_KMH) continue;
    const span = spans.at(-1);
    if (span?.to === t - 1) span.to = t;
    else spans.push({ from: t, to: t });
  }
  return spans;
}

/** A limit can fall faster than the train slows, so the worst moment need not be the first or the fastest. */
function excessIn(stretch: Stretch, { from, to }: Span, limits: readonly { t: number; kmh: number }[]): Excess {
  const moments = [
    ...limits.map(({ t, kmh }) => ({ kmh: stretch.speedKmh(t), limitKmh: kmh })),
    ...stretch.rowsIn(from, to).map(({ speedKmh, limitKmh }) => ({ kmh: Math.abs(speedKmh), limitKmh })),
  ];
  const { kmh, limitKmh } = moments.reduce((a, b) => (b.kmh - b.limitKmh > a.kmh - a.limitKmh ? b : a));
  // The whistle proves this much, even if it began and ended between two rows.
  const worstKmh = Math.max(kmh, limitKmh + OVERSPEED_KMH);
  return { excess_kmh: rounded(worstKmh - limitKmh, 1), worst_kmh: rounded(worstKmh, 1), worst_limit_kmh: limitKmh };
}

function overspeeds(blocks: Blocks): Finding[] {
  const { stretch } = blocks;
  const limits = stretch.eventsOf("limit");
  const whistled = whileOn(
    stretch,
    (row) => row.whistle && Math.abs(row.speedKmh) >= row.limitKmh + OVERSPEED_KMH,
    (event) => (event.type === "whistle" && event.reason === "overspeed" ? event.on : undefined),
  );
  const silent = silentOverspeeds(stretch).filter(
    (span) => !whistled.some((other) => other.to + 1 >= span.from && other.from <= span.to + 1),
  );
  return [...whistled, ...silent].map((span) => {
    const [first, last] = [span.from, span.to].map((t) => countUpTo(limits, (limit) => limit.t, t));
    const limit_kmh = limits[first - 1]?.kmh ?? stretch.row(span.from).limitKmh;
    const excess = excessIn(stretch, span, [{ t: span.from, kmh: limit_kmh }, ...limits.slice(first, last)]);
    const top_kmh = Math.max(topKmh(stretch, span), excess.worst_kmh);
    return { kind: "overspeed", ...over(blocks, span), top_kmh, limit_kmh, ...excess };
  });
}

/** One finding for each application, under the reason that came first, and one for each check that went unanswered. */
function brakes(blocks: Blocks): Finding[] {
  const { stretch } = blocks;
  const findings: Finding[] = [];
  const reasons = new Set<ReasonName | undefined>();
  const events = stretch.eventsOf("brake");
  if (stretch.resumed && stretch.rows[0].brake && events[0]?.t !== stretch.from) {
    reasons.add(undefined);
    if (!stretch.before?.brake) findings.push({ kind: "brake", ...placeAt(blocks, stretch.from) });
  }
  for (const { t, on, reason } of events) {
    // A recording's first tick also tells of a brake from before a restart or a change of driver. Only two causes act that fast.
    const inherited = t === 0 && reason !== "fault" && reason !== "emergency-button";
    if (on && reasons.size === 0)
      findings.push({ kind: "brake", ...placeAt(blocks, t), reason, ...(inherited && { inherited }) });
    if (on && reason === "vigilance" && !inherited) findings.push({ kind: "missed-check", ...placeAt(blocks, t) });
    if (on) reasons.add(reason);
    else reasons.clear();
  }
  return findings;
}

/** The key counts only while the train moves: turning it at standstill is how a brake is released. */
function keyOff(blocks: Blocks): Finding[] {
  const { stretch } = blocks;
  const moving = (t: number): boolean => Math.abs(stretch.at(t, "speedKmh")) >= MOVING_KMH && blocks.leads(t);
  const spells = keyOffSpells(stretch);
  const listed = stretch.before?.epvKey === false && !stretch.before.standstill;
  return spells.flatMap(({ value, from, to, inherited }): Finding[] => {
    if (!value || (inherited && listed)) return [];
    const times = [from, ...stretch.rowsIn(from, to).map((row) => row.t), to].filter(moving);
    if (times.length === 0) return [];
    const span = { from: times[0], to: times[times.length - 1] };
    return [{ kind: "key-off", ...over(blocks, span), top_kmh: topKmh(stretch, span) }];
  });
}

function modes(blocks: Blocks): Finding[] {
  const { stretch } = blocks;
  const degraded = degradedSpells(stretch).filter(
    (spell) => spell.value && !(spell.inherited && stretch.before?.degraded),
  );
  const changes = modeSpells(stretch).filter(
    (spell) => !spell.inherited || spell.value !== (stretch.before?.mode ?? "train"),
  );
  return [
    ...degraded.map((span): Finding => ({ kind: "degraded", ...over(blocks, span), top_kmh: topKmh(stretch, span) })),
    ...changes.map((spell): Finding => ({ kind: "mode-change", ...placeAt(blocks, spell.from), mode: spell.value })),
  ];
}

/** The unit's own faults. Running off the map is none: the unit then supervises by aspect, as it does with no map. */
function faults(blocks: Blocks): Finding[] {
  return FAULTS.filter((name) => name !== "off-map").flatMap((name) =>
    whileOn(
      blocks.stretch,
      (row) => row.faults.includes(name),
      (event) => (event.type === "fault" && event.name === name ? event.on : undefined),
    ).map((span): Finding => ({ kind: "fault", ...over(blocks, span), name })),
  );
}

export function drivingFindings(blocks: Blocks): Finding[] {
  return [overspeeds, brakes, keyOff, modes, faults].flatMap((find) => find(blocks));
}
