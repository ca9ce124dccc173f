// Code that was written for Java 1.4 often names its type arguments in a comment: `List/*<String>*/ names`.

import type { Span } from "../../source/source-file.ts";
import type { Program } from "../../symbols/program.ts";
import { resolveType } from "../../symbols/resolve-type.ts";
import { typeScopeAt } from "../../symbols/scope-at.ts";
import { parse } from "../../syntax/parse.ts";
import { hasUnknown, isReference } from "../../types/predicates.ts";
import type { Type } from "../../types/type.ts";
import type { Site } from "../model/site.ts";

const COMMENT = /[ \t]*\/\*\s*(<[^*;{}()]*>)\s*\*\//y;

/** The span of the comment after a raw type, and the types in it, if they are arguments for that class. */
export function commentedArguments(
  program: Program,
  { unit, node, type }: Site,
): { span: Span; types: Type[] } | undefined {
  if (node === undefined || type.kind !== "class") return undefined;
  COMMENT.lastIndex = node.nameEnd;
  const match = COMMENT.exec(unit.file.text);
  if (match === null) return undefined;
  const header = parse({ path: "Comment.java", text: `class A extends B${match[1]} {}` }).unit?.classes[0]?.superclass;
  const scope = typeScopeAt(program, unit, node.start);
  const types = (header?.arguments ?? []).map((each) =>
    each.kind === "wildcardType"
      ? each.bound
        ? resolveType(each.bound, scope)
        : program.types.object
      : resolveType(each, scope),
  );
  const fits = types.length === type.arguments.length && types.every((each) => isReference(each) && !hasUnknown(each));
  return fits ? { span: { start: node.nameEnd, end: node.nameEnd + match[0].length }, types } : undefined;
}
