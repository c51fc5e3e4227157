// DEP-2, FAIL §5.1: a wrong aspect that recovers.
//
// No recording holds what the wayside signals showed. But a code may rise anywhere, when the signal ahead clears, and
// falls only where the train passes a signal, and by one step. So an aspect that comes and goes is wrong if its fall
// is one that no signal explains.
import { ASPECTS } from "../../formats/names.js";
import { type Blocks, SHORTEST_BLOCK_METRES } from "../blocks.js";
import type { Failure } from "./finding.js";
import { failure, inRail, isCoded, type Lamp } from "./lamp.js";

/** A change of transmitter this near a change of code belongs to it. */
const JOINT_SECONDS: number = 4;
/** An aspect that lasts longer than this is wrong only on firm evidence: a signal may have cleared ahead of a train. */
const BRIEF_SECONDS: number = 18;
/** For that evidence, a map or a start may be out by this much. */
const MAP_DOUBT_METRES: number = 150;

function jointAt(blocks: Blocks, t: number): boolean {
  return blocks.jointIn(t - JOINT_SECONDS, t + JOINT_SECONDS);
}

/** The map, or a joint less than a block away, shows that no signal stands where the train was at `t`. */
function surelyNoSignal(blocks: Blocks, t: number): boolean {
  if (blocks.signals(t).length > 0) return !blocks.signalAt(t, blocks.errorMetres(t) + MAP_DOUBT_METRES);
  const withinMetres = SHORTEST_BLOCK_METRES - 2 * blocks.doubtMetres(t);
  return blocks.joints.some((joint) => joint.sharp && Math.abs(blocks.stretch.metresRun(joint.t, t)) < withinMetres);
}

function isWrong(blocks: Blocks, lamp: Lamp, around: Lamp): boolean {
  const steps = ASPECTS.indexOf(lamp.value) - ASPECTS.indexOf(around.value);
  const [from, to] = [inRail(lamp.from), inRail(lamp.to)];
  const [fall, rise] = steps < 0 ? [from, to] : [to, from];
  const skips = Math.abs(steps) > 1;
  const moving = !blocks.stretch.row(fall).standstill;
  if (to - from > BRIEF_SECONDS) {
    if (blocks.stretch.metresRun(from, to) >= SHORTEST_BLOCK_METRES) return false;
    // A train that stopped for it was most likely held by a signal that had been put back.
    const stopped = blocks.stretch.rowsIn(from, to).some((row) => row.standstill);
    return !stopped && !jointAt(blocks, fall) && (skips || surelyNoSignal(blocks, fall));
  }
  if (skips || !moving) return true;
  if (blocks.signals(fall).length > 0) return !blocks.signalAt(fall);
  // Two joints so close together are a neighbour's transmitter breaking in.
  return !jointAt(blocks, fall) || (jointAt(blocks, rise) && to - from > 2 * JOINT_SECONDS);
}

export function wrongCodes(blocks: Blocks, lamps: readonly Lamp[], strays: ReadonlySet<Lamp>): Failure[] {
  const candidates: number[] = [];
  for (let index = 1; index < lamps.length - 1; index++) {
    const [before, lamp, after] = lamps.slice(index - 1, index + 2);
    if (!isCoded(lamp.value) || !isCoded(before.value) || after.value !== before.value || strays.has(lamp)) continue;
    if (isWrong(blocks, lamp, before)) candidates.push(index);
  }
  // Two neighbours cannot both be wrong: the shorter one is.
  const seconds = (index: number): number => lamps[index].to - lamps[index].from;
  const wrong = new Set<number>();
  for (const index of candidates.sort((a, b) => seconds(a) - seconds(b))) {
    if (!wrong.has(index - 1) && !wrong.has(index + 1)) wrong.add(index);
  }
  return [...wrong].map((index) => {
    const [shown, expected] = [lamps[index].value, lamps[index - 1].value];
    return failure(blocks, lamps[index], { nature: "wrong", shown, expected, recovered: true });
  });
}
