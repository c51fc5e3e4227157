// DEP-2 and DEP-3: what a white or a red lamp meant.
import type { AspectName } from "../../formats/names.js";
import type { Row } from "../../formats/recording/trip.js";
import { type Blocks, LAMP_DELAY_SECONDS, SHORTEST_BLOCK_METRES } from "../blocks.js";
import { type Failure, type Finding, placeAt } from "./finding.js";
import { failure, inRail, isCoded, type Lamp } from "./lamp.js";

/** A stop counts as the stop before a red signal if it is no further back than this. */
const STOP_WITHIN_METRES: number = 500;
/** A lamp may take this long to light at the start of a coded line. */
const FIRST_CODE_SECONDS: number = 10;

/** Less than the shortest block takes at 120 km/h. */
const BRIEF_SECONDS: number = 25;

/** Why no code is to be expected. */
type Excuse = "shunting" | "declared" | "mapped" | "link" | "role";

/** A time with no code and no excuse. */
interface Loss {
  from: number;
  to: number;
  shown: AspectName;
  /** The lamp that it put out, the excuse that ran out, or nothing at the start of a stretch. */
  after?: Lamp | Excuse;
  /** The lamp that ended it, the excuse that did, or nothing at the end of a stretch. */
  until?: Lamp | Excuse;
}

function excuseFor(blocks: Blocks, row: Row, afterMapped: boolean): Excuse | undefined {
  if (!blocks.leads(row.t)) return "role";
  if (row.mode === "shunting") return "shunting";
  if (blocks.inside("uncoded", row.t)) return "mapped";
  // The unit stays uncoded for a while after a mapped stretch has ended (LMP-7). The driver has declared nothing.
  if (row.uncoded && !afterMapped) return "declared";
  return row.faults.includes("link") || row.faults.includes("core") ? "link" : undefined;
}

/** The losses in one run of white and red lamps. */
function lossesIn(blocks: Blocks, dark: readonly Lamp[], before: Lamp | undefined, until: Lamp | undefined): Loss[] {
  const [first, last] = [dark[0], dark[dark.length - 1]];
  const losses: Loss[] = [];
  let loss: Loss | undefined = { from: first.from, to: last.to, shown: first.value, after: before, until };
  let excused: Excuse | undefined;
  let afterMapped = false;
  for (const row of blocks.stretch.rowsIn(first.from, last.to)) {
    afterMapped = (afterMapped || excused === "mapped") && row.uncoded && blocks.track(row.t) !== undefined;
    const excuse = excuseFor(blocks, row, afterMapped);
    if (excuse && loss) {
      // An excuse that came with the white lamp leaves no loss. Red has none: it may mean a signal passed.
      if (row.t - loss.from >= 1 || (loss.shown === "red" && excuse === "mapped"))
        losses.push({ ...loss, to: row.t, until: excuse });
      loss = undefined;
    } else if (!excuse && !loss) loss = { from: row.t, to: last.to, shown: row.aspect, after: excused, until };
    excused = excuse;
  }
  // A declaration in a stretch's last second is in no row.
  const declared =
    last.open && blocks.stretch.eventsOf("uncoded").some(({ t, on }) => on && t > blocks.stretch.row(last.to).t);
  return loss ? [...losses, declared ? { ...loss, until: "declared" } : loss] : losses;
}

function lost(blocks: Blocks, loss: Loss, expected: AspectName): Failure {
  return failure(blocks, loss, {
    nature: "lost",
    shown: loss.shown,
    expected,
    recovered: typeof loss.until === "object",
  });
}

function lastingOnly(failed: Failure): Failure[] {
  return failed.kind === "device-fault" ? [failed] : [];
}

/** White before the first code is a failure only where the map says that a code was due. */
function judgeWait(blocks: Blocks, loss: Loss): Finding[] {
  const { stretch } = blocks;
  const goesOn = !loss.after && stretch.before !== undefined && !isCoded(stretch.before.aspect);
  if (goesOn || !blocks.track(loss.from) || !blocks.track(loss.to)) return [];
  const failed = lost(blocks, loss, "white");
  const overdueMetres = stretch.metresRun(Math.min(loss.from + FIRST_CODE_SECONDS, loss.to), loss.to);
  return loss.after === "mapped" && overdueMetres > blocks.errorMetres(loss.from) ? [failed] : lastingOnly(failed);
}

