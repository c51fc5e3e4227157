import type { Board } from "../../host/formats/board/schema.js";
import { TICK_MS } from "../../host/formats/link/messages.js";
import type { Cab } from "../../host/unit/cab.js";
import { UnitLink } from "../../host/unit/link/unit-link.js";
import { BoardCab } from "../../host/unit/run/board-cab.js";
import type { BenchBoard } from "./bench-board.js";

/** Joins a cab to a board through the whole link, with no port and no real time. Returns what runs one tick of both. */
export function joinInProcess(bench: BenchBoard, cab: Cab, board: Board, say: (message: string) => void): () => void {
  let nowMs = 0;
  const link = new UnitLink(new BoardCab(cab, board, say), (frame) => bench.receive(frame), nowMs);
  return (): void => {
    nowMs += TICK_MS;
    link.receive(bench.tick(), nowMs);
  };
}
