// Compiles the core as asconfig.json says, and makes it smaller in ways that the compiler does not.
import { readFileSync, writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";
import binaryen from "assemblyscript/binaryen";
import type { Transform } from "assemblyscript/transform";

const CORE: string = "dist/core.wasm";
/** A function of so few operations is folded into every caller. */
const SMALL_FUNCTION: number = 6;
const LONG_CONSTANT: RegExp = /(?<!\(global .*)\((f32|f64|v128)\.const [^)]*\)/g;
/** The bytes that a constant of each type takes, and that a use of a global does. */
const CONSTANT_BYTES: Record<string, number> = { f32: 5, f64: 9, v128: 18 };
const USE_BYTES: number = 2;

/** Binaryen has these, though its types leave them out. */
const Func: { setBody(func: number, body: number): void } = Reflect.get(binaryen, "Function");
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

/** Every constructor calls that of Object, which allocates if nobody has. The core makes no bare Object, so it never need. */
function dropBareObjects(module: binaryen.Module): void {
  Func.setBody(module.getFunction("~lib/object/Object#constructor"), module.local.get(0, binaryen.i32));
}

/** A whole number is shorter as an integer, and four equal lanes as one. The engine makes constants of them again. */
function withShortConstants(text: string): string {
  return text
    .replace(/(?<!\(global .*)\((f32|f64)\.const (0|-?[1-9]\d{0,3})\)/g, "($1.convert_i32_s (i32.const $2))")
    .replace(/(?<!\(global .*)\(v128\.const i32x4 (\w+) \1 \1 \1\)/g, "(i32x4.splat (i32.const $1))");
}

function typeOf(constant: string): string {
  return constant.slice(1, constant.indexOf("."));
}

/** Whether a global would save more than it takes. Short constants of the signal path stay where they are. */
function isWorthSharing(constant: string, uses: number): boolean {
  const type = typeOf(constant);
  const short = withShortConstants(constant) !== constant;
  if (short && type !== "f64") return false;
  const whole = Number(constant.slice("(f64.const ".length, -1));
  const bytes = short ? 3 + Number(Math.abs(whole) >= 64) : CONSTANT_BYTES[type];
  return uses * (bytes - USE_BYTES) > CONSTANT_BYTES[type] + 3;
}

/** A constant that is written out often is shorter as a global. */
function withSharedConstants(text: string): string {
  const uses = new Map<string, number>();
  for (const [constant] of text.matchAll(LONG_CONSTANT)) uses.set(constant, (uses.get(constant) ?? 0) + 1);
  const shared = [...uses].filter(([each, count]) => isWorthSharing(each, count)).map(([each]) => each);
  const globals = shared.map((each, index) => `(global $shared${index} ${typeOf(each)} ${each})`);
  return text
    .replace(LONG_CONSTANT, (each) => (shared.includes(each) ? `(global.get $shared${shared.indexOf(each)})` : each))
    .replace(/\)\s*$/, () => `\n${globals.join("\n")}\n)`);
}

function withFeatures(module: binaryen.Module): binaryen.Module {
  const { MutableGlobals, SignExt, NontrappingFPToInt, BulkMemory, BulkMemoryOpt, SIMD128 } = binaryen.Features;
  module.setFeatures(MutableGlobals | SignExt | NontrappingFPToInt | BulkMemory | BulkMemoryOpt | SIMD128);
  return module;
}

const { error } = await asc.main(["--target", "release"], {
  stderr: process.stderr,
  transforms: [dropFirstZeros, dropBareObjects].map((afterCompile) => ({ afterCompile }) as Transform),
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

const shortened: string = withShortConstants(withSharedConstants(folded.emitText()));
const core: binaryen.Module = withFeatures(binaryen.parseText(shortened));
core.runPasses(["const-hoisting"]);
if (!core.validate()) process.exit(1);
// The engine knows the functions by number, so their names are left out.
binaryen.setDebugInfo(false);
writeFileSync(CORE, core.emitBinary());
