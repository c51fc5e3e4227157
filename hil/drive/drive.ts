import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import { InputError } from "../../host/formats/errors.js";
import { packagePath } from "../../host/formats/paths.js";
import { Cab, type TickSink } from "../../host/unit/cab.js";
import { DEFAULT_LISTEN, type ListenAddress } from "../../host/unit/display/address.js";
import { trackChoices } from "../../host/unit/display/keypad-inbox.js";
import type { KeypadOrder } from "../../host/unit/display/keypad-routes.js";
import { Mailbox } from "../../host/unit/display/mailbox.js";
import type { Scenario } from "../scenarios/schema.js";
import type { Simulation } from "../simulator/simulation.js";
import { TICK_SECONDS } from "../tick.js";
import type { DeskNews, DriveOrders, ServerNews } from "./drive.worker.js";
import { DrivenTrip } from "./driven-trip.js";

const TICK_MS: number = 1000 * TICK_SECONDS;
const VIEW_MS: number = 20;
/** After a longer stall the simulation goes on from where it was, rather than rush a train that nobody could drive. */
const LONGEST_CATCH_UP_MS: number = 250;
/** Time for the page to learn how the trip ended. */
const FAREWELL_MS: number = 2000;
const STOP_SIGNALS: readonly NodeJS.Signals[] = ["SIGINT", "SIGTERM", "SIGHUP"];

const LISTEN_DRIVES: string =
  "--listen turns on --drive: this trip runs in real time, and waits for you. Leave it out for the scripted driver.";

interface DriveOptions {
  seed?: number;
  listen?: ListenAddress;
  /** The user gave `--listen`, and not `--drive`. */
  impliedByListen?: boolean;
}

async function runInRealTime(trip: DrivenTrip, cab: Cab, mailbox: Mailbox, stop: AbortSignal): Promise<void> {
  let dueMs = performance.now();
  let leaveMs = Number.POSITIVE_INFINITY;
  for (let nowMs = dueMs; nowMs < leaveMs; nowMs = performance.now()) {
    dueMs = Math.max(dueMs, nowMs - LONGEST_CATCH_UP_MS);
    for (; dueMs <= nowMs && !trip.over; dueMs += TICK_MS) cab.tick(trip.nextInputs());
    mailbox.write(JSON.stringify(trip.view()));
    if (trip.over) leaveMs = Math.min(leaveMs, nowMs + FAREWELL_MS);
    await sleep(VIEW_MS);
    if (stop.aborted) return;
  }
}

/** `simulate --drive`: runs until the line ends, the train collides or the process is told to stop. */
export async function drive(
  scenario: Scenario,
  { seed, listen = DEFAULT_LISTEN.drive, impliedByListen }: DriveOptions,
  openSinks: (simulation: Simulation) => Promise<TickSink[]>,
): Promise<void> {
  const trip = new DrivenTrip(scenario, seed);
  const mailbox = new Mailbox();
  const workerData: DriveOrders = {
    memory: mailbox.memory,
    listen,
    tracks: trackChoices(trip.simulation.unit.setup.map),
  };
  const server = new Worker(packagePath("dist/drive.worker.js"), { workerData });
  const stopping = new AbortController();
  const stop = (): void => stopping.abort();
  try {
    // The port comes first, so that a taken one leaves no empty recording behind.
    const [news]: ServerNews[] = await once(server, "message");
    if ("trouble" in news) throw new InputError(news.trouble);
    server.on("message", (news: DeskNews | KeypadOrder) =>
      typeof news === "string" ? trip.desk.hear(news) : trip.keypad.hear(news),
    );
    for (const signal of STOP_SIGNALS) process.once(signal, stop);
    const cab = new Cab(trip.simulation.unit, [trip, ...(await openSinks(trip.simulation))]);
    if (impliedByListen) process.stderr.write(`${LISTEN_DRIVES}\n`);
    process.stderr.write(`Drive the train at ${news.url}\nCtrl-C ends the trip.\n`);
    await runInRealTime(trip, cab, mailbox, stopping.signal);
    await cab.end();
    const { outcome } = trip.simulation.world;
    if (outcome)
      process.stderr.write(
        `The train ${outcome === "collision" ? "ran into the one ahead" : "reached the end of the line"}.\n`,
      );
  } finally {
    await server.terminate();
    for (const signal of STOP_SIGNALS) process.off(signal, stop);
  }
}
