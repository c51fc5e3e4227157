import { describe, expect, it } from "vitest";
import { LiveFixes } from "../../host/formats/satellite/live-fixes.js";
import { NmeaReader } from "../../host/formats/satellite/nmea.js";
import { readNmea } from "../../host/formats/satellite/nmea-file.js";
import { saved } from "../support/files.js";
import { gga, sentence } from "../support/nmea.js";

const OGRE = { lat: 56.8125, lon: 24.6 };
const AT_OGRE = { lat: expect.closeTo(OGRE.lat, 7), lon: expect.closeTo(OGRE.lon, 7) };
const rmc = (time, status = "A", mode = "A") =>
  sentence(`GNRMC,${time},${status},5648.75,N,02436.00,E,40.0,90.0,040526,,,${mode}`);
const read = (text) => new NmeaReader().read(text);

describe("MAP-8: NMEA", () => {
  it("takes GGA alone or RMC alone, from any talker, and both as one fix", () => {
    expect(read(gga(3600.5, OGRE))).toEqual([{ ...AT_OGRE, dilution: 1.2, dayMs: 3_600_500 }]);
    expect(read(rmc("010000.5"))).toEqual([{ ...AT_OGRE, dayMs: 3_600_500 }]);
    expect(read(gga(3600.5, OGRE) + rmc("010000.500"))).toHaveLength(1);
  });

  it.each([
    ["no fix", gga(1, OGRE, 0)],
    ["dead reckoning", gga(1, OGRE, 6)],
    ["a simulator", gga(1, OGRE, 8)],
    ["a warning", rmc("000001", "V")],
    ["an estimate", rmc("000001", "A", "E")],
    ["empty fields", sentence("GPGGA,000001,,,,,1,09,1.2,,M,,M,,")],
  ])("gives no position for %s", (_, text) => {
    expect(read(text)).toEqual([{ dayMs: 1000 }]);
  });

  it("reads the same in pieces of any size, among other sentences and noise", () => {
    const text = `\xb5b\x01$\0${gga(1, OGRE)}${sentence("GPGSV,1,1,00")}$GPGGA,00${gga(2, OGRE).replace("1.2", "1.3")}${gga(3, OGRE)}`;
    for (const size of [1, 7, 100, 1000]) {
      const reader = new NmeaReader();
      const fixes = text.match(new RegExp(`[^]{1,${size}}`, "g")).flatMap((piece) => reader.read(piece));
      expect([fixes.map(({ dayMs }) => dayMs), reader.damaged]).toEqual([[1000, 3000], 1]);
    }
  });

  it("counts a log's time from its first sentence, through midnight, in any encoding", () => {
    const log = gga(86_398, OGRE, 0) + gga(86_399.5, OGRE) + gga(1, OGRE);
    for (const content of [log, Buffer.from(`\ufeff${log}`, "utf16le"), log.replaceAll("$", "12:00:00 $")]) {
      expect(readNmea(saved(content)).fixes.map(({ seconds }) => seconds)).toEqual([0, 1.5, 3]);
    }
  });

  it.each([
    ["time_s,input,value\n", "it has no GGA or RMC sentence"],
    [gga(1, OGRE).replace("1.2", "1.3"), "has a wrong checksum"],
  ])("refuses a log such as %j", (content, message) => {
    expect(() => readNmea(saved(content))).toThrow(message);
  });
});

describe("MAP-8: a live receiver", () => {
  const hear = (live, text, nowMs) => {
    const inputs = {};
    live.hear(Buffer.from(text, "latin1"), nowMs);
    live.advance(inputs, nowMs);
    return inputs.fix;
  };

  it("has each fix aged by how much longer it took to come than the quickest", () => {
    const live = new LiveFixes();
    const ages = [100, 1100, 2900, 3100].map((nowMs, second) => hear(live, gga(second, OGRE), nowMs).ageSeconds);
    expect(ages).toEqual([0, 0, expect.closeTo(0.8), 0]);
  });

  it("that babbles is not read until the second is over", () => {
    const live = new LiveFixes();
    expect(hear(live, "$GPGGA,".repeat(2000), 0)).toBeUndefined();
    expect(hear(live, gga(1, OGRE), 500)).toBeUndefined();
    expect(hear(live, gga(2, OGRE), 1500)).toMatchObject(AT_OGRE);
  });
});
