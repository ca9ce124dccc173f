// Repairs for a raw type whose arguments would compile, but would say nothing or too much. It stays raw: that is an
// honest to-do, where `<Object>` or `<?>` would hide one.

import { overlaps } from "../../source/source-file.ts";
import { overriddenMethods } from "../../symbols/overriding.ts";
import { walk } from "../../syntax/walk.ts";
import type { ClassSymbol, Type } from "../../types/type.ts";
import { isComparable, isComparison } from "../jdk-model.ts";
import type { Reason } from "../model/exclusion.ts";
import { exclude } from "../model/overrides.ts";
import { hasGainedParameters, type Site } from "../model/site.ts";
import type { Solution } from "../resolve/solution.ts";
import { isWithin } from "../solve/provenance.ts";
import { predecessors, reach, successors, type Vertex } from "../solve/vertex.ts";
import type { Solver } from "../solver.ts";
import type { Repair, RepairState } from "./protocol.ts";

export interface SiteContext {
  readonly site: Site;
  readonly solution: Solution;
  /** One for each of the site's type arguments. */
  readonly vertices: readonly Vertex[];
}

/** Makes a repair of a rule that gives the reason to leave a site, if there is one. */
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
  return vertices.some((vertex) => solution.isEndless(vertex))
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
  return site.type.kind === "class" && isComparable(site.type.symbol) && vertices.some(isUsed) ? RAW_SOURCE : undefined;
}

/** A `new` that goes straight into a variable that stays raw, or without a type, gains nothing from arguments. */
export function feedsRawVariable({ site, vertices }: SiteContext): Reason | undefined {
  const isLost = ({ taint, flowsToUnknown, out }: Vertex): boolean =>
    out.length === 0 && (flowsToUnknown || (taint !== undefined && overlaps(taint.span, site.span)));
  return site.position === "creation" && vertices.every(isLost)
    ? { reason: "raw-target", message: "what it is assigned to stays without type arguments" }
    : undefined;
}

/** Whether all the arguments would be `Object` or `?`. A class that was not raw before must not become so. */
function saysNothing({ site, solution, vertices }: SiteContext): boolean {
  return !hasGainedParameters(site) && vertices.every((each) => solution.headOf(each) === solution.graph.topOf(each));
}

function isHeader({ position, owner }: Site): boolean {
  return position === "supertype" && owner.nesting !== "anonymous";
}

/** `class Bag extends ArrayList<Object>` would hide that `Bag` wants a type parameter, or a narrower override. */
export function extendsAtObject(context: SiteContext, { solver, offered }: RepairState): Reason | undefined {
  const { site } = context;
  const { owner, type } = site;
  if (!isHeader(site) || !saysNothing(context)) return undefined;
  if (type.kind === "class" && isComparison(type.symbol))
    return { reason: "object-override", message: "its method takes an `Object`" };
  if (offered.has(owner)) return undefined;
  if (returnsOneClass(solver, owner)) return { reason: "object-override", message: "its method returns an `Object`" };
  return {
    reason: "needs-type-parameter",
    message: `\`${owner.name}\` holds any type, and has no type parameter to pass on`,
  };
}

/** Whether the methods that a class overrides with the result `Object` all return something of a certain class. */
function returnsOneClass({ entries, program }: Solver, owner: ClassSymbol): boolean {
  const returned = [...owner.methods.values()].flat().flatMap((method) => {
    const entry = method.origin && entries.get(method.origin.node);
    if (entry === undefined || !overriddenMethods(method).some(({ result }) => result.kind === "variable")) return [];
    const types: (Type | undefined)[] = [];
    walk(
      entry.body.node,
      (node) => void (node.kind === "return" && node.value && types.push(entry.facts.types.get(node.value))),
    );
    return types;
  });
  return returned.length > 0 && returned.every((type) => type !== program.types.object && type?.kind !== "null");
}

/** `((List<Object>) value).add(x)` would be an unchecked cast that nothing shows to be true. */
export function writesToRawValue(context: SiteContext, { solver }: RepairState): Reason | undefined {
  const { site, vertices } = context;
  if (isHeader(site) || !saysNothing(context)) return undefined;
  if (!vertices.some(({ invariant, rawSource }) => invariant && rawSource !== undefined)) return undefined;
  // Among classes that have become generic, what stays raw costs a warning at each use.
  return [...solver.readersOf(site)].some((entry) => solver.usesPlans(entry)) ? undefined : RAW_SOURCE;
}

/** `public void fill(List<Object> out)` would turn away every caller that has a `List<String>`. */
export function fillsCallersCollection(context: SiteContext): Reason | undefined {
  const { site, vertices } = context;
  if (!site.exposed || site.position !== "parameter" || !saysNothing(context)) return undefined;
  if (!vertices.some((vertex) => vertex.invariant && !isCallbackOfOwnClasses(vertex))) return undefined;
  return {
    reason: "public-parameter",
    message: "callers outside this run may pass any kind of it, and the method puts things in",
  };
}

/** Whether all that puts things into a parameter is the run's own implementations of an interface, out of others' reach. */
function isCallbackOfOwnClasses(vertex: Vertex): boolean {
  const aliases = [...reach([vertex], (each) => each.out.filter(({ contains }) => contains).map(({ to }) => to))];
  const parameters = aliases.filter(({ placeholder }) => placeholder.site?.position === "parameter");
  const isFilledHere = ({ placeholder: { site }, lowers, into }: Vertex): boolean =>
    [...lowers, ...into.filter(({ contains, from }) => !contains && !from.invariant)].some(
      ({ cause }) => isWithin(cause, site!.unit, site!.method!) && cause.kind === "flow",
    );
  return (
    parameters.some(
      ({ placeholder: { site } }) => site!.owner.form === "interface" && site!.owner.methods.size === 1,
    ) &&
    parameters.some((each) => !each.placeholder.site!.exposed) &&
    !parameters.some((each) => each.placeholder.site!.exposed && isFilledHere(each))
  );
}

/** Nothing can be added to a `public List<?> listeners`. */
export function isFilledOutside(context: SiteContext): Reason | undefined {
  const { site, vertices } = context;
  const isNeverFilled = (vertex: Vertex): boolean =>
    [...reach([vertex], predecessors)].every(
      ({ lowers, placeholder }) => lowers.length === 0 && placeholder.site?.position !== "parameter",
    );
  return site.exposed && site.position === "field" && saysNothing(context) && vertices.every(isNeverFilled)
    ? { reason: "no-evidence", message: "only code outside this run puts anything in" }
    : undefined;
}
