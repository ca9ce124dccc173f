// What a call asks of its arguments while they may still change which overload it means.

import type { Span } from "../../source/source-file.ts";
import { lacksTypes } from "../../syntax/dialect.ts";
import { isCastable } from "../../types/casting.ts";
import { UNKNOWN } from "../../types/construct.ts";
import { isAssignable } from "../../types/conversion.ts";
import { erasure } from "../../types/erasure.ts";
import { hasUnknown } from "../../types/predicates.ts";
import type { MethodSymbol, Type } from "../../types/type.ts";
import { mayPass } from "../graph/use-constraints.ts";
import { headsOf, isUseful } from "../model/head.ts";
import { hasPlaceholders, isPlaceholder } from "../model/placeholder.ts";
import type { ConstraintGenerator } from "./generator.ts";
import type { Argument } from "./invocations.ts";

/** Whether a candidate could be the one, whatever the placeholders among the arguments turn out to be. */
export function mayApply(c: ConstraintGenerator, method: MethodSymbol, args: readonly Argument[]): boolean {
  const count = method.parameterTypes.length;
  const fixed = method.varargs ? count - 1 : count;
  if (args.length < fixed || (args.length > fixed && !method.varargs)) return false;
  const { origin, owner, isConstructor } = method;
  const isCanonical =
    isConstructor && owner.form === "record" && (!origin || origin.node.form === "compactConstructor");
  const written = isCanonical ? owner.origin?.node.components : origin?.node.parameters;
  return args.slice(0, fixed).every(({ type }, i) => {
    if (written !== undefined && written.length > i && written[i].type === undefined) return true;
    if (type === undefined) return method.parameterTypes[i].kind !== "primitive" || args[i].node?.kind !== "lambda";
    return mayPass(c.types, type, method.parameterTypes[i]);
  });
}

/**
 * The one rival that is meant, where the checker finds none that fits: the only one whose classes take the present
 * arguments, else the only one that would take subclasses of them. Its constraints may then correct the arguments.
 */
export function nearestRival(
  c: ConstraintGenerator,
  rivals: readonly MethodSymbol[],
  args: readonly Argument[],
): MethodSymbol | undefined {
  if (rivals.length < 2 || !lacksTypes(c.body.unit)) return rivals.length === 1 ? rivals[0] : undefined;
  const fits = (from: Type, to: Type): boolean => mayPass(c.types, from, to);
  const narrows = (from: Type, to: Type): boolean =>
    fits(from, to) || (from.kind === "class" && to.kind === "class" && isCastable(c.types, erasure(from), erasure(to)));
  for (const test of [fits, narrows]) {
    const near = rivals.filter((rival) =>
      rowsOf(rival, rival.parameterTypes, args.length).some((row) =>
        args.every((each, i) => test(typeNow(c, each), row[i])),
      ),
    );
    if (near.length > 1 && test === fits && args.every((each) => typeNow(c, each) !== UNKNOWN))
      return mostSpecific(c, near);
    if (near.length > 0) return near.length === 1 ? near[0] : undefined;
  }
  return undefined;
}

/** Going by classes alone, as the checker cannot while a type argument or an element is not known. */
function mostSpecific(c: ConstraintGenerator, rivals: readonly MethodSymbol[]): MethodSymbol | undefined {
  const fixed = rivals.some(({ varargs }) => !varargs) ? rivals.filter(({ varargs }) => !varargs) : [];
  const best = fixed.filter((one) =>
    fixed.every((other) => one.parameterTypes.every((type, i) => mayPass(c.types, type, other.parameterTypes[i]))),
  );
  return best.length === 1 ? best[0] : undefined;
}

/**
 * Whether a call that reaches a method without parameter types also fits an overload that has them written. The method
 * takes any argument only while its types are open, so such a call is no evidence for them.
 */
export function fitsWrittenRival(
  c: ConstraintGenerator,
  method: MethodSymbol,
  rivals: readonly MethodSymbol[],
  args: readonly Argument[],
): boolean {
  const open = method.origin?.node.parameters.flatMap(({ type }, i) => (type === undefined ? [i] : [])) ?? [];
  if (open.length === 0 || rivals.length < 2 || args.some((each) => typeNow(c, each) === UNKNOWN)) return false;
  const isSpecific = (type: Type | undefined): boolean =>
    type !== undefined && headsOf(type).some((head) => head.kind !== "variable" && isUseful(head));
  const takes = (row: readonly Type[]): boolean =>
    open.some((i) => isSpecific(row[i])) && args.every((each, i) => mayPass(c.types, typeNow(c, each), row[i]));
  return rivals
    .filter((rival) => rival.origin?.node.parameters.every(({ type }) => type !== undefined) ?? true)
    .some((rival) => rowsOf(rival, rival.parameterTypes, args.length).some(takes));
}

/** A conditional in a call that has no method has no type, but its first branch has. */
function typeNow(c: ConstraintGenerator, { node, plain }: Argument): Type {
  return node?.kind === "conditional" && plain === UNKNOWN ? c.plain(node.whenTrue) : plain;
}

/** The ways in which a method takes that many arguments. With a variable arity, the last may be the whole array. */
function rowsOf(method: MethodSymbol, parameters: readonly Type[], count: number): (readonly Type[])[] {
  const last = parameters.at(-1);
  if (!method.varargs || last?.kind !== "array") return [parameters];
  const spread = Array.from({ length: count }, (_, i) => (i < parameters.length - 1 ? parameters[i] : last.element));
  return count === parameters.length ? [spread, parameters] : [spread];
}

/** Arrays do not widen, so the `double[]` in `Arrays.fill(cells, x)` leaves only one overload for `x`. */
function takesArray({ types }: ConstraintGenerator, argument: Type, parameter: Type): boolean {
  if (argument.kind !== "array" || parameter.kind !== "array" || hasPlaceholders(parameter)) return true;
  return hasUnknown(argument) || isAssignable(types, erasure(argument), erasure(parameter));
}

/** States which types the rivals offer to each placeholder. Returns for each argument whether they differ on it. */
export function demandOverloads(
  c: ConstraintGenerator,
  span: Span,
  rivals: readonly MethodSymbol[],
  args: readonly Argument[],
): boolean[] {
  if (rivals.length < 2 || !args.some(({ type }) => type !== undefined && isPlaceholder(type))) return [];
  const rows = rivals
    .toSorted((a, b) => Number(a.varargs) - Number(b.varargs))
    .flatMap((rival) => rowsOf(rival, c.sites.parameters(rival), args.length))
    .map((row) => row.map((type) => (isPlaceholder(type) ? UNKNOWN : type.kind === "variable" ? erasure(type) : type)));
  c.emit(span, { kind: "overload", arguments: args.map(({ type }) => type ?? UNKNOWN), rows });
  const isOwn = rivals.every(({ origin }) => origin !== undefined);
  return args.map(({ span: at, type }, i) => {
    if (type === undefined || !isPlaceholder(type)) return false;
    const possible = rows.filter((row) => args.every((other, j) => j === i || takesArray(c, other.plain, row[j])));
    const offered = [...new Set((possible.length > 0 ? possible : rows).map((row) => erasure(row[i])))];
    if (offered.length > 1 || headsOf(offered[0]).length > 0)
      c.demand(at, type, { kind: "oneOf", types: offered, isOwn });
    const differs = rows.some((row) => erasure(row[i]) !== offered[0]);
    if (differs) c.demand(at, type, { kind: "read" });
    return differs;
  });
}
