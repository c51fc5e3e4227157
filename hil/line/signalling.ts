import type { CodeName } from "../../host/formats/names.js";
import type { Line } from "../scenarios/line.js";
import type { Route } from "./route.js";

export type WaysideAspect = "green" | "yellow" | "red";

const CODE_BEFORE: Readonly<Record<WaysideAspect, CodeName>> = { green: "green", yellow: "yellow", red: "red-yellow" };
const NONE: number = Number.POSITIVE_INFINITY;

/** Three-aspect automatic block. A signal has the index of the block that it ends. */
export class Signalling {
  /** The tail of the train ahead; infinite when there is none on the line. */
  tailAheadMetres: number = NONE;
  private occupiedBlock: number = NONE;
  private heldSignal: number = NONE;
  private readonly redLastSignal: number;
  private readonly tailStartMetres: number;

  /** `warningMetres`: how far before a red signal the first yellow one must stand. */
  constructor(
    private readonly route: Route,
    private readonly line: Line,
    private readonly warningMetres: number,
  ) {
    const ahead = line.train_ahead;
    this.redLastSignal = line.last_signal === "red" ? route.blocks.length - 1 : NONE;
    this.tailStartMetres = ahead ? route.metresAt(ahead.at_km, ahead.track) : NONE;
    this.moveTrainAhead(0);
  }

  moveTrainAhead(seconds: number): void {
    const ahead = this.line.train_ahead;
    if (!ahead) return;
    const metres = this.tailStartMetres + (Math.max(0, seconds - ahead.waits_s) * ahead.kmh) / 3.6;
    const gone = metres > this.route.lengthMetres;
    this.tailAheadMetres = gone ? NONE : metres;
    this.occupiedBlock = gone ? NONE : this.route.blockIndexAt(metres);
  }

  /** While `held`, the signal that was next when the hold began stays red. */
  hold(held: boolean, nextSignal: number): void {
    if (!held) this.heldSignal = NONE;
    else if (this.heldSignal === NONE) this.heldSignal = nextSignal;
  }

  /** The train ahead has yet to move, or is moving. */
  get willChange(): boolean {
    return this.occupiedBlock !== NONE && this.line.train_ahead?.kmh !== 0;
  }

  isOccupied(block: number): boolean {
    return block === this.occupiedBlock;
  }

  /** Where blocks are too short to stop in, as in stations, the signal before a yellow one is yellow too. */
  aspectOf(signal: number): WaysideAspect {
    if (this.isRed(signal)) return "red";
    const { blocks } = this.route;
    for (let next = signal + 1; next < blocks.length; next++) {
      if (this.isRed(next)) return "yellow";
      if (next + 1 >= blocks.length) break;
      if (blocks[next + 1].toMetres - blocks[signal + 1].toMetres >= this.warningMetres) break;
    }
    return "green";
  }

  /** The code that reaches a cab. A train ahead in the same block short-circuits it. */
  codeAt(metres: number, block: number): CodeName | undefined {
    if (this.route.sections.at(metres).uncoded || this.isOccupied(block)) return undefined;
    if (metres < this.route.lengthMetres) return CODE_BEFORE[this.aspectOf(block)];
    return this.isRed(block) ? undefined : "green";
  }

  private isRed(signal: number): boolean {
    return this.isOccupied(signal + 1) || signal === this.heldSignal || signal === this.redLastSignal;
  }
}
