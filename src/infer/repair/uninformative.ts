// Repairs for a raw type whose arguments would compile, but would say nothing or too much. It stays raw: that is an
// honest to-do, where `<Object>` or `<?>` would hide one.

import { containersAbove, isComparable, isComparison, isTypeToken } from "../../jdk/typing.ts";
import { overlaps } from "../../source/source-file.ts";
import { overriddenMethods } from "../../symbols/overriding.ts";
import { Flag, type MethodDeclaration } from "../../syntax/tree.ts";
import { ANY_WILDCARD, UNKNOWN } from "../../types/construct.ts";
import { isObject, isParameterized, isRaw, isStatic } from "../../types/predicates.ts";
import { mentionsAny } from "../../types/substitute.ts";
import type { ClassSymbol, MethodSymbol } from "../../types/type.ts";
import { cached } from "../../util/collections.ts";
import { type Bound, predecessors, reach, successors, type Vertex } from "../graph/vertex.ts";
import type { Reason } from "../model/exclusion.ts";
import { exclude } from "../model/overrides.ts";
import { hasGainedParameters, type Site } from "../model/site.ts";
import { mixesOwnValues } from "../resolve/mixed-values.ts";
import type { Solution } from "../resolve/solution.ts";
import { castsParameter } from "../sites/object-uses.ts";
import { overridingResults } from "../sites/overriding-results.ts";
import type { SolverView } from "../solve/rounds.ts";
import type { Repair, RepairState } from "./protocol.ts";

export interface SiteContext {
  readonly site: Site;
  readonly solution: Solution;
  /** One for each of the site's type arguments. */
  readonly vertices: readonly Vertex[];
}

/** Makes a repair of a rule that returns the reason to leave a site, if there is one. */
export function excluding(
  rule: (context: SiteContext, state: RepairState) => Reason | undefined,
): Repair<SiteContext>["propose"] {
  return (context, state) => {
    const reason = rule(context, state);
    return reason === undefined ? [] : [[exclude(context.site, reason)]];
  };
}

/** `missing.fill(names)` may put anything in, or need a certain type. */
export function meetsMissingCode({ site, solution, vertices }: SiteContext): Reason | undefined {
  const passesElements = (vertex: Vertex): boolean =>
    successors(vertex).some(({ flowsToUnknown, placeholder }) => flowsToUnknown && placeholder.site === undefined);
  const isPassed = [...solution.verticesOf(site.type)].some((each) => each.flowsFromUnknown || each.flowsToUnknown);
  return isPassed || vertices.some(passesElements)
    ? { reason: "missing-library", message: "it depends on code that is missing" }
    : undefined;
}

export function containsItself({ solution, vertices }: SiteContext): Reason | undefined {
  // `Run<?, ?>` is whole, though the bound of each `?` leads back to it.
  return vertices.some((vertex) => solution.argumentOf(vertex) !== ANY_WILDCARD && solution.isEndless(vertex))
    ? { reason: "conflict", message: "its type would have to contain itself" }
    : undefined;
}

const RAW_SOURCE: Reason = {
  reason: "raw-source",
  message: "things are put into a value that comes from raw code or an `Object`",
};

/** In `((Comparable) a).compareTo(b)`, no argument says that `a` can be compared with `b`. */
export function comparesUnknownValues({ site, vertices }: SiteContext): Reason | undefined {
  const isUsed = ({ rawSource, invariant }: Vertex): boolean =>
    rawSource !== undefined && (invariant || site.position === "field");
  const isCircular = ({ chosen, invariant }: Vertex): boolean =>
    invariant && chosen?.kind === "class" && isComparable(chosen.symbol);
  return site.type.kind === "class" &&
    isComparable(site.type.symbol) &&
    (vertices.some(isUsed) || vertices.some(isCircular))
    ? RAW_SOURCE
    : undefined;
}

/** A `new` that goes straight into a variable that stays raw, or without a type, gains nothing from arguments. */
export function feedsRawVariable({ site, vertices }: SiteContext): Reason | undefined {
  const isLost = ({ leak, flowsToUnknown, out }: Vertex): boolean =>
    out.length === 0 && (flowsToUnknown || (leak?.kind === "flow" && isRaw(leak.to) && overlaps(leak.span, site.span)));
  return site.position === "creation" && vertices.every(isLost)
    ? { reason: "raw-target", message: "what it is assigned to stays without type arguments" }
    : undefined;
}

/** The code puts in only strings, but other code may not: `<String>` could fail at a read, and `<Object>` is not what is meant. */
export function hidesEvidence({ site, vertices }: SiteContext): Reason | undefined {
  return !hasGainedParameters(site) && vertices.some((vertex) => vertex.hidesEvidence)
    ? { reason: "escapes", message: "code that cannot be followed may put other things in, and a read would then fail" }
    : undefined;
}

/** Whether all the arguments would be `Object` or `?`. A class that was not raw before must not become so. */
export function saysNothing({ site, solution, vertices }: SiteContext): boolean {
  return !hasGainedParameters(site) && vertices.every((each) => solution.headOf(each) === solution.graph.topOf(each));
}

function isHeader({ position, owner }: Site): boolean {
  return position === "supertype" && owner.nesting !== "anonymous";
}

const TAKES_OBJECT: Reason = { reason: "object-override", message: "its method takes an `Object`" };

