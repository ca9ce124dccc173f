// Whether a written parameterized type is well formed (JLS §4.5), and where it may have wildcards.

import type { ClassTypeNode, TypeNode } from "../../syntax/tree.ts";
import { isParameterized } from "../../types/predicates.ts";
import type { ClassType } from "../../types/type.ts";
import { boundViolationIn } from "../../types/well-formed.ts";
import { quote, type RuleContext } from "./context.ts";

/** Looks at one segment of a name. Its qualifier and its arguments have their own turn. */
export function checkClassType(context: RuleContext, node: ClassTypeNode): void {
  if (!node.arguments && !node.qualifier?.arguments) return;
  const type = context.typeOf(node);
  if (type.kind !== "class" || !checkSegments(context, node, type)) return;
  const violation = node.arguments && boundViolationIn(type);
  if (violation === undefined) return;
  const { index, bound } = violation;
  const { name } = type.symbol.typeParameters[index];
  const message = `${quote(type.arguments[index])} is not within the bound of \`${name}\` in \`${node.name}\``;
  context.report(node.arguments?.[index] ?? node, "bound-violated", message, {
    help: `Write a subtype of ${quote(bound)}.`,
  });
}

/** An inner class and the classes around it are raw together, or have arguments together. */
function checkSegments(context: RuleContext, node: ClassTypeNode, { symbol, outer }: ClassType): boolean {
  const fail = (message: string, help: string): false => {
    context.report(node, "malformed-type", message, { help });
    return false;
  };
  const enclosing = symbol.enclosing?.name ?? "";
  const isQualifiedWithArguments = node.qualifier !== undefined && isParameterized(context.typeOf(node.qualifier));
  if (isQualifiedWithArguments && !symbol.isInner) {
    return fail(
      `\`${symbol.name}\` is static, so its qualifier takes no type arguments`,
      `Write \`${enclosing}.${symbol.name}\`.`,
    );
  }
  const help = `Give type arguments to both \`${enclosing}\` and \`${symbol.name}\`, or to neither.`;
  if (node.arguments === undefined) {
    const isRaw = isQualifiedWithArguments && symbol.typeParameters.length > 0;
    return !isRaw || fail(`\`${symbol.name}\` is raw, but the type around it is not`, help);
  }
  const isOuterRaw = outer === undefined && symbol.thisType.outer !== undefined;
  return !isOuterRaw || fail(`\`${symbol.name}\` has type arguments, but the type around it is raw`, help);
}

/** A class is extended or created with exact arguments (JLS §8.1.4, §15.9.1). */
export function checkNoWildcards(context: RuleContext, node: TypeNode, role: string): void {
  const wildcard = node.kind === "classType" && node.arguments?.find(({ kind }) => kind === "wildcardType");
  if (!wildcard) return;
  context.report(wildcard, "misplaced-wildcard", `${role} cannot have a wildcard as a type argument`, {
    help: "Write a class, an interface or a type parameter.",
  });
}
