// The map as the rest of the core reads it: a list of spans on the forward axis. It is the page that the host unrolled
// along the route, followed by what is still held from a route that the train has left (see held.ts).
import { Item, Span } from "../layout";
import { page } from "../memory";
import { Held } from "./held";

export class Spans {
  readonly held: Held = new Held();
  /** The spans that count on this tick. Gradients are not among them: only the profile reads those. */
  count: i32 = 0;

  private pageCount: i32 = 0;
  private shownCount: i32 = 0;
  private clockSeconds: i32 = 0;

  /** Takes a new page, and returns the index of its first gradient. */
  load(total: i32, clockSeconds: i32): i32 {
    this.pageCount = 0;
    for (let i = 0; i < total; i++) if (page[i * Span.Count + Span.Item] != Item.Gradient) this.pageCount = i + 1;
    this.clockSeconds = clockSeconds;
    this.switchRestrictions();
    return this.pageCount;
  }

  /** Whether the page can be used on this tick. */
  show(shown: bool): void {
    this.shownCount = shown ? this.pageCount : 0;
    this.count = this.shownCount + this.held.count;
  }

  /** True if a restriction came into force. */
  setClock(seconds: i32): bool {
    if (seconds == this.clockSeconds) return false;
    this.clockSeconds = seconds;
    return this.switchRestrictions();
  }

  item(index: i32): Item {
    return this.field(index, Span.Item);
  }

  from(index: i32): f64 {
    return this.field(index, Span.FromMetres);
  }

  to(index: i32): f64 {
    return this.field(index, Span.ToMetres);
  }

  value(index: i32): f64 {
    return this.field(index, Span.Value);
  }

  /** 1 or -1 if it applies only to a train moving forwards or backwards, else 0. */
  sense(index: i32): i32 {
    return this.field(index, Span.Direction);
  }

  /** It is this item, and applies to a train moving in `sense`: 1 forwards, -1 backwards, 0 either. */
  is(index: i32, item: Item, sense: i32): bool {
    return this.item(index) == item && this.sense(index) * sense >= 0;
  }

  /** It belongs to a route that the train has left. */
  isHeld(index: i32): bool {
    return index >= this.shownCount;
  }

  /** MAP-6: this limit is a temporary one. */
  isRestriction(index: i32): bool {
    if (this.isHeld(index)) return this.held.isRestriction(index - this.shownCount);
    return index + 1 < this.shownCount && this.item(index + 1) == Item.Period;
  }

  /** The first span of this item in the page that holds the position, or -1. */
  find(item: Item, metres: f64): i32 {
    for (let i = 0; i < this.shownCount; i++) {
      if (this.item(i) == item && this.from(i) <= metres && metres <= this.to(i)) return i;
    }
    return -1;
  }

  private field(index: i32, name: Span): i32 {
    return index < this.shownCount ? page[index * Span.Count + name] : this.held.field(index - this.shownCount, name);
  }

  /** MAP-6: a restriction is a limit like any other during its period, and always if the clock cannot be trusted. */
  private switchRestrictions(): bool {
    const now = this.clockSeconds;
    let began = false;
    for (let at = Span.Count; at < this.pageCount * Span.Count; at += Span.Count) {
      if (page[at + Span.Item] != Item.Period) continue;
      const holds = now <= 0 || (page[at + Span.FromMetres] <= now && now < page[at + Span.ToMetres]);
      const itemAt = at - Span.Count + Span.Item;
      if (holds && page[itemAt] != Item.Limit) began = true;
      page[itemAt] = holds ? Item.Limit : Item.Restriction;
    }
    return began;
  }
}
