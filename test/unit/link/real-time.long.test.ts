// The commands of the link, as processes on pseudo-terminals.
import { randomBytes } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, it } from "vitest";
import { alsn } from "../../support/cli.js";
import { until } from "./processes.js";
import { brakeTimes, IN_REAL_TIME, Rig } from "./rig.js";

const LINK_LOST = { type: "fault", on: true, name: "link" };
const LINK_BACK = { type: "fault", on: false, name: "link" };

/** A train that pulls away under a limit of 10 km/h. Resolves when the unit warns that it is near that. */
async function pullAway(rig) {
  const scenario = rig.path("line.yaml");
  const limits = "limits: [{ from_km: 0, to_km: 1, kmh: 10 }]";
  writeFileSync(scenario, `train: { mass_t: 100, length_m: 30 }\nline: { blocks: [{ length_m: 2000 }], ${limits} }`);
  const bench = await rig.bench(scenario, "--unit-files", rig.folder);
  const options = ["--config", rig.path("config.yaml"), "--map", rig.path("map.csv")];
  const unit = rig.unit(...options);
  await unit.next({ type: "limit", kmh: 10 });
  await unit.next({ type: "warning", reason: "near-limit" });
  return { bench, unit, options };
}

describe("alsn run", IN_REAL_TIME, () => {
  it.each(["reference", "compact"])(
    "FLT-1: on board %s, shows green through every kind of bad frame",
    async (board) => {
      const rig = new Rig();
      const faults = ["split", "noise", "corrupt@6", "repeat", "stale", "foreign"].flatMap((kind) => ["--fault", kind]);
      const bench = await rig.bench("--board", board, ...faults);
      const unit = rig.unit("--board", board);
      await bench.next({ aspect: "green" });
      await unit.next({ type: "aspect", aspect: "green" });
      for (let cycle = 0; cycle < 2; cycle++) await unit.next({ type: "cycle", code: "green" });
      expect(brakeTimes(bench)).toEqual([]);
      await unit.stop();
      expect(unit.stderr).toMatch(/[1-9]\d* lost, [1-9]\d* damaged, [1-9]\d* refused/);
    },
  );

  it("works with a bench on a real port, over a cable that passes one byte at a time", async () => {
    const rig = new Rig();
    const cable = await rig.cable("port", "far");
    cable.carry = (bytes) => [...bytes].map((byte) => Uint8Array.of(byte));
    rig.unit();
    const bench = rig.start("bench", "--port", rig.path("far"), "--seconds", "2");
    expect(await bench.exited).toBe(0);
    expect(bench.lines.slice(-2)).toMatchObject([{ brake: false }, { type: "end", t: 2 }]);
  });

  it("FLT-1: rides through 0.1 s of silence with no error on the port, and brakes 0.3 s into a longer one", async () => {
    const rig = new Rig();
    const bench = await rig.bench("--fault", "silence@2-2.1", "--fault", "silence@3-4");
    const unit = rig.unit();
    await unit.next({ type: "brake", on: true, reason: "fault" });
    await unit.next(LINK_BACK);
    expect(brakeTimes(bench)).toEqual([expect.closeTo(3.28, 1)]);
  });

  it("FLT-1: brakes for a frozen board, and stays so when it thaws", async () => {
    const rig = new Rig();
    const bench = await rig.bench();
    const unit = rig.unit();
    await bench.next({ brake: false });
    bench.signal("SIGSTOP");
    await unit.next(LINK_LOST);
    bench.signal("SIGCONT");
    await unit.next(LINK_BACK);
    await bench.next({ brake: true, whistle: false });
    await sleep(2000);
    expect(bench.lines.at(-1)).toMatchObject({ brake: true });
  });

  it.each([
    ["that hangs up", "SIGKILL"],
    ["with no error", "SIGSTOP"],
  ])("FLT-1: after an unplug %s, records on, and reopens the port by itself", async (_, signal) => {
    const rig = new Rig();
    const first = await rig.bench();
    const unit = rig.unit("--record", rig.trips);
    await first.next({ brake: false });
    rig.unplug();
    first.signal(signal);
    const lost = await unit.next(LINK_LOST);
    await unit.says(/no such port/);
    await sleep(1000);
    const second = await rig.bench();
    expect((await unit.next(LINK_BACK)).t).toBeGreaterThan(lost.t + 1);
    expect(await second.next({ whistle: false })).toMatchObject({ brake: true });

    expect(await unit.stop()).toBe(0);
    const replay = alsn(["replay", rig.trips, "--json"]);
    expect([replay.status, replay.lines]).toEqual([0, unit.lines]);
  });

  it("names the ports that there are when its own is missing, and keeps trying", async () => {
    const rig = new Rig();
    const unit = rig.unit();
    await unit.says(/cannot open .*port: there is no such port.*serial ports.*Still trying/);
    await unit.next(LINK_LOST);
    await (await rig.bench()).next({ brake: false });
    expect(unit.all({ type: "brake" })).toEqual([]);
  });

  it("BRK-3: restarted on the move, keeps the brake on until the driver has stopped and turned the key", async () => {
    const rig = new Rig();
    const { bench, unit, options } = await pullAway(rig);
    await unit.stop("SIGKILL");
    const again = rig.unit(...options);
    await again.next({ type: "fault", on: true, name: "restart" });
    await again.next({ type: "action", input: "epv_key", value: 0 });
    expect([brakeTimes(bench).length, bench.lines.at(-1).brake]).toEqual([1, true]);
    await again.next({ type: "brake", on: false });
    await until(() => bench.lines.at(-1).brake === false);
  });

  it("REC-1: begins a new trip for a new driver and train on SIGHUP, and changes nothing else", async () => {
    const rig = new Rig();
    const config = rig.path("cab.yaml");
    writeFileSync(config, "driver: { id: 1 }\ntrain: { number: 10 }");
    const bench = await rig.bench();
    const unit = rig.unit("--config", config, "--record", rig.trips, "--listen", "0");
    const reload = (text) => {
      writeFileSync(config, text);
      unit.signal("SIGHUP");
    };
    await bench.next({ brake: false });
    reload("driver: { id: 2 }\ntrain: { number: 20, line_speed_kmh: 160 }");
    await unit.says(/train.line_speed_kmh.* cannot change while the unit runs/);
    reload("driver: { id: 2 }\ntrain: { number: 20 }");
    await unit.next({ type: "trip", driver: "2", train: "20" });
    await unit.next({ type: "aspect", aspect: "green" });
    const [url] = await unit.says(/http:\S+/);
    expect((await (await fetch(new URL("frame", url))).json()).view).toMatchObject({ driver: "2", train: "20" });
    expect(brakeTimes(bench)).toEqual([]);

    expect(await unit.stop()).toBe(0);
    const rows = alsn(["export", rig.trips, "--format", "jsonl"]).lines;
    expect([...new Set(rows.map(({ driver, train }) => `${driver} ${train}`))]).toEqual(["1 10", "2 20"]);
    expect([readdirSync(rig.trips).length, alsn(["replay", rig.trips]).status]).toEqual([2, 0]);
  });

  it("FLT-3: supervises when it cannot record, and when nobody reads what it prints", async () => {
    const rig = new Rig();
    writeFileSync(rig.trips, "a file in the way");
    const bench = await rig.bench();
    const unit = rig.unit("--record", rig.trips);
    await unit.next({ type: "fault", on: true, name: "recorder" });
    unit.child.stdout.destroy();
    unit.child.stderr.destroy();
    expect(await bench.next({ aspect: "green" })).toMatchObject({ brake: false });
    expect(await unit.stop()).toBe(3);
  });
});

