// What can be imitated of Windows: a binding with the manners of serialport's Windows one, and what its shells pass on.
import { randomBytes } from "node:crypto";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setImmediate } from "node:timers/promises";
import { SerialPort } from "serialport";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { downloadRecording } from "../../host/depot/download/download.js";
import { openSerialSource } from "../../host/depot/download/serial-source.js";
import { defaultCacheFolder } from "../../host/depot/fleet/summary-store.js";
import { WindowsPort } from "../../host/depot/laptop-port.js";
import { findRecordings } from "../../host/depot/recordings/find.js";
import { folderSource } from "../../host/formats/recording/source.js";
import { ServiceServer } from "../../host/unit/service/server.js";
import { scratch } from "../support/cli.js";

function onWindows() {
  vi.spyOn(process, "platform", "get").mockReturnValue("win32");
}

/** No descriptor and no poller. A read waits for a byte, and two reads or two writes at once are an error. */
class ComPort {
  #incoming = Buffer.alloc(0);
  #busy = { read: false, write: false };
  #wake = () => {};
  open = true;

  constructor(onWrite) {
    this.onWrite = onWrite;
  }

  arrive(bytes) {
    this.#incoming = Buffer.concat([this.#incoming, bytes]);
    this.#wake();
  }

  async #alone(kind, work) {
    expect(this.#busy[kind]).toBe(false);
    this.#busy[kind] = true;
    await setImmediate();
    while (kind === "read" && this.open && this.#incoming.length === 0)
      await new Promise((wake) => (this.#wake = wake));
    this.#busy[kind] = false;
    if (!this.open) throw new Error("Reading from COM port (ReadIOCompletion): Operation aborted");
    return work();
  }

  read(buffer, offset, length) {
    return this.#alone("read", () => {
      const bytesRead = this.#incoming.copy(buffer, offset, 0, Math.min(length, 1000));
      this.#incoming = this.#incoming.subarray(bytesRead);
      return { buffer, bytesRead };
    });
  }

  write(buffer) {
    expect(Buffer.isBuffer(buffer)).toBe(true);
    return this.#alone("write", () => this.onWrite(buffer));
  }

  async close() {
    this.open = false;
    this.#wake();
  }
}

describe("a COM port", () => {
  it("DEP-1: download --port copies a trip exactly, though the adapter is pulled out and put back", async () => {
    onWindows();
    const [trips, depot, bytes] = [scratch(), scratch(), randomBytes(50_000)];
    writeFileSync(join(trips, "trip.alsn"), bytes);
    const ports = [];
    const server = new ServiceServer(
      folderSource(trips),
      () => true,
      (frame) => ports.at(-1).arrive(frame),
    );
    const open = vi.spyOn(SerialPort.binding, "open").mockImplementation(async () => {
      ports.push(new ComPort((frame) => server.receive(frame)));
      return ports.at(-1);
    });
    const source = await openSerialSource("\\\\.\\COM12", 921_600);
    const [listed] = await source.list();
    await downloadRecording(source, listed, depot, (done) => done > 20_000 && ports[0].close());
    await source.close();
    expect(readFileSync(join(depot, "trip.alsn")).equals(bytes)).toBe(true);
    expect(open.mock.calls).toEqual(Array(2).fill([{ path: "COM12", baudRate: 921_600 }]));
    expect(ports.map((port) => port.open)).toEqual([false, false]);
  });

  it.each([
    ["Opening COM3: File not found", "no such port. Device Manager"],
    ["Opening COM3: Access denied", "another program has it open"],
    ["Open (SetCommState): The parameter is incorrect", "does not take this speed"],
  ])("DEP-1: %s is put in a technician's words", async (message, words) => {
    const binding = { open: () => Promise.reject(new Error(message)) };
    await expect(WindowsPort.open("COM3:", 115_200, () => {}, binding)).rejects.toThrow(words);
  });
});

describe("paths", () => {
  function stick(...files) {
    const root = scratch();
    for (const file of files) {
      mkdirSync(join(root, file, ".."), { recursive: true });
      writeFileSync(join(root, file), "");
    }
    return root;
  }

  it("DEP-1: a stick's bin and bookkeeping are passed over, and nothing is taken twice", () => {
    const root = stick(
      "$RECYCLE.BIN/S-1-5/$R1.alsn",
      "System Volume Information/a.alsn",
      ".Trashes/a.alsn",
      "t/A.ALSN",
    );
    expect(findRecordings([root, join(root, "t"), join(root, "t/A.ALSN")])).toEqual([join(root, "t/A.ALSN")]);
  });

  it("DEP-1: a star that the shell left, and a quote that it made of a last backslash, are understood", () => {
    const root = stick("10 (a).alsn", "9 (a).ALSN", "b.alsn", "c (a).txt");
    expect(findRecordings([join(root, "*(a).*")])).toEqual([join(root, "9 (a).ALSN"), join(root, "10 (a).alsn")]);
    expect(findRecordings([`${root}"`])).toHaveLength(3);
    expect(() => findRecordings([join(root, "x*.alsn")])).toThrow("no such file");
  });

  it.each(["CON.alsn", "trip:1.alsn"])("DEP-1: a unit's %s is not written to a device or a stream", async (name) => {
    onWindows();
    await expect(downloadRecording({}, { name, bytes: 1 }, scratch())).rejects.toThrow("Windows cannot hold");
  });

  it("DEP-6: summaries are kept among the user's local application data", () => {
    onWindows();
    onTestFinished(() => vi.unstubAllEnvs());
    vi.stubEnv("ALSN_CACHE", "").stubEnv("LOCALAPPDATA", "Local");
    expect(defaultCacheFolder()).toBe(join("Local", "alsn", "summaries"));
  });
});
