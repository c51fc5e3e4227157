import { writeFileSync } from "node:fs";
import { expect, it } from "vitest";
import { alsn } from "../../support/cli.js";
import { until } from "../link/processes.js";
import { IN_REAL_TIME, Rig } from "../link/rig.js";

it(
  "DRV-2: a killed unit comes back on red, says so if its state is damaged, and every trip replays",
  IN_REAL_TIME,
  async () => {
    const rig = new Rig();
    const [scenario, state] = [rig.path("red.yaml"), rig.path("state.json")];
    writeFileSync(
      scenario,
      "line: { blocks: [{ length_m: 2000, count: 2 }], train_ahead: { at_km: 2.5, waits_s: 900 } }\nfaults: [{ kind: code-loss, at_s: 7, for_s: 900 }]",
    );
    const bench = await rig.bench(scenario);
    const start = () => rig.start("alsn-unit", "--port", rig.port, "--state", state, "--record", rig.trips);
    const first = start();
    await first.next({ type: "aspect", aspect: "red" });
    await first.stop("SIGKILL");

    const second = start();
    await second.says(/restored from .*: red/);
    expect(await second.next({ type: "aspect" })).toMatchObject({ t: 0, aspect: "red" });
    await second.says(/connected/);
    await until(() => bench.lines.at(-1).aspect === "red");
    expect(await second.stop()).toBe(0);

    writeFileSync(state, "{");
    const third = start();
    await third.says(/is damaged.*position is unknown/);
    await third.next({ type: "fault", name: "saved-state", on: true });
    expect(await third.stop()).toBe(0);
    const trips = [second, third].map(({ stderr }) => /Recorded .* in (.*)/.exec(stderr)[1]);
    expect(trips.map((trip) => alsn(["replay", trip]).status)).toEqual([0, 0]);
  },
);
