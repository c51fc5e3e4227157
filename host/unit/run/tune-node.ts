// Node's defaults suit a busy server. The unit does little work, on a small computer, beside disks that may stall.
import { existsSync, statSync } from "node:fs";
import { setFlagsFromString } from "node:v8";

/** One for each thing that can wait on a disk at once, and some to spare for reopening a port. */
const POOL_THREADS: number = 10;

/** A larger map outweighs all that the flags save, and they would make it three times as slow to read. */
const LARGE_MAP_BYTES: number = 1 << 20;

function isLarge(path: string | undefined): boolean {
  return path !== undefined && existsSync(path) && statSync(path).size > LARGE_MAP_BYTES;
}

/** Call it before the unit's code is loaded. */
export function tuneNode(mapPath: string | undefined): void {
  // Small heaps, and no optimising compiler for JavaScript.
  if (!isLarge(mapPath)) setFlagsFromString("--semi-space-growth-factor=1 --optimize-for-size --no-opt");
  // Optimising the core takes 12 MB, and would save microseconds of a 10 ms tick.
  setFlagsFromString("--no-wasm-dynamic-tiering --no-wasm-tier-up");
  // Node reads this when it first uses the pool. `alsn-unit` is CommonJS so that this line comes first.
  process.env.UV_THREADPOOL_SIZE ??= String(POOL_THREADS);
}
