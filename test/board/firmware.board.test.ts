import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { PINS } from "../../boards/pico/circuit/pins.js";
import { buildFirmware } from "../../boards/pico/tools/firmware.js";
import { EmulatedBoard } from "../../hil/bench/pico/emulated-board.js";
import { restingInputs } from "../../host/unit/core/inputs.js";
import { toCabInputs } from "../../host/unit/link/scaling.js";
import { scratch } from "../support/cli.js";
import { FLASH, IMAGE, PICO, PicoRig, VALVES_OFF } from "./pico-rig.js";

/** What a unit would read after each of these ticks. `change` is given the cab and the tick's number. */
function readings(ticks, change, board = new EmulatedBoard(FLASH, { seed: 1 })) {
  const cab = restingInputs();
  for (let tick = 0; tick < 10; tick++) board.tick(cab);
  return Array.from({ length: ticks }, (_, tick) => {
    change(cab, tick);
    board.tick(cab);
    const read = restingInputs();
    toCabInputs(PICO, undefined, board.tap.readings, read);
    return read;
  });
}

it("BRD-1: a second build gives the very same image", () => {
  expect(Buffer.from(buildFirmware(scratch())).equals(readFileSync(IMAGE))).toBe(true);
});

describe("the image's inputs", () => {
  it.each([
    [25, 1.2],
    [50, 55],
    [75, 25],
  ])("BRD-1: %s Hz at %s A arrives whole: no sample is lost, repeated or late", (hz, amps) => {
    const wave = (ms) => Math.SQRT2 * amps * Math.sin((2 * Math.PI * hz * ms) / 1000);
    const all = readings(600, (cab, tick) => cab.coil.set(cab.coil.map((_, i) => wave(10 * tick + i) * 327.68)));
    const samples = all.slice(300).flatMap(({ coil }) => [...coil].map((sample) => sample / 327.68));
    const part = (delayMs) =>
      samples.reduce((sum, sample, ms) => sum + sample * wave(ms + delayMs), 0) / samples.length;
    const measured = Math.hypot(part(0), part(250 / hz)) / amps;
    const rest = Math.sqrt(samples.reduce((sum, sample) => sum + sample ** 2, 0) / samples.length - measured ** 2);
    expect(measured / amps).toBeCloseTo(1, 1.5);
    expect(rest).toBeLessThan(0.15);
  });

  it.each([1, -1])(
    "BRD-1: no edge is lost at 200 km/h on the smallest wheel, in under 0.3 of the chip's time (%s)",
    (way) => {
      const rig = new PicoRig({ config: { vehicle: { wheel_diameter_mm: 600 } } }).onGreen();
      const { chip, tap } = rig.board;
      const [busyNanos, nanos] = [chip.busyNanos, chip.nanos];
      rig.stand.kmh = 200 * way;
      rig.for(15);
      const load = (chip.busyNanos - busyNanos) / (chip.nanos - nanos);
      console.log(`At 200 km/h the processor is awake for ${(100 * load).toFixed(1)} % of the time.`);
      expect(load).toBeLessThan(0.3);
      rig.stand.kmh = 0;
      rig.for(0.1);
      const { wheelA } = rig.stand.inputs;
      expect(Math.abs(wheelA)).toBeGreaterThan(74_000);
      expect([...tap.readings.wheels]).toEqual([wheelA & 0xffff, wheelA & 0xffff]);
    },
  );

  it("BRD-1: each pressure is within 4 kPa, on its own channel", () => {
    const kpaAt = (tick) => 10 * Math.floor(tick / 20);
    const all = readings(2000, (cab, tick) =>
      Object.assign(cab, { brakePipeKpa: kpaAt(tick), brakeCylinderKpa: 1000 - kpaAt(tick) }),
    );
    for (let tick = 19; tick < all.length; tick += 20) {
      expect(Math.abs(all[tick].brakePipeKpa - kpaAt(tick))).toBeLessThan(4);
      expect(Math.abs(all[tick].brakeCylinderKpa - 1000 + kpaAt(tick))).toBeLessThan(4);
    }
  });

  it.each([
    ...["handle", "whiteButton", "uncodedButton", "emergencyButton", "horn", "station", "degraded", "driverBrake"].map(
      (name) => [name, true],
    ),
    ...[1, 2, 4, 8, 15, -3].map((notch) => ["controller", notch]),
    ["epvKey", false],
    ["reverser", 0],
    ["mode", "shunting"],
    ["mode", "wrong-track"],
    ["alertness", "awake"],
    ["alertness", "drowsy"],
    ["reverser", -1],
  ])("BRD-1: %s goes to %s within 40 ms, and nothing else moves", (name, value) => {
    const controls = ({ coil, brakePipeKpa, brakeCylinderKpa, ...rest }) => rest;
    const all = readings(8, (cab) => Object.assign(cab, { [name]: value })).map(controls);
    for (const read of all) expect({ ...read, [name]: value }).toEqual({ ...controls(restingInputs()), [name]: value });
    expect(all.slice(3).map((read) => read[name])).toEqual(Array(5).fill(value));
  });

  it("BRD-1: a contact that closes for 10 ms is not seen", () => {
    const all = readings(100, (cab, tick) => Object.assign(cab, { handle: tick % 4 === 0 }));
    expect(all.filter(({ handle }) => handle)).toEqual([]);
  });
});

