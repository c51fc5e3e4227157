import type { RoleName } from "../formats/names.js";
import type { Row, Second } from "../formats/recording/trip.js";
import type { CabEvent } from "../unit/core/events.js";
import type { UnitSetup } from "../unit/core/settings.js";

/** A time in which some state held. */
export interface Spell<Value> {
  value: Value;
  from: number;
  to: number;
  /** It held already when the stretch began. */
  inherited: boolean;
  /** It held still when the stretch ended. */
  open: boolean;
}

/** The unit averages its wheels' pulses over this long, so a unit that has just started reads too low. */
const SETTLING_SECONDS: number = 0.8;

export type Span = Pick<Spell<unknown>, "from" | "to">;

type EventOf<Type, Event = CabEvent> = Event extends { type: infer Own } ? (Type extends Own ? Event : never) : never;

/** A part of a trip with no second lost. Findings are judged inside one, so that lost data never looks like an event. */
export class Stretch {
  /** One a second. */
  readonly rows: Row[] = [];
  readonly events: CabEvent[] = [];
  /** The speed at the very tick of each event. */
  readonly speeds: Map<number, number> = new Map();
  private restarts: number[] | undefined;

  constructor(
    readonly setup: UnitSetup,
    /** The last row before the lost data that this stretch follows. */
    readonly before?: Row,
    /** The cab's role as it begins. */
    readonly role: RoleName = setup.config.vehicle.role,
  ) {}

  get from(): number {
    return this.rows[0].t;
  }

  get to(): number {
    return Math.max(this.rows[this.rows.length - 1].t, this.events.at(-1)?.t ?? 0);
  }

  /** It follows lost data, and not the start of the trip. */
  get resumed(): boolean {
    return this.from > 0;
  }

  /** Of the last row at or before `t`, or of the first row. */
  indexAt(t: number): number {
    return Math.max(0, Math.min(this.rows.length - 1, Math.floor(t - this.from)));
  }

  row(t: number): Row {
    return this.rows[this.indexAt(t)];
  }

  rowsIn(from: number, to: number): Row[] {
    return this.rows.slice(Math.max(0, Math.ceil(from - this.from)), Math.max(0, Math.floor(to - this.from) + 1));
  }

  /** A row's value at `t`, on the straight line between two rows. */
  at(t: number, field: "km" | "distanceMetres" | "speedKmh"): number {
    const row = this.row(t);
    return row[field] + (this.row(t + 1)[field] - row[field]) * Math.max(0, t - row.t);
  }

  /** How fast the train ran at `t`. Around a restart on the move, that is the first speed measured in full. */
  speedKmh(t: number): number {
    this.restarts ??= this.eventsOf("fault").flatMap((fault) => (fault.on && fault.name === "restart" ? fault.t : []));
    const settled = this.restarts.map((at) => Math.ceil(at + SETTLING_SECONDS)).find((at) => t < at);
    return Math.abs(this.speeds.get(settled ?? t) ?? this.at(settled ?? t, "speedKmh"));
  }

  metresRun(from: number, to: number): number {
    return this.at(to, "distanceMetres") - this.at(from, "distanceMetres");
  }

  eventsOf<Type extends CabEvent["type"]>(type: Type): EventOf<Type>[] {
    return this.events.filter((event): event is EventOf<Type> => event.type === type);
  }

  /** The spells of a state that starts as `first`, and takes the value that `change` finds in an event. */
  spells<Value>(first: Value, change: (event: CabEvent) => Value | undefined): Spell<Value>[] {
    let spell: Spell<Value> = { value: first, from: this.from, to: this.to, inherited: true, open: true };
    const spells = [spell];
    for (const event of this.events) {
      const value = change(event);
      if (value === undefined || value === spell.value) continue;
      spell.to = event.t;
      spell.open = false;
      spell = { value, from: event.t, to: this.to, inherited: false, open: true };
      spells.push(spell);
    }
    return spells;
  }
}

/** Cuts a trip's seconds wherever one is missing. */
export function stretchesOf(setup: UnitSetup, seconds: Iterable<Second>): Stretch[] {
  const stretches: Stretch[] = [];
  let last: Row | undefined;
  let { role } = setup.config.vehicle;
  for (const { row, events } of seconds) {
    if (row.t - 1 !== last?.t) stretches.push(new Stretch(setup, last, role));
    const stretch = stretches[stretches.length - 1];
    stretch.rows.push(row);
    for (const { event, speedKmh } of events) {
      if (event.type !== "cycle") stretch.speeds.set(event.t, speedKmh);
      stretch.events.push(event);
      if (event.type === "role") role = event.role;
    }
    last = row;
  }
  return stretches;
}
