import { once } from "node:events";
import { connect } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, it, onTestFinished } from "vitest";
import { Aspect, Fault, Out } from "../../../assembly/layout.js";
import { Cab } from "../../../host/unit/cab.js";
import { parseListen } from "../../../host/unit/command/listen-option.js";
import { restingInputs } from "../../../host/unit/core/inputs.js";
import { DEFAULT_LISTEN } from "../../../host/unit/display/address.js";
import { Mailbox } from "../../../host/unit/display/mailbox.js";
import { MAX_CONNECTIONS } from "../../../host/unit/display/server.js";
import { cabView } from "../../../host/unit/display/view.js";
import { ask, frameOf, restingUnit, SOON, startDisplay, takenPort } from "./support.js";

async function client(url) {
  const socket = connect(Number(new URL(url).port), "127.0.0.1").on("error", () => {});
  onTestFinished(() => void socket.destroy());
  await once(socket, "connect");
  return socket.resume();
}

describe("--listen", () => {
  it("is loopback unless a host is named", () => {
    expect(Object.values(DEFAULT_LISTEN).map(({ host }) => host)).toEqual(["127.0.0.1", "127.0.0.1"]);
    expect(parseListen("8600")).toEqual({ host: "127.0.0.1", port: 8600 });
    expect(parseListen("cab.example:0")).toEqual({ host: "cab.example", port: 0 });
    expect(parseListen("[::1]:65535")).toEqual({ host: "::1", port: 65535 });
  });

  it.each(["", ":8600", "localhost", "65536", "-1", "::1:80", "http://localhost:80"])("refuses %j", (text) => {
    expect(() => parseListen(text)).toThrow("Give PORT or HOST:PORT");
  });
});

describe("the mailbox", () => {
  it("gives the last whole letter, with its own time, while another is being written", () => {
    const writer = new Mailbox();
    const reader = new Mailbox(writer.memory);
    expect(reader.read()).toBeUndefined();
    writer.write("žalias");
    const whole = reader.read();
    expect(whole.text).toBe("žalias");
    writer.write("raudonas");
    new Int32Array(writer.memory)[0] -= 1;
    expect(reader.read()).toEqual(whole);
  });
});

describe("the view", () => {
  it.each([
    ["Link", undefined, undefined],
    ["SpeedSensor", "green", undefined],
    ["Recorder", "green", 50],
  ])("FLT-1: under the %s fault, gives the aspect as %s and the speed as %s", (fault, aspect, speedKmh) => {
    const unit = restingUnit();
    const { slots } = unit.outputs;
    [slots[Out.Aspect], slots[Out.SpeedMetresPerHour], slots[Out.Faults]] = [Aspect.Green, 50_000, 1 << Fault[fault]];
    const view = cabView(unit);
    expect([view.aspect, view.speedKmh]).toEqual([aspect, speedKmh]);
  });
});

describe("the display server", () => {
  it("SPD-10, MAP-1: serves nothing before the first tick, then the unit's outputs with their true age", async () => {
    const display = startDisplay();
    const url = await display.url();
    expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
    expect(await frameOf(url)).toBeNull();

    const cab = new Cab(restingUnit({ train: { number: "3012", start_km: 12.35 } }), [display.sink]);
    for (let tick = 0; tick < 20; tick++) cab.tick({ ...restingInputs(), emergencyButton: true });
    await sleep(1000);
    const { ageMs, view } = await frameOf(url);
    expect(ageMs).toBeGreaterThanOrEqual(1000);
    expect(view).toMatchObject({ aspect: "white", speedKmh: 0, permittedKmh: 60, km: 12, picket: 4, train: "3012" });
    expect(view).toMatchObject({ brake: true, brakeReasons: ["emergency-button"] });
  });

  it("answers only GET, only to its own names, and never to another site", async () => {
    const url = await startDisplay().url();
    const { host, port } = new URL(url);
    const cases = [
      [200, "/?lang=lv", {}],
      [200, "/frame", { headers: { host: `localhost:${port}` } }],
      [200, "/frame", { headers: { host: `[::1]:${port}` } }],
      [200, "/frame", { headers: { origin: `http://${host}` } }],
      [200, "/", { headers: { "sec-fetch-site": "cross-site", "sec-fetch-dest": "document" } }],
      [403, "/frame", { headers: { host: `other.example:${port}` } }],
      [403, "/frame", { headers: { host: "127.0.0.1.other.example" } }],
      [403, "/frame", { headers: { origin: "http://other.example" } }],
      [403, "/frame", { headers: { origin: "null" } }],
      [403, "/frame", { headers: { "sec-fetch-site": "same-site", "sec-fetch-dest": "script" } }],
      [404, "/package.json", {}],
      [405, "/frame", { method: "POST" }],
      [405, "/do/handle-down", { method: "POST" }],
      [405, "/", { method: "PUT" }],
    ];
    const replies = await Promise.all(cases.map(([, path, options]) => ask(url, path, options)));
    expect(replies.map(({ status }) => status)).toEqual(cases.map(([status]) => status));
    expect(replies[0].headers["content-security-policy"]).toContain("frame-ancestors 'none'");
    expect(replies[1].headers["cache-control"]).toBe("no-store");
  });

  it("turns away clients past its limit, drops the slow ones, and serves again", async () => {
    const url = await startDisplay().url();
    const slow = await Promise.all(Array.from({ length: MAX_CONNECTIONS }, () => client(url)));
    for (const socket of slow) socket.write("GET /frame HTTP/1.1\r\n");
    await expect(ask(url, "/frame")).rejects.toThrow();
    await expect.poll(() => slow.filter((socket) => !socket.closed).length, SOON).toBe(0);
    expect((await ask(url, "/frame")).status).toBe(200);
  });

  it("queues nothing for a client that asks faster than it is answered", async () => {
    const socket = await client(await startDisplay().url());
    socket.write("GET /page.js HTTP/1.1\r\nHost: localhost\r\n\r\n".repeat(100));
    await expect.poll(() => socket.closed, SOON).toBe(true);
    expect(socket.bytesRead).toBe(0);
  });

  it("says once that its port is taken, leaves supervision alone, and takes the port when it is free", async () => {
    const { port, free } = await takenPort();
    const display = startDisplay(port);
    await expect.poll(display.stderr, SOON).toContain(`127.0.0.1:${port}: the port is taken`);
    const cab = new Cab(restingUnit(), [display.sink]);
    for (let tick = 0; tick < 20; tick++) cab.tick(restingInputs());
    expect(cab.unit.outputs).toMatchObject({ faults: [], brake: false });
    free();
    expect((await frameOf(await display.url())).view.aspect).toBe("white");
    expect(display.stderr().match(/taken/g)).toHaveLength(1);
  });

  it("replaces a worker that died, on the same port", async () => {
    const display = startDisplay();
    const url = await display.url();
    display.feed(restingUnit());
    await display.sink.worker.terminate();
    await expect.poll(async () => (await frameOf(url)).view.aspect, SOON).toBe("white");
  });
});
