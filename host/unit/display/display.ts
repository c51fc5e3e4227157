import { type ResourceLimits, Worker } from "node:worker_threads";
import type { GuardReason } from "../../formats/link/messages.js";
import type { TrackMap } from "../../formats/map/track-map.js";
import { packagePath } from "../../formats/paths.js";
import type { TickSink } from "../cab.js";
import type { CabEvent } from "../core/events.js";
import type { Unit } from "../core/unit.js";
import { DEFAULT_LISTEN, type ListenAddress } from "./address.js";
import { CabWatch } from "./cab-watch.js";
import type { DisplayNews, DisplayOrders } from "./display.worker.js";
import { KeypadInbox, trackChoices } from "./keypad-inbox.js";
import type { KeypadOrder } from "./keypad-routes.js";
import { Mailbox } from "./mailbox.js";

const TICKS_PER_VIEW: number = 5;
const RETRY_MS: number = 2000;
/** A worker that outgrows these is stopped and replaced, and takes nothing else with it. */
const WORKER_MEMORY: ResourceLimits = { maxYoungGenerationSizeMb: 2, maxOldGenerationSizeMb: 24 };

export interface DisplayOptions {
  /** Take the driver's entries from a screen on this machine. Without it the display is read-only. */
  keypad?: boolean;
  /** Why the board's guard brakes. The core hears of that only as a failed self-test. */
  guardReasons?(): GuardReason[];
}

/** The unit's side of `run --display`. Whatever happens to the server, it only ever prints a line. */
class Display implements TickSink {
  private readonly mailbox: Mailbox = new Mailbox();
  private readonly watch: CabWatch = new CabWatch();
  /** The map whose tracks the worker has been told. */
  private toldMap: TrackMap | undefined;
  private readonly keypad: KeypadInbox | undefined;
  private worker: Worker | undefined;
  private restart: NodeJS.Timeout | undefined;
  private lastMessage: string = "";

  constructor(
    private listen: ListenAddress,
    private readonly options: DisplayOptions,
  ) {
    this.keypad = options.keypad ? new KeypadInbox() : undefined;
    this.startWorker();
  }

  tick(unit: Unit, events: readonly CabEvent[]): void {
    this.watch.hear(events);
    if (events.length > 0 || unit.ticks % TICKS_PER_VIEW === 0)
      this.mailbox.write(JSON.stringify({ ...this.watch.view(unit), guardReasons: this.options.guardReasons?.() }));
    this.keypad?.tick(unit);
    if (!this.keypad || unit.setup.map === this.toldMap) return;
    this.toldMap = unit.setup.map;
    this.worker?.postMessage(trackChoices(this.toldMap));
  }

  async end(): Promise<void> {
    clearTimeout(this.restart);
    await this.worker?.removeAllListeners("exit").terminate();
  }

  private startWorker(): void {
    const workerData: DisplayOrders = {
      memory: this.mailbox.memory,
      listen: this.listen,
      retryMs: RETRY_MS,
      keypad: this.keypad !== undefined,
    };
    this.toldMap = undefined;
    const fail = (error: Error): void => this.hear({ trouble: `the cab display failed: ${error.message}.` });
    const startLater = (): void => {
      this.restart = setTimeout(() => this.startWorker(), RETRY_MS).unref();
    };
    try {
      this.worker = new Worker(packagePath("dist/display.worker.js"), { workerData, resourceLimits: WORKER_MEMORY });
      this.worker.on("message", (news: DisplayNews | KeypadOrder) =>
        "entry" in news ? this.keypad?.hear(news) : this.hear(news),
      );
      this.worker.on("error", fail).on("exit", startLater).unref();
    } catch (error) {
      fail(error as Error);
      startLater();
    }
  }

  private hear(news: DisplayNews): void {
    // A new worker takes the same port, so that open pages find it.
    if ("address" in news) this.listen = news.address;
    const message =
      "url" in news
        ? `The cab display is at ${news.url}`
        : `alsn: ${news.trouble} Supervision goes on, and the display is tried again every ${RETRY_MS / 1000} s.`;
    if (message !== this.lastMessage) process.stderr.write(`${message}\n`);
    this.lastMessage = message;
  }
}

/** A sink that shows the cab in a browser. It never throws and never waits. */
export function openDisplay(listen: ListenAddress = DEFAULT_LISTEN.display, options: DisplayOptions = {}): TickSink {
  return new Display(listen, options);
}
