// A name for a loop's variable that a person would choose, and that hides nothing.

import type { CheckedBody } from "../../src/check/checked-body.ts";
import { covers } from "../../src/source/source-file.ts";
import { fieldsNamed } from "../../src/symbols/members.ts";
import { isKeyword } from "../../src/syntax/scan/words.ts";
import type { Expression, Node, Variable } from "../../src/syntax/tree.ts";
import { walk } from "../../src/syntax/walk.ts";
import { isObject } from "../../src/types/predicates.ts";
import type { ClassSymbol, Type } from "../../src/types/type.ts";
import { cached, groupBy } from "../../src/util/collections.ts";
import type { Loop, Traversal } from "./traversal.ts";

interface Names {
  /** The locals of a body, by name. */
  readonly declared: ReadonlyMap<string, readonly Variable[]>;
  /** The names that its loops have been given, and that its text does not show yet. */
  readonly given: Map<Node, string>;
}

const namesByBody = new WeakMap<CheckedBody, Names>();

function namesIn(code: CheckedBody): Names {
  return cached(namesByBody, code, () => {
    const locals = [...code.facts.variables.keys()].filter((node) => node.kind === "variable");
    return { declared: groupBy(locals, ({ name }) => name), given: new Map() };
  });
}

export function freshName(code: CheckedBody, traversal: Traversal, type: Type): string {
  const { loop, source, view } = traversal;
  const isTaken = takenTest(code, traversal);
  const classes = classesAround(code, loop);
  const isFree = (name: string): boolean =>
    !isTaken(name) && !isKeyword(name) && classes.every((symbol) => fieldsNamed(symbol, name).length === 0);
  const fromSource = singularOf(view ?? wordOf(source) ?? "");
  const wanted = [fromSource, ...namesOfType(type), "element", "item"].filter((name) => name !== undefined);
  let name = wanted.find(isFree);
  for (let n = 2; name === undefined; n++) name = [`${wanted[0]}${n}`].find(isFree);
  namesIn(code).given.set(loop, name);
  return name;
}

/** The loop mentions the name, or a local of that name may be in scope there. Its own cursor is about to go. */
function takenTest(code: CheckedBody, { loop, cursor }: Traversal): (name: string) => boolean {
  const { declared, given } = namesIn(code);
  const near = new Set(code.ancestorsOf(loop).map((node) => given.get(node)));
  walk(loop, (node) => void near.add(node.kind === "name" || node.kind === "variable" ? node.name : given.get(node)));
  const scopeOf = (node: Node): Node | undefined =>
    code
      .ancestorsOf(node)
      .find(({ kind }) => /^(block|for|forEach|switch.*|try|catch|lambda|method|class)$/.test(kind));
  const isInScope = (local: Variable): boolean => local.start < loop.start && covers(scopeOf(local) ?? loop, loop);
  const goes = code.usesOf(cursor).every((use) => covers(loop, use)) ? cursor.name : undefined;
  return (name) => name !== goes && (near.has(name) || (declared.get(name) ?? []).some(isInScope));
}

function classesAround(code: CheckedBody, loop: Loop): ClassSymbol[] {
  const classes: ClassSymbol[] = code
    .ancestorsOf(loop)
    .flatMap((node) => (node.kind === "class" && code.program.classOf(node)) || []);
  for (let symbol: ClassSymbol | undefined = code.body.owner; symbol; symbol = symbol.enclosing) classes.push(symbol);
  return classes;
}

function wordOf(source: Expression | undefined): string | undefined {
  if (source?.kind === "cast") return wordOf(source.operand);
  return source?.kind === "name" || source?.kind === "select" || source?.kind === "call" ? source.name : undefined;
}

const PLURALS: readonly [RegExp, string][] = [
  [/(?<=[a-z\d])(List|Set|Array|Vector|Collection|Queue|Stack)$/, ""],
  [/(?<=[cC]hild)ren$/, ""],
  [/(?<=[iI]nd|[vV]ert)ices$/, "ex"],
  [/(?<!([cC]ook|[mM]ov|[sS]er|[sS]pec))ies$/, "y"],
  [/(?<=ss|sh|x|[^a]ch|[aA]lias|[sS]tatus)es$/, ""],
  [/(?<=[a-zA-Z]{2})(?<!s|u|i|ie|[aA]lia)s$/, ""],
];

/** `names`, `getChildren`, `fRuleList` and `ALL_KEYS` give `name`, `child`, `rule` and `key`. */
export function singularOf(word: string): string | undefined {
  const camel = /[a-z]/.test(word)
    ? word
    : word.toLowerCase().replace(/_(.)/g, (_, next: string) => next.toUpperCase());
  const stem = lowerFirst(
    camel
      .replace(
        /^(?:[a-z]?_+|(?:get|find|list|create|make|build|load|read|fetch|collect|compute|parse|select|all|the|[fms])(?=[A-Z]))/,
        "",
      )
      .replace(/^all(?=[A-Z])/i, ""),
  );
  const rule = PLURALS.find(([ending]) => ending.test(stem));
  if (rule === undefined || /^(to|as|new|sub|empty)[A-Z]/.test(stem)) return undefined;
  const name = stem.replace(...rule);
  return /^[a-z]\w*$/.test(name) ? (rule === PLURALS[0] && singularOf(name)) || name : undefined;
}

/** `JavaPackage` gives `javaPackage`, and then `j`. */
function namesOfType(type: Type): string[] {
  if (type.kind === "array") return ["row"];
  if (type.kind === "primitive") return [{ char: "c", byte: "b" }[type.name as string] ?? "value"];
  if (type.kind !== "class" || isObject(type)) return [];
  const { name, packageName } = type.symbol;
  if (name === "Class") return ["type"];
  const isValue = packageName === "java.lang" && /^(String|Integer|Long|Double|Float|Short|Byte|Boolean)$/.test(name);
  return isValue ? ["value"] : [lowerFirst(name), name[0].toLowerCase()];
}

/** `Rule` gives `rule`, and `URLHandler` gives `urlHandler`. */
function lowerFirst(word: string): string {
  return word.replace(/^[A-Z]+(?=[A-Z][a-z]{2})|^[A-Z]+(?![a-z]{2})|^[A-Z]/, (start) => start.toLowerCase());
}
