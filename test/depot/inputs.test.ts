import { describe, expect, it } from "vitest";
import { readInputs } from "../../host/depot/inputs/inputs-file.js";
import { InputsPlayer } from "../../host/depot/inputs/inputs-player.js";
import { buildMap } from "../../host/formats/map/read-map.js";
import { restingInputs } from "../../host/unit/core/inputs.js";
import { saved, TABLE_SAVINGS } from "../support/files.js";

const HEADER = "time_s,input,value\n";
const CLEAN = `${HEADER}0,controller,4
0.5,speed_kmh,0
1.5,speed_kmh,-60.5
0.25,handle,1
0.75,handle,0
1,mode,wrong-track
1,track,Ķegums
1.25,brake_pipe_kpa,420.5
`;

/** The inputs on each tick of the first two seconds. */
function played(content, map = undefined) {
  const player = new InputsPlayer(readInputs(saved(content), map));
  const inputs = restingInputs();
  return Array.from({ length: 200 }, () => {
    player.advance(inputs);
    return { ...inputs };
  });
}

const ticksWith = (ticks, field) => ticks.flatMap((inputs, tick) => (inputs[field] ? tick : []));

describe("playing", () => {
  it("runs the speed in straight lines, and holds every other input", () => {
    const ticks = played(CLEAN);
    expect([0, 50, 100, 150, 199].map((tick) => ticks[tick].speedKmh)).toEqual([0, 0, -30.25, -60.5, -60.5]);
    expect([24, 25, 74, 75].map((tick) => ticks[tick].handle)).toEqual([false, true, true, false]);
    expect(ticks[199]).toMatchObject({ controller: 4, mode: "wrong-track", track: "Ķegums", brakePipeKpa: 420.5 });
  });

  it("gives a vehicle at rest for a header alone", () => {
    expect(played(HEADER)[199]).toEqual(restingInputs());
  });

  it.each([
    ["epv_key,0", { epvKey: false }],
    ["reverser,-1", { reverser: -1 }],
    ["white_button,1", { whiteButton: true }],
    ["uncoded_button,1", { uncodedButton: true }],
    ["emergency_button,1", { emergencyButton: true }],
    ["horn,1", { horn: true }],
    ["station,1", { station: true }],
    ["degraded,1", { degraded: true }],
    ["driver_brake,1", { driverBrake: true }],
    ["brake_cylinder_kpa,380", { brakeCylinderKpa: 380 }],
    ["alertness,drowsy", { alertness: "drowsy" }],
  ])("sets %s and nothing else", (row, change) => {
    expect(played(`${HEADER}0,${row}`)[0]).toEqual({ ...restingInputs(), ...change });
  });

  it("puts a row on the tick of its time, and loses no press shorter than a tick", () => {
    expect(ticksWith(played(`${HEADER}0.07,horn,1\n0.09,horn,0`), "horn")).toEqual([7, 8]);
    expect(ticksWith(played(`${HEADER}0.501,emergency_button,1\n0.502,emergency_button,0`), "emergencyButton")).toEqual(
      [51],
    );
  });

  it("steps the speed where two rows share a time", () => {
    const ticks = played(`${HEADER}0,speed_kmh,10\n1,speed_kmh,10\n1,speed_kmh,50\n2,speed_kmh,50`);
    expect([ticks[99].speedKmh, ticks[100].speedKmh]).toEqual([10, 50]);
  });

  it("spells a track as the map does", () => {
    const map = buildMap([{ track: "Ogre", km: 0, item: "limit", value: 80 }]);
    expect(played(`${HEADER}0,track,OGRE`, map)[0].track).toBe("Ogre");
    expect(readInputs(saved(`${HEADER}0,track,2`), map).notes.join()).toContain('line 2 names track "2"');
  });

  it.each([
    ["1,horn,1\n1,horn,0", "lines 2 and 3 give one input two values"],
    ["5,speed_kmh,60", "jumps to 60 km/h at 5 s"],
  ])("notes what may be a slip in %j", (rows, note) => {
    expect(readInputs(saved(HEADER + rows)).notes.join()).toContain(note);
  });
});

