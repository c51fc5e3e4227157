// DEP-2, FAIL §5.2: an aspect other than white on an uncoded line.
import { type Blocks, SHORTEST_BLOCK_METRES } from "../blocks.js";
import type { Failure } from "./finding.js";
import { failure, inRail, isCoded, type Lamp } from "./lamp.js";

/** Lamps that follow one another with no white or red between. */
interface CodedRun {
  from: number;
  to: number;
  lamps: Lamp[];
}

export interface Strays {
  failures: Failure[];
  /** The lamps that showed a stray code. The white or red that follows one is no loss. */
  lamps: Set<Lamp>;
}

function codedRuns(lamps: readonly Lamp[]): CodedRun[] {
  const runs: CodedRun[] = [];
  for (const lamp of lamps.filter((other) => isCoded(other.value))) {
    const run = runs.at(-1);
    if (run?.to !== lamp.from) runs.push({ from: lamp.from, to: lamp.to, lamps: [lamp] });
    else {
      run.to = lamp.to;
      run.lamps.push(lamp);
    }
  }
  return runs;
}

/** When the run first showed a code from so deep in a mapped uncoded stretch that neither neighbour can have sent it. */
function strayOnMap(blocks: Blocks, run: CodedRun): number | undefined {
  const deep = (t: number): boolean => blocks.inside("uncoded", t, blocks.errorMetres(t)) !== undefined;
  const row = blocks.stretch.rowsIn(run.from, run.to).find(({ t }) => deep(t) && deep(inRail(t)));
  return row && (row.t - run.from < 1 ? run.from : row.t);
}

export function strayCodes(blocks: Blocks, lamps: readonly Lamp[]): Strays {
  const { stretch } = blocks;
  const strays: Strays = { failures: [], lamps: new Set() };
  let uncoded = false;
  for (const run of codedRuns(lamps)) {
    const { open } = run.lamps[run.lamps.length - 1];
    // Where only the driver says that the line is uncoded, a code that lasts a block is the start of a coded line.
    uncoded ||= !run.lamps[0].inherited && stretch.row(run.from - 0.01).uncoded;
    uncoded &&= !blocks.track(run.from) && !open && stretch.metresRun(run.from, run.to) < SHORTEST_BLOCK_METRES;
    const from = uncoded ? run.from : strayOnMap(blocks, run);
    if (from === undefined) continue;
    const lit = run.lamps.filter((lamp) => lamp.to >= from);
    const to = stretch.rowsIn(from, run.to).find(({ t }) => !uncoded && !blocks.inside("uncoded", t))?.t ?? run.to;
    const facts = { nature: "stray", shown: lit[0].value, expected: "white", recovered: !open || to < run.to } as const;
    strays.failures.push(failure(blocks, { from, to }, facts));
    for (const lamp of lit) if (lamp.to <= to) strays.lamps.add(lamp);
  }
  return strays;
}
