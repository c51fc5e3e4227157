// DRV-1: whatever a screen or a network sends is only a proposal. It counts when the driver presses the real handle,
// at standstill and within 30 s. This file decides that. sheet.ts holds the proposal, and puts it in force.
import { Controls } from "../controls";
import { Entry, EntryNews, In, Size } from "../layout";
import { inputs } from "../memory";
import { Odometer } from "../motion/odometer";
import { ENTRY_SECONDS } from "../rules";
import { ticks } from "../units";
import { Sheet } from "./sheet";

enum Stage {
  Idle,
  Arriving,
  Waiting,
}

/** The life of a driver's entry. */
export class Entries {
  readonly sheet: Sheet = new Sheet();
  /** What became of the entry on this tick. */
  news: EntryNews = EntryNews.None;

  private stage: Stage = Stage.Idle;
  private ticksSpent: i32 = 0;
  private confirmed: bool = false;
  private moved: bool = false;
  private handleWasUp: bool = false;

  get secondsLeft(): i32 {
    if (this.stage != Stage.Waiting) return 0;
    return max(1, (ticks(ENTRY_SECONDS) - this.ticksSpent + Size.TicksPerSecond - 1) / Size.TicksPerSecond);
  }

  /** True when the entry is to be put in force. */
  step(controls: Controls, odometer: Odometer, checkRunning: bool): bool {
    // A press that answers a check, or goes with the white button, is meant for that and confirms nothing.
    const pressed = this.handleWasUp && controls.on(In.Handle) && !checkRunning && !controls.on(In.WhiteButton);
    this.handleWasUp = controls.heard && !controls.on(In.Handle);
    this.news = EntryNews.None;
    this.ticksSpent += i32(this.stage != Stage.Idle);
    const arrived = this.hear(inputs[In.EntryKey], inputs[In.EntryValue]);
    if (this.stage == Stage.Idle) return false;
    const late = this.ticksSpent > ticks(ENTRY_SECONDS);
    // A long name takes up to half a second to arrive. A press or a movement in that time is kept for its end.
    if (pressed && odometer.standstill && !late) this.confirmed = true;
    if (odometer.moving || controls.expired) this.moved = true;
    if (this.stage == Stage.Arriving) return false;

    if (!this.sheet.fit) this.close(EntryNews.Unfit);
    else if (this.moved) this.close(EntryNews.Moving);
    else if (this.confirmed) this.close(EntryNews.Taken);
    else if (late) this.close(EntryNews.Lapsed);
    else if (arrived) this.news = EntryNews.Proposed;
    return this.news == EntryNews.Taken;
  }

  /** Takes this tick's word. True when it completes an entry. */
  private hear(key: Entry, value: i32): bool {
    if (key == Entry.None) return false;
    if (key == Entry.Begin) this.begin(value);
    else if (key == Entry.Withdraw && this.stage != Stage.Idle) this.close(EntryNews.Withdrawn);
    else if (this.stage != Stage.Arriving) return false;
    else if (key == Entry.End) this.stage = Stage.Waiting;
    else this.sheet.add(key, value);
    return key == Entry.End;
  }

  private begin(ticksSpent: i32): void {
    this.sheet.clear();
    this.stage = Stage.Arriving;
    this.ticksSpent = min(max(0, ticksSpent), ticks(ENTRY_SECONDS) + 1);
    this.confirmed = false;
    this.moved = false;
  }

  private close(news: EntryNews): void {
    this.stage = Stage.Idle;
    this.news = news;
  }
}
