// `npx tsx test/defences/main.ts [PATH]` takes each defence of removals.yaml out of a copy of the project, and fails if
// its test does not notice. PATH is the start of a source file's path. It needs a build, and Chromium.
import { execSync, spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { packagePath } from "../../host/formats/paths.js";
import { REMOVALS } from "./removals.js";

const AS_PECT = "assembly/__tests__/as-pect";
const copy = mkdtempSync(join(tmpdir(), "alsn-defences-"));
const run = (tool, ...args) =>
  spawnSync(join(copy, "node_modules/.bin", tool), args, { cwd: copy, encoding: "utf8", maxBuffer: 1 << 28 });

// Both ask for that very test's failure, so that a removal which only breaks the build proves nothing.
function firmwareTestFails({ title }) {
  const { stderr } = run("asp", "--verbose", "-c", `${AS_PECT}.config.js`, "-a", `${AS_PECT}.asconfig.json`);
  return stderr.split("\n").some((line) => line.includes("Fail") && line.includes(title));
}

function hostTestFails({ test, title }) {
  execSync("npm run -s build:host && npm run -s build:pages", { cwd: copy });
  const { stdout } = run("vitest", "run", test, "--maxWorkers=1", "--reporter=json", "-t", title);
  return JSON.parse(stdout.slice(stdout.indexOf("{"))).numFailedTests > 0;
}

function isNoticed(removal) {
  const path = join(copy, removal.file);
  const whole = readFileSync(path, "utf8");
  writeFileSync(path, whole.split(removal.cut).join(removal.leave ?? ""));
  const noticed = removal.test.startsWith("boards/") ? firmwareTestFails(removal) : hostTestFails(removal);
  writeFileSync(path, whole);
  return noticed;
}

try {
  for (const name of readdirSync(packagePath("")).filter((name) => ![".git", "node_modules"].includes(name))) {
    cpSync(packagePath(name), join(copy, name), { recursive: true });
  }
  symlinkSync(packagePath("node_modules"), join(copy, "node_modules"));
  for (const removal of REMOVALS.filter(({ file }) => file.startsWith(process.argv[2] ?? ""))) {
    const noticed = isNoticed(removal);
    console.log(`${noticed ? "noticed" : "MISSED "}  ${removal.file}: ${removal.title}`);
    if (!noticed) process.exitCode = 1;
  }
} finally {
  rmSync(copy, { recursive: true });
}