describe("alsn download --port", IN_REAL_TIME, () => {
  it("fetches a unit's recordings, and resumes after a pulled cable", async () => {
    const rig = new Rig();
    alsn(["simulate", "--record", rig.trips]);
    const [name] = readdirSync(rig.trips);
    const whole = readFileSync(join(rig.trips, name));
    const cable = await rig.cable("service", "depot-port");
    const bench = await rig.bench();
    rig.unit("--record", rig.trips, "--service-port", rig.path("service"));
    await bench.next({ brake: false });
    const download = () => rig.start("download", "--port", rig.path("depot-port"), "--to", rig.path("depot"));

    let [carried, allowed] = [0, whole.length * 0.6];
    cable.carry = (bytes) => {
      carried += bytes.length;
      return carried < allowed ? [bytes] : [];
    };
    const cut = download();
    await cut.says(/no answer for 10 s.*resumes/);
    await cut.stop("SIGKILL");

    [carried, allowed] = [0, Number.POSITIVE_INFINITY];
    await download().next({ type: "download", result: "copied" });
    expect(readFileSync(join(rig.path("depot"), name)).equals(whole)).toBe(true);
    expect(carried).toBeLessThan(whole.length * 0.6);
    expect(brakeTimes(bench)).toEqual([]);
  });

  it("is refused by a unit that cannot see its wheels", async () => {
    const rig = new Rig();
    mkdirSync(rig.trips);
    writeFileSync(join(rig.trips, "old.alsn"), randomBytes(100));
    await rig.cable("service", "depot-port");
    await rig.unit("--record", rig.trips, "--service-port", rig.path("service")).next(LINK_LOST);
    const download = rig.start("download", "--port", rig.path("depot-port"), "--to", rig.path("depot"));
    expect([await download.exited, download.stderr]).toEqual([2, expect.stringMatching(/does not see a standstill/)]);
  });
});

describe("alsn depot-test --port", IN_REAL_TIME, () => {
  it.each([
    ["passes a sound unit", "leading", 0, 'failures="0"'],
    ["fails one that is configured wrongly", "hauled", 1, '<failure message="3 km/h: expected brake on'],
  ])("DEP-5: %s", async (_, role, exit, inJunit) => {
    const rig = new Rig();
    await rig.cable("port", "far");
    writeFileSync(rig.path("cab.yaml"), `vehicle: { role: ${role} }`);
    await rig.unit("--config", rig.path("cab.yaml")).next(LINK_LOST);
    const test = rig.start("depot-test", "--port", rig.path("far"), "--only", "BRK-2", "-o", rig.path("act.html"));
    expect(await test.exited).toBe(exit);
    expect(readFileSync(rig.path("act.xml"), "utf8")).toContain(inJunit);
  });
});
