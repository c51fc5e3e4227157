// Compiles the core as asconfig.json says, and then optimises it once more. The compiler leaves a large function with
// one caller as it is. Folding those in makes the core 2 KiB smaller, and no slower.
import { readFileSync, writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";
import binaryen from "assemblyscript/binaryen";

const CORE: string = "dist/core.wasm";
/** A function of so few operations is folded into every caller. */
const SMALL_FUNCTION: number = 6;

const { error } = await asc.main(["--target", "release"], { stderr: process.stderr });
if (error) process.exit(1);

const core: binaryen.Module = binaryen.readBinary(readFileSync(CORE));
const { MutableGlobals, SignExt, NontrappingFPToInt, BulkMemory, BulkMemoryOpt, SIMD128 } = binaryen.Features;
core.setFeatures(MutableGlobals | SignExt | NontrappingFPToInt | BulkMemory | BulkMemoryOpt | SIMD128);
binaryen.setOptimizeLevel(3);
binaryen.setShrinkLevel(1);
binaryen.setOneCallerInlineMaxSize(-1);
binaryen.setAlwaysInlineMaxSize(SMALL_FUNCTION);
core.optimize();
core.runPasses(["merge-similar-functions", "const-hoisting", "reorder-functions"]);
if (!core.validate()) process.exit(1);
writeFileSync(CORE, core.emitBinary());
