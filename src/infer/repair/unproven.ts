// Repairs that leave a public or protected signature raw where it is not proven, and the sites that share its values with it.

import { describesItsArgument, isTypeToken } from "../../jdk/typing.ts";
import { overlaps } from "../../source/source-file.ts";
import type { CompilationUnit, Node } from "../../syntax/tree.ts";
import { walk } from "../../syntax/walk.ts";
import { isRaw } from "../../types/predicates.ts";
import { cached } from "../../util/collections.ts";
import { followsAssumption } from "../graph/assumed.ts";
import { aliasesAfter, aliasesBefore, reach, reachTest, type Vertex } from "../graph/vertex.ts";
import type { Cause } from "../model/constraint.ts";
import type { Reason } from "../model/exclusion.ts";
import { exclude, type Override, type Proposal } from "../model/overrides.ts";
import { placeholdersIn } from "../model/placeholder.ts";
import { hasGainedParameters, type Site } from "../model/site.ts";
import { comesFromMixingClass, isGivenObjects } from "../resolve/mixed-values.ts";
import { isKept, isProven, proveSignature } from "../resolve/public-signatures.ts";
import type { Solution } from "../resolve/solution.ts";
import type { SolverView } from "../solve/rounds.ts";
import type { Repair, RepairState } from "./protocol.ts";
import { saysNothing, type SiteContext } from "./uninformative.ts";

const OTHER_PARAMETER: Reason = { reason: "raw-signature", message: "another parameter of its method stays raw" };
const SHARES_WITH_SIGNATURE: Reason = {
  reason: "raw-signature",
  message: "it shares its values with a public signature that stays raw",
};
const SHARES_WITH_LATER_SITE: Reason = {
  reason: "raw-signature",
  message: "it shares its values with a class whose supertype stays raw",
};

/** A type that the user has given is written without any further question. */
export function isAssumed({ site, solution }: SiteContext): Proposal[] {
  return solution.graph.overrides.isAssumed(site) ? [[]] : [];
}

export function lacksProof({ site, solution }: SiteContext, state: RepairState): Proposal[] {
  const proof = site.exposed ? proveSignature(solution, site) : [];
  if (isProven(proof)) return [];
  const others = otherParameters(site, state)
    .filter((each) => !solution.graph.overrides.isAssumed(each))
    .map((each) => exclude(each, OTHER_PARAMETER));
  return [[exclude(site, proof), ...others, ...markAliases({ site, solution }, "awaits-proof")]];
}

/** Makes a repair of a rule that leaves a site for a later step of the migration. Its other names wait for that step too. */
export function postponing(
  rule: (context: SiteContext, state: RepairState) => Reason | undefined,
): Repair<SiteContext>["propose"] {
  return (context, state) => {
    const reason = rule(context, state);
    return reason === undefined ? [] : [[exclude(context.site, reason), ...markAliases(context, "awaits-step")]];
  };
}

/** The maps in a map of maps wait too. */
function markAliases({ site, solution }: Pick<SiteContext, "site" | "solution">, kind: Wait): Override[] {
  const seen = cached(searched[kind], solution, () => ({ before: new Set<Vertex>(), after: new Set<Vertex>() }));
  return aliasesOf(site, [...solution.verticesOf(site.type)], seen).map(({ placeholder }) => ({ kind, placeholder }));
}

/**
 * A method's parameters are typed together. An override in another project must repeat `put(List<String> keys, Map values)`
 * exactly, and would stop compiling when `values` is typed later.
 */
function otherParameters(site: Site, { solver: { sites, program } }: RepairState): Site[] {
  if (site.position !== "parameter" || site.nested || hasGainedParameters(site)) return [];
  const placeholders = sites.parameters(program.methodOf(site.method!)!).flatMap(placeholdersIn);
  if (placeholders.some((each) => sites.plans.has(each) || hasGainedParameters(each.site!))) return [];
  return placeholders.map((each) => each.site!).filter((each) => each !== site && each.opens === "arguments");
}

/**
 * The other names of the same collection. The parameter of a method that only reads any collection is no such name. For a `Class`,
 * `?` hides something only inside the method.
 */
