// The bench's board and the whole unit, joined through the link in simulated time.
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { BenchBoard } from "../../../hil/bench/bench-board.js";
import { parseLinkFault } from "../../../hil/bench/fault-option.js";
import { joinInProcess } from "../../../hil/bench/in-process.js";
import { TestStand } from "../../../hil/depot-test/stand.js";
import { readBoard } from "../../../host/formats/board/read-board.js";
import { makeConfig } from "../../../host/formats/config/config.js";
import { Cab } from "../../../host/unit/cab.js";
import { builtInCore } from "../../../host/unit/core/build.js";
import { Unit } from "../../../host/unit/core/unit.js";
import { BoardCab, setupOnBoard } from "../../../host/unit/run/board-cab.js";
import { testCore } from "../../../host/unit/run/self-test.js";

const REFERENCE = readBoard("reference");

class Vehicle {
  events = [];
  said = [];
  /** The terminals after every tick. */
  history = [];
  stand = new TestStand(makeConfig(), REFERENCE);

  constructor({ fault, board = REFERENCE } = {}) {
    const step = (terminals) => Object.assign(this.stand, { terminals }).sense();
    this.bench = new BenchBoard(board, { step }, { faults: fault ? parseLinkFault(fault) : [] });
    this.startUnit();
  }

  get terminals() {
    return this.bench.link.terminals;
  }

  startUnit() {
    this.unit = new Unit(setupOnBoard(REFERENCE, makeConfig()));
    const cab = new Cab(this.unit, [{ tick: (_, events) => this.events.push(...events) }]);
    this.tick = joinInProcess(this.bench, cab, REFERENCE, (message) => this.said.push(message));
    return this;
  }

  killUnit() {
    this.tick = () => this.bench.tick();
    return this;
  }

  do(script) {
    for (const _ of script(this.stand)) {
      this.tick();
      this.history.push(this.terminals);
    }
    return this;
  }

  for(seconds) {
    return this.do(() => Array(Math.round(seconds * 100)));
  }

  /** At 25 km/h on green, by the bench's 15th second. */
  running() {
    return this.do((stand) => stand.show("green"))
      .do((stand) => stand.driveAt(25))
      .for(15 - this.bench.seconds);
  }

  alarms() {
    return this.events.filter(({ type }) => ["fault", "whistle", "brake"].includes(type));
  }
}

/** BRK-3, from now on: the brake stays on through the key on the move and through the stop, until the key then. */
function expectLatched(vehicle) {
  const from = vehicle.history.length;
  vehicle.for(5).do((stand) => stand.cycleKey());
  vehicle.do((stand) => stand.stop()).for(5);
  expect(vehicle.history.slice(from).filter(({ brake }) => !brake)).toEqual([]);
  expect(vehicle.do((stand) => stand.cycleKey()).terminals).toMatchObject({ brake: false, fault: false });
}

describe("a start", () => {
  it("at standstill lights every lamp for a second, releases the brake, and raises nothing", () => {
    const vehicle = new Vehicle().for(3);
    expect(vehicle.history.filter(({ lampTest }) => lampTest)).toHaveLength(100);
    expect(vehicle.history.findIndex(({ brake }) => !brake) / 100).toBeCloseTo(1, 1);
    expect(vehicle.terminals).toMatchObject({ aspect: "white", whistle: false, brake: false, lampTest: false });
    expect([vehicle.alarms(), vehicle.said]).toEqual([[], []]);
  });

  it("on the move never lights the green lamp for a test", () => {
    const vehicle = new Vehicle();
    vehicle.stand.kmh = 2;
    expect(vehicle.for(5).history.filter(({ lampTest }) => lampTest)).toEqual([]);
  });

  it("FLT-1: with a dark lamp fails the self-test, and never releases the brake", () => {
    const vehicle = new Vehicle({ board: { ...REFERENCE, lamp_sense: false } }).for(3).do((stand) => stand.cycleKey());
    expect(vehicle.history.filter(({ brake }) => !brake)).toEqual([]);
    expect(vehicle.unit.outputs.faults).toEqual(["self-test"]);
    expect(vehicle.said).toEqual([expect.stringMatching(/no current in lamp white, red, red-yellow, yellow, green/)]);
  });

  it("FLT-1: on another model of board than its profile's says so, and never releases the brake", () => {
    const vehicle = new Vehicle({ board: readBoard("compact") }).for(3).do((stand) => stand.cycleKey());
    expect(vehicle.history.filter(({ brake }) => !brake)).toEqual([]);
    expect(vehicle.said).toEqual([expect.stringMatching(/model 2, but profile "reference" is for model 1.*--board/)]);
  });

  it("FLT-1: tests the core, and finds one that does not step", () => {
    expect(testCore(builtInCore())).toBeUndefined();
    const dead = vi.spyOn(Unit.prototype, "stepSlots").mockReturnValue([]);
    onTestFinished(() => dead.mockRestore());
    expect(new Vehicle().said).toEqual([expect.stringMatching(/self-test failed: the core does not start/)]);
  });
});

