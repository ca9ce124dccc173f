// Writes the type arguments of a site whose class is named without any.

import { commentedArguments, type Site } from "../infer/index.ts";
import { emptyMethodFor } from "../jdk/collections.ts";
import { replace } from "../rewrite/edits.ts";
import type { Write } from "../rewrite/type-printer.ts";
import type { Edit } from "../source/edit.ts";
import { ancestorsOf, nodesAround } from "../syntax/ancestors.ts";
import type { New, Node } from "../syntax/tree.ts";
import { mentionsAny } from "../types/substitute.ts";
import type { ClassType, Type } from "../types/type.ts";
import type { WriteContext } from "./api.ts";
import type { Compose } from "./site-edits.ts";

export function composeArguments(context: WriteContext, site: Site, write: Write): ReturnType<Compose> {
  const type = context.types.typeOf(site) as ClassType;
  const { node } = site;
  if (node === undefined) return { edits: callForConstant(context, site, type, write) };
  if (node.arguments !== undefined) return { edits: replaceVague(site, type, write) };
  const comment = commentedArguments(context.types.program, site);
  const isSaid = (argument: Type, i: number): boolean =>
    (argument.kind === "wildcard" ? (argument.bound ?? context.types.program.types.object) : argument) ===
    comment?.types[i];
  const end = type.arguments.every(isSaid) ? comment!.span.end : node.nameEnd;
  const [creation, ...parents] = site.position === "creation" ? ancestorsOf(site.unit, node) : [];
  if (creation?.kind === "new" && creation.type === node && takesDiamond(context, creation, parents, type)) {
    return { edits: [replace(node.nameEnd, end, "<>")], shortcut: creation };
  }
  return { edits: [replace(node.nameEnd, end, `<${type.arguments.map(write).join(", ")}>`)] };
}

/** In `Map<String, ?>`, only the `?` is open. */
function replaceVague({ node, type: open, unit }: Site, type: ClassType, write: Write): Edit[] {
  return node!.arguments!.flatMap(({ start, end }, i) => {
    if ((open as ClassType).arguments[i].kind !== "placeholder") return [];
    const text = write(type.arguments[i]);
    return text === unit.file.text.slice(start, end) ? [] : [replace(start, end, text)];
  });
}

/** `Collections.EMPTY_LIST` becomes `Collections.emptyList()`, which is the same object, where arguments are of use. */
function callForConstant({ types, options }: WriteContext, site: Site, type: ClassType, write: Write): Edit[] {
  const [node, ...parents] = nodesAround(site.unit, site.span);
  const parent = parents.find(
    ({ kind }) => kind !== "parenthesized" && (kind !== "conditional" || options.release < 8),
  )!;
  if (node.kind !== "select" || !types.flowsToArguments(site)) return [];
  const isPassed = "arguments" in parent && !(parent.kind === "call" && parent.target === node);
  const isInferred = ["variable", "assign", "return"].includes(parent.kind) || (isPassed && options.release >= 8);
  const method = emptyMethodFor({ owner: types.program.findClass("java.util.Collections"), name: node.name })!;
  return [
    replace(
      node.nameStart,
      node.nameEnd,
      `${isInferred ? "" : `<${type.arguments.map(write).join(", ")}>`}${method}()`,
    ),
  ];
}

/** A diamond needs a target to infer from. Java 7 infers only from an assignment's, and only if no argument could tell. */
function takesDiamond(context: WriteContext, creation: New, parents: readonly Node[], { symbol }: ClassType): boolean {
  const { release, diamonds } = context.options;
  if (!diamonds || release < 7 || context.types.refusesShortcut(creation) || creation.typeArguments.length > 0)
    return false;
  const outside = parents.findIndex(({ kind }) => kind !== "parenthesized" && (kind !== "conditional" || release < 8));
  const [parent, child] = [parents[outside], parents[outside - 1] ?? creation];
  const isUntyped =
    parent.kind === "variable" && parent.type?.kind === "varType" && !context.types.isBeingTyped(parent);
  const isAssigned = (parent.kind === "variable" && !isUntyped) || parent.kind === "assign" || parent.kind === "return";
  if (release === 7) {
    const informative = symbol.constructors.filter(
      (each) =>
        context.types.hasOpenParameters(each) ||
        context.types.signatureOf(each).parameters.some((type) => mentionsAny(type, symbol.typeParameters)),
    );
    return (
      isAssigned &&
      !informative.some((each) => each.varargs || each.parameterTypes.length === creation.arguments.length)
    );
  }
  const isPassed = "arguments" in parent && (parent.arguments as readonly Node[]).includes(child);
  return isAssigned || isPassed || ["lambda", "yield", "arrayInitializer"].includes(parent.kind);
}
