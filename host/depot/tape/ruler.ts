// The scale along the tape: the clock and the kilometre, with round values of the one that the tape runs by.
import type uPlot from "uplot";
import { multiples, roundStep } from "../numbers.js";
import type { Trace } from "./trace.js";

const CLOCK_STEPS_SECONDS: readonly number[] = [1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 21_600];
const DAY_SECONDS: number = 86_400;
const LABEL_PIXELS: number = 90;

export function clockAt(trace: Trace, t: number): string {
  return trace.clock.dateAndTime(trace.data.startMs + Math.round(trace.elapsed(t) * 10) * 100).slice(-8);
}

export function kmAt(trace: Trace, t: number, decimals: number): string {
  const digits = { minimumFractionDigits: decimals, maximumFractionDigits: decimals };
  return `km ${trace.km(t)?.toLocaleString(trace.data.words.locale, digits) ?? "?"}`;
}

function splits(trace: Trace, from: number, to: number, count: number): number[] {
  if (trace.axis === "time") {
    const least = (to - from) / count;
    const step =
      CLOCK_STEPS_SECONDS.find((seconds) => seconds >= least) ?? DAY_SECONDS * Math.ceil(least / DAY_SECONDS);
    const { startMs } = trace.data;
    const start = (startMs + trace.clock.offsetMs(startMs)) / 1000;
    const rounds = multiples(step, start + trace.elapsed(from), start + trace.elapsed(to)).map(
      (clock) => clock - start,
    );
    const nearer = (elapsed: number, t: number): number => t + elapsed - trace.elapsed(t);
    return rounds.map((elapsed) => nearer(elapsed, nearer(elapsed, elapsed)));
  }
  // A train that runs to and fro passes one post many times.
  const kept: number[] = [];
  for (const x of trace.kilometrePosts(from, to, roundStep((to - from) / 1000, count))) {
    if (kept.length === 0 || x - kept[kept.length - 1] > (0.8 * (to - from)) / count) kept.push(x);
  }
  return kept;
}

export function ruler(trace: Trace): Pick<uPlot.Axis, "splits" | "values"> {
  return {
    splits: (plot, _, from, to) => splits(trace, from, to, plot.width / LABEL_PIXELS),
    values: (_, xs) =>
      xs.map((x) => {
        const t = trace.t(x);
        const lines = [clockAt(trace, t), kmAt(trace, t, 2)];
        return (trace.axis === "time" ? lines : lines.reverse()).join("\n");
      }),
  };
}