describe("as people save it", () => {
  it.each(
    Object.entries({
      ...TABLE_SAVINGS,
      "capital letters": (text) => text.toUpperCase().replace("ĶEGUMS", "Ķegums"),
      "spaces for underscores": (text) => text.replaceAll("_", " "),
      "TRUE and FALSE": (text) => text.replace("handle,1", "handle,TRUE").replace("handle,0", "handle,False"),
      "rows in another order": (text) => HEADER + text.split("\n").slice(1).reverse().join("\n"),
      "a column of remarks": (text) => text.replaceAll("\n", ',"see, here"\n'),
      comments: (text) => `${text}# 1,horn,1\n`,
      "the header again": (text) => text + HEADER,
      "a typeset minus": (text) => text.replace("-60", "\u221260"),
    }),
  )("gives the same inputs with %s", (_, save) => {
    expect(played(save(CLEAN))).toEqual(played(CLEAN));
  });

  it.each([
    ["", "it is empty"],
    ["0,horn,1", "line 1: there is no header"],
    ["time,input,value\n", 'no column "time_s"'],
    ["time_s,input,value,value\n", 'the column "value" stands twice'],
    [`0,horn,1\n${HEADER}`, "line 1: this row is above the header"],
    [`${HEADER}\n1,handel,1`, 'line 3: the input "handel" is unknown. Did you mean "handle"?'],
    [`${HEADER}-1,horn,1`, 'line 2: the time "-1" is wrong'],
    [`${HEADER}1:30,horn,1`, 'the time "1:30" is wrong'],
    [`${HEADER},horn,1`, 'the time "" is wrong'],
    [`${HEADER}1,horn,2`, 'horn cannot be "2". Give 0 or 1.'],
    [`${HEADER}1,speed_kmh,`, 'speed_kmh cannot be ""'],
    [`${HEADER}1,speed_kmh,0x10`, "cannot be"],
    [`${HEADER}1,speed_kmh,1e999`, "cannot be"],
    [`${HEADER}1,controller,1.5`, "a whole notch"],
    [`${HEADER}1,mode,fast`, "train, shunting or wrong-track"],
    [`${HEADER}1,speed_kmh,60,5`, "line 2: the row has more cells than the header. Write decimals with a point"],
    ["time_s,input,value,\n1,speed_kmh,60,5", "more cells than the header"],
    [`${HEADER}"1,200",horn,1\n`, '"1,200" may mean 1200 or 1.2'],
    ["time_s;input;value\n0,5;horn;1\n1.200;horn;0", 'line 3: "1.200" may mean 1200 or 1.2'],
    [`${HEADER}1,horn,1\n#REF!,horn,0`, 'line 3: "#REF!" is a failed formula'],
    [`${HEADER}1,track,"a\n2,horn,1\n`, "line 2: a quote is not closed"],
    [`${HEADER}1,track,"a\n2,horn,1\n3,track,b"`, "line 2: a quote that opens here takes in the rows below"],
    [`${HEADER}1,\x1b[2Jhorn,1`, '"\\u001b[2Jhorn"'],
    ["PK\x03\x04", "Save the sheet as CSV"],
    [Buffer.from(`${HEADER}1,track,\xd0\xe8\xe3\xe0`, "latin1"), "line 2: the encoding is neither"],
    [Buffer.concat([Buffer.from(`${HEADER}1,track,ā\n2,track,`), Buffer.of(0xe2)]), "line 3: a character here"],
  ])("refuses %j", (content, message) => {
    expect(() => readInputs(saved(content))).toThrow(message);
  });

  it("refuses a file past its limit", () => {
    expect(() => readInputs(saved(Buffer.alloc((32 << 20) + 1)))).toThrow("larger than 32 MiB");
  });
});
