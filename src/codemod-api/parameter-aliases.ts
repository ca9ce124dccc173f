// Removes a local that existed only to cast a parameter which now has its type. The parameter takes the local's name.
//
// Before: int compareTo(Object arg0) { Book other = (Book) arg0; return …
// After:  int compareTo(Book other) { return …

import type { Facts } from "../check/facts.ts";
import { replace } from "../rewrite/edits.ts";
import { removeWithLine } from "../rewrite/removal.ts";
import type { Edit } from "../source/edit.ts";
import { javadocTagsOf } from "../syntax/javadoc.ts";
import type { Cast, Node } from "../syntax/tree.ts";
import { skipParentheses, walk } from "../syntax/walk.ts";

/** Returns undefined unless the cast, which has become redundant, is the only use of a parameter and initializes such a local. */
export function mergeWithParameter(
  text: string,
  facts: Facts,
  cast: Cast,
  parents: readonly Node[],
): Edit[] | undefined {
  const [local, statement, , method] = parents;
  const operand = skipParentheses(cast.operand);
  if (local?.kind !== "variable" || statement.kind !== "variables" || method?.kind !== "method") return undefined;
  const parameter = method.parameters.find(({ name }) => operand.kind === "name" && name === operand.name);
  const isPlain = statement.variables.length === 1 && statement.annotations.length === 0 && local.dimensions === 0;
  if (parameter === undefined || !isPlain || facts.variables.get(local)?.type !== facts.types.get(cast))
    return undefined;
  let isFree = true;
  walk(method.body!, (node) => {
    if ((node.kind !== "name" && node.kind !== "variable") || node === operand) return;
    // Ahead of the local, its name means a field or another local.
    isFree &&= node.name !== parameter.name && (node.name !== local.name || node.start >= statement.start);
  });
  // Each keeps its `final`, or its lack of one, as the body may depend on either.
  const modifiers = text.slice(statement.start, statement.type!.start);
  if (!isFree || modifiers.includes("/") || parameter.annotations.length > 0) return undefined;
  // Comments stay as they are, so a parameter that has a `@param` keeps its name.
  if (javadocTagsOf(text, method).some((each) => each.parameter === parameter.name)) return undefined;
  return [
    ...(parameter.flags === local.flags ? [] : [replace(parameter.start, parameter.type!.start, modifiers)]),
    replace(parameter.nameStart, parameter.nameEnd, local.name),
    removeWithLine(text, statement),
  ];
}
