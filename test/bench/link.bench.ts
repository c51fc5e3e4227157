// The unit in real time for a minute, recording, against the bench on a pseudo-terminal.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { measureRun, printRows, rowsOf } from "../soak/measure.js";

const folder = mkdtempSync(join(tmpdir(), "alsn-bench-"));
try {
  printRows(rowsOf(await measureRun(folder, 60)));
} finally {
  rmSync(folder, { recursive: true, force: true });
}
