// Makes a method generic where that takes no cast: it only passes elements from its parameters to each other or to its
// result, or compares values with each other.
//
//   List reversed(List items)                    <T> List<T> reversed(List<T> items)
//   Comparable max(Comparable a, Comparable b)   <T extends Comparable<? super T>> T max(T a, T b)

import { isComparable, JDK } from "../../../jdk/typing.ts";
import { covers, overlaps } from "../../../source/source-file.ts";
import { overriddenMethods } from "../../../symbols/overriding.ts";
import type { MethodDeclaration } from "../../../syntax/tree.ts";
import { classType, wildcard } from "../../../types/construct.ts";
import { isRaw, isStatic } from "../../../types/predicates.ts";
import type { MethodSymbol, Type } from "../../../types/type.ts";
import { distinct, groupBy } from "../../../util/collections.ts";
import { FallbackPhase } from "../../fallback/fallback.ts";
import type { Entry } from "../../generate/entry.ts";
import type { Generated } from "../../generate/generator.ts";
import { originsOf } from "../../graph/provenance.ts";
import { aliasesBefore, predecessors, reach, type Vertex } from "../../graph/vertex.ts";
import { headsOf, isBelow, isUseful } from "../../model/head.ts";
import { type Override, planMethod, type Proposal } from "../../model/overrides.ts";
import { isTypeArgument, newPlaceholder, type Placeholder, placeholdersIn } from "../../model/placeholder.ts";
import type { Site } from "../../model/site.ts";
import type { Solution } from "../../resolve/solution.ts";
import type { SiteView } from "../../sites/site-table.ts";
import type { Round, SolverView } from "../../solve/rounds.ts";
import { newVariables } from "../naming.ts";
import type { ParameterState } from "../state.ts";
import { describeGroup, methodVariables } from "./free-groups.ts";
import { Planner } from "./planner.ts";
import { ScopeConstraints } from "./scope-constraints.ts";
import type { EquivalenceClass } from "./unify.ts";

/** The constraints for which a method has been found to gain nothing. */
const fruitless = new WeakSet<Generated>();

export function* generalizeMethods(
  { solution, phase }: Round,
  { solver, gained }: ParameterState,
): Generator<Proposal> {
  if (phase !== FallbackPhase.Final) return;
  const { sites, program, current, entries } = solver;
  const isRawSignature = (site: Site): boolean =>
    site.input === "valid-java" &&
    site.opens === "arguments" &&
    site.method?.form === "method" &&
    site.position !== "bound" &&
    sites.isOpen(site);
  let overridden: Set<MethodSymbol> | undefined;
  for (const [node, signature] of groupBy(sites.all.filter(isRawSignature), ({ method }) => method!)) {
    const entry = entries.get(node);
    if (
      entry === undefined ||
      fruitless.has(entry.generated) ||
      gained.refused.has(node) ||
      current.typeParameters.has(node)
    )
      continue;
    const method = program.methodOf(node)!;
    if (
      !node.hasBody ||
      node.typeParameters.length > 0 ||
      overriddenMethods(method).length > 0 ||
      entry.facts.diagnostics.length > 0
    )
      continue;
    const compared = signature.some((site) => mayGetClasses(site, solution)) ? comparedSites(entry, sites) : [];
    if (compared.length === 0 && !isWorthTrying(method, signature, solution)) continue;
    overridden ??= overriddenIn(solver);
    const plan = overridden.has(method)
      ? undefined
      : compared.length > 0
        ? planComparison(node, compared, sites)
        : planElements(node, entry, signature, sites);
    if (plan === undefined) fruitless.add(entry.generated);
    else yield plan;
  }
}

function overriddenIn({ sites, program }: SolverView): Set<MethodSymbol> {
  const methods = new Set(sites.all.flatMap(({ method }) => (method && program.methodOf(method)) ?? []));
  return new Set([...methods].flatMap(overriddenMethods));
}

/** Whether a method may be better generic. Where the run sees all its callers and they agree on one class, that class reads better. */
function isWorthTrying(method: MethodSymbol, signature: readonly Site[], solution: Solution): boolean {
  if (isSharedFactory(signature, solution)) return true;
  if (
    !isStatic(method) &&
    (signature.length < 2 ||
      signature.some(({ type }) => placeholdersIn(type).some((each) => solution.graph.world.plans.has(each))))
  )
    return false;
  const isVague = (placeholder: Placeholder): boolean => {
    const vertex = solution.graph.vertexOf(placeholder);
    return (
      vertex.varies ||
      vertex.wild !== undefined ||
      !isUseful(solution.headOf(vertex) ?? solution.graph.types.object) ||
      originsOf(vertex, 2).length > 1
    );
  };
  return signature.some(({ exposed, type }) => exposed || placeholdersIn(type).some(isVague));
}

/**
 * Whether a method only makes a collection, which its callers fill with unrelated classes: `List newResult() { return
 * new ArrayList(); }`.
 */
function isSharedFactory([{ position, type, method }, ...others]: readonly Site[], { graph }: Solution): boolean {
  const isShared = (vertex: Vertex): boolean =>
    vertex.invariant &&
    aliasesBefore(vertex).some(
      ({ placeholder: { site } }) => site?.position === "creation" && overlaps(site.span, method!),
    ) &&
    hasUnrelatedOrigins(vertex);
  return (
    others.length === 0 &&
    position === "result" &&
    placeholdersIn(type).some((each) => !graph.world.plans.has(each) && isShared(graph.vertexOf(each)))
  );
}

