import { existsSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { alsn, scratch } from "../../support/cli.js";
import { ask, frameOf, SOON, startCommand, startDrive, takenPort } from "../../unit/display/support.js";

const POST = { method: "POST" };

describe("alsn simulate --drive", () => {
  it("REC-5: is driven over loopback, ends on Ctrl-C, and leaves a recording that replays", async () => {
    const trips = scratch();
    const drive = startDrive({}, "--record", trips);
    const url = await drive.url();
    expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
    await ask(url, "/do/emergency-down", POST);
    await drive.next({ type: "brake", on: true, reason: "emergency-button" });
    expect(await drive.stop("SIGINT")).toBe(0);
    expect(drive.lines.at(-1).type).toBe("end");
    expect(alsn(["replay", trips, "--json"])).toMatchObject({ status: 0, lines: drive.lines });
  });

  it("takes only its own actions, only by POST and only from its own page", async () => {
    const url = await startDrive().url();
    const replies = await Promise.all([
      ask(url, "/do/mode"),
      ask(url, "/do/mode", { ...POST, headers: { origin: "http://other.example" } }),
      ask(url, "/do/mode", { ...POST, headers: { host: "other.example" } }),
      ask(url, "/do/speed", POST),
      ask(url, "/do/degraded", POST),
    ]);
    expect(replies.map(({ status }) => status)).toEqual([404, 403, 403, 405, 200]);
    const controls = async () => (await frameOf(url)).view.controls;
    await expect.poll(controls, SOON).toMatchObject({ mode: "train", degraded: true });
  });

  it("lets go of a button whose page has gone", async () => {
    const drive = startDrive();
    await ask(await drive.url(), "/do/horn-down", POST);
    await expect.poll(() => JSON.stringify(drive.lines).match(/"horn"/g), SOON).toHaveLength(2);
  });

  it("says that --listen alone starts a drive", async () => {
    const drive = startCommand("simulate", "--listen", "0");
    await drive.url();
    expect(drive.stderr).toMatch(/^--listen turns on --drive/);
  });

  it("exits 2 on a taken port, and records nothing", async () => {
    const { port } = await takenPort();
    const trips = join(scratch(), "trips");
    const drive = startCommand("simulate", "--listen", String(port), "--record", trips);
    expect(await drive.exited).toBe(2);
    expect(drive.stderr).toMatch(/^alsn: cannot serve the cab page on 127.0.0.1:\d+: the port is taken.*\n$/);
    expect(existsSync(trips)).toBe(false);
  });
});
