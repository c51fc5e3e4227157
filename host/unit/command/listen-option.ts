import { InvalidArgumentError, Option } from "commander";
import { DEFAULT_LISTEN, type ListenAddress, LOOPBACK } from "../display/address.js";

const LAST_PORT: number = 65_535;

export function parseListen(text: string): ListenAddress {
  const match = /^(?:\[([\da-f:.]+)\]:|([\w.-]+):)?(\d+)$/i.exec(text);
  if (match && Number(match[3]) <= LAST_PORT) return { host: match[1] ?? match[2] ?? LOOPBACK, port: Number(match[3]) };
  throw new InvalidArgumentError(`Give PORT or HOST:PORT with a port up to ${LAST_PORT}, such as 8600 or [::1]:8600.`);
}

/** `--listen`, which also turns on the switch of its page. */
export function listenOption(page: keyof typeof DEFAULT_LISTEN): Option {
  const { host, port } = DEFAULT_LISTEN[page];
  return new Option("--listen <[host:]port>", `where --${page} serves its page (default: ${host}:${port})`)
    .argParser(parseListen)
    .implies({ [page]: true });
}
