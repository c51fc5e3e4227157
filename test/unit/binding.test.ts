import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import * as layout from "../../assembly/layout.js";
import * as names from "../../host/formats/names.js";
import { packagePath } from "../../host/formats/paths.js";
import { builtInCore, Cab, makeConfig, restingInputs, Unit } from "../../host/index.js";
import { drive, mapOf, showing } from "../support/drive.js";

const map = mapOf([
  [0, "limit", 120],
  [0, "gradient", -5],
  [1.2, "signal"],
  [2.5, "limit", 40],
  [9, "limit", 120],
]);
const busy = () => showing("green", { map, kmh: 50, pulsesPerTurn: 42, inputs: { alertness: "none" } }).for(40);

describe("the built core", () => {
  it("imports nothing but abort, cannot grow, and fits 64 KiB of code in 256 KiB of memory", () => {
    const wasm = readFileSync(packagePath("dist/core.wasm"));
    expect(builtInCore().sha256).toBe(createHash("sha256").update(wasm).digest("hex"));
    expect(WebAssembly.Module.imports(builtInCore().module)).toEqual([
      { module: "env", name: "abort", kind: "function" },
    ]);
    const { memory } = new WebAssembly.Instance(builtInCore().module, { env: { abort() {} } }).exports;
    expect(() => memory.grow(1)).toThrow(RangeError);
    expect(memory.buffer.byteLength).toBeLessThanOrEqual(256 * 1024);
    expect(wasm.length).toBeLessThanOrEqual(64 * 1024);
  });

  it("allocates nothing after the start", () => {
    // The allocator only moves upward, and gives each object a header with its size. The headers mark the heap's end.
    const heapEnd = (unit) => {
      const memory = new DataView(unit.snapshot().buffer);
      let object = unit.coil.byteOffset;
      while (memory.getUint32(object - 20, true) > 0) object += memory.getUint32(object - 20, true) + 4;
      return object;
    };
    const atStart = heapEnd(drive({ map }).unit);
    expect(atStart).toBeGreaterThan(drive().unit.outputs.slots.byteOffset);
    expect(heapEnd(busy().show("yellow").for(60).unit)).toBe(atStart);
  });

  it("REC-5: gives the same outputs for the same inputs, from the start or from a snapshot", () => {
    const trip = busy();
    expect(busy().events).toEqual(trip.events);
    const twin = new Unit(trip.unit.setup, { snapshot: trip.unit.snapshot() });
    trip.unit.beginTrip();
    trip.events = [];
    const events = [];
    for (let n = 0; n < 9000; n++) {
      if (n === 3000) trip.code("yellow", "kpt-7");
      events.push(...twin.step(trip.tick().inputs));
    }
    expect(events).toEqual(trip.events);
    expect(events[0]).toEqual({ t: 0, type: "aspect", aspect: "green" });
    expect(twin.outputs.slots).toEqual(trip.out.slots);
  });

  it("FLT-1, BRK-6: a trap is a named fault that unpowers both valves for good", () => {
    const trip = showing("green", { map, kmh: 50 });
    trip.unit.core.step = () => trip.unit.core.loadPage(0, 0, 1_000_000);
    trip.tick().stop().cycleKey();
    expect(trip.out).toMatchObject({ aspect: "red", brake: true, whistle: true, tractionCut: true, permittedKmh: 0 });
    expect(trip.on("fault", "core")).toEqual(trip.on("brake", "fault"));
    expect(trip.out.faults).toEqual(["core"]);
  });

  it.each([
    [names.ASPECTS, layout.Aspect],
    [names.CODES, layout.Code],
    [names.TRANSMITTERS, layout.Transmitter],
    [names.MODES, layout.Mode],
    [names.ALERTNESS, layout.Alertness],
    [names.RULEBOOKS, layout.Rulebook],
    [names.REASONS, layout.Reason],
    [names.FAULTS, layout.Fault],
    [names.ADVICE, layout.Advice],
  ])("numbers %j as the host names them", (list, enumeration) => {
    const members = Object.keys(enumeration).filter((key) => Number.isNaN(Number(key)));
    expect(list.map((name) => name.replaceAll("-", ""))).toEqual(members.map((member) => member.toLowerCase()));
  });
});

describe("the binding", () => {
  it.each([
    [{ seed: -1 }, /seed/],
    [{ seed: 1.5 }, /seed/],
    [{ pulsesPerTurn: 10 }, /pulsesPerTurn/],
  ])("refuses the setup %o", (setup, message) => {
    expect(() => drive(setup)).toThrow(message);
  });

  it("REC-2: reports each of the driver's actions with its position", () => {
    const trip = drive({ kmh: 36, config: { train: { start_km: 7 } } })
      .for(9.99)
      .press("horn");
    expect(trip.events.filter((event) => event.type === "action")).toEqual([
      { t: 9.99, type: "action", input: "horn", value: 1, km: 7.1 },
      { t: 10.09, type: "action", input: "horn", value: 0, km: 7.101 },
    ]);
  });

  it("FLT-3: the cab loop feeds its sinks, waits for them between batches, and shows a failing one", async () => {
    const log = [];
    const sink = {
      failing: false,
      tick: (_, events) => log.push(...events.filter((event) => event.type === "fault")),
      drain: async () => {
        sink.failing = true;
      },
      end: (_, event) => log.push(event),
    };
    const second = Array(100).fill(restingInputs());
    await new Cab(new Unit({ config: makeConfig(), seed: 1 }), [sink]).run([second, second]);
    expect(log).toEqual([
      { t: 1, type: "fault", on: true, name: "recorder" },
      { t: 2, type: "end" },
    ]);
  });
});
