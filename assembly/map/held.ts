// MAP-3, SPD-16: limits and signals of a route that the track selector has left, kept until the train is past them.
// leaving.ts chooses them. They are laid out like the spans of a page.
import { Item, Span } from "../layout";

const MOST_SPANS: i32 = 32;
/** After a span's fields come the two ends of the whole limit, of which it may be a part. */
const WHOLE_FROM: i32 = Span.Count;
const WHOLE_TO: i32 = WHOLE_FROM + 1;
const FIELDS: i32 = WHOLE_TO + 1;

export class Held {
  count: i32 = 0;

  private readonly fields: StaticArray<i32> = new StaticArray<i32>(MOST_SPANS * FIELDS);
  private readonly restrictions: StaticArray<bool> = new StaticArray<bool>(MOST_SPANS);

  field(index: i32, name: Span): i32 {
    return this.fields[index * FIELDS + name];
  }

  isRestriction(index: i32): bool {
    return this.restrictions[index];
  }

  /** Returns the index at which it is held. */
  add(item: Item, fromMetres: f64, toMetres: f64, value: f64, sense: i32, restriction: bool): i32 {
    const from = i32(floor(fromMetres));
    const to = i32(ceil(toMetres));
    let index = 0;
    while (index < this.count && !this.touches(index, item, from, to, i32(value), sense)) index++;
    if (index == MOST_SPANS) index = this.makeRoom();
    if (index == this.count) {
      this.restrictions[this.count++] = restriction;
      this.set(index, Span.Item, item);
      this.set(index, Span.FromMetres, from);
      this.set(index, Span.ToMetres, to);
      this.set(index, Span.Value, i32(value));
      this.set(index, Span.Direction, sense);
      this.set(index, WHOLE_FROM, from);
      this.set(index, WHOLE_TO, to);
    }
    this.stretch(index, from, to);
    return index;
  }

  /** The limit at this index is a part of one with these ends. */
  setWhole(index: i32, fromMetres: f64, toMetres: f64): void {
    this.set(index, WHOLE_FROM, min(i32(fromMetres), this.field(index, WHOLE_FROM)));
    this.set(index, WHOLE_TO, max(i32(toMetres), this.field(index, WHOLE_TO)));
  }

  /** A limit that was cut off at the cab's place moves with a correction of that place. It only grows, up to its own ends. */
  allowForShift(metres: f64): void {
    for (let i = 0; i < this.count; i++) {
      if (this.field(i, Span.Item) != Item.Limit) continue;
      const shift = i32(nearest(metres));
      const from = max(this.field(i, WHOLE_FROM), this.field(i, Span.FromMetres) + shift);
      this.stretch(i, from, min(this.field(i, WHOLE_TO), this.field(i, Span.ToMetres) + shift));
    }
  }

  /** Lets go of what lies wholly outside these bounds, and of the signals if the cab signal has changed. */
  keepWithin(fromMetres: f64, toMetres: f64, signalsToo: bool): void {
    for (let i = this.count - 1; i >= 0; i--) {
      const outside = this.field(i, Span.ToMetres) < fromMetres || this.field(i, Span.FromMetres) > toMetres;
      if (outside || (!signalsToo && this.field(i, Span.Item) == Item.Signal)) this.remove(i);
    }
  }

  private set(index: i32, name: Span, value: i32): void {
    this.fields[index * FIELDS + name] = value;
  }

  private touches(index: i32, item: Item, from: i32, to: i32, value: i32, sense: i32): bool {
    const alike = this.field(index, Span.Item) == item && this.field(index, Span.Value) == value;
    const overlaps = this.field(index, Span.FromMetres) <= to && this.field(index, Span.ToMetres) >= from;
    return alike && overlaps && this.field(index, Span.Direction) == sense;
  }

  private stretch(index: i32, from: i32, to: i32): void {
    this.set(index, Span.FromMetres, min(from, this.field(index, Span.FromMetres)));
    this.set(index, Span.ToMetres, max(to, this.field(index, Span.ToMetres)));
  }

  /** The highest limit gives way, or failing that the first span. Returns the index that is then free. */
  private makeRoom(): i32 {
    let highest = 0;
    for (let i = 0; i < this.count; i++) {
      if (this.field(i, Span.Item) != Item.Limit) continue;
      const first = this.field(highest, Span.Item) != Item.Limit;
      if (first || this.field(i, Span.Value) > this.field(highest, Span.Value)) highest = i;
    }
    this.remove(highest);
    return this.count;
  }

  private remove(index: i32): void {
    const last = --this.count;
    for (let name = 0; name < FIELDS; name++) this.set(index, name, this.field(last, name));
    this.restrictions[index] = this.restrictions[last];
  }
}
