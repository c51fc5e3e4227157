// Which expressions can be evaluated once more with no effect. Functions go by name, so doubt counts as an effect.
import ts from "typescript";
import { nodesIn, operatorOf } from "./syntax.js";

const BUILT_IN_WRITER = /^(\.?store|\.(fill|copy|push|pop|sort|alloc))\w*\//;
const VECTOR_ARITHMETIC = /^(v128|[if]\d+x\d+)\.(?!store)/;
const STEPS = [ts.SyntaxKind.PlusPlusToken, ts.SyntaxKind.MinusMinusToken];

function assignedBy(node) {
  if (/^([-+*/%&|^]|<<|>>>?)?=$/.test(operatorOf(node))) return node.left;
  const unary = ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node);
  return unary && STEPS.includes(node.operator) ? node.operand : undefined;
}

/** The ways to call a function: `name/2` with two arguments, a method's `.name/2`, or a getter's `.name`. */
function callsTo(node) {
  const name = `${ts.isFunctionDeclaration(node) ? "" : "."}${node.name.text}`;
  if (ts.isGetAccessor(node)) return [name];
  const least = node.parameters.filter(({ initializer }) => !initializer).length;
  return Array.from({ length: node.parameters.length - least + 1 }, (_, more) => `${name}/${least + more}`);
}

function callIn(node) {
  if (ts.isPropertyAccessExpression(node)) return `.${node.name.text}`;
  if (!ts.isCallExpression(node) || VECTOR_ARITHMETIC.test(node.expression.getText())) return "";
  return `${callIn(node.expression) || node.expression.getText()}/${node.arguments.length}`;
}

/** Gives a function that tells whether an expression of these sources has no effect. */
export function pureIn(sources) {
  const writers = new Set();
  const callsWriter = (node) =>
    ts.isNewExpression(node) || BUILT_IN_WRITER.test(callIn(node)) || writers.has(callIn(node));
  // The core keeps all its state in memory, so a bare name that is assigned is a local.
  const writes = (node) => callsWriter(node) || (assignedBy(node) && !ts.isIdentifier(assignedBy(node)));
  const functions = sources
    .flatMap((source) => nodesIn(source))
    .filter((node) => ts.isFunctionLike(node) && node.name && node.body);
  for (let known = -1; known < writers.size; ) {
    known = writers.size;
    for (const call of functions.filter(({ body }) => nodesIn(body).some(writes)).flatMap(callsTo)) writers.add(call);
  }
  return (expression) => !nodesIn(expression).some((node) => callsWriter(node) || assignedBy(node));
}
