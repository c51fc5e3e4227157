import type { ReadStream } from "node:tty";
import pty from "@lydell/node-pty";
import { BAUD } from "../../host/formats/link/messages.js";
import { type Line, type OnBytes, openBinding, writeNow } from "../../host/unit/link/port.js";

/** What node-pty's `open` returns. Its typings leave that function out. */
interface OpenedPty {
  fd: number;
  ptsName: string;
  master: ReadStream;
  slave: ReadStream;
}

/** One end of a serial cable that is not there. A program opens `path` as the other end. */
export async function openPseudoTerminal(onBytes: OnBytes): Promise<Line & { path: string }> {
  const { fd, ptsName, master, slave } = (pty as unknown as { open(options: object): OpenedPty }).open({
    encoding: null,
  });
  // Held open and never read, the far end stays raw and does not hang up when the program on it stops.
  const farEnd = await openBinding(ptsName, BAUD, false);
  slave.destroy();
  master.on("data", onBytes);
  let flushing: Promise<void> | undefined;
  return {
    path: ptsName,
    write(bytes: Uint8Array): void {
      if (master.destroyed || writeNow(fd, bytes)) return;
      // Nobody is reading. A wire would not keep the backlog either.
      flushing ??= farEnd.flush().finally(() => {
        flushing = undefined;
      });
    },
    async close(): Promise<void> {
      await flushing;
      master.destroy();
      await farEnd.close();
    },
  };
}
