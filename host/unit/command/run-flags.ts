// The options of `alsn run` and `alsn-unit`, and the mistakes among them that can be refused before anything is opened.
import { existsSync, realpathSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { InputError } from "../../formats/errors.js";
import { type ListenAddress, servesLoopback } from "../display/address.js";
import type { RecordFlags } from "./record-options.js";

export interface RunFlags extends RecordFlags {
  port: string;
  board: string;
  config?: string;
  map?: string;
  restrictions?: string;
  gnss?: string;
  gnssBaud: number;
  state?: string;
  servicePort?: string;
  serviceBaud?: number;
  display?: boolean;
  keypad?: boolean;
  listen?: ListenAddress;
  json?: boolean;
}

export function checkFlags(flags: RunFlags): void {
  const { port, servicePort, gnss, record, map, restrictions, keypad, listen } = flags;
  checkStatePath(flags);
  const ports = Object.entries({ "--port": port, "--service-port": servicePort, "--gnss": gnss });
  for (const [index, [option, path]] of ports.entries()) {
    if (path === undefined) continue;
    if (path === "") throw new InputError(`${option} is empty. Name a serial port, such as /dev/ttyUSB0.`);
    const taken = ports.slice(0, index).find(([, other]) => other !== undefined && resolve(other) === resolve(path));
    if (taken)
      throw new InputError(`${option} is ${taken[0] === "--port" ? "the board's" : "the service"} port. Use another.`);
  }
  if (servicePort !== undefined && record === undefined) {
    throw new InputError("--service-port has nothing to offer without --record. Add that.");
  }
  if (restrictions !== undefined && map === undefined) {
    throw new InputError("--restrictions lie on the tracks of a map. Add --map.");
  }
  if (keypad && listen && !servesLoopback(listen)) {
    throw new InputError(
      `--keypad takes entries over loopback only, and --listen ${listen.host} leaves that out. Use 0.0.0.0.`,
    );
  }
}

/** The state file is written over, so it must be no other file of the unit's. */
function checkStatePath({ state, config, map, restrictions, board, recordKey }: RunFlags): void {
  if (state === undefined) return;
  const advice = "Name a file of its own, such as /var/lib/alsn/state.json.";
  if (state === "" || state === "-") throw new InputError(`--state needs a file. ${advice}`);
  const real = (path: string): string => (existsSync(path) ? realpathSync(path) : resolve(path));
  if (existsSync(state) && statSync(state).isDirectory())
    throw new InputError(`--state ${state} is a folder. ${advice}`);
  if (
    [config, map, restrictions, board, recordKey].some((other) => other !== undefined && real(other) === real(state))
  ) {
    throw new InputError(`--state ${state} is a file that the unit reads for something else. ${advice}`);
  }
}
