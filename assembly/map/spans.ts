import { Item, Setting, Span } from "../layout";
import { page, setting } from "../memory";

/**
 * The page of the map around the train. Its positions are turned, on loading, to the forward axis: metres that grow
 * as the vehicle moves forwards, whichever way the kilometres run.
 */
export class Spans {
  /** The spans before the gradients, which only the profile reads. */
  count: i32 = 0;

  load(total: i32): void {
    const backwards = setting(Setting.Direction) < 0;
    this.count = 0;
    for (let i = 0; i < total; i++) {
      if (this.item(i) != Item.Gradient) this.count = i + 1;
      if (backwards) this.mirror(i);
    }
  }

  item(index: i32): Item {
    return page[index * Span.Count + Span.Item];
  }

  from(index: i32): f64 {
    return page[index * Span.Count + Span.FromMetres];
  }

  to(index: i32): f64 {
    return page[index * Span.Count + Span.ToMetres];
  }

  value(index: i32): f64 {
    return page[index * Span.Count + Span.Value];
  }

  /** It is this item, and applies to a train moving in `sense`: 1 forwards, -1 backwards, 0 either. */
  is(index: i32, item: Item, sense: i32): bool {
    return this.item(index) == item && page[index * Span.Count + Span.Direction] * sense >= 0;
  }

  /** The first span of this item that holds the position, or -1. */
  find(item: Item, metres: f64): i32 {
    for (let i = 0; i < this.count; i++) {
      if (this.item(i) == item && this.from(i) <= metres && metres <= this.to(i)) return i;
    }
    return -1;
  }

  private mirror(index: i32): void {
    const at = index * Span.Count;
    const from = page[at + Span.FromMetres];
    page[at + Span.FromMetres] = -page[at + Span.ToMetres];
    page[at + Span.ToMetres] = -from;
    page[at + Span.Direction] = -page[at + Span.Direction];
    if (this.item(index) == Item.Gradient) page[at + Span.Value] = -page[at + Span.Value];
  }
}
