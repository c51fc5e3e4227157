import { createHistogram, type RecordableHistogram } from "node:perf_hooks";
import { BAUD } from "../../formats/link/messages.js";
import { KeptPort } from "../link/kept-port.js";
import { type Paced, UnitLink } from "../link/unit-link.js";

/** The unit's end of the link on a real port and the host's monotonic clock, with word of how it fares. */
export class LiveLink {
  private readonly link: UnitLink;
  private readonly port: KeptPort;
  /** Microseconds from reading the port to having run the ticks and written the answer. */
  private readonly turnaround: RecordableHistogram = createHistogram({ figures: 2 });
  private timer: NodeJS.Timeout | undefined;
  private wasConnected: boolean = false;
  private clockErrors: number = 0;

  constructor(
    private readonly path: string,
    paced: Paced,
    private readonly say: (message: string) => void,
  ) {
    this.link = new UnitLink(paced, (frame) => this.port.write(frame), performance.now());
    this.port = new KeptPort(path, BAUD, {
      onBytes: (bytes) => this.receive(bytes),
      inUse: () => this.link.connected,
      say,
    });
  }

  get connected(): boolean {
    return this.link.connected;
  }

  /** How the link has fared since the start. Undefined if no board ever connected. */
  get summary(): string | undefined {
    if (this.turnaround.count === 0) return undefined;
    const { lost, damaged, refused } = this.link.counts;
    const ms = (this.turnaround.percentile(99) / 1000).toFixed(2);
    return `Frames: ${lost} lost, ${damaged} damaged, ${refused} refused. 99 % answered within ${ms} ms of being read.`;
  }

  async start(): Promise<void> {
    this.keepTime();
    await this.port.start();
  }

  /** No tick runs after this call, and the board's outputs are safe. */
  async stop(): Promise<void> {
    clearTimeout(this.timer);
    this.link.stop();
    await this.port.close();
  }

  private receive(bytes: Uint8Array): void {
    const readAtMs = performance.now();
    this.link.receive(bytes, readAtMs);
    if (this.connected) this.turnaround.record(1 + Math.floor(1000 * (performance.now() - readAtMs)));
    this.reportChange();
  }

  private keepTime(): void {
    const waitMs = this.link.advance(performance.now());
    this.reportChange();
    this.timer = setTimeout(() => this.keepTime(), Math.max(1, Math.ceil(waitMs)));
  }

  private reportChange(): void {
    if (this.connected === this.wasConnected) return;
    this.wasConnected = this.connected;
    const { clockErrors } = this.link.counts;
    const cause = clockErrors > this.clockErrors ? "its clock is more than 1 % off" : "no valid frame for 0.3 s";
    this.clockErrors = clockErrors;
    this.say(this.connected ? `connected to the board on ${this.path}.` : `lost the board on ${this.path}: ${cause}.`);
  }
}
