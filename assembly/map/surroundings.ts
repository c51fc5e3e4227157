// What lies around the train on this tick, on the forward axis (see route.ts). location.ts keeps it up to date.
import { Item } from "../layout";
import { Joints } from "./joints";
import { Position } from "./position";
import { Profile } from "./profile";
import { Spans } from "./spans";

export class Surroundings {
  readonly spans: Spans = new Spans();
  readonly profile: Profile = new Profile();
  readonly position: Position = new Position();
  readonly joints: Joints = new Joints();

  onMap: bool = false;
  /** The direction of the last movement: 1 forwards, -1 backwards. */
  sense: i32 = 1;
  /** The furthest that the train's leading end may be, as seen in that direction. */
  leadMetres: f64 = 0;
  /** Signals up to here are surely behind the train, and no longer the ones that the cab signal speaks of. */
  passedMetres: f64 = f64.MAX_VALUE;

  protected wrongTrack: bool = false;

  /** On the wrong track the other direction's signals mark the blocks (724 §690.3). */
  isSignal(index: i32): bool {
    return this.spans.is(index, Item.Signal, this.wrongTrack ? 0 : 1);
  }

  /** The first signal of the route that is surely ahead of the cab. */
  nextSignalMetres(): f64 {
    const spans = this.spans;
    let metres = f64.MAX_VALUE;
    for (let i = 0; i < spans.count && !spans.isHeld(i); i++) {
      if (this.isSignal(i) && spans.from(i) > this.position.highMetres) metres = min(metres, spans.from(i));
    }
    return metres;
  }
}
