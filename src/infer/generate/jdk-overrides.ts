// The JDK's methods only read what they print, copy or compare. The program's own overrides of them need not:
//
//   class Inbox extends ArrayList { public boolean addAll(Collection more) { more.add(this); … } }

import type { Program } from "../../symbols/program.ts";
import { type CompilationUnit, type Expression, Flag, type MethodDeclaration } from "../../syntax/tree.ts";
import { skipParentheses, walk } from "../../syntax/walk.ts";
import type { MethodSymbol } from "../../types/type.ts";
import { isStatic } from "../../types/predicates.ts";
import { append } from "../../util/collections.ts";
import { hookOf, isFillingMethod } from "../jdk-model.ts";

const filledByName = new WeakMap<Program, Map<string, ReadonlySet<number>>>();

/** Whether an override may put something into an argument. Methods are matched by name, as local classes have no symbol yet. */
export function isFilledByOverride(program: Program, method: MethodSymbol, index: number): boolean {
  if (isStatic(method) || method.isConstructor) return false;
  let known = filledByName.get(program);
  if (known === undefined) filledByName.set(program, (known = new Map()));
  const name = hookOf(method) ?? method.name;
  if (!known.has(name)) {
    const methods = program.units.flatMap((unit) => methodsNamed(unit, name));
    known.set(name, new Set(methods.flatMap(filledParameters)));
  }
  return known.get(name)!.has(index);
}

const overridesIn = new WeakMap<CompilationUnit, Map<string, MethodDeclaration[]>>();

function methodsNamed(unit: CompilationUnit, name: string): readonly MethodDeclaration[] {
  if (!overridesIn.has(unit)) {
    if (!new RegExp(`\\b${name}\\s*\\([^;{]*\\)\\s*(\\{|throws)`).test(unit.file.text)) return [];
    const found = new Map<string, MethodDeclaration[]>();
    walk(unit, (node) => void (node.kind === "method" && mayOverride(node) && append(found, node.name, node)));
    overridesIn.set(unit, found);
  }
  return overridesIn.get(unit)!.get(name) ?? [];
}

function mayOverride({ flags }: MethodDeclaration): boolean {
  return (flags & (Flag.Public | Flag.Protected)) !== 0 && (flags & Flag.Static) === 0;
}

/** The indices of the parameters on which the body calls `add`, `put` or the like, also through a cast or a local. */
function filledParameters(method: MethodDeclaration): number[] {
  const indices = new Map(method.parameters.map(({ name }, i) => [name, i]));
  const indexOf = (value: Expression | undefined): number | undefined => {
    const node = value && skipParentheses(value);
    return node?.kind === "cast" ? indexOf(node.operand) : node?.kind === "name" ? indices.get(node.name) : undefined;
  };
  const alias = (name: string, value: Expression | undefined): void => {
    const index = indexOf(value);
    if (index !== undefined) indices.set(name, index);
  };
  const filled: (number | undefined)[] = [];
  walk(method, (node) => {
    if (node.kind === "variable") alias(node.name, node.initializer);
    else if (node.kind === "assign" && node.target.kind === "name") alias(node.target.name, node.value);
    else if (node.kind === "instanceOf" && node.test.kind === "typePattern")
      alias(node.test.variable.name, node.operand);
    else if (node.kind === "call" && isFillingMethod(node.name)) filled.push(indexOf(node.target));
  });
  return filled.filter((index) => index !== undefined);
}
