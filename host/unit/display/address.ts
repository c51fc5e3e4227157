import { BlockList, isIP, isIPv6 } from "node:net";

export interface ListenAddress {
  host: string;
  /** 0 takes any free port. */
  port: number;
}

export const LOOPBACK: string = "127.0.0.1";

/** Where each cab page listens unless told otherwise, by the switch that turns it on. */
export const DEFAULT_LISTEN: Readonly<Record<"display" | "drive", ListenAddress>> = {
  display: { host: LOOPBACK, port: 8520 },
  drive: { host: LOOPBACK, port: 8521 },
};

const LOOPBACK_ADDRESSES: BlockList = new BlockList();
LOOPBACK_ADDRESSES.addSubnet("127.0.0.0", 8);
LOOPBACK_ADDRESSES.addAddress("::1", "ipv6");

export function isLoopback(host: string = ""): boolean {
  return host === "localhost" || (isIP(host) !== 0 && LOOPBACK_ADDRESSES.check(host, isIPv6(host) ? "ipv6" : "ipv4"));
}

/** A browser on this machine can reach the page over loopback. */
export function servesLoopback({ host }: ListenAddress): boolean {
  return isLoopback(host) || host === "0.0.0.0" || host === "::";
}
