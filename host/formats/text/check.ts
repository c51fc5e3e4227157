// Checks a value against a schema, and puts its first fault in words that say what to do.
import { z } from "zod";
import { bare, misfit } from "./conform.js";
import { printable, quoted } from "./printable.js";
import { errorAt } from "./source.js";
import { fold, isSlipFor, listOf, nearestWord } from "./words.js";

type Path = readonly PropertyKey[];
type Issue = z.core.$ZodIssue;
type RawIssue = z.core.$ZodRawIssue;

const KINDS: Readonly<Record<string, string>> = {
  number: "a number",
  int: "a whole number",
  string: "text",
  boolean: "true or false",
  object: "a set of `key: value` lines",
  record: "a set of `key: value` lines",
  array: "a list",
  tuple: "a list",
};
const COUNTED: Readonly<Record<string, string>> = { string: " characters long", array: " items long" };
const SEARCHED_DEPTH: number = 3;

function shown(value: unknown): string {
  if (typeof value === "string") return quoted(value);
  if (typeof value !== "object") return String(value);
  return Array.isArray(value) ? "a list" : "a set of keys";
}

function mustBe(wanted: string, input: unknown): string {
  if (input === undefined) return `is missing. Add it: it must be ${wanted}`;
  return input === null ? `has no value. It must be ${wanted}` : `must be ${wanted}, not ${shown(input)}`;
}

function mustBeOneOf(choices: readonly unknown[], input: unknown): string {
  const message = mustBe(listOf(choices), input);
  if (typeof input !== "string" || choices.length === 0) return message;
  const nearest = nearestWord(input, choices.map(String));
  return isSlipFor(input, nearest) ? `${message}. Did you mean "${nearest}"?` : message;
}

function outOfRange(side: string, bound: unknown, issue: RawIssue): string {
  const counted = COUNTED[String(issue.origin)];
  return counted ? `must be ${side} ${bound}${counted}` : mustBe(`${side} ${bound}`, issue.input);
}

/** Every key under a schema, with the keys above it. */
function keyPaths(schema: z.core.$ZodType, above: readonly string[]): string[][] {
  const section = bare(schema);
  if (!(section instanceof z.ZodObject) || above.length >= SEARCHED_DEPTH) return [];
  return Object.entries(section.shape).flatMap(([key, inner]) => {
    const path = [...above, key];
    return [path, ...keyPaths(inner, path)];
  });
}

function unknownKey(key: string, section: z.core.$ZodType, root: z.core.$ZodType): string {
  const known = keyPaths(section, []).flatMap((path) => (path.length === 1 ? path : []));
  const nearest = known.length > 0 ? nearestWord(key, known) : undefined;
  const homes = keyPaths(root, []).filter((path) => fold(path.at(-1) ?? "") === fold(key));
  if (homes.length > 0 && !(nearest && isSlipFor(key, nearest))) {
    return `is not a key here. Did you mean ${listOf(homes.map((path) => `"${path.join(".")}"`))}?`;
  }
  const hint = key.includes(":") ? " A colon needs a plain space after it." : "";
  return `is not a known key.${hint} ${nearest ? `Did you mean "${nearest}"?` : "Remove it."}`;
}

/** Our words for the faults that a schema has none of its own for. They read on after the key. */
function describe(issue: RawIssue, root: z.core.$ZodType): string | undefined {
  switch (issue.code) {
    case "invalid_type":
      return mustBe(KINDS[issue.expected] ?? issue.expected, issue.input);
    case "invalid_value":
      return mustBeOneOf(issue.values, issue.input);
    case "too_big":
      return outOfRange(issue.inclusive ? "at most" : "less than", issue.maximum, issue);
    case "too_small":
      return outOfRange(issue.inclusive ? "at least" : "more than", issue.minimum, issue);
    case "unrecognized_keys":
      return unknownKey(issue.keys[0], issue.inst as z.core.$ZodType, root);
    case "invalid_union": {
      const { discriminator, options, input } = issue;
      if (typeof discriminator !== "string" || !Array.isArray(options)) return undefined;
      return mustBeOneOf(options, (input as Record<string, unknown>)[discriminator]);
    }
    default:
      return undefined;
  }
}

/** The fault to report. An unknown key comes first, since a misspelt key also shows up as a missing one. */
function firstFault(issues: readonly Issue[]): { path: Path; message: string } {
  const issue = issues.find((other) => other.code === "unrecognized_keys") ?? issues[0];
  if (issue.code === "unrecognized_keys") return { path: [...issue.path, issue.keys[0]], message: issue.message };
  if (issue.code !== "invalid_union" || issue.errors.length === 0) return issue;
  const inner = firstFault(issue.errors.toSorted((a, b) => misfit(a) - misfit(b))[0]);
  return { path: [...issue.path, ...inner.path], message: inner.message };
}

/** `faults[2].at_s`, with list items counted from 1. */
function pathName(path: Path): string {
  const steps = path.map((step) => (typeof step === "number" ? `[${step + 1}]` : `.${String(step).slice(0, 60)}`));
  return printable(steps.join("").replace(/^\./, "")) || "its content";
}

/** The checked value, or an InputError. `lineOf` finds a path in the file that the value came from. */
export function checkValue<Output>(
  value: unknown,
  source: string,
  schema: z.ZodType<Output>,
  lineOf?: (path: Path) => number,
): Output {
  const result = schema.safeParse(value, { error: (issue) => describe(issue, schema) });
  if (result.success) return result.data;
  const { path, message } = firstFault(result.error.issues);
  const sentence = `${pathName(path)} ${printable(message)}${/[.?]$/.test(message) ? "" : "."}`;
  throw errorAt(source, lineOf?.(path), sentence);
}
