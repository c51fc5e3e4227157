// The display's server, on a thread of its own. It knows the mailbox and nothing else of the unit.
import { setTimeout as sleep } from "node:timers/promises";
import { parentPort, workerData } from "node:worker_threads";
import type { ListenAddress } from "./address.js";
import { type KeypadOrder, keypadRoutes, type TrackChoice } from "./keypad-routes.js";
import { Mailbox } from "./mailbox.js";
import { frameReply, isFromThisMachine, pageRoutes, pageUrl, type Reply, type Routes, servePage } from "./server.js";

export interface DisplayOrders {
  memory: SharedArrayBuffer;
  listen: ListenAddress;
  retryMs: number;
  keypad: boolean;
}

/** All that the worker says of itself. Besides, with the keypad on, it passes on each KeypadOrder. */
export type DisplayNews = { address: ListenAddress; url: string } | { trouble: string };

const PACE_MS: number = 100;

const { memory, listen, retryMs, keypad }: DisplayOrders = workerData;
const mailbox: Mailbox = new Mailbox(memory);
let tracks: readonly TrackChoice[] = [];

function tell(news: DisplayNews | KeypadOrder): void {
  parentPort?.postMessage(news);
}

const routes: Routes = {
  ...pageRoutes("display"),
  "GET /frame": (request): Reply => frameReply(mailbox, keypad && isFromThisMachine(request)),
  ...(keypad ? keypadRoutes(() => tracks, tell) : {}),
};

async function start(): Promise<DisplayNews> {
  try {
    const address = await servePage(routes, listen, PACE_MS);
    return { address, url: pageUrl(address) };
  } catch (error) {
    return { trouble: (error as Error).message };
  }
}

parentPort?.on("message", (choices: TrackChoice[]): void => {
  tracks = choices;
});
for (;;) {
  const news = await start();
  tell(news);
  if ("address" in news) break;
  await sleep(retryMs);
}
