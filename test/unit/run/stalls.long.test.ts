// FLT-3: nothing holds up a tick. Each test stalls real sinks of a real unit for seconds, makes the unit use them, and
// asks the board, which brakes if it is not answered for 0.3 s.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import {
  closeSync,
  constants,
  mkdirSync,
  openSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
  writeSync,
} from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import pty from "@lydell/node-pty";
import { describe, expect, it, onTestFinished } from "vitest";
import { openPseudoTerminal } from "../../../hil/bench/pseudo-terminal.js";
import { packagePath } from "../../../host/formats/paths.js";
import { alsn } from "../../support/cli.js";
import { until } from "../link/processes.js";
import { brakeTimes, IN_REAL_TIME, Rig } from "../link/rig.js";

const UNIT = [packagePath("dist/alsn-unit.cjs")];
const RUN = [packagePath("dist/alsn.js"), "run"];

function start(args, options) {
  const child = spawn(process.execPath, args, options);
  onTestFinished(() => void child.kill("SIGKILL"));
  return child;
}

/** Each SIGHUP makes the unit say something, and read its files if it has any. */
async function pester(unit, seconds) {
  for (let half = 0; half < 2 * seconds; half++) {
    unit.kill("SIGHUP");
    await sleep(500);
  }
}

async function expectNoBrake(bench) {
  await bench.next({ aspect: "green" });
  expect(brakeTimes(bench)).toEqual([]);
}

describe("FLT-3: the train is not braked", IN_REAL_TIME, () => {
  it.each([
    ["alsn-unit", UNIT],
    ["alsn run", RUN],
  ])("when the disk under every file of %s stalls for 6 s, and nothing is lost", async (_, program) => {
    const rig = new Rig();
    const [disk, flag, shim] = ["disk", "stalled", "stall.so"].map((name) => join(realpathSync(rig.folder), name));
    execFileSync("cc", ["-shared", "-fPIC", "-o", shim, packagePath("test/unit/run/stalling-disk.c"), "-ldl"]);
    mkdirSync(disk);
    const [out, log, config, trips] = ["out", "log", "cab.yaml", "trips"].map((name) => join(disk, name));
    writeFileSync(config, "driver: { id: 1 }");
    const bench = await rig.bench();
    const files = ["--config", config, "--record", trips, "--state", join(disk, "state.json")];
    const unit = start([...program, "--port", rig.port, "--json", ...files], {
      stdio: ["ignore", openSync(out, "a"), openSync(log, "a")],
      env: { ...process.env, LD_PRELOAD: shim, STALL_FOLDER: disk, STALL_FLAG: flag },
    });
    await bench.next({ brake: false });
    writeFileSync(flag, "");
    writeFileSync(config, "driver: { id: 2 }");
    await pester(unit, 6);
    expect(readFileSync(log, "utf8")).not.toMatch(/does not answer/);
    rmSync(flag);

    await until(() => /does not answer[\s\S]*works again/.test(readFileSync(log, "utf8")));
    await until(() => readFileSync(out, "utf8").includes('"type":"trip","driver":"2"'));
    await expectNoBrake(bench);
    unit.kill();
    expect(await once(unit, "exit")).toEqual([0, null]);
    expect(alsn(["verify", trips]).status).toBe(0);
  });

  it("when both outputs are a pipe that is full, and the unit still stops when told", async () => {
    const rig = new Rig();
    execFileSync("mkfifo", [rig.path("pipe")]);
    const filler = openSync(rig.path("pipe"), constants.O_RDWR | constants.O_NONBLOCK);
    const pipe = openSync(rig.path("pipe"), "w");
    onTestFinished(() => [filler, pipe].forEach(closeSync));
    expect(() => {
      for (;;) writeSync(filler, "x");
    }).toThrow("EAGAIN");
    const bench = await rig.bench();
    const unit = start([...UNIT, "--port", rig.port], { stdio: ["ignore", pipe, pipe] });
    await bench.next({ brake: false });
    await pester(unit, 2);
    await expectNoBrake(bench);
    unit.kill();
    expect(await once(unit, "exit")).toEqual([0, null]);
  });

  it("when its terminal is paused", async () => {
    const rig = new Rig();
    const bench = await rig.bench();
    const terminal = pty.spawn(process.execPath, [...UNIT, "--port", rig.port], {});
    onTestFinished(() => terminal.kill("SIGKILL"));
    let shown = "";
    terminal.onData((text) => {
      shown += text;
    });
    await bench.next({ brake: false });
    terminal.write("\x13");
    await sleep(300);
    await pester(terminal, 2);
    expect(shown).not.toMatch(/no file to read again/);
    terminal.write("\x11");
    await until(() => /no file to read again/.test(shown));
    await expectNoBrake(bench);
  });

  it("when the satellite receiver is missing, floods its line, falls silent or is unplugged", async () => {
    const rig = new Rig();
    const bench = await rig.bench();
    const unit = rig.start("alsn-unit", "--port", rig.port, "--gnss", rig.path("gnss"));
    await unit.says(/gnss: there is no such port/);
    await bench.next({ brake: false });
    const receiver = await openPseudoTerminal(() => {});
    symlinkSync(receiver.path, rig.path("gnss"));
    for (let turn = 0; turn < 200; turn++) {
      receiver.write(Buffer.from(`$GPGGA,${"9,".repeat(50)}*00\xff$GPRMC,`.repeat(30), "latin1"));
      await sleep(10);
    }
    await sleep(1000);
    rmSync(rig.path("gnss"));
    await receiver.close();
    await unit.says(/no such port[\s\S]*no such port/);
    await expectNoBrake(bench);
  });
});
