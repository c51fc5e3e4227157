// Finds the small wrong changes that can be made to one file of the core.
import ts from "typescript";
import { nodesIn, operatorOf, textWith } from "./syntax.js";

const { SyntaxKind } = ts;
const BOUNDARIES = { "<": "<=", "<=": "<", ">": ">=", ">=": ">" };
const OPPOSITES = { "<": ">=", "<=": ">", ">": "<=", ">=": "<", "==": "!=", "!=": "==" };
const EXTREMES = { min: "max", max: "min" };

function bare(node) {
  return ts.isParenthesizedExpression(node) ? bare(node.expression) : node;
}

function holder(node) {
  return ts.isParenthesizedExpression(node.parent) ? holder(node.parent) : node.parent;
}

export function isBranchCondition(node) {
  const parent = holder(node);
  if (ts.isIfStatement(parent)) return bare(parent.expression) === node;
  return ts.isConditionalExpression(parent) && bare(parent.condition) === node;
}

function isLogical(node) {
  return operatorOf(node) === "&&" || operatorOf(node) === "||";
}

/** A branch is always and never taken, and each term of an `&&` or `||` is left out. */
function forcedValues(node) {
  const operator = operatorOf(node);
  if (isBranchCondition(node)) return { "&&": ["false"], "||": ["true"] }[operator] ?? ["true", "false"];
  const outer = operatorOf(holder(node));
  if (!isLogical(holder(node)) || operator === outer) return [];
  return [outer === "&&" ? "true" : "false"];
}

/** 10 % more, and at least 1 more for a whole number. 1 becomes 0. */
function otherNumber(text) {
  const value = Number(text.replaceAll("_", ""));
  if (/^[\d_]+$|^0[xb]/.test(text)) return String(value === 1 ? 0 : Math.max(value + 1, Math.round(value * 1.1)));
  return value === 0 ? "1.0" : (value * 1.1).toPrecision(6);
}

/** A field that starts at 0 or false is only being declared. */
function isEmptyField(node) {
  return ts.isPropertyDeclaration(node.parent) && ["0", "false"].includes(node.getText());
}

/** Pairs of a node and the text to put in its place. */
function* changesOf(node) {
  if (ts.isParenthesizedExpression(node) || !ts.isExpression(node) || isEmptyField(node)) return;
  const forced = forcedValues(node);
  for (const value of forced) yield [node, value];

  const operator = operatorOf(node);
  if (operator in BOUNDARIES) yield [node.operatorToken, BOUNDARIES[operator]];
  if (operator in OPPOSITES && forced.length === 0) yield [node.operatorToken, OPPOSITES[operator]];
  if (ts.isCallExpression(node) && Object.hasOwn(EXTREMES, node.expression.getText())) {
    yield [node.expression, EXTREMES[node.expression.getText()]];
  }
  if (ts.isNumericLiteral(node)) yield [node, otherNumber(node.getText())];
  if (node.kind === SyntaxKind.TrueKeyword) yield [node, "false"];
  if (node.kind === SyntaxKind.FalseKeyword) yield [node, "true"];
}

/** A number that stands first in `min` or `max` takes the other's type, but only while it stands there bare. */
function siteOf(node) {
  const number = ts.isPrefixUnaryExpression(node.parent) ? node.parent : node;
  const call = number.parent;
  const first = ts.isCallExpression(call) && call.arguments[0] === number;
  return ts.isNumericLiteral(node) && first && Object.hasOwn(EXTREMES, call.expression.getText()) ? call : node;
}

/**
 * A mutant puts `replacement` for `target`, which is the expression `site` or a part of it. It is named by its changed
 * line, which survives edits elsewhere. A name that comes again in the file is numbered.
 */
export function mutantsOf(source) {
  const counts = new Map();
  return nodesIn(source).flatMap((node) =>
    [...changesOf(node)].map(([target, replacement]) => {
      const text = textWith(source, [target], replacement);
      const { line } = source.getLineAndCharacterOfPosition(target.getStart());
      const changed = text.split("\n")[line].trim();
      const count = (counts.get(changed) ?? 0) + 1;
      counts.set(changed, count);
      const change = count > 1 ? `${changed} (${count})` : changed;
      return { file: source.fileName, line: line + 1, change, text, site: siteOf(node), target, replacement };
    }),
  );
}
