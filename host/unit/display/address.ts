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
