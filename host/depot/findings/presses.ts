// A handle that is pressed by reflex, or by something rigged to press it, proves nothing about the driver (VIG-4).
import type { Blocks } from "../blocks.js";
import { rounded } from "../numbers.js";
import type { Stretch } from "../stretch.js";
import { extentOf, type Finding, placeAt } from "./finding.js";

const FEWEST_PRESSES: number = 6;
/** A driver who jabs at the handle for a moment is not pressing it by habit. */
const SHORTEST_RUN_SECONDS: number = 30;
const LONGEST_PERIOD_SECONDS: number = 60;
/** How far an interval may be from the beat, as a share of it. */
const BEAT_TOLERANCE: number = 0.25;

/** The times of the presses that answered no check. */
export function idlePresses(stretch: Stretch): number[] {
  const answers = new Set(stretch.eventsOf("answer").map((answer) => answer.t));
  const presses = stretch.eventsOf("action").filter((action) => action.input === "handle" && action.value === 1);
  return presses.map((press) => press.t).filter((t) => !answers.has(t));
}

/** How far the beat of the two presses at `first` goes on. A beat that fell on a check and answered it is no break. */
function followBeat(
  times: readonly number[],
  answers: readonly number[],
  first: number,
): { last: number; period: number } {
  let period = times[first + 1] - times[first];
  let beats = 1;
  let last = first + 1;
  while (last + 1 < times.length && period <= LONGEST_PERIOD_SECONDS) {
    const [from, to] = [times[last], times[last + 1]];
    const count = Math.max(1, Math.round((to - from) / period));
    if (Math.abs(to - from - count * period) > BEAT_TOLERANCE * period) break;
    if (count > 1 && count > 1 + answers.filter((t) => t > from && t < to).length) break;
    beats += count;
    period = (to - times[first]) / beats;
    last++;
  }
  return { last, period };
}

export function rhythmicPresses(blocks: Blocks): Finding[] {
  const times = idlePresses(blocks.stretch);
  const answers = blocks.stretch.eventsOf("answer").map((answer) => answer.t);
  const findings: Finding[] = [];
  for (let first = 0; first + FEWEST_PRESSES <= times.length; first++) {
    const { last, period } = followBeat(times, answers, first);
    const presses = last - first + 1;
    if (presses < FEWEST_PRESSES || times[last] - times[first] < SHORTEST_RUN_SECONDS) continue;
    const span = { ...placeAt(blocks, times[first]), ...extentOf(blocks, times[first], times[last]) };
    findings.push({ kind: "rhythmic-presses", ...span, presses, period_s: rounded(period, 1) });
    first = last;
  }
  return findings;
}
