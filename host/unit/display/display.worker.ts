// The display's server, on a thread of its own. It knows the mailbox and nothing else of the unit.
import { setTimeout as sleep } from "node:timers/promises";
import { parentPort, workerData } from "node:worker_threads";
import type { ListenAddress } from "./address.js";
import { Mailbox } from "./mailbox.js";
import { frameReply, pageRoutes, pageUrl, type Reply, type Routes, servePage } from "./server.js";

export interface DisplayOrders {
  memory: SharedArrayBuffer;
  listen: ListenAddress;
  retryMs: number;
}

/** All that the worker ever says. No request causes it. */
export type DisplayNews = { address: ListenAddress; url: string } | { trouble: string };

const PACE_MS: number = 100;

const { memory, listen, retryMs }: DisplayOrders = workerData;
const mailbox: Mailbox = new Mailbox(memory);
const routes: Routes = { ...pageRoutes("display"), "GET /frame": (): Reply => frameReply(mailbox) };

async function start(): Promise<DisplayNews> {
  try {
    const address = await servePage(routes, listen, PACE_MS);
    return { address, url: pageUrl(address) };
  } catch (error) {
    return { trouble: (error as Error).message };
  }
}

for (;;) {
  const news = await start();
  parentPort?.postMessage(news);
  if ("address" in news) break;
  await sleep(retryMs);
}
