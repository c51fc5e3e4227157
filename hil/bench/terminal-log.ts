import type { Histogram } from "node:perf_hooks";
import { GUARD_REASONS, type Terminals } from "../../host/formats/link/messages.js";
import { guardMessage } from "../../host/unit/link/guard.js";
import { LineWriter } from "../../host/unit/terminal/lines.js";

function inMs(microseconds: number): number {
  return Math.round(microseconds / 10) / 100;
}

/** What `bench` prints: its port, each change of aspect, whistle or brake, what its guard does, and how fast the unit answered. */
export class TerminalLog {
  private readonly out: LineWriter = new LineWriter(true);
  private last: Readonly<Terminals> | undefined;
  private guardReasons: number = 0;

  constructor(private readonly json: boolean) {}

  port(path: string, runOptions: readonly string[], gnss?: string): void {
    this.print({ type: "port", path, gnss }, `Waiting for a unit: ${["alsn run", ...runOptions].join(" ")}`);
  }

  terminals(t: number, terminals: Readonly<Terminals>): void {
    const { aspect, whistle, brake } = terminals;
    if (aspect === this.last?.aspect && whistle === this.last.whistle && brake === this.last.brake) return;
    this.last = terminals;
    const valves = `whistle ${whistle ? "ON " : "off"}  brake ${brake ? "ON" : "off"}`;
    this.print(
      { t, type: "outputs", aspect, whistle, brake },
      `${t.toFixed(2).padStart(9)}  ${aspect.padEnd(12)}${valves}`,
    );
  }

  guard(t: number, reasons: number): void {
    const changed = reasons ^ this.guardReasons;
    this.guardReasons = reasons;
    for (const [bit, reason] of GUARD_REASONS.entries()) {
      if (!((changed >> bit) & 1)) continue;
      const on = ((reasons >> bit) & 1) === 1;
      const words = on ? guardMessage(reason) : "the board's guard lets go.";
      this.print({ t, type: "guard", on, reason }, `${t.toFixed(2).padStart(9)}  ${words}`);
    }
  }

  end(t: number, latency: Histogram, outcome: string | undefined): Promise<void> {
    const { count } = latency;
    const [p50, p99, max] = [50, 99, 100].map((share) => (count > 0 ? inMs(latency.percentile(share)) : null));
    const answers = count > 0 ? `${count} frames answered: median ${p50} ms, p99 ${p99} ms, slowest ${max} ms.` : "";
    this.print(
      { t, type: "end", latency_p99_ms: p99, latency_p50_ms: p50, latency_max_ms: max, frames: count, outcome },
      `Ended after ${t} s${outcome ? ` (${outcome})` : ""}. ${answers || "No unit answered."}`,
    );
    return this.out.flush();
  }

  private print(line: object, forPeople: string): void {
    this.out.write(this.json ? JSON.stringify(line) : forPeople);
  }
}
