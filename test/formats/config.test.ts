import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { makeConfig, readConfig } from "../../host/formats/config/config.js";
import { configSchema } from "../../host/formats/config/schema.js";
import { InputError } from "../../host/formats/errors.js";
import { packagePath } from "../../host/formats/paths.js";
import { parseYaml } from "../../host/formats/text/yaml.js";
import { SAVINGS, saved } from "../support/files.js";

const CLEAN = `rulebook: lv
carrier: 25
vehicle: { type: 2M62, number: "0924", max_speed_kmh: 100, odometry_error_percent: 2.5 }
driver:
  name: Ķēniņš
train:
  kind: freight # a remark
  track: "1"
  start_km: 12.35
limits: { white_kmh: 40, on_drop: curve }
`;
const MEANT = makeConfig({
  rulebook: "lv",
  carrier: 25,
  vehicle: { type: "2M62", number: "0924", max_speed_kmh: 100, odometry_error_percent: 2.5 },
  driver: { name: "Ķēniņš" },
  train: { kind: "freight", track: "1", start_km: 12.35 },
  limits: { white_kmh: 40, on_drop: "curve" },
});

const read = (content) => readConfig(saved(content));

describe("as people save it", () => {
  it.each(
    Object.entries({
      ...SAVINGS,
      "no quotes": (text) => text.replaceAll('"', ""),
      "numbers in quotes": (text) => text.replace(/: (100|25|40)/g, ': "$1"'),
      "capital letters": (text) => text.replace(/\w+:|lv|freight|curve/g, (word) => word.toUpperCase()),
      "dashes for underscores": (text) => text.replaceAll("_", "-"),
      "decimal commas": (text) => text.replaceAll(".", ","),
      "a position as 12+350": (text) => text.replace("12.35", "12+350"),
      "tabs for indentation": (text) => text.replace(/^ +/gm, "\t"),
      "no-break spaces": (text) => text.replaceAll(" ", "\u00a0"),
      "document marks": (text) => `# Unit 1\n---\n${text}...\n`,
      "an empty section": (text) => `${text}brakes:\n`,
    }),
  )("gives the same configuration with %s", (_, save) => {
    expect(read(save(CLEAN))).toEqual(MEANT);
  });

  it.each(["0924", "1e3", "0x1F", "1.10", "12+350", "no", "2026-01-01", "12345678901234567890"])(
    "keeps the label %s as it was typed",
    (label) => {
      expect(read(`vehicle:\n  number: ${label}`).vehicle.number).toBe(label);
    },
  );

  it("reads a number with a leading zero as decimal", () => {
    expect(read("limits: { white_kmh: 040 }").limits.white_kmh).toBe(40);
  });

  it("gives the defaults for no file and for an empty one", () => {
    expect(readConfig()).toMatchObject({
      rulebook: "lt",
      carrier: "auto",
      vehicle: { max_speed_kmh: 140 },
      train: { kind: "passenger", line_speed_kmh: 120 },
    });
    expect(read("# nothing\n")).toEqual(readConfig());
  });
});

it("the manual lists every key, with its default for each kind of train", () => {
  const page = readFileSync(packagePath("docs/configuration.md"), "utf8");
  const [passenger, freight] = ["passenger", "freight"].map((kind) => makeConfig({ train: { kind } }));
  for (const section of ["vehicle", "driver", "train", "limits", "brakes"]) {
    for (const [key, value] of Object.entries(passenger[section])) {
      const defaults = [...new Set([value, freight[section][key]])].join(", ");
      const stated = typeof value === "number" && key !== "yellow_kmh";
      expect(page).toContain(stated ? `\`${section}.${key}\` | ${defaults} |` : `.${key}\``);
    }
  }
});

describe("refusals", () => {
  it.each([
    ["red_yellow_kmh: 81", "at most 80"],
    ["white_kmh: 61", "at most 60"],
    ["red_kmh: 21", "at most 20"],
    ["shunting_kmh: 61", "at most 60"],
  ])("SPD-1: %s is above the rule's ceiling", (line, message) => {
    expect(() => read(`limits:\n  ${line}`)).toThrow(`line 2: limits.${line.split(":")[0]} must be ${message} km/h`);
  });

  it.each([
    ["rulebok: lv", 'line 1: rulebok is not a known key. Did you mean "rulebook"?'],
    ["train:\n  length: 700", 'line 2: train.length is not a known key. Did you mean "length_m"?'],
    ["red_kmh: 15", 'Did you mean "limits.red_kmh"?'],
    ["__proto__: { rulebook: lv }", "is not a known key"],
    ["limits: { red_kmh:15 }", "A colon needs a plain space"],
    ["train: { kind: frieght }", 'Did you mean "freight"?'],
    ["carrier: 60", "must be auto, 25, 50 or 75"],
    ["limits:\n  red_kmh:", "line 2: limits.red_kmh has no value"],
    ["limits: { red_kmh: .nan }", "must be a number"],
    ["train:\n  length_m: 1,200", "must be at least 10, not 1.2"],
    ["rulebook: lt\nRulebook: lv", 'line 2: "Rulebook" is already set on line 1'],
    ["rulebook: lt\n---\nrulebook: lv", "a second document"],
    ["train:\n  kind: freight\n\ttrack: 1", "line 3: a tab indents this line"],
    ["train:\n  {\n\tkind: freight\n  }", "line 3: a tab indents this line"],
    ["My unit\nrulebook: lv", "line 1: a line here is not of the form `key: value`"],
    ["- rulebook", "must be a set of `key: value` lines, not a list"],
    ["train: { kind: freight", "Correct the YAML"],
  ])("refuses %j", (content, message) => {
    expect(() => read(content)).toThrow(message);
  });

  it("refuses a file past the limits of size, nesting and aliases", () => {
    const doublings = Array.from({ length: 20 }, (_, at) => `k${at + 1}: &a${at + 1} [*a${at}, *a${at}]\n`);
    expect(() => read(`# ${"x".repeat(1 << 20)}`)).toThrow("larger than 1 MiB");
    expect(() => read(`train: ${"[".repeat(100_000)}`)).toThrow("nested more than 32 deep");
    expect(() => read("train: &a [*a]")).toThrow("nested more than 32 deep");
    expect(() => read(`k0: &a0 x\n${doublings.join("")}`)).toThrow("more than 100000 values");
  });

  it("reads or refuses any slip of the hand, and never crashes", () => {
    const slip = fc.tuple(fc.nat(CLEAN.length), fc.nat(3), fc.constantFrom(..."{}[]:,-&*!|>?#%\"'\n\t ", "<<: ", ""));
    const property = fc.property(fc.array(slip, { maxLength: 4 }), (slips) => {
      const text = slips.reduce((was, [at, cut, typed]) => was.slice(0, at) + typed + was.slice(at + cut), CLEAN);
      try {
        expect(parseYaml(text, "unit.yaml", configSchema).limits.red_kmh).toBe(20);
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });
});
