// Finds the calls of generic methods whose type arguments Java cannot infer. Hindley–Milner takes them from any use, and
// Java only from the arguments and from an assignment's target.
//
//     Main.<Integer>times(10, n -> n * 2).apply(1)   // nothing but the lambda's body and the later `apply` says Integer

import { ancestorsOf } from "../../../syntax/ancestors.ts";
import type { Call, Expression, Node } from "../../../syntax/tree.ts";
import { isNullLiteral, skipParentheses } from "../../../syntax/walk.ts";
import type { Facts } from "../../../check/facts.ts";
import type { Signature } from "./round.ts";
import { leavesOf, resolve, type Variable } from "./terms.ts";

/** @param variables are the method's type parameters */
export function needsTypeArguments(
  root: Node,
  facts: Facts,
  call: Call,
  signature: Signature,
  variables: readonly Variable[],
): boolean {
  const inferred = new Set<unknown>();
  const given = call.arguments.map(skipParentheses);
  const parameterOf = (i: number): Signature[number] => resolve(signature[Math.min(i, signature.length - 2)]);
  given.forEach(
    (argument, i) => showsItsType(argument) && leavesOf([parameterOf(i)]).forEach((leaf) => inferred.add(leaf)),
  );
  const isKnown = (terms: Signature): boolean =>
    leavesOf(terms).every((leaf) => inferred.has(leaf) || !variables.includes(leaf as Variable));
  const fromValues = isKnown(signature.slice(-1));
  // A lambda shows its result once its parameters are known.
  for (let n = 0; n < given.length; n++) {
    given.forEach((argument, i) => {
      const parameter = parameterOf(i);
      const isFunction =
        parameter.kind === "applied" && (argument.kind === "lambda" || argument.kind === "methodReference");
      if (isFunction && isKnown(parameter.args.slice(0, -1)))
        for (const leaf of leavesOf([parameter])) inferred.add(leaf);
    });
  }
  const parent = ancestorsOf(root, call).find(({ kind }) => kind !== "parenthesized" && kind !== "conditional");
  if (parent?.kind === "call" && parent.target !== call) {
    // No lambda has a say in which `println` is meant.
    const isOverloaded = (facts.invocations.get(parent)?.candidates.length ?? 0) > 1;
    if (!isOverloaded) return false;
    if (resolve(signature[signature.length - 1]).kind === "variable") return !fromValues;
  } else if (parent && ["variable", "assign", "return", "lambda", "yield", "new"].includes(parent.kind)) {
    return !isKnown(variables.filter((each) => !leavesOf(signature.slice(-1)).includes(each)));
  }
  return !isKnown(variables);
}

function showsItsType(node: Expression): boolean {
  if (node.kind === "lambda") return node.parameters.every(({ type }) => type !== undefined);
  return node.kind !== "methodReference" && !isNullLiteral(node);
}
