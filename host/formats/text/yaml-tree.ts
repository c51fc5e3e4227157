// Reads YAML into a tree that keeps each value's line and its text as typed, so that a message can point at both.
// The library parses. Its own conversion (`toJS`), which is also where it merges `<<`, would lose the lines, and would
// take `Line Speed` and `line_speed` for two keys.
import type { Alias, Node, Pair, YAMLError, YAMLMap } from "yaml";
import {
  Composer,
  type CST,
  type Document,
  isAlias,
  isMap,
  isScalar,
  isSeq,
  Lexer,
  LineCounter,
  Parser,
  visit,
} from "yaml";
import type { InputError } from "../errors.js";
import { printable, quoted } from "./printable.js";
import { errorAt } from "./source.js";
import { fold } from "./words.js";

const MAX_DEPTH: number = 32;
/** Counted with aliases written out, which is what stops a file that multiplies itself. */
const MAX_VALUES: number = 100_000;
const NO_VALUE: RegExp = /^(?:|~|null)$/i;

/** A YAML value with its line. Scalars stay as they were typed, until a schema says what they should be. */
export type Tree = { line: number } & (
  | { kind: "empty" }
  | { kind: "text"; text: string; plain: boolean }
  | { kind: "list"; items: Tree[] }
  | { kind: "keys"; entries: Map<string, TreeEntry> }
);

/** Entries are found by their folded key. */
export interface TreeEntry {
  key: string;
  line: number;
  value: Tree;
}

const SYNTAX_ADVICE: Readonly<Partial<Record<YAMLError["code"], string>>> = {
  TAB_AS_INDENT: "a tab indents this line. Indent with spaces.",
  BLOCK_AS_IMPLICIT_KEY: "a key stands inside a value. Check the indentation, and put text with a colon in quotes.",
  MULTILINE_IMPLICIT_KEY: "a line here is not of the form `key: value`. Put `: ` after a key, or # before a title.",
};

/** What each alias stands for. The library's `Alias.resolve` walks the whole document for every alias, and this once. */
function aliasTargets(documents: readonly Document[]): Map<Alias, Node | undefined> {
  const anchors = new Map<string, Node>();
  const targets = new Map<Alias, Node | undefined>();
  for (const document of documents) {
    visit(document, {
      Alias: (_key, alias) => void targets.set(alias, anchors.get(alias.source)),
      Value: (_key, node) => void (node.anchor && anchors.set(node.anchor, node)),
    });
  }
  return targets;
}

class TreeReader {
  private readonly lines: LineCounter = new LineCounter();
  private targets: ReadonlyMap<Alias, Node | undefined> = new Map();
  private values: number = 0;

  constructor(
    private readonly text: string,
    private readonly source: string,
  ) {}

  read(): Tree {
    const composer = new Composer({ schema: "failsafe", uniqueKeys: false });
    const documents: Document[] = [...composer.compose(this.tokens(), true, this.text.length)];
    const [error] = documents.flatMap((document) => document.errors);
    if (error) {
      const tabbed = this.text[this.text.lastIndexOf("\n", error.pos[0]) + 1] === "\t";
      const advice = SYNTAX_ADVICE[tabbed ? "TAB_AS_INDENT" : error.code];
      const cause = advice ?? `${printable(error.message.slice(0, 200))}. Correct the YAML.`;
      throw this.error(error.pos[0], cause);
    }
    this.targets = aliasTargets(documents);
    const trees = documents.map((document) => this.convert(document.contents, 0, 0));
    const [first, second] = trees.filter((tree) => tree.kind !== "empty");
    if (second) throw errorAt(this.source, second.line, "a second document begins here. Remove the `---` above it.");
    return first ?? { line: 1, kind: "empty" };
  }

  /** The parser's tokens. Depth is checked here, before anything recurses over it. */
  private *tokens(): Generator<CST.Token> {
    const parser = new Parser(this.lines.addNewLine);
    this.lines.addNewLine(0);
    for (const lexeme of new Lexer().lex(this.text)) {
      yield* parser.next(lexeme);
      if (parser.stack.length > MAX_DEPTH + 2) throw this.tooDeep(parser.offset);
    }
    yield* parser.end();
  }

