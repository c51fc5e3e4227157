import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it, onTestFinished } from "vitest";
import { Aspect, Out } from "../../../assembly/layout.js";
import { packagePath } from "../../../host/formats/paths.js";
import { fingerprint, loadUnitKey, readPublicKeys } from "../../../host/formats/recording/keys.js";
import { ALSN, alsn, scratch } from "../../support/cli.js";
import { KEY, RecordedCab, readAll, sample, save } from "../../unit/recorder/trips.js";

const trip = await sample(5);
const onlyFile = (folder) => join(folder, readdirSync(folder)[0]);

/** The arguments of a `play` of silence at 30 km/h, which reads its raw samples from standard input. */
function playArguments(folder) {
  writeFileSync(join(folder, "inputs.csv"), "time_s,input,value\n0,speed_kmh,30\n");
  return ["play", "--coil", "-", "--rate", "1000", "--inputs", join(folder, "inputs.csv"), "--json"];
}

describe("--record", () => {
  it("REC-4, REC-5: makes a key on first use, and a trip that verifies against it and replays exactly", () => {
    const folder = scratch();
    const [trips, key] = [join(folder, "trips"), join(folder, "state", "alsn", "unit.key")];
    const env = { XDG_STATE_HOME: join(folder, "state") };
    const live = alsn(["simulate", "rollaway", "--json", "--record", trips, "--start", "2026-03-01T10:00+02:00"], {
      env,
    });
    expect([live.status, statSync(key).mode & 0o777, readdirSync(trips).length]).toEqual([0, 0o600, 1]);
    expect(alsn(["verify", trips, "--key", `${key}.pub`, "--json"])).toMatchObject({
      status: 0,
      lines: [{ type: "recording", status: "whole", origin: "proven", start: "2026-03-01T08:00:00.000Z" }],
    });
    expect(alsn(["replay", trips, "--json"])).toMatchObject({ status: 0, stdout: live.stdout });
  });

  it("REC-4: refuses a key inside the recordings folder", () => {
    const folder = scratch();
    const { status, stderr } = alsn(["simulate", "--record", folder], { env: { ALSN_KEY: join(folder, "unit.key") } });
    expect([status, readdirSync(folder)]).toEqual([2, []]);
    expect(stderr).toMatch(/lies in the recordings folder/);
  });

  it("REC-3: a process killed while it writes leaves a trip that is only cut short", async () => {
    const folder = scratch();
    const child = spawn(process.execPath, [ALSN, ...playArguments(folder), "--record", join(folder, "trips")]);
    const recorded = () => readAll(onlyFile(join(folder, "trips")));
    onTestFinished(() => child.kill("SIGKILL"));
    child.stdin.on("error", () => {}).write(Buffer.alloc(2000 * 60.5));
    await expect.poll(() => recorded().rows.length, { timeout: 40_000, interval: 200 }).toBe(60);
    child.stdin.write(Buffer.alloc(2000 * 3600));
    await expect.poll(() => recorded().rows.length, { timeout: 40_000 }).toBeGreaterThan(60);
    child.kill("SIGKILL");
    await once(child, "close");
    expect(recorded().verdict).toMatchObject({ cutShort: true, damaged: false, altered: false, lost: [] });
  });

  it("FLT-3: a real disk that takes no more is shown as a fault, and supervision goes on to the end", () => {
    const folder = scratch();
    const command = [process.execPath, ALSN, ...playArguments(folder), "--record", join(folder, "trips")];
    const options = { input: Buffer.alloc(2000 * 120), encoding: "utf8" };
    const { status, stdout } = spawnSync("sh", ["-c", 'ulimit -f 8 && exec "$@"', "sh", ...command], options);
    expect(status).toBe(3);
    expect(stdout).toMatch(
      /"fault","on":true,"name":"recorder".*"brake","on":true,"reason":"vigilance".*"t":120,"type":"end"/s,
    );
    const { rows, verdict } = readAll(onlyFile(join(folder, "trips")));
    expect(verdict).toMatchObject({ cutShort: true, damaged: false });
    expect(rows.length).toBeGreaterThan(2);
  });
});

