// Walks and rewrites parsed source.
import ts from "typescript";

/** The node and all under it, parents first. */
export function nodesIn(node, nodes = []) {
  nodes.push(node);
  ts.forEachChild(node, (child) => void nodesIn(child, nodes));
  return nodes;
}

export function operatorOf(node) {
  return ts.isBinaryExpression(node) ? node.operatorToken.getText() : undefined;
}

function spliced(node, parts, textOf) {
  const { text } = node.getSourceFile();
  let result = "";
  let from = ts.isSourceFile(node) ? 0 : node.getStart();
  for (const part of parts) {
    result += text.slice(from, part.getStart()) + textOf(part);
    from = part.getEnd();
  }
  return result + text.slice(from, node.getEnd());
}

/** The text of a node, with `replacement` for each of `targets`, which stand in it in that order. */
export function textWith(node, targets, replacement) {
  return spliced(node, targets, () => replacement);
}

/** The text of each file by its name. `wraps` are pairs of a node and a function of its text, which may nest. */
export function rewritten(sources, wraps) {
  const byNode = new Map();
  for (const [node, wrap] of wraps) byNode.set(node, [...(byNode.get(node) ?? []), wrap]);
  const textOf = (node) => {
    const children = [];
    ts.forEachChild(node, (child) => void children.push(child));
    return (byNode.get(node) ?? []).reduce((text, wrap) => wrap(text), spliced(node, children, textOf));
  };
  const touched = new Set(wraps.map(([node]) => node.getSourceFile()));
  return new Map(sources.map((source) => [source.fileName, touched.has(source) ? textOf(source) : source.text]));
}