  private error(offset: number, message: string): InputError {
    return errorAt(this.source, this.lines.linePos(offset).line, message);
  }

  private tooDeep(offset: number): InputError {
    return this.error(offset, `values are nested more than ${MAX_DEPTH} deep. Check the brackets and aliases.`);
  }

  private convert(node: Node | null, parentOffset: number, depth: number): Tree {
    const offset = node?.range?.[0] ?? parentOffset;
    const { line } = this.lines.linePos(offset);
    if (depth > MAX_DEPTH) throw this.tooDeep(offset);
    if (++this.values > MAX_VALUES) {
      throw this.error(offset, `there are more than ${MAX_VALUES} values, counting each use of an alias. Use fewer.`);
    }
    if (isAlias(node)) {
      const target = this.targets.get(node);
      if (!target) throw this.error(offset, `the alias ${quoted(node.source)} has no anchor above it. Add one.`);
      return this.convert(target, offset, depth);
    }
    if (isMap(node)) return { line, kind: "keys", entries: this.entries(node, offset, depth + 1) };
    if (isSeq(node)) {
      return { line, kind: "list", items: node.items.map((item) => this.convert(item as Node, offset, depth + 1)) };
    }
    const text = isScalar(node) ? (node.source ?? "") : "";
    const plain = !isScalar(node) || node.type === "PLAIN";
    return plain && NO_VALUE.test(text) ? { line, kind: "empty" } : { line, kind: "text", text, plain };
  }

  private entries(map: YAMLMap, offset: number, depth: number): Map<string, TreeEntry> {
    const entries = new Map<string, TreeEntry>();
    const merged: Tree[] = [];
    let last: Tree | undefined;
    for (const pair of map.items as Pair<Node, Node>[]) {
      const key = this.convert(pair.key, offset, depth);
      if (key.kind !== "text") throw errorAt(this.source, key.line, "a key is missing here. Write `key: value`.");
      if (last?.kind === "text" && this.isDecimalPart(pair, key.text)) {
        last.text += `,${key.text}`;
        continue;
      }
      last = this.convert(pair.value, pair.key.range?.[0] ?? offset, depth);
      const earlier = entries.get(fold(key.text));
      if (earlier) {
        throw errorAt(this.source, key.line, `${quoted(key.text)} is already set on line ${earlier.line}. Keep one.`);
      }
      if (key.text === "<<") merged.push(...(last.kind === "list" ? last.items : [last]));
      else entries.set(fold(key.text), { key: key.text.trim(), line: key.line, value: last });
    }
    for (const tree of merged) {
      if (tree.kind !== "keys") throw errorAt(this.source, tree.line, "`<<` merges keys only. Name a set of keys.");
      for (const [name, entry] of tree.entries) if (!entries.has(name)) entries.set(name, entry);
    }
    return entries;
  }

  /** In `{ km: 12,3 }` YAML sees the value 12 and a key 3. */
  private isDecimalPart(pair: Pair<Node, Node>, key: string): boolean {
    const start = pair.key.range?.[0] ?? 0;
    return pair.value === null && /^\d+$/.test(key) && /^\d,$/.test(this.text.slice(start - 2, start));
  }
}

export function readTree(text: string, source: string): Tree {
  return new TreeReader(text, source).read();
}

/** The line of the value at a path, or of the nearest thing above it that the file has. */
export function lineOf(root: Tree, path: readonly PropertyKey[]): number {
  let tree: Tree | undefined = root;
  let line = root.line;
  for (const step of path) {
    const entry: TreeEntry | undefined = tree?.kind === "keys" ? tree.entries.get(fold(String(step))) : undefined;
    tree = tree?.kind === "list" ? tree.items[Number(step)] : entry?.value;
    line = entry?.line ?? tree?.line ?? line;
  }
  return line;
}
