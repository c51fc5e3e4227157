// Which expressions can be evaluated once more with no effect. Functions go by name, so doubt counts as an effect.
import ts from "typescript";
import { nodesIn, operatorOf } from "./syntax.js";

const BUILT_IN_WRITERS = [
  "store()",
  ".store()",
  ".store_lane()",
  ".fill()",
  ".copy()",
  ".push()",
  ".pop()",
  ".sort()",
  ".alloc()",
];
const STEPS = [ts.SyntaxKind.PlusPlusToken, ts.SyntaxKind.MinusMinusToken];

function assignedBy(node) {
  if (/^([-+*/%&|^]|<<|>>>?)?=$/.test(operatorOf(node))) return node.left;
  const unary = ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node);
  return unary && STEPS.includes(node.operator) ? node.operand : undefined;
}

/** How a function is called: `name()`, a method's `.name()`, or a getter's `.name`. */
function callOfDeclaration(node) {
  return `${ts.isFunctionDeclaration(node) ? "" : "."}${node.name.text}${ts.isGetAccessor(node) ? "" : "()"}`;
}

function callOf(node) {
  if (ts.isPropertyAccessExpression(node)) return `.${node.name.text}`;
  if (!ts.isCallExpression(node) || node.expression.getText() === "v128.load") return undefined;
  return `${callOf(node.expression) ?? node.expression.getText()}()`;
}

/** Gives a function that tells whether an expression of these sources has no effect. */
export function pureIn(sources) {
  const writers = new Set(BUILT_IN_WRITERS);
  const callsWriter = (node) => ts.isNewExpression(node) || writers.has(callOf(node));
  // The core keeps all its state in memory, so a bare name that is assigned is a local.
  const writes = (node) => callsWriter(node) || (assignedBy(node) && !ts.isIdentifier(assignedBy(node)));
  const functions = sources
    .flatMap((source) => nodesIn(source))
    .filter((node) => ts.isFunctionLike(node) && node.name && node.body);
  for (let known = 0; known < writers.size; ) {
    known = writers.size;
    for (const node of functions) if (nodesIn(node.body).some(writes)) writers.add(callOfDeclaration(node));
  }
  return (expression) => !nodesIn(expression).some((node) => callsWriter(node) || assignedBy(node));
}
