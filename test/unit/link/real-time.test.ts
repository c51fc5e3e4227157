// `alsn run` against `alsn bench`, as two processes on a pseudo-terminal. real-time.long.test.ts has more.
import { expect, it } from "vitest";
import { alsn } from "../../support/cli.js";
import { IN_REAL_TIME, Rig } from "./rig.js";

it("starts safe, releases the brake within 3 s, and on SIGTERM ends safe and recorded", IN_REAL_TIME, async () => {
  const rig = new Rig();
  const bench = await rig.bench();
  const unit = rig.unit("--record", rig.trips);
  expect(await bench.next({ type: "outputs" })).toMatchObject({ aspect: "white", whistle: true, brake: true });
  expect((await bench.next({ whistle: false, brake: false })).t).toBeLessThan(3);

  expect(await unit.stop()).toBe(0);
  await bench.next({ whistle: true, brake: true });
  expect(unit.lines.slice(0, 2)).toEqual([
    { t: 0, type: "aspect", aspect: "white" },
    { t: 0, type: "limit", kmh: 60 },
  ]);
  expect([unit.all({ type: "brake" }), unit.all({ type: "whistle" }), unit.lines.at(-1).type]).toEqual([[], [], "end"]);
  expect(alsn(["verify", rig.trips]).status).toBe(0);
  expect(await bench.stop()).toBe(0);
  expect(bench.lines.at(-1)).toMatchObject({ type: "end", latency_p99_ms: expect.any(Number) });
});

it("FLT-1, BRK-6: the board brakes for a killed unit and for a frozen one, which names it", IN_REAL_TIME, async () => {
  const rig = new Rig();
  const bench = await rig.bench();
  const first = rig.unit();
  await bench.next({ brake: false });
  await first.stop("SIGKILL");
  await bench.next({ whistle: true, brake: true });

  const second = rig.unit();
  await bench.next({ brake: false });
  second.signal("SIGSTOP");
  await bench.next({ whistle: true, brake: true });
  second.signal("SIGCONT");
  await second.next({ type: "brake", on: true, reason: "fault" });
  await second.next({ type: "fault", on: false, name: "link" });
  expect(await bench.next({ whistle: false })).toMatchObject({ brake: true });
});
