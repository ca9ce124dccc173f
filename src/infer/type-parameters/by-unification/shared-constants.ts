// Finds the constants that hold nothing, such as `static final Iterator EMPTY = new EmptyIterator()`. Any type arguments are true
// of one, so a generic method may return it. Its own declaration stays raw, as no one set of arguments says that.

import type { Program } from "../../../symbols/program.ts";
import { resolveClassName } from "../../../symbols/resolve-type.ts";
import { typeScopeAt } from "../../../symbols/scope-at.ts";
import type { TypeScope } from "../../../symbols/scope.ts";
import { nodesAround } from "../../../syntax/ancestors.ts";
import { type CompilationUnit, Flag, type Variable } from "../../../syntax/tree.ts";
import { isStatic } from "../../../types/predicates.ts";
import { supertypesOf } from "../../../types/supertypes.ts";
import type { ClassSymbol, VariableSymbol } from "../../../types/type.ts";
import type { Site } from "../../model/site.ts";
import type { World } from "../../model/world.ts";

/** The class of such a constant, if a site is its type or that of the `new` that makes it. */
export function emptyConstantAt({ program }: Pick<World, "program">, { unit, span }: Site): ClassSymbol | undefined {
  const holder = nodesAround(unit, span).find((each) => each.kind === "variables" || each.kind === "method");
  return holder?.kind === "variables" && holder.variables.length === 1
    ? classOfConstant(program, unit, holder.variables[0], 0)
    : undefined;
}

/** Constants may be defined by each other. */
const MAX_ALIASES = 3;

function classOfConstant(
  program: Program,
  unit: CompilationUnit,
  node: Variable,
  depth: number,
): ClassSymbol | undefined {
  const { flags, initializer } = node;
  if ((flags & Flag.Static) === 0 || (flags & Flag.Final) === 0 || initializer === undefined || depth > MAX_ALIASES)
    return undefined;
  const scope = typeScopeAt(program, unit, initializer.start);
  if (initializer.kind === "select" && initializer.target.kind === "name") {
    const origin = fieldNamed(scope, initializer.target.name, initializer.name)?.origin;
    return origin?.node.kind === "variable" ? classOfConstant(program, origin.unit, origin.node, depth + 1) : undefined;
  }
  const symbol =
    initializer.kind === "new" && initializer.body === undefined
      ? resolveClassName(initializer.type, scope)
      : undefined;
  if (symbol?.origin?.node.typeParameters.length !== 0 || symbol.typeParameters.length === 0) return undefined;
  const holdsNothing = [...supertypesOf(symbol).keys()].every(({ fields }) =>
    [...fields.values()].every((field) => isStatic(field) || field.type.kind === "primitive"),
  );
  return holdsNothing ? symbol : undefined;
}

function fieldNamed(scope: TypeScope, className: string, name: string): VariableSymbol | undefined {
  const holder = scope.findType(className);
  return typeof holder === "object" && "fields" in holder ? holder.fields.get(name) : undefined;
}
