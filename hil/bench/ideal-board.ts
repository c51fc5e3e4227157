import type { Board } from "../../host/formats/board/schema.js";
import { blankReadings, type Readings, type Terminals } from "../../host/formats/link/messages.js";
import type { CabInputs } from "../../host/unit/core/inputs.js";
import type { BoardEnd, OnAnswer } from "./board-end.js";
import { BoardLink } from "./board-link.js";
import { measure } from "./sensors.js";

/** A board that does just what its profile says, with no noise, no delay and no guard. */
export class IdealBoard implements BoardEnd {
  readonly readings: Readings = blankReadings();
  private readonly link: BoardLink;

  constructor(
    private readonly profile: Board,
    onAnswer: OnAnswer,
  ) {
    this.link = new BoardLink(onAnswer);
  }

  get terminals(): Readonly<Terminals> {
    return this.link.terminals;
  }

  get connected(): boolean {
    return this.link.connected;
  }

  get sequence(): number {
    return this.link.sequence;
  }

  receive(chunk: Uint8Array): void {
    this.link.receive(chunk);
  }

  tick(cab: CabInputs): Buffer {
    measure(this.profile, cab, this.readings);
    this.readings.lampsLit = this.profile.lamp_sense ? this.link.lampsLit : 0;
    return this.link.tick(this.readings);
  }
}
