import { existsSync } from "node:fs";
import { posix } from "node:path";
import { expect, it } from "vitest";
import { loadScenario } from "../../hil/simulator/load.js";
import { readConfig } from "../../host/formats/config/config.js";
import { packagePath } from "../../host/formats/paths.js";
import { alsn } from "../support/cli.js";
import { filesIn, read } from "./files.js";

const manual = filesIn(["docs"], /\.md$/);

function anchorsOf(page) {
  const headings = [...read(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) => heading.toLowerCase());
  return headings.map((heading) => heading.replace(/[^\w -]/g, "").replaceAll(" ", "-"));
}

it.each(["README.md", ...manual])("every link and path in %s leads somewhere", (page) => {
  const links = [...read(page).matchAll(/\]\((?!https:)([^)#]*)#?([^)]*)\)/g)].filter(([, file, anchor]) => {
    const target = file ? posix.join(posix.dirname(page), file) : page;
    return !existsSync(packagePath(target)) || (anchor && !anchorsOf(target).includes(anchor));
  });
  const paths = [...read(page).matchAll(/`((?:assembly|host|hil|test|boards)\/[\w./-]*)`/g)].filter(
    ([, path]) => !existsSync(packagePath(path)),
  );
  expect([...links, ...paths].map(([text]) => text)).toEqual([]);
});

it("the README lists every page of the manual", () => {
  expect(manual.filter((page) => !read("README.md").includes(`(${page})`))).toEqual([]);
});

it("the README names every command", () => {
  const commands = [...alsn(["--help"]).stdout.matchAll(/^ {2}([a-z-]+) \[options\]/gm)].map(([, name]) => name);
  expect(commands).toContain("survey");
  expect(commands.filter((name) => !new RegExp(`\`(alsn )?${name}\``).test(read("README.md")))).toEqual([]);
});

it("SPD-5, SPD-14: the demonstration runs under the recommended configuration's options", () => {
  const options = ({ rulebook, limits }) => [rulebook, limits.on_drop, limits.at_red];
  expect(options(readConfig(packagePath("docs/recommended.yaml")))).toEqual(["lt", "curve", "stop"]);
  expect(options(loadScenario().config)).toEqual(["lt", "curve", "stop"]);
});
