import { Size } from "../../assembly/layout.js";
import type { Board } from "../../host/formats/board/schema.js";
import type { Terminals } from "../../host/formats/link/messages.js";
import { type CabInputs, restingInputs } from "../../host/unit/core/inputs.js";
import type { BoardEnd, PowerUp } from "./board-end.js";
import type { LinkFault } from "./fault-option.js";
import { FaultyWire } from "./faulty-wire.js";
import { IdealBoard } from "./ideal-board.js";

/** Whatever stands in for the train and the line: it sees a board's terminals, and makes its inputs. */
export interface Stimulus {
  /** One tick. With `inputsMissing`, the board sends nothing. */
  step(terminals: Readonly<Terminals>): CabInputs;
}

export interface BenchOptions {
  faults?: readonly LinkFault[];
  seed?: number;
  /** Makes the board. By default it is an ideal one, true to its profile. */
  powerUp?: PowerUp;
}

/** A board with a stimulus on its terminals. It has no port, and its clock is `tick`. */
export class BenchBoard {
  /** Ticks of the stimulus, which waits for the first connection and then never stops. */
  ticks: number = 0;
  /** Called for every valid answer, with the frames that it covers: those after `from`, up to `to`. */
  onAnswer: (from: number, to: number) => void = () => undefined;
  link: BoardEnd;
  private readonly wire: FaultyWire;
  private inputs: CabInputs = restingInputs();

  constructor(
    private readonly board: Board,
    private readonly stimulus: Stimulus,
    private readonly options: BenchOptions = {},
  ) {
    this.link = this.powerUp();
    this.wire = new FaultyWire(options.faults ?? [], options.seed ?? 1);
  }

  get seconds(): number {
    return this.ticks / Size.TicksPerSecond;
  }

  /** A unit has connected at some time. */
  get started(): boolean {
    return this.ticks > 0 || this.link.connected;
  }

  receive(chunk: Uint8Array): void {
    if (!this.wire.isOn("deaf")) this.link.receive(chunk);
  }

  /** Returns the bytes to send, which may be none. */
  tick(): Uint8Array {
    if (this.started) {
      this.ticks++;
      this.wire.advance();
      if (this.wire.begins("restart")) this.link = this.powerUp();
      this.inputs = this.stimulus.step(this.link.terminals);
    }
    const frame = this.link.tick(this.inputs);
    return this.inputs.inputsMissing ? frame.subarray(0, 0) : this.wire.carry(frame);
  }

  private powerUp(): BoardEnd {
    const onAnswer = (from: number, to: number): void => this.onAnswer(from, to);
    return this.options.powerUp?.(onAnswer) ?? new IdealBoard(this.board, onAnswer);
  }
}