function judgeWhite(blocks: Blocks, loss: Loss, before: Lamp): Finding[] {
  const failed = lost(blocks, loss, before.value);
  const leftCodedLine =
    loss.until === "declared" || (loss.until === "mapped" && failed.length_m <= blocks.errorMetres(loss.to));
  return leftCodedLine ? lastingOnly(failed) : [failed];
}

/** Whether the train stood shortly before `t`, or may have done so in data that is lost. */
function stoppedBefore(blocks: Blocks, t: number, redYellow: Lamp): boolean {
  const { stretch } = blocks;
  const near = (then: number): boolean => stretch.metresRun(then, inRail(t)) <= STOP_WITHIN_METRES;
  if (redYellow.inherited && stretch.resumed && near(stretch.from)) return true;
  return stretch.rowsIn(redYellow.from, t).some((row) => row.standstill && near(row.t));
}

/** The lamp that came back, if the train may still have been in the same block by then. */
function backInSameBlock(blocks: Blocks, { from, to, until }: Loss): Lamp | undefined {
  if (typeof until !== "object" || blocks.jointIn(inRail(from) - LAMP_DELAY_SECONDS, to)) return undefined;
  const signal = blocks.signalAt(inRail(from));
  if (signal) return blocks.ahead(inRail(to)) < signal.ahead ? until : undefined;
  return blocks.stretch.metresRun(from, to) < SHORTEST_BLOCK_METRES ? until : undefined;
}

/** Red means either that the code failed under red-yellow, or that the train passed the signal. In doubt, both. */
function judgeRed(blocks: Blocks, loss: Loss, redYellow: Lamp): Finding[] {
  const onset = inRail(loss.from);
  const failed = lost(blocks, loss, redYellow.value);
  const signal = blocks.signalAt(onset);
  const noSignalHere = !signal && blocks.signals(onset).length > 0 && loss.until !== "mapped";
  const back = backInSameBlock(blocks, loss);
  const flickered = back?.value === "red-yellow" && loss.to - loss.from <= BRIEF_SECONDS;
  const stood = blocks.stretch.rowsIn(onset - 2, onset + 2).every((row) => row.standstill);
  // Until a code comes back, it may be the map that is wrong.
  if (stood || flickered || (noSignalHere && failed.recovered && back)) return [failed];

  if (stoppedBefore(blocks, loss.from, redYellow)) return noSignalHere ? [failed] : lastingOnly(failed);
  const passed: Finding = {
    kind: "red-without-stop",
    ...placeAt(blocks, loss.from),
    signal: signal?.name || failed.signal,
  };
  return noSignalHere || back ? [passed, failed] : [passed, ...lastingOnly(failed)];
}

function judge(blocks: Blocks, loss: Loss): Finding[] {
  if (typeof loss.after !== "object") return judgeWait(blocks, loss);
  return (loss.shown === "red" ? judgeRed : judgeWhite)(blocks, loss, loss.after);
}

export function lostCodes(blocks: Blocks, lamps: readonly Lamp[], strays: ReadonlySet<Lamp>): Finding[] {
  const findings: Finding[] = [];
  let before: Lamp | undefined;
  let dark: Lamp[] = [];
  for (const lamp of lamps) {
    if (!isCoded(lamp.value)) dark.push(lamp);
    if (!isCoded(lamp.value) && !lamp.open) continue;
    if (dark.length > 0) {
      const losses = lossesIn(
        blocks,
        dark,
        before && strays.has(before) ? undefined : before,
        isCoded(lamp.value) ? lamp : undefined,
      );
      findings.push(...losses.flatMap((loss) => judge(blocks, loss)));
    }
    before = lamp;
    dark = [];
  }
  return findings;
}
