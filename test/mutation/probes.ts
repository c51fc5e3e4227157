// A build that runs as the true core does, and reports each mutant that would have taken another course: one that a
// test infects. A test that does not infect a mutant cannot kill it.
//
// A mutant inside a condition infects when the whole condition comes out differently. Any other infects when it is
// reached. A module's constant is probed where it is used.
import ts from "typescript";
import { isModuleConstant, nullTestsIn } from "./fixed.js";
import { isBranchCondition } from "./mutants.js";
import { pureIn } from "./purity.js";
import { nodesIn, operatorOf, rewritten, textWith } from "./syntax.js";

/** PROBING is the mutant being evaluated. It keeps probes out of probes, and names one that traps. */
const IMPORTS = `
@global @external("mutation", "probing") declare let PROBING: i32;
@global @external("mutation", "isInfected") declare function IS_INFECTED(id: i32): bool;
@global @external("mutation", "infect") declare function INFECT(id: i32): bool;
`;
const CONDITIONS = ["<", "<=", ">", ">=", "==", "!=", "&&", "||"];

function widestCondition(site, canRepeat) {
  let widest: ts.Node | undefined;
  for (let node = site; ts.isExpression(node) && canRepeat(node); node = node.parent) {
    if (CONDITIONS.includes(operatorOf(node)) || isBranchCondition(node)) widest = node;
  }
  return widest;
}

/** The expressions of a file that may name a constant: bare, or through an imported namespace. */
function usesIn(source) {
  const nodes = nodesIn(source);
  const namespaces = nodes.filter(ts.isNamespaceImport).map(({ name }) => name.text);
  return nodes.filter((node) =>
    ts.isPropertyAccessExpression(node)
      ? namespaces.includes(node.expression.getText())
      : ts.isIdentifier(node) && node.parent.name !== node && !ts.isImportSpecifier(node.parent),
  );
}

/** The edits that a mutant amounts to. */
function editsOf(mutant, uses) {
  const constant = mutant.site.parent;
  if (!isModuleConstant(constant) || !constant.type) return [mutant];
  const exported = ts.getCombinedModifierFlags(constant) & ts.ModifierFlags.Export;
  const replacement = `(<${constant.type.getText()}>${mutant.replacement})`;
  return uses
    .filter((use) => (use.name ?? use).text === constant.name.text)
    .filter((use) => exported || use.getSourceFile().fileName === mutant.file)
    .map((use) => ({ site: use, target: use, replacement }));
}

function probe(id, differs) {
  const evaluate = `PROBING = ${id}, ${differs} && (SEEN_${id} = INFECT(${id})), PROBING = 0`;
  return (text) => `(!SEEN_${id} && PROBING == 0 && (${evaluate}, true), ${text})`;
}

export function withProbes(sources, mutants) {
  const isPure = pureIn(sources);
  const testsNull = nullTestsIn(sources);
  const canRepeat = (node) => isPure(node) && !testsNull(node);
  const uses = sources.flatMap(usesIn);
  const wraps = mutants.flatMap((mutant) => {
    const edits = editsOf(mutant, uses).map((edit) => ({ ...edit, condition: widestCondition(edit.site, canRepeat) }));
    return edits.map(({ site, condition, replacement }) => {
      if (!condition) return [site, probe(mutant.id, "true")];
      const targets = edits.filter((edit) => edit.condition === condition).map(({ target }) => target);
      const mutated = textWith(condition, targets, replacement);
      return [condition, probe(mutant.id, `!(${mutated}) != !(${condition.getText()})`)];
    });
  });
  const flags = mutants.map(({ id }) => `@global let SEEN_${id}: bool = IS_INFECTED(${id});`);
  return { texts: rewritten(sources, wraps), prelude: IMPORTS + flags.join("\n") };
}
