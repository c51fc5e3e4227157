import { createWriteStream } from "node:fs";
import { Writable } from "node:stream";
import { kmAndPicket } from "../../formats/map/track-map.js";
import type { Unit } from "../core/unit.js";

const ERASE_LINE: string = "\r\u001b[K";

function withReasons(name: string, on: boolean, reasons: readonly string[]): string | false {
  return on && (reasons.length > 0 ? `${name} ${reasons.join(",")}` : name);
}

/** The cab in one line, with the most urgent part first. */
export function statusText({ outputs }: Unit, connected: boolean): string {
  const { km, picket } = kmAndPicket(outputs.km);
  const parts = [
    connected ? outputs.aspect.toUpperCase() : "NO BOARD",
    connected && `${Math.round(Math.abs(outputs.speedKmh))} of ${outputs.permittedKmh} km/h`,
    withReasons("BRAKE", outputs.brake, outputs.brakeReasons),
    withReasons("WHISTLE", outputs.whistleReasons.length > 0, outputs.whistleReasons),
    withReasons("FAULT", outputs.faults.length > 0, outputs.faults),
    outputs.advice !== "none" && outputs.advice.replaceAll("-", " "),
    withReasons("warning", outputs.warning, outputs.warningReasons),
    outputs.degraded && "degraded",
    outputs.mode !== "train" && outputs.mode,
    `km ${km} pk ${picket}`,
  ];
  return parts.filter(Boolean).join(" | ");
}

/** A terminal that keeps a status line below the lines written to it. A paused terminal holds nobody up. */
export class StatusTerminal extends Writable {
  private readonly terminal: Writable = createWriteStream("", { fd: 1, autoClose: false });
  private status: string = "";

  constructor() {
    super();
    this.terminal.on("error", (error) => this.destroy(error));
  }

  show(status: string): void {
    const text = status.slice(0, (process.stdout.columns || 80) - 1);
    const changed = text !== this.status;
    this.status = text;
    if (changed && this.writable && this.writableLength === 0) this.write("");
  }

  /** The cursor is left at the start of the status, so that a message on standard error takes its place. */
  override _write(lines: Buffer, _encoding: string, done: (error?: Error | null) => void): void {
    this.terminal.write(`${ERASE_LINE}${lines}${this.status}\r`, done);
  }
}
