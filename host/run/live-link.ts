import { KeptPort } from "../link/kept-port.js";
import { BAUD } from "../link/messages.js";
import { type LinkCounts, type Paced, UnitLink } from "../link/unit-link.js";

/** The unit's end of the link on a real port and the host's monotonic clock, with word of how it fares. */
export class LiveLink {
  private readonly link: UnitLink;
  private readonly port: KeptPort;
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
      onBytes: (bytes) => {
        this.link.receive(bytes, performance.now());
        this.reportChange();
      },
      inUse: () => this.link.connected,
      say,
    });
  }

  get connected(): boolean {
    return this.link.connected;
  }

  get counts(): LinkCounts {
    return this.link.counts;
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

  private keepTime(): void {
    const waitMs = this.link.advance(performance.now());
    this.reportChange();
    this.timer = setTimeout(() => this.keepTime(), Math.max(1, Math.ceil(waitMs)));
  }

  private reportChange(): void {
    if (this.connected === this.wasConnected) return;
    this.wasConnected = this.connected;
    const { clockErrors } = this.counts;
    const cause = clockErrors > this.clockErrors ? "its clock is more than 1 % off" : "no valid frame for 0.3 s";
    this.clockErrors = clockErrors;
    this.say(this.connected ? `connected to the board on ${this.path}.` : `lost the board on ${this.path}: ${cause}.`);
  }
}
