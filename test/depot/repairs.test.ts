import { describe, expect, it } from "vitest";
import { latestRepairs, readRepairs } from "../../host/depot/fleet/repairs.js";
import { barredVehicles } from "../../host/depot/fleet/vehicles.js";
import { LocalTime } from "../../host/depot/local-time.js";
import { saved, TABLE_SAVINGS } from "../support/files.js";

const RIGA = new LocalTime("Europe/Riga");
const read = (text) => readRepairs(saved(text, "repairs.csv"), RIGA);

/** The verdict on a vehicle whose every trip has a device fault, at 06:00 local time on these days of May. */
function verdict(days, rows, others = []) {
  const trips = days.map((day) => {
    const time = `2026-05-0${day}T03:00:00Z`;
    return {
      vehicle: "0924",
      vehicle_type: "2M62",
      leading: true,
      startMs: Date.parse(time),
      failures: [{ kind: "device-fault", time }],
    };
  });
  const said = [];
  const repairs = latestRepairs(
    read(`vehicle,time\n${rows}`),
    [...trips, ...others],
    Date.parse("2026-06-01"),
    (text) => said.push(text),
  );
  return [barredVehicles(trips, repairs)[0].type, ...said];
}

describe("repairs.csv", () => {
  it.each(["2M62-0924", "2m62 0924", "0924", "924"])(
    "DEP-4: a repair of %s after the last fault lifts the bar",
    (name) => {
      expect(verdict([1, 2], `${name},2026-05-02 06:01`)).toEqual(["vehicle-repaired"]);
    },
  );

  it("DEP-4: a repair lifts no bar that arose after it, or on its day if it has no time", () => {
    expect(verdict([1, 2], "0924,2026-05-02 05:59")).toEqual(["vehicle-barred"]);
    expect(verdict([1, 2], "0924,2026-05-02")).toEqual(["vehicle-barred"]);
    expect(verdict([1, 2, 4], "0924,2026-05-03")).toEqual(["vehicle-barred"]);
    expect(verdict([1, 2, 4], "0924,2026-05-05\n0924,2026-05-03")).toEqual(["vehicle-repaired"]);
  });

  it.each([
    ["0942,2026-05-03", 'line 2: no trip here is of vehicle "0942"'],
    ["0924,2026-05-03", "may be 2M62-0924 or DR1A-0924"],
    ["2M62-0924,2062-05-03", "in the future"],
  ])("DEP-4: the row %s lifts nothing, and says why", (row, words) => {
    const other = { vehicle: "0924", vehicle_type: "DR1A" };
    expect(verdict([1, 2], row, [other])).toEqual(["vehicle-barred", expect.stringContaining(words)]);
  });

  it.each([
    "2026-05-04 09:30",
    "4.5.2026 9:30:00",
    "04.05.2026. 09:30",
    "2026.05.04 09:30",
    "2026-05-04T06:30Z",
    "2026-05-04 08:30 +02:00",
  ])("DEP-4: %s is read in local time, or in its own zone", (time) =>
    expect(read(`vehicle,time\n1,${time}`)[0].ms).toBe(Date.parse("2026-05-04T06:30Z")),
  );

  it.each(["05/04/2026", "2026-02-30", "yesterday", "46146", ""])(
    "DEP-4: the time %j is refused with its line",
    (time) => {
      expect(() => read(`vehicle,time\n1,${time}`)).toThrow(/line 2: .* is not a time/);
    },
  );

  it.each(Object.entries(TABLE_SAVINGS))("DEP-4: it is read when saved with %s", (_, save) => {
    const repairs = read(save("vehicle,time,note\n2M62-0924,2026-01-04 09:30,Nomainīta spole\n"));
    expect(repairs).toMatchObject([
      { vehicle: "2M62-0924", ms: Date.parse("2026-01-04T07:30Z"), note: "Nomainīta spole" },
    ]);
  });
});

describe("local time", () => {
  it("REC-6: follows summer time, and names its zone", () => {
    const shown = (clock, time) => `${clock.dateAndTime(Date.parse(time))} ${clock.label(Date.parse(time))}`;
    expect(shown(RIGA, "2026-03-29T00:59:59Z")).toBe("2026-03-29 02:59:59 EET (UTC+2)");
    expect(shown(RIGA, "2026-03-29T01:00:00Z")).toBe("2026-03-29 04:00:00 EEST (UTC+3)");
    expect(shown(new LocalTime("UTC"), "2026-03-29T01:00Z")).toBe("2026-03-29 01:00:00 UTC");
    expect(shown(new LocalTime("America/St_Johns"), "2026-01-01T01:00Z")).toBe("2025-12-31 21:30:00 UTC-3:30");
    expect(RIGA.momentOf(Date.parse("2026-10-25T03:30Z"))).toBe(Date.parse("2026-10-25T00:30Z"));
  });
});
