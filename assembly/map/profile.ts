import { Setting, Size, Span } from "../layout";
import { page, setting } from "../memory";

const CELL_METRES: i32 = 25;
const CELLS: i32 = (2 * Size.PageReachMetres) / CELL_METRES;

/** The height of the line across the page, so that a gradient costs the same however many rows describe it. */
export class Profile {
  /** The direction of movement, 1 or -1. Positions and gradients are asked for as seen in that direction. */
  sense: i32 = 1;
  /** False while the position is unknown. The line then counts as level, as it does off the map. */
  known: bool = true;

  private readonly heightsMm: StaticArray<f32> = new StaticArray<f32>(CELLS + 1);
  private firstMetres: f64 = 0;

  /** Reads the gradients, which are the spans of the page from `first` up to `total`. */
  load(first: i32, total: i32, centreMetres: f64): void {
    const heightsMm = this.heightsMm;
    this.firstMetres = centreMetres - Size.PageReachMetres;
    memory.fill(changetype<usize>(heightsMm), 0, (CELLS + 1) * sizeof<f32>());
    for (let i = first; i < total; i++) {
      const from = this.cellOf(page[i * Span.Count + Span.FromMetres]);
      const to = this.cellOf(page[i * Span.Count + Span.ToMetres]);
      for (let cell = i32(from); cell < to; cell++) {
        const metres = (min<f64>(to, cell + 1) - max<f64>(from, cell)) * CELL_METRES;
        heightsMm[cell + 1] += f32((metres * page[i * Span.Count + Span.Value]) / 100);
      }
    }
    for (let cell = 0; cell < CELLS; cell++) heightsMm[cell + 1] += heightsMm[cell];
  }

  /** The mean gradient in per mille, positive uphill, under a train whose leading end is at `leadMetres`. */
  underTrain(leadMetres: f64): f64 {
    if (!this.known) return 0;
    const lengthMetres = setting(Setting.TrainLengthMetres);
    return (this.heightMm(leadMetres) - this.heightMm(leadMetres - lengthMetres)) / lengthMetres;
  }

  private cellOf(metres: f64): f64 {
    return min<f64>(CELLS, max(0, (metres - this.firstMetres) / CELL_METRES));
  }

  private heightMm(metres: f64): f64 {
    const place = this.cellOf(metres * this.sense);
    const cell = min(i32(place), CELLS - 1);
    return this.heightsMm[cell] + (this.heightsMm[cell + 1] - this.heightsMm[cell]) * (place - cell);
  }
}