/** Whether no class that is put in is a supertype of all the others. With a `Node` and an `Element`, it is a list of nodes. */
function hasUnrelatedOrigins(vertex: Vertex): boolean {
  const heads = originsOf(vertex)
    .flatMap(({ type }) => headsOf(type))
    .filter(isUseful);
  return heads.length > 1 && !heads.some((widest) => heads.every((each) => isBelow(each, widest)));
}

function ownSites({ generated, body }: Entry, sites: SiteView): Site[] {
  const isOwn = (site: Site): boolean =>
    site.opens !== "type" && sites.isOpen(site) && site.unit === body.unit && covers(body.node, site.span);
  return distinct(generated.touches.map(({ site }) => site)).filter(isOwn);
}

/** Plans `<T> List<T> reversed(List<T> items)`, if that needs no cast. */
function planElements(
  node: MethodDeclaration,
  entry: Entry,
  signature: readonly Site[],
  sites: SiteView,
): Proposal | undefined {
  const own = ownSites(entry, sites);
  const { constraints } = entry.generated;
  const equations = new ScopeConstraints(sites, [{ constraints, facts: entry.facts }], (site) => own.includes(site));
  const fromRaw = constraints.flatMap((each) =>
    (each.kind === "flow" || each.kind === "cast") && isRaw(each.from) ? placeholdersIn(each.to) : [],
  );
  const isClean = (group: EquivalenceClass): boolean =>
    !group.takesObjects && !group.isCast && fromRaw.every((each) => equations.groupOf(each) !== group);
  // In `setPoints(Map style, List points)`, a `Map<String, List<T>>` would turn away every map that holds other things too.
  const isOnlyStored = (group: EquivalenceClass): boolean => {
    const { places, isPutBack } = describeGroup(equations, group, signature);
    const direct = group.placeholders.filter(({ site }) => signature.includes(site!));
    return direct.length === 1 && !isPutBack && places.every(({ position }) => position === "parameter");
  };
  const groups =
    equations.clashes > 0
      ? []
      : methodVariables(equations, signature).filter((each) => isClean(each) && !isOnlyStored(each));
  if (groups.length === 0) return undefined;
  const described = groups.map((group) => describeGroup(equations, group, signature));
  const declaration = { unit: entry.body.unit, owner: entry.body.owner, node };
  const variables = newVariables(sites.program, declaration, described);
  const plans = new Map<Placeholder, Type>();
  new Planner(sites, equations, own, new Map(variables.map((each, i) => [each, groups[i]])), variables).record(plans);
  const isUsed = [...plans.keys()].some(({ site }) => site!.method === node);
  return isUsed ? planMethod(declaration, variables, plans) : undefined;
}

/** Whether the callers of a method could pass a `T extends Comparable`. Those that have only a raw `Comparable` could not. */
function mayGetClasses({ exposed, type }: Site, { graph }: Solution): boolean {
  if (type.kind !== "class" || !isComparable(type.symbol)) return false;
  const upstream = reach(
    placeholdersIn(type).map((each) => graph.vertexOf(each)),
    predecessors,
  );
  return exposed || [...upstream].every(({ rawSource }) => rawSource === undefined);
}

/** The raw `Comparable`s of a method that compares one with another, if all of them come from its parameters. */
function comparedSites(entry: Entry, sites: SiteView): Site[] {
  const { facts, generated } = entry;
  const isRawComparable = (type: Type | undefined): boolean =>
    type?.kind === "class" && isComparable(type.symbol) && isRaw(type);
  const takesOwnKind = (method: MethodSymbol | undefined): boolean =>
    method?.typeParameters.some(({ upper }) => upper.kind === "class" && isComparable(upper.symbol)) === true;
  const compares = [...facts.invocations].some(
    ([call, { site, method }]) =>
      call.kind === "call" &&
      (isRawComparable(site) || takesOwnKind(method)) &&
      call.arguments.some((each) => isRawComparable(facts.types.get(each))),
  );
  if (!compares) return [];
  const own = ownSites(entry, sites).filter(({ type }) => type.kind === "class" && isComparable(type.symbol));
  const isChecked = own.every(
    (site) =>
      site.position !== "cast" ||
      generated.casts.some(({ node, from }) => node.type === site.node && isTypeArgument(from)),
  );
  return isChecked && own.some(({ method }) => method !== undefined) && own.every(({ reifiable }) => !reifiable)
    ? own
    : [];
}

/** Plans `<T extends Comparable<? super T>> T max(T a, T b)`. */
function planComparison(node: MethodDeclaration, compared: readonly Site[], sites: SiteView): Proposal {
  const [{ unit, owner }] = compared;
  const variables = newVariables(sites.program, { unit, node }, [{ places: [] }]);
  variables[0].upper = classType(sites.program.types.named(JDK.comparable).symbol, [wildcard("super", variables[0])]);
  // Each raw `Comparable` becomes the variable as a whole.
  const places = compared.map((site) => newPlaceholder("element", site));
  return [
    ...places.map((type): Override => ({ kind: "reopen", site: type.site!, change: { opens: "object", type } })),
    ...planMethod({ unit, owner, node }, variables, new Map(places.map((each) => [each, variables[0]]))),
  ];
}