it("FLT-1: a board that reports a fault in itself brakes", () => {
  const vehicle = new Vehicle().for(2);
  const cab = new BoardCab(new Cab(vehicle.unit, []), REFERENCE, () => {});
  cab.tick({ ...vehicle.bench.link.readings, failed: true }, false);
  expect(cab.terminals()).toMatchObject({ brake: true, fault: true });
});

describe("a faulty link", () => {
  it.each(["split", "noise", "drop", "corrupt", "repeat", "stale", "foreign", "silence@16-16.25", "deaf@16-16.25"])(
    "FLT-1: %s is ridden through, with the lamp and the speed steady and no tick lost",
    (fault) => {
      const vehicle = new Vehicle({ fault: fault.includes("@") ? fault : `${fault}@15` }).running();
      const from = vehicle.history.length;
      const seen = vehicle.for(20).history.slice(from);
      expect(seen.filter(({ aspect, speedKmh }) => aspect !== "green" || Math.abs(speedKmh - 25) > 0.5)).toEqual([]);
      expect([vehicle.alarms(), seen.filter(({ brake }) => brake)]).toEqual([[], []]);
      expect(Math.abs(vehicle.unit.ticks - vehicle.bench.ticks)).toBeLessThanOrEqual(3);
    },
  );

  it.each(["silence@15-15.31", "silence@15-19", "deaf@15-15.31", "deaf@15-19", "delay@15-19", "restart@15"])(
    "FLT-1, BRK-3: %s brakes within 0.3 s, is named, and latches",
    (fault) => {
      const vehicle = new Vehicle({ fault }).running();
      expect(vehicle.terminals.brake).toBe(false);
      expect(vehicle.for(0.3).terminals).toMatchObject({ brake: true, whistle: true, tractionCut: true });
      expectLatched(vehicle);
      expect(vehicle.alarms().slice(0, 2)).toMatchObject([
        { type: "fault", name: "link", on: true },
        { type: "brake", reason: "fault", on: true },
      ]);
      expect(vehicle.unit.seconds).toBeCloseTo(vehicle.bench.seconds, 1);
    },
  );
});

describe("a restart of the unit", () => {
  it.each([0, 0.1, 3])("BRK-3: after %s s away, on the move, brakes until standstill and the key", (seconds) => {
    const vehicle = new Vehicle().running().killUnit().for(seconds).startUnit();
    expectLatched(vehicle.for(Math.max(0, 0.3 - seconds)));
    expect(vehicle.alarms()[0]).toMatchObject({ type: "fault", name: "restart" });
  });

  it("BRK-3: does not lift an emergency brake for one tick, even at walking pace", () => {
    const vehicle = new Vehicle().running().do((stand) => stand.press("emergencyButton"));
    expectLatched(vehicle.do((stand) => stand.turnAt(1)).startUnit());
  });

  it("at standstill releases the brake by itself", () => {
    const vehicle = new Vehicle().for(2).killUnit().for(1);
    expect(vehicle.terminals.brake).toBe(true);
    expect(vehicle.startUnit().for(2).terminals.brake).toBe(false);
  });
});