/** The methods of a class that override one with a type variable among its parameters. */
function overridingMethods(owner: ClassSymbol): MethodDeclaration[] {
  const isGeneric = ({ parameterTypes }: MethodSymbol): boolean =>
    parameterTypes.some(({ kind }) => kind === "variable");
  return [...owner.methods.values()]
    .flat()
    .flatMap((method) => (method.origin && overriddenMethods(method).some(isGeneric) ? [method.origin.node] : []));
}

/**
 * Whether a class implements an interface that only takes values, and casts none of them. `Object` is then the true argument:
 * `class ByText implements Comparator { int compare(Object a, Object b) { … a.toString() … } }`.
 */
function takesAnything({ type, owner }: Site): boolean {
  if (type.kind !== "class" || type.symbol.form !== "interface" || isComparable(type.symbol)) return false;
  const { typeParameters, methods } = type.symbol;
  const abstract = [...methods.values()].flat().filter(({ flags }) => flags & Flag.Abstract);
  if (abstract.some(({ result }) => mentionsAny(result, typeParameters))) return false;
  const own = overridingMethods(owner);
  const delegates = [...owner.fields.values()].some(
    (field) => !isStatic(field) && (isRaw(field.type) || isParameterized(field.type) || isObject(field.type)),
  );
  return own.length > 0 && !own.some(castsParameter) && !delegates;
}

/** `class Bag extends ArrayList<Object>` would hide that `Bag` wants a type parameter, or a narrower override. */
export function extendsAtObject(context: SiteContext, { solver, offered }: RepairState): Reason | undefined {
  const { site, solution, vertices } = context;
  const { owner, type } = site;
  if (site.position !== "supertype" || !saysNothing(context)) return undefined;
  if (!isHeader(site)) return overridingMethods(owner).some(castsParameter) ? TAKES_OBJECT : undefined;
  if (takesAnything(site)) return undefined;
  if (type.kind === "class" && isComparison(type.symbol)) return TAKES_OBJECT;
  if (offered.has(owner) || vertices.some((each) => mixesOwnValues(solution, each))) return undefined;
  if (returnsOneClass(solver, owner)) return { reason: "object-override", message: "its method returns an `Object`" };
  return needsParameter(owner);
}

/** In a collection class that is still to get its parameter, `Iterator<?> iterator()` would hide that it means `Iterator<E>`. */
export function awaitsTypeParameter(context: SiteContext, { solver, offered }: RepairState): Reason | undefined {
  const { site } = context;
  if (
    site.position === "supertype" ||
    site.type.kind !== "class" ||
    isTypeToken(site.type.symbol) ||
    !saysNothing(context)
  )
    return undefined;
  for (let symbol: ClassSymbol | undefined = site.owner; symbol !== undefined; symbol = symbol.enclosing) {
    const { thisType, nesting } = symbol;
    const isLeftRaw = (ancestor: ClassSymbol): boolean => isRaw(solver.sites.asSuper(thisType, ancestor) ?? UNKNOWN);
    if (
      nesting !== "anonymous" &&
      !offered.has(symbol) &&
      containersAbove(symbol).some(isLeftRaw) &&
      !returnsOneClass(solver, symbol)
    )
      return needsParameter(symbol);
  }
  return undefined;
}

function needsParameter(lacking: ClassSymbol): Reason {
  return {
    reason: "needs-type-parameter",
    message: `\`${lacking.name}\` holds any type, and has no type parameter to pass on`,
    lacking,
  };
}

/** Whether the methods that a class overrides with the result `Object` all return something of a certain class. */
function returnsOneClass(solver: SolverView, owner: ClassSymbol): boolean {
  const { program, entries, previous } = solver;
  return cached(
    cached(RETURNS_ONE_CLASS, previous!, () => new Map<ClassSymbol, boolean>()),
    owner,
    () => {
      const returned = overridingResults(program, owner, (node) => entries.get(node)?.facts);
      return returned.length > 0 && returned.every((type) => type !== program.types.object && type.kind !== "null");
    },
  );
}

/** Each site of a class asks again. */
const RETURNS_ONE_CLASS = new WeakMap<Solution, Map<ClassSymbol, boolean>>();

/** `((List<Object>) value).add(x)` would be an unchecked cast that nothing shows to be true. */
export function writesToRawValue(context: SiteContext, { solver }: RepairState): Reason | undefined {
  const { site, vertices } = context;
  if (isHeader(site) || !saysNothing(context)) return undefined;
  if (!vertices.some(({ invariant, rawSource }) => invariant && rawSource !== undefined)) return undefined;
  // In `((List) target).set(0, value)` the cast serves one call, which really puts in an `Object`.
  if (
    site.position === "cast" &&
    vertices.every((vertex) => vertex.out.every(({ contains }) => !contains)) &&
    vertices.some(getsObjects)
  )
    return undefined;
  // Among classes that have become generic, what stays raw costs a warning at each use.
  return [...solver.readersOf(site)].some((entry) => solver.usesPlans(entry)) ? undefined : RAW_SOURCE;
}

/** Whether the code puts a plain `Object` into a vertex, or into the same collection under another name. */
function getsObjects(vertex: Vertex): boolean {
  const isPlain = ({ type, cause }: Bound): boolean => isObject(type) && cause.kind === "flow" && isObject(cause.from);
  return [...reach([vertex], predecessors)].some(({ lowers }) => lowers.some(isPlain));
}
