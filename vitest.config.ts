import { availableParallelism, tmpdir } from "node:os";
import { join } from "node:path";
import { defineConfig } from "vitest/config";

const BROWSER = "test/**/*.browser.test.ts";
/** These need the ARM cross-compiler and ngspice. */
const BOARD = "test/**/*.board.test.ts";
const LONG = "test/**/*.long.test.ts";

// Recording makes a signing key on first use. Tests keep theirs out of the user's home.
process.env.ALSN_KEY = join(tmpdir(), "alsn-test-key", "unit.key");
// So does `fleet` keep its summaries.
process.env.ALSN_CACHE = join(tmpdir(), "alsn-test-summaries");

export default defineConfig({
  test: {
    maxWorkers: Math.min(availableParallelism(), 8),
    projects: [
      {
        test: {
          name: "quick",
          include: ["test/**/*.test.ts"],
          exclude: [BROWSER, BOARD, LONG],
          isolate: false,
          restoreMocks: true,
          testTimeout: 60_000,
        },
      },
      { test: { name: "browser", include: [BROWSER], testTimeout: 120_000, hookTimeout: 120_000 } },
      { test: { name: "board", include: [BOARD], testTimeout: 900_000 } },
      { test: { name: "long", include: [LONG], testTimeout: 900_000, hookTimeout: 300_000 } },
    ],
  },
});
