// A name for a loop's variable that a person would choose, and that hides nothing.

import type { CheckedBody } from "../../check/checked-body.ts";
import { fieldsNamed } from "../../symbols/members.ts";
import { isKeyword } from "../../syntax/scan/words.ts";
import type { Expression, Node } from "../../syntax/tree.ts";
import { walk } from "../../syntax/walk.ts";
import { isObject } from "../../types/predicates.ts";
import type { ClassSymbol, Type } from "../../types/type.ts";
import { contains } from "./confinement.ts";
import type { Loop, Traversal } from "./traversal.ts";

/** The names that other loops of a body have been given, and that its text does not show yet. */
const given = new WeakMap<CheckedBody, { loop: Loop; name: string }[]>();

export function freshName(code: CheckedBody, traversal: Traversal, type: Type): string {
  const { loop, source, view } = traversal;
  const earlier = given.get(code) ?? [];
  const taken = namesAround(code, traversal);
  for (const other of earlier) if (contains(other.loop, loop) || contains(loop, other.loop)) taken.add(other.name);
  const classes = classesAround(code, loop);
  const isFree = (name: string): boolean =>
    !taken.has(name) && !isKeyword(name) && classes.every((symbol) => fieldsNamed(symbol, name).length === 0);
  const fromSource = singularOf(view ?? wordOf(source) ?? "");
  const wanted = [fromSource, ...namesOfType(type), "element", "item"].filter((name) => name !== undefined);
  let name = wanted.find(isFree);
  for (let n = 2; name === undefined; n++) name = [`${wanted[0]}${n}`].find(isFree);
  given.set(code, [...earlier, { loop, name }]);
  return name;
}

/** All that the loop mentions, and the locals that may be in scope there. Its own cursor is about to go. */
function namesAround(code: CheckedBody, { loop, cursor }: Traversal): Set<string> {
  const names = new Set<string>();
  const scopeOf = (node: Node): Node | undefined =>
    code
      .ancestorsOf(node)
      .find(({ kind }) => /^(block|for|forEach|switch.*|try|catch|lambda|method|class)$/.test(kind));
  walk(code.body.node, (node) => {
    if (node.kind !== "name" && node.kind !== "variable") return;
    const isInScope = node.kind === "variable" && node.start < loop.start && contains(scopeOf(node) ?? loop, loop);
    if (isInScope || contains(loop, node)) names.add(node.name);
  });
  if (code.usesOf(cursor).every((use) => contains(loop, use))) names.delete(cursor.name);
  return names;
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
    camel.replace(/^(?:[a-z]?_+|(?:get|find|list|all|the|[fms])(?=[A-Z]))/, "").replace(/^all(?=[A-Z])/i, ""),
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
