// The server's side of the keypad (DRV-1). A request here only proposes: the core still waits for the real handle.
// Even so, a proposal from a stranger could ride on the driver's next press, so it is taken only from this machine,
// and only from the cab page itself. Other pages in the same browser can send requests to loopback too, but cannot
// give them this page's origin.
import type { IncomingMessage } from "node:http";
import type { DriverEntry } from "../../formats/config/entry.js";
import { isFromThisMachine, plainReply, type Reply, type Routes } from "./server.js";

/** A track that the driver can choose. */
export interface TrackChoice {
  name: string;
  fromKm: number;
  toKm: number;
}

/** What the keypad asks of the unit. An empty entry withdraws the one that waits. */
export interface KeypadOrder {
  entry: DriverEntry;
}

/** Holds every value at its longest. */
const MOST_BODY_BYTES: number = 4096;

function refusal(request: IncomingMessage): Reply | undefined {
  const { origin, host, "content-type": type, "content-length": length } = request.headers;
  if (!isFromThisMachine(request)) return plainReply(403, "Entries are taken only from the unit's own screen.");
  if (origin !== `http://${host}`) return plainReply(403, "Entries are taken only from the cab page.");
  // No form can send this type, and no other site's script can without asking first, which is never granted.
  if (type !== "application/json") return plainReply(415, "Send the entry as application/json.");
  if (Number(length) <= MOST_BODY_BYTES) return undefined;
  return plainReply(413, `Give the entry's length, which is at most ${MOST_BODY_BYTES} bytes.`);
}

/** Only the shape is checked here. The unit judges the keys and the values. */
async function readEntry(request: IncomingMessage): Promise<DriverEntry | undefined> {
  try {
    const entry = JSON.parse(Buffer.concat(await request.toArray()).toString());
    const flat = Object.values(entry).every((value) => typeof value === "string" || typeof value === "number");
    return flat && Object.getPrototypeOf(entry) === Object.prototype ? entry : undefined;
  } catch {
    return undefined;
  }
}

export function keypadRoutes(tracks: () => readonly TrackChoice[], order: (order: KeypadOrder) => void): Routes {
  return {
    "GET /tracks": (): Reply => ({ type: "application/json", body: JSON.stringify(tracks()) }),
    "POST /entry": async (request): Promise<Reply> => {
      const refused = refusal(request);
      if (refused) return refused;
      const entry = await readEntry(request);
      if (!entry) return plainReply(400, 'Send one JSON object of keys and values, such as {"train.length_m":850}.');
      order({ entry });
      return plainReply(202, "Proposed. It counts only if the vigilance handle is pressed at standstill.");
    },
  };
}