function aliasesOf(
  { type, unit, method, span }: Site,
  vertices: readonly Vertex[],
  { before, after }: Searched,
): Vertex[] {
  if (type.kind === "class" && isTypeToken(type.symbol))
    return [...reach(vertices, aliasesAfter)].filter(
      ({ placeholder: { site } }) => site?.unit === unit && overlaps(site.span, method ?? span),
    );
  const fresh = (seen: Set<Vertex>, some: Iterable<Vertex>): Vertex[] =>
    [...some].filter((each) => !seen.has(each) && seen.add(each));
  const onward = (vertex: Vertex): Vertex[] =>
    aliasesAfter(vertex).filter((next) => next.placeholder.site?.position !== "parameter" || isKept(next));
  const sources = reach(fresh(before, vertices), (vertex) => fresh(before, aliasesBefore(vertex)));
  const aliases = reach(fresh(after, sources), (vertex) => fresh(after, onward(vertex)));
  return [...aliases].filter(({ placeholder }) => placeholder.site !== undefined);
}

/** The vertices that `aliasesOf` has been through. They are marked already, and a thousand sites may share them. */
type Searched = Record<"before" | "after", Set<Vertex>>;

const searched = {
  "awaits-proof": new WeakMap<Solution, Searched>(),
  "awaits-step": new WeakMap<Solution, Searched>(),
};

type Wait = keyof typeof searched;

/**
 * In `private List<?> all = shop.items()`, with `items()` left raw, the `?` would outlast a later run that types `items()`. And an
 * unchecked `(List<String>) value` would pass for the missing proof in that run.
 */
export function hidesUnprovenSite(context: SiteContext, { solver }: RepairState): Reason | undefined {
  const { vertices, solution } = context;
  const waits = (kind: Wait): boolean => vertices.some(({ placeholder }) => solver.overrides.has(placeholder, kind));
  const hasRawSource = (): boolean =>
    [...reach(vertices, aliasesBefore)].some(({ rawSource }) => rawSource !== undefined);
  if (holdsMixture(context)) return undefined;
  if (saysNothing(context) && comesFromRawMember(context, solver)) return SHARES_WITH_SIGNATURE;
  // While the supertype is open, its `Object` reaches the site, which may have a type once that source is raw.
  if (!waits("awaits-proof"))
    return waits("awaits-step") && saysNothing(context) && hasRawSource() ? SHARES_WITH_LATER_SITE : undefined;
  const followsUser = (): boolean => vertices.every((each) => followsAssumption(solution.graph, each));
  return saysNothing(context) || (!followsUser() && hasRawSource()) ? SHARES_WITH_SIGNATURE : undefined;
}

/** Whether it names a map class of unrelated things, under keys of any class, so that no later run could find narrower arguments. */
function holdsMixture(context: SiteContext): boolean {
  const { solution, vertices } = context;
  return (
    saysNothing(context) &&
    vertices.some((each) => comesFromMixingClass(solution, each)) &&
    vertices.every(takesObjects)
  );
}

/**
 * Whether the values come from a method or field that the run leaves raw, for whatever reason. One in a module that the run has
 * been through is no site here, and may be typed later all the same.
 */
function comesFromRawMember(
  { site, vertices, solution }: SiteContext,
  { program, entries, overrides }: SolverView,
): boolean {
  if (site.type.kind !== "class" || describesItsArgument(site.type.symbol)) return false;
  const left = cached(
    leftDeclarations,
    solution,
    () => new Set([...overrides.excluded.keys()].map(({ declaration }) => declaration)),
  );
  const isLeft = ({ unit, node }: { unit: CompilationUnit; node: Node }): boolean =>
    left.has(node) || program.build.isEarlier?.(unit.file.path) === true;
  const namesRawMember = ({ body, node }: Cause): boolean => {
    const facts = entries.get(body.node)?.facts;
    let found = false;
    if (facts === undefined || node === undefined) return false;
    walk(node, (each) => {
      const method = each.kind === "call" ? facts.invocations.get(each)?.method : undefined;
      const field = each.kind === "name" || each.kind === "select" ? facts.variables.get(each) : undefined;
      const [origin, type] = [(method ?? field)?.origin, method?.result ?? field?.type];
      found ||= origin !== undefined && isRaw(type!) && isLeft(origin);
    });
    return found;
  };
  // A method that only reads takes any collection, whichever its callers pass.
  const isOwn = ({ placeholder }: Vertex): boolean => placeholder.site?.position !== "parameter";
  const sources = reach(vertices.filter(isOwn), (vertex) => aliasesBefore(vertex).filter(isOwn));
  return [...sources].some(({ rawSource }) => rawSource && namesRawMember(rawSource));
}

const takesObjects = reachTest(aliasesBefore, isGivenObjects);

const leftDeclarations = new WeakMap<Solution, ReadonlySet<Node | undefined>>();
