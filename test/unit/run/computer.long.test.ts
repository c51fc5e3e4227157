// What the vehicle's computer may lack or do, and what the user is told of it.
import { spawnSync } from "node:child_process";
import fs, { readdirSync, writeFileSync } from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { join } from "node:path";
import { expect, it, onTestFinished, vi } from "vitest";
import { readConfigNoting } from "../../../host/formats/config/config.js";
import { buildMap } from "../../../host/formats/map/read-map.js";
import { packagePath } from "../../../host/formats/paths.js";
import { loadUnitKey, readPublicKeys } from "../../../host/formats/recording/keys.js";
import { parseTime } from "../../../host/formats/text/time.js";
import { packMap, unpackMap } from "../../../host/unit/run/map-pieces.js";
import { MessageQueue } from "../../../host/unit/terminal/standard-error.js";
import { ALSN, alsn, scratch } from "../../support/cli.js";

const UNIT = packagePath("dist/alsn-unit.cjs");
const RECORDING = packagePath("test/depot/recordings/released/0.1.0.alsn");
const node = (...args) => spawnSync(process.execPath, args, { encoding: "utf8" });

it("alsn-unit takes the options of alsn run", () => {
  const options = ({ stdout }) => stdout.match(/^ {2}--[a-z-]+/gm);
  expect(options(node(UNIT, "--help"))).toEqual(options(alsn(["run", "--help"])));
  expect(node(UNIT)).toMatchObject({ status: 2, stderr: expect.stringMatching(/^alsn: required option '--port/) });
});

it.runIf(process.arch === "x64")("a processor without SIMD is named as the cause, and can still verify", () => {
  const old = "--no-enable-sse4-1";
  expect(node(old, UNIT, "--port", join(scratch(), "port"))).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^alsn: this processor has no WebAssembly SIMD.*\n$/),
  });
  expect(node(old, ALSN, "verify", RECORDING).status).toBe(0);
});

it.runIf(process.platform === "linux")("a limit on address space is named as the cause, with a way round it", () => {
  const limited = ["-c", 'ulimit -v 4000000; exec "$@"', "sh", process.execPath, ALSN, "replay", RECORDING];
  const { status, stderr } = spawnSync("sh", limited, { encoding: "utf8" });
  expect([status, stderr]).toEqual([2, expect.stringMatching(/^alsn: .*address space.*ulimit -v.*\n$/)]);
  const env = { ...process.env, NODE_OPTIONS: /NODE_OPTIONS=(\S+)\./.exec(stderr)[1] };
  expect(spawnSync("sh", limited, { env }).status).toBe(0);
});

it("a key is made on a disk that has no hard links", () => {
  const refuse = vi.spyOn(fs, "linkSync").mockImplementation(() => {
    throw Object.assign(new Error("EPERM: operation not permitted"), { code: "EPERM", syscall: "link" });
  });
  syncBuiltinESMExports();
  onTestFinished(() => {
    refuse.mockRestore();
    syncBuiltinESMExports();
  });
  const folder = scratch();
  const path = join(folder, "unit.key");
  expect(loadUnitKey(path).equals(loadUnitKey(path))).toBe(true);
  expect([refuse.mock.calls.length, readPublicKeys(`${path}.pub`).length]).toEqual([2, 1]);
  expect(readdirSync(folder)).toEqual(["unit.key", "unit.key.pub"]);
});

it.each([
  ["", 1],
  ["# to be filled in\n", 1],
  ["{}", 0],
  ["rulebook: lt", 0],
])("a configuration of %j gives the defaults and %d messages", (text, count) => {
  const [path, notes] = [join(scratch(), "cab.yaml"), []];
  writeFileSync(path, text);
  expect(readConfigNoting(path, (note) => notes.push(note)).train.line_speed_kmh).toBe(120);
  expect(notes).toEqual(Array(count).fill(expect.stringMatching(/cab.yaml is empty/)));
});

it("one reader takes a time in each way that people write it", () => {
  const ways = [
    "2026-05-04T06:30:00Z",
    "2026-05-04 06:30:00Z",
    "2026-05-04 06:30",
    "2026-05-04t09:30+03",
    "4.5.2026 6:30 UTC",
  ];
  expect(ways.map(parseTime)).toEqual(ways.map(() => Date.UTC(2026, 4, 4, 6, 30)));
  const wrong = ["", "2026-02-30", "1969-12-31", "2026-05-04T25:00Z", "05/04/2026", "2026-05-04T06:30+03:75"];
  expect(wrong.map(parseTime)).toEqual(wrong.map(() => undefined));
});

it("FLT-3: messages for a stalled log wait in order, in bounded memory, and those dropped are counted", () => {
  const [sent, answers] = [[], []];
  const queue = new MessageQueue((bytes, done) => [sent.push(`${bytes}`), answers.push(done)]);
  for (let n = 0; n < 5000; n++) queue.write(`${String(n).padEnd(99)}\n`);
  expect([sent.length, queue.writableLength]).toEqual([1, 0]);
  while (answers.length > 0) answers.shift()();
  const lines = sent.join("").trimEnd().split("\n");
  const dropped = Number(/^alsn: (\d+) messages could not be written/.exec(lines.pop())[1]);
  expect(lines.map(Number)).toEqual(Array.from({ length: 5000 - dropped }, (_, n) => n));
  expect(lines.length).toBeLessThan(3000);
});

it("a map crosses between threads in small pieces, unchanged", async () => {
  const rows = ["1", "2"].flatMap((track) =>
    Array.from({ length: 4000 }, (_, km) => ({ track, km, item: "limit", value: 40 + (km % 50) })),
  );
  const map = {
    ...buildMap(rows),
    restrictions: [{ track: 1, fromMetres: 0, toMetres: 9, kmh: 25, name: "", line: 2 }],
  };
  const pieces = packMap(map);
  expect(Math.max(...pieces.map(({ length }) => length))).toBeLessThan(100_000);
  expect(JSON.stringify(await unpackMap(pieces))).toBe(JSON.stringify(map));
});
