// Code that was written for Java 1.4 often names its type arguments in a comment: `List/*<String>*/ names`.

import type { Span } from "../../source/source-file.ts";
import type { Program } from "../../symbols/program.ts";
import { resolveType } from "../../symbols/resolve-type.ts";
import { typeScopeAt } from "../../symbols/scope-at.ts";
import { parse } from "../../syntax/parse.ts";
import type { TypeNode } from "../../syntax/tree.ts";
import { hasUnknown, isReference } from "../../types/predicates.ts";
import type { Type } from "../../types/type.ts";
import type { Site } from "../model/site.ts";

const COMMENT = /[ \t]*\/\*\s*(<[^*;{}()]*>)\s*\*\//y;

function argumentNodesIn(brackets: string): readonly TypeNode[] | undefined {
  return parse({ path: "Comment.java", text: `class A extends B${brackets} {}` }).unit?.classes[0]?.superclass
    ?.arguments;
}

/** A type from a text that is not part of the code, as its names resolve at a site. */
export function parseTypeAt(program: Program, { unit, span }: Site, text: string): Type | undefined {
  const nodes = argumentNodesIn(`<${text}>`);
  return nodes?.length === 1 ? resolveType(nodes[0], typeScopeAt(program, unit, span.start)) : undefined;
}

/** The span of the comment after a raw type, and the types in it, if they are arguments for that class. */
export function commentedArguments(
  program: Program,
  { unit, node, type }: Site,
): { span: Span; types: Type[] } | undefined {
  if (node === undefined || type.kind !== "class") return undefined;
  COMMENT.lastIndex = node.nameEnd;
  const match = COMMENT.exec(unit.file.text);
  if (match === null) return undefined;
  const scope = typeScopeAt(program, unit, node.start);
  const types = (argumentNodesIn(match[1]) ?? []).map((each) =>
    each.kind === "wildcardType"
      ? each.bound
        ? resolveType(each.bound, scope)
        : program.types.object
      : resolveType(each, scope),
  );
  const fits = types.length === type.arguments.length && types.every((each) => isReference(each) && !hasUnknown(each));
  return fits ? { span: { start: node.nameEnd, end: node.nameEnd + match[0].length }, types } : undefined;
}
