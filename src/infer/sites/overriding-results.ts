// What a class really returns from the methods that override one with a type variable as its result.
//
//     class Words implements Iterator { public Object next() { return words[i++]; } }     `String`

import { resolveBody } from "../../check/check.ts";
import type { Facts } from "../../check/facts.ts";
import { overriddenMethods } from "../../symbols/overriding.ts";
import type { Program } from "../../symbols/program.ts";
import type { MethodDeclaration } from "../../syntax/tree.ts";
import { walk } from "../../syntax/walk.ts";
import { UNKNOWN } from "../../types/construct.ts";
import type { ClassSymbol, Type } from "../../types/type.ts";

/** The type of each `return`. `known` has the facts of the methods that are checked already. */
export function overridingResults(
  program: Program,
  owner: ClassSymbol,
  known: (node: MethodDeclaration) => Facts | undefined = () => undefined,
): Type[] {
  return [...owner.methods.values()].flat().flatMap((method) => {
    const { origin } = method;
    if (origin === undefined || !overriddenMethods(method).some(({ result }) => result.kind === "variable")) return [];
    // The answer must not depend on which bodies are being solved: a later pass or a draft has only some.
    const facts = known(origin.node) ?? resolveBody(program, { unit: origin.unit, owner, node: origin.node });
    const types: Type[] = [];
    walk(
      origin.node,
      (node) => void (node.kind === "return" && node.value && types.push(facts.types.get(node.value) ?? UNKNOWN)),
    );
    return types;
  });
}
