// Puts many mutants into one build. Each is switched on by its number, which the core imports as it starts.
import { rewritten, textWith } from "./syntax.js";

const PRELUDE = `@global @external("mutation", "active") declare const ACTIVE: i32;`;

export function withSwitches(sources, mutants) {
  const wraps = mutants.map(({ id, site, target, replacement }) => [
    site,
    (text) => `(ACTIVE != ${id} ? ${text} : ${textWith(site, [target], replacement)})`,
  ]);
  return { texts: rewritten(sources, wraps), prelude: PRELUDE };
}
