// The driving page's server, on a thread of its own, so that no client holds up a tick.

import type { IncomingMessage } from "node:http";
import { parentPort, workerData } from "node:worker_threads";
import type { ListenAddress } from "../../host/unit/display/address.js";
import { type KeypadOrder, keypadRoutes, type TrackChoice } from "../../host/unit/display/keypad-routes.js";
import { Mailbox } from "../../host/unit/display/mailbox.js";
import {
  frameReply,
  isFromThisMachine,
  pageRoutes,
  pageUrl,
  plainReply,
  type Reply,
  servePage,
} from "../../host/unit/display/server.js";
import { ACTIONS, type Action } from "./actions.js";

export interface DriveOrders {
  memory: SharedArrayBuffer;
  listen: ListenAddress;
  tracks: TrackChoice[];
}

/** The worker's first message. Each later one is a DeskNews or a KeypadOrder. */
export type ServerNews = { url: string } | { trouble: string };
export type DeskNews = Action | "page-gone";

const PACE_MS: number = 40;
const PAGE_GONE_MS: number = 1000;

const { memory, listen, tracks }: DriveOrders = workerData;
const mailbox: Mailbox = new Mailbox(memory);
let silence: NodeJS.Timeout | undefined;

function tell(news: ServerNews | DeskNews | KeypadOrder): void {
  parentPort?.postMessage(news);
}

function frame(request: IncomingMessage): Reply {
  silence?.refresh();
  return frameReply(mailbox, isFromThisMachine(request));
}

function act(action: Action): Reply {
  clearTimeout(silence);
  silence = setTimeout(() => tell("page-gone"), PAGE_GONE_MS);
  tell(action);
  return plainReply(200, "Done.");
}

try {
  const actions = Object.fromEntries(ACTIONS.map((action) => [`POST /do/${action}`, (): Reply => act(action)]));
  const routes = { ...pageRoutes("drive"), "GET /frame": frame, ...actions, ...keypadRoutes(() => tracks, tell) };
  const address = await servePage(routes, listen, PACE_MS);
  tell({ url: pageUrl(address) });
} catch (error) {
  tell({ trouble: (error as Error).message });
}
