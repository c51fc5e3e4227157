// Finds the small wrong changes that can be made to one file of the core. AssemblyScript parses as TypeScript.
import ts from "typescript";

const { SyntaxKind } = ts;
const BOUNDARIES = { "<": "<=", "<=": "<", ">": ">=", ">=": ">" };
const OPPOSITES = { "<": ">=", "<=": ">", ">": "<=", ">=": "<", "==": "!=", "!=": "==" };
const EXTREMES = { min: "max", max: "min" };

function bare(node) {
  return ts.isParenthesizedExpression(node) ? bare(node.expression) : node;
}

function operatorOf(node) {
  return ts.isBinaryExpression(node) ? node.operatorToken.getText() : undefined;
}

function holder(node) {
  return ts.isParenthesizedExpression(node.parent) ? holder(node.parent) : node.parent;
}

function isBranchCondition(node) {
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
  const value = Number(text);
  if (/^[\d_]+$|^0x/.test(text)) return String(value === 1 ? 0 : Math.max(value + 1, Math.round(value * 1.1)));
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

/** Each mutant has the file's whole changed `text`, and is named by its changed line, which survives edits elsewhere. */
export function mutantsOf(file, text) {
  const source = ts.createSourceFile(file, text, ts.ScriptTarget.Latest, true);
  const mutants = [];
  const visit = (node) => {
    for (const [target, replacement] of changesOf(node)) {
      const start = target.getStart();
      const changed = text.slice(0, start) + replacement + text.slice(target.getEnd());
      const { line } = source.getLineAndCharacterOfPosition(start);
      mutants.push({ file, line: line + 1, change: changed.split("\n")[line].trim(), text: changed });
    }
    ts.forEachChild(node, visit);
  };
  visit(source);
  return mutants;
}