describe("the image's link", () => {
  it("BRD-1: has another identifier at each power-up", () => {
    const boards = Array.from({ length: 20 }, (_, seed) => new EmulatedBoard(FLASH, { seed }));
    for (const board of boards) readings(0, () => {}, board);
    expect(new Set([0, ...boards.map(({ tap }) => tap.header.sender)]).size).toBe(21);
  });

  it("BRD-1: keeps its pace when its microsecond timer wraps, after 72 minutes", () => {
    const board = new EmulatedBoard(FLASH);
    board.nanos = 2 ** 32 * 1000 - 1e9;
    board.chip.expired = true;
    readings(200, () => {}, board);
    expect(board.sequence).toBeGreaterThan(205);
  });

  it.each(["split", "noise", "drop", "corrupt", "repeat", "stale", "foreign", "silence@3-3.24", "deaf@3-3.24"])(
    "BRD-1, FLT-1: rides through %s",
    (fault) => {
      const rig = new PicoRig({ fault: fault.includes("@") ? fault : `${fault}@2` }).for(2);
      expect(rig.secondsUntil({ brake: true }, 5)).toBe(Number.POSITIVE_INFINITY);
    },
  );

  it("BRD-1: serves a unit that knows nothing of its guard", () => {
    const rig = new PicoRig({ profile: { ...PICO, guard: undefined } }).onGreen().do((stand) => stand.driveAt(30));
    expect(rig.for(6).terminals).toMatchObject({ aspect: "green", brake: false, permittedKmh: 120 });
  });
});

describe("the valves", () => {
  it("BRD-1: come on as in the manual's first steps, with only the key and the emergency button wired", () => {
    const rig = new PicoRig();
    Object.assign(rig.stand.inputs, { reverser: 0, brakePipeKpa: -250, brakeCylinderKpa: -250 });
    expect(rig.for(0.6).terminals.lampTest).toBe(true);
    expect(rig.onGreen().terminals).toMatchObject({ whistle: false, brake: false, tractionCut: false, fault: false });
  });

  it("BRD-2: stay off with no unit", () => {
    expect(new PicoRig().killUnit().secondsUntil({ brake: false }, 2)).toBe(Number.POSITIVE_INFINITY);
  });

  it.each([
    ["a dead unit", undefined, (rig) => rig.killUnit()],
    ["a line cut towards the unit", "silence@2", () => {}],
    ["a line cut towards the board", "deaf@2", () => {}],
  ])("BRD-2: are off within 0.3 s of %s", (_, fault, spoil) => {
    const rig = new PicoRig({ fault });
    while (rig.bench.seconds < 2) rig.tick();
    expect(rig.terminals).toMatchObject({ whistle: false, brake: false, tractionCut: false });
    spoil(rig);
    expect(rig.secondsUntil(VALVES_OFF, 1)).toBeLessThanOrEqual(0.3);
    expect(rig.terminals).toMatchObject({ aspect: "red", fault: true, speedKmh: 0, permittedKmh: 0 });
  });

  it.each([true, false])(
    "BRD-2: are off within 0.03 s of a hang with the drive at %s; the watchdog restarts, and the brake latches",
    (high) => {
      const rig = new PicoRig().for(2);
      const { chip, tap } = rig.board;
      const { sender } = tap.header;
      const drive = chip.rp2040.gpio[PINS.BRAKE_DRIVE.gpio];
      if (drive.outputValue !== high) chip.runUntil(chip.nanos + 1e6);
      // `cpsid i` and `b .`, in spare RAM.
      chip.rp2040.writeUint32(0x2003_0000, 0xe7fe_b672);
      Object.assign(chip.rp2040.core, { PC: 0x2003_0000, waiting: false });
      expect(rig.secondsUntil(VALVES_OFF, 1)).toBeLessThanOrEqual(0.03);
      expect([drive.outputValue, rig.for(0.04).board.chip === chip]).toEqual([high, false]);
      expect(rig.secondsUntil({ brake: false }, 3)).toBe(Number.POSITIVE_INFINITY);
      expect([rig.board.connected, tap.header.sender === sender, rig.faults]).toEqual([true, false, []]);
      expect(rig.do((stand) => stand.cycleKey()).terminals.brake).toBe(false);
    },
  );
});