describe("keys", () => {
  it("REC-4: a unit keeps its key, and the depot reads a fleet's keys from a file saved on Windows", () => {
    const folder = scratch();
    const prints = ["a", "b", "a"].map((name) => fingerprint(loadUnitKey(join(folder, name))));
    expect(prints[2]).toBe(prints[0]);
    const text = ["a", "b"].map((name) => `unit ${name}\n${readFileSync(join(folder, `${name}.pub`))}`).join("");
    writeFileSync(join(folder, "fleet.pub"), `\ufeff${text.replaceAll("\n", "\r\n")}`, "utf16le");
    expect(readPublicKeys(join(folder, "fleet.pub")).map(fingerprint)).toEqual(prints.slice(0, 2));
  });

  it("a file that is no key is refused and left alone", () => {
    const path = save(scratch(), Buffer.from("notes"), "unit.key");
    expect(() => loadUnitKey(path)).toThrow(/not an Ed25519 key/);
    expect(readFileSync(path, "utf8")).toBe("notes");
  });
});

describe("verify", () => {
  it("REC-4: without a key it shows the fingerprint and says that the origin is unproven", () => {
    const { status, stdout } = alsn(["verify", save(scratch(), trip.bytes)]);
    expect(status).toBe(0);
    expect(stdout).toContain(`${fingerprint(KEY)}: the origin is unproven`);
  });

  it("REC-4: with another unit's key it exits 3", () => {
    const folder = scratch();
    loadUnitKey(join(folder, "other"));
    const result = alsn(["verify", save(folder, trip.bytes), "--key", join(folder, "other.pub"), "--json"]);
    expect(result).toMatchObject({ status: 3, lines: [{ status: "altered", origin: "foreign" }] });
  });

  it("REC-3: names each bad file of a folder, and goes on to the rest", () => {
    const folder = scratch();
    save(folder, Buffer.from("time,t\n"), "1.alsn");
    save(folder, trip.bytes.subarray(0, -1), "2.alsn");
    save(folder, trip.bytes, "3.alsn");
    const { status, stdout, stderr } = alsn(["verify", folder]);
    expect(status).toBe(3);
    expect(stdout).toMatch(/2.alsn: cut short.*3.alsn: whole/s);
    expect(stderr).toMatch(/^alsn: .*1.alsn is not a recording.*\n$/);
  });
});

describe("REC-5: replay", () => {
  it("says that it cannot run with the waveform switched off", () => {
    const folder = scratch();
    alsn([...playArguments(folder), "--record", folder, "--no-waveform"], { input: Buffer.alloc(4000) });
    const { status, stdout, stderr } = alsn(["replay", folder]);
    expect([status, stdout]).toEqual([2, ""]);
    expect(stderr).toMatch(/cannot be replayed: .* waveform switched off/);
  });

  it("says when it runs on another build", () => {
    const folder = scratch();
    const customSection = Buffer.from([0, 2, 1, 120]);
    const core = save(folder, [readFileSync(packagePath("dist/core.wasm")), customSection], "core.wasm");
    const { status, stderr } = alsn(["replay", save(folder, trip.bytes), "--core", core]);
    expect(status).toBe(0);
    expect(stderr).toMatch(/replayed on another build.*matches on all 500 ticks/s);
  });

  it("names the first tick that differs, and exits 1", async () => {
    const cab = new RecordedCab({ folder: scratch() });
    const step = cab.unit.step.bind(cab.unit);
    cab.unit.step = (inputs) => {
      const events = step(inputs);
      if (cab.unit.ticks > 137) cab.unit.outputs.slots[Out.Aspect] = Aspect.Green;
      return events;
    };
    const { status, stderr } = alsn(["replay", (await (await cab.run(3)).end()).path]);
    expect(status).toBe(1);
    expect(stderr).toContain("differs, first at tick 137 (1.37 s): Aspect is 0, not 4.");
  });
});
