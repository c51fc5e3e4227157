// The HTTP server under both cab pages: who may ask, how much, and the page's own files.
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import { type AddressInfo, isIP, isIPv6, type Socket } from "node:net";
import { packagePath } from "../../formats/paths.js";
import { isLoopback, type ListenAddress } from "./address.js";
import { type Mailbox, monotonicMs } from "./mailbox.js";

export interface Reply {
  status?: number;
  type: string;
  body: string;
}

/** What answers each request, by method and path: `GET /frame`. */
export type Routes = Readonly<Record<string, (request: IncomingMessage) => Reply | Promise<Reply>>>;

export const MAX_CONNECTIONS: number = 32;
/** A connection that finishes no exchange for this long is idle, or too slow in asking or in reading. */
const PATIENCE_MS: number = 3000;

const HEADERS: Readonly<Record<string, string>> = {
  "Cache-Control": "no-store",
  "Content-Security-Policy": "default-src 'self'; img-src data:; base-uri 'none'; frame-ancestors 'none'",
  "Cross-Origin-Resource-Policy": "same-origin",
  "X-Content-Type-Options": "nosniff",
};

const LISTEN_CAUSES: Readonly<Record<string, string>> = {
  EADDRINUSE: "the port is taken. Stop the program that has it, or choose another with --listen PORT.",
  EACCES: "permission is denied. Choose a port above 1023 with --listen PORT.",
};

export function plainReply(status: number, message: string): Reply {
  return { status, type: "text/plain", body: `${message}\n` };
}

/** The latest view as a Frame, or null before the first. */
export function frameReply(mailbox: Mailbox, keypad: boolean = false): Reply {
  const letter = mailbox.read();
  const ageMs = letter && Math.ceil(monotonicMs() - letter.writtenMs);
  const body = letter ? `{"ageMs":${ageMs},${keypad ? '"keypad":true,' : ""}"view":${letter.text}}` : "null";
  return { type: "application/json", body };
}

/** The routes of a built page: a bare document, and the script and style that fill it. */
export function pageRoutes(name: string): Routes {
  const built = (extension: string): string =>
    readFileSync(packagePath(`dist/pages/${name}.page.${extension}`), "utf8");
  const [script, style] = [built("js"), built("css")];
  const html = `<!doctype html>
<html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<title>ALSN</title><link rel="icon" href="data:,"><link rel="stylesheet" href="/page.css">
<body><noscript>The cab page needs JavaScript.</noscript><script src="/page.js"></script></body></html>`;
  return {
    "GET /": (): Reply => ({ type: "text/html", body: html }),
    "GET /page.js": (): Reply => ({ type: "text/javascript", body: script }),
    "GET /page.css": (): Reply => ({ type: "text/css", body: style }),
  };
}

/** The name or address in a Host header. */
function hostName(header: string = ""): string {
  return header
    .toLowerCase()
    .replace(/:\d+$/, "")
    .replace(/^\[(.*)\]$/, "$1");
}

/** The request came over loopback, and was meant for it: a proxy on this machine passes on the name that it was asked. */
export function isFromThisMachine({ socket, headers }: IncomingMessage): boolean {
  const forwarded = "forwarded" in headers || "x-forwarded-for" in headers;
  return isLoopback(socket.remoteAddress) && isLoopback(hostName(headers.host)) && !forwarded;
}

/** Another site can point a name of its own at this machine, but cannot own an IP address or `localhost`. */
function isOurHost(header: string, listenHost: string): boolean {
  const name = hostName(header);
  return name === "localhost" || name === listenHost.toLowerCase() || isIP(name) !== 0;
}

/** A link on another site may open the page, and do nothing more. */
function isFromAnotherSite({ headers }: IncomingMessage): boolean {
  if (headers.origin !== undefined && headers.origin !== `http://${headers.host}`) return true;
  return String(headers["sec-fetch-site"]).endsWith("-site") && headers["sec-fetch-dest"] !== "document";
}

function replyTo(request: IncomingMessage, routes: Routes, listenHost: string): Reply | Promise<Reply> {
  if (!isOurHost(request.headers.host ?? "", listenHost)) {
    return plainReply(403, "Open this page by IP address, as localhost, or by the name given to --listen.");
  }
  if (isFromAnotherSite(request)) return plainReply(403, "Other sites may not use this page.");
  const route = routes[`${request.method} ${request.url?.split("?")[0]}`];
  if (route) return route(request);
  return request.method === "GET" ? plainReply(404, "There is no such page.") : plainReply(405, "Only GET is served.");
}

function send(response: ServerResponse, { status = 200, type, body }: Reply): void {
  const allow = status === 405 ? { Allow: "GET" } : {};
  response.writeHead(status, { ...HEADERS, ...allow, "Content-Type": `${type}; charset=utf-8` }).end(body);
}

/**
 * Each connection has one request at a time, answered after `paceMs`. That sets the page's frame rate, and with the
 * limit on connections it bounds the work and the memory that clients can ask for.
 */
function pacedServer(routes: Routes, listenHost: string, paceMs: number): Server {
  const deadlines = new WeakMap<Socket, NodeJS.Timeout>();
  const waiting = new WeakSet<Socket>();
  const server = createServer((request: IncomingMessage, response: ServerResponse): void => {
    const { socket } = request;
    if (waiting.has(socket)) return void socket.destroy();
    waiting.add(socket);
    const answer = setTimeout(async () => send(response, await replyTo(request, routes, listenHost)), paceMs);
    response.on("close", (): void => {
      clearTimeout(answer);
      waiting.delete(socket);
      if (!socket.destroyed) deadlines.get(socket)?.refresh();
    });
  });
  server.maxConnections = MAX_CONNECTIONS;
  return server.on("connection", (socket: Socket): void => {
    const deadline = setTimeout(() => socket.destroy(), PATIENCE_MS);
    deadlines.set(socket, deadline);
    socket.on("close", () => clearTimeout(deadline));
  });
}

function hostAndPort({ host, port }: ListenAddress): string {
  return `${isIPv6(host) ? `[${host}]` : host}:${port}`;
}

export function pageUrl(address: ListenAddress): string {
  return `http://${hostAndPort(address)}/`;
}

/** Serves until its thread ends. Resolves to the address that was taken, or throws why it cannot be had. */
export async function servePage(routes: Routes, listen: ListenAddress, paceMs: number): Promise<ListenAddress> {
  const server = pacedServer(routes, listen.host, paceMs);
  try {
    await once(server.listen(listen.port, listen.host), "listening");
  } catch (error) {
    const { code = "" } = error as NodeJS.ErrnoException;
    const cause = LISTEN_CAUSES[code] ?? `this machine has no such address (${code}). Correct --listen.`;
    throw new Error(`cannot serve the cab page on ${hostAndPort(listen)}: ${cause}`);
  }
  return { host: listen.host, port: (server.address() as AddressInfo).port };
}
