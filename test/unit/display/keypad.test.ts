import { once } from "node:events";
import { request } from "node:http";
import { describe, expect, it } from "vitest";
import { KeypadInbox } from "../../../host/unit/display/keypad-inbox.js";
import { isFromThisMachine } from "../../../host/unit/display/server.js";
import { drive, mapOf } from "../../support/drive.js";
import { ask, frameOf, runOnDisplay, SOON, startDisplay } from "./support.js";

const ENTRY = { "train.length_m": 700 };

/** A request as the cab page makes it, but for the headers given. */
async function post(url, body, changes = {}) {
  const usual = { origin: new URL(url).origin, "content-type": "application/json", "sec-fetch-site": "same-origin" };
  const headers = Object.fromEntries(Object.entries({ ...usual, ...changes }).filter(([, value]) => value));
  const sent = request(new URL("/entry", url), { method: "POST", agent: false, headers }).end(body);
  const [response] = await once(sent, "response");
  response.resume();
  return response.statusCode;
}

describe("DRV-1: the keypad's server", () => {
  it("is not there unless it is turned on", async () => {
    const display = startDisplay();
    runOnDisplay(display, drive());
    const url = await display.url();
    expect([await post(url, JSON.stringify(ENTRY)), (await ask(url, "/tracks")).status]).toEqual([405, 404]);
    expect((await frameOf(url)).keypad).toBeUndefined();
  });

  it("only proposes: the entry waits in the core until the handle is pressed", async () => {
    const display = startDisplay(0, { keypad: true });
    const trip = runOnDisplay(
      display,
      drive({
        map: mapOf(
          [
            [2, "limit", 80],
            [9, "limit", 80],
          ],
          "main",
        ),
      }),
    );
    const url = await display.url();
    expect(await post(url, JSON.stringify(ENTRY))).toBe(202);
    await expect.poll(() => frameOf(url), SOON).toMatchObject({ keypad: true, view: { proposal: { values: ENTRY } } });
    expect(trip.unit.entries).toEqual({});
    expect(trip.press("handle").unit.entries).toEqual(ENTRY);
    expect(JSON.parse((await ask(url, "/tracks")).body)).toEqual([{ name: "main", fromKm: 2, toKm: 9 }]);
  });

  it("takes nothing from another page, under another name, or in another shape", async () => {
    const display = startDisplay(0, { keypad: true });
    const trip = runOnDisplay(display, drive());
    const url = await display.url();
    const { port } = new URL(url);
    const good = JSON.stringify(ENTRY);
    const cases = [
      [403, good, { origin: "http://other.example" }],
      [403, good, { origin: "http://127.0.0.1:1" }],
      [403, good, { origin: "null" }],
      [403, good, { origin: "" }],
      [403, good, { "sec-fetch-site": "same-site" }],
      [403, good, { host: `other.example:${port}`, origin: `http://other.example:${port}` }],
      [403, good, { host: `192.0.2.1:${port}`, origin: `http://192.0.2.1:${port}` }],
      [403, good, { "x-forwarded-for": "192.0.2.1" }],
      [415, good, { "content-type": "text/plain" }],
      [413, good, { "transfer-encoding": "chunked" }],
      [413, JSON.stringify({ "driver.name": "x".repeat(5000) })],
      ...["", "{", "null", "7", '"text"', "[1]", '{"train":{"length_m":700}}'].map((body) => [400, body]),
    ];
    const statuses = await Promise.all(cases.map(([, body, headers]) => post(url, body, headers)));
    expect(statuses).toEqual(cases.map(([status]) => status));
    expect(trip.times({ type: "entry" })).toEqual([]);
  });

  it.each([
    ["127.0.0.1", true],
    ["::1", true],
    ["::ffff:127.0.0.1", true],
    ["192.0.2.1", false],
    ["::ffff:192.0.2.1", false],
    [undefined, false],
  ])("counts a client at %s as on this machine: %s", (remoteAddress, local) => {
    expect(isFromThisMachine({ socket: { remoteAddress }, headers: { host: "localhost:8520" } })).toBe(local);
  });

  it("passes on two orders a second at most, and a later one takes the place of an earlier", () => {
    const [trip, inbox] = [drive(), new KeypadInbox()];
    for (let tick = 0; tick < 300; tick++) {
      if (tick < 200) inbox.hear({ entry: tick < 199 ? { "driver.id": String(tick) } : ENTRY });
      inbox.tick(trip.tick().unit);
    }
    expect(trip.times({ type: "entry" }).length).toBeLessThanOrEqual(10);
    expect(trip.press("handle").unit.entries).toEqual(ENTRY);
  });
});
