// Compiles the core as asconfig.json says, and makes it smaller in ways that the compiler does not.
import { readFileSync, writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";
import binaryen from "assemblyscript/binaryen";
import type { Transform } from "assemblyscript/transform";

const CORE: string = "dist/core.wasm";
/** A function of so few operations is folded into every caller. */
const SMALL_FUNCTION: number = 6;

/** Binaryen has this, though its types leave it out. */
const Block: { setChildAt(block: number, index: number, child: number): void } = Reflect.get(binaryen, "Block");

function isZero(expression: binaryen.ExpressionRef): boolean {
  const info = binaryen.getExpressionInfo(expression) as binaryen.ConstInfo;
  return info.id === binaryen.ConstId && Object.is(info.value, 0);
}

/** Memory starts as zeros and is never freed. So a constructor need not write the zero that a field starts with. */
function dropFirstZeros(module: binaryen.Module): void {
  for (let i = 0; i < module.getNumFunctions(); i++) {
    const { name, body } = binaryen.getFunctionInfo(module.getFunctionByIndex(i));
    if (!name.endsWith("#constructor") || binaryen.getExpressionId(body) !== binaryen.BlockId) continue;
    const ownSetter = name.replace(/constructor$/, "set:");
    const written = new Set<string>();
    const visit = (block: binaryen.ExpressionRef): void => {
      for (const [at, child] of (binaryen.getExpressionInfo(block) as binaryen.BlockInfo).children.entries()) {
        const call = binaryen.getExpressionInfo(child) as binaryen.CallInfo;
        if (call.id === binaryen.BlockId) visit(child);
        if (call.id !== binaryen.CallId || !call.target.startsWith(ownSetter) || written.has(call.target)) continue;
        written.add(call.target);
        if (isZero(call.operands[1])) Block.setChildAt(block, at, module.nop());
      }
    };
    visit(body);
  }
}

/** A whole number is shorter as an integer, and four equal lanes as one. The engine makes constants of them again. */
function withShortConstants(text: string): string {
  return text
    .replace(/(?<!\(global .*)\((f32|f64)\.const (0|-?[1-9]\d{0,3})\)/g, "($1.convert_i32_s (i32.const $2))")
    .replace(/(?<!\(global .*)\(v128\.const i32x4 (\w+) \1 \1 \1\)/g, "(i32x4.splat (i32.const $1))");
}

function withFeatures(module: binaryen.Module): binaryen.Module {
  const { MutableGlobals, SignExt, NontrappingFPToInt, BulkMemory, BulkMemoryOpt, SIMD128 } = binaryen.Features;
  module.setFeatures(MutableGlobals | SignExt | NontrappingFPToInt | BulkMemory | BulkMemoryOpt | SIMD128);
  return module;
}

const { error } = await asc.main(["--target", "release"], {
  stderr: process.stderr,
  transforms: [{ afterCompile: dropFirstZeros } as Transform],
});
if (error) process.exit(1);

// The compiler leaves a large function with one caller as it is. Folding those in is smaller, and no slower.
const folded: binaryen.Module = withFeatures(binaryen.readBinary(readFileSync(CORE)));
binaryen.setOptimizeLevel(3);
binaryen.setShrinkLevel(1);
binaryen.setLowMemoryUnused(true);
binaryen.setOneCallerInlineMaxSize(-1);
binaryen.setAlwaysInlineMaxSize(SMALL_FUNCTION);
folded.optimize();
folded.runPasses(["merge-similar-functions", "reorder-functions"]);

const core: binaryen.Module = withFeatures(binaryen.parseText(withShortConstants(folded.emitText())));
core.runPasses(["const-hoisting"]);
if (!core.validate()) process.exit(1);
// The engine knows the functions by number, so their names are left out.
binaryen.setDebugInfo(false);
writeFileSync(CORE, core.emitBinary());
