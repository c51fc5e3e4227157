import { existsSync } from "node:fs";
import { posix } from "node:path";
import { expect, it } from "vitest";
import { packagePath } from "../../host/formats/paths.js";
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
