// What the compiler must know while it compiles. A mutant of that cannot be switched on later.
import ts from "typescript";
import { nodesIn, operatorOf } from "./syntax.js";

/** By built-in, the first of the arguments that become part of the instruction. */
const IMMEDIATES = { extract_lane: 1, shuffle: 2, load: 1, load32_splat: 1, store: 2 };

export function isModuleConstant(node) {
  return ts.isVariableDeclaration(node) && ts.isSourceFile(node.parent.parent.parent);
}

const nameIn = (node) => node.name.getText();
const isNull = (node) => node.kind === ts.SyntaxKind.NullKeyword;

function isUsedAsCondition(node) {
  const { parent } = node;
  if (ts.isPrefixUnaryExpression(parent)) return parent.operator === ts.SyntaxKind.ExclamationToken;
  return ["&&", "||"].includes(operatorOf(parent)) || parent.condition === node || ts.isIfStatement(parent);
}

/**
 * The compiler follows a test for null only where it stands bare in its condition. This gives a function that tells
 * whether an expression holds one. It goes by names.
 */
export function nullTestsIn(sources) {
  const declarations = sources.flatMap((source) => nodesIn(source)).filter((node) => node.name);
  const nullable = new Set(declarations.filter(({ type }) => type && nodesIn(type).some(isNull)).map(nameIn));
  const isNullable = (node) => ts.isIdentifier(node) && nullable.has(node.text);
  for (const node of declarations.filter(ts.isVariableDeclaration)) {
    const value =
      node.initializer && ts.isCallExpression(node.initializer) ? node.initializer.expression : node.initializer;
    if (value && isNullable(value.name ?? value)) nullable.add(nameIn(node));
  }
  return (expression) =>
    nodesIn(expression).some((node) => isNull(node) || (isNullable(node.name ?? node) && isUsedAsCondition(node)));
}

function immediatesOf(node) {
  if (ts.isEnumMember(node)) return node.initializer ? [node.initializer] : [];
  const name = ts.isCallExpression(node) && node.expression.getText().split(".").at(-1);
  return Object.hasOwn(IMMEDIATES, name) ? node.arguments.slice(IMMEDIATES[name]) : [];
}

/** Gives a function that tells whether a mutant of these sources can be switched. */
export function switchableIn(sources) {
  const nodes = sources.flatMap((source) => nodesIn(source));
  const constants = nodes.filter(isModuleConstant);
  const fixed = new Set(nodes.flatMap(immediatesOf).flatMap((node) => nodesIn(node)));
  for (const node of fixed) {
    if (!ts.isIdentifier(node)) continue;
    for (const { name, initializer } of constants) {
      if (name.text === node.text) for (const inner of nodesIn(initializer)) fixed.add(inner);
    }
  }
  const testsNull = nullTestsIn(sources);
  return ({ site }) => !fixed.has(site) && !testsNull(site);
}
