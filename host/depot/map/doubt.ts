// A row that the unit accepts, but that is probably not what its writer meant.
import { metresOf, type NumberedRow, type RowItem } from "../../formats/map/rows.js";
import type { Direction, Track } from "../../formats/map/track-map.js";

export type DoubtKind =
  | "no-limit"
  | "odd-limit"
  | "short-limit"
  | "steep"
  | "open-end"
  | "close-signals"
  | "short-block"
  | "long-block"
  | "far-row"
  | "no-length"
  | "unlinked"
  | "shape"
  | "link-apart"
  | "link-sense"
  | "expired"
  | "no-effect";

/** What a check finds. The row's line is looked up afterwards. */
export interface Suspicion {
  kind: DoubtKind;
  metres: number;
  /** The cause, and what to do. */
  message: string;
  item?: RowItem;
  direction?: Direction;
  line?: number;
  /** The line is one of the restrictions file. */
  restriction?: boolean;
}

export interface Doubt extends Suspicion {
  track: Track;
  line: number;
}

export function kmText(metres: number): string {
  return `km ${(metres / 1000).toFixed(3)}`;
}

/** Finds again the line of a row of the finished map, which keeps none. */
export class RowLines {
  /** By track and item: metres, direction and line of each row, as plain numbers. */
  private readonly rows: Map<string, number[]> = new Map();
  private readonly sorted: Map<string, Map<string, number>> = new Map();

  add({ track, item, km, direction, line }: NumberedRow): void {
    const key = `${item} ${track.toLowerCase()}`;
    const numbers = [metresOf(km), this.senseOf(direction), line];
    if (this.rows.get(key)?.push(...numbers) === undefined) this.rows.set(key, numbers);
  }

  lineOf(track: Track, { item, metres, direction }: Suspicion): number | undefined {
    const key = `${item} ${track.name.toLowerCase()}`;
    let lines = this.sorted.get(key);
    if (!lines) {
      const numbers = this.rows.get(key) ?? [];
      lines = new Map();
      for (let at = numbers.length - 3; at >= 0; at -= 3)
        lines.set(`${numbers[at]} ${numbers[at + 1]}`, numbers[at + 2]);
      this.sorted.set(key, lines);
    }
    return lines.get(`${metres} ${this.senseOf(direction)}`) ?? lines.get(`${metres} 0`);
  }

  private senseOf(direction: Direction | undefined): number {
    return direction === undefined ? 0 : direction === "increasing" ? 1 : -1;
  }
}
