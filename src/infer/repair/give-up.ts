// Repairs for a final solution that still does not hold. They leave sites as they are written, so that the rest can
// be typed.

import type { Diagnostic } from "../../source/diagnostic.ts";
import { Flag } from "../../syntax/tree.ts";
import { UNKNOWN } from "../../types/construct.ts";
import { distinct, groupBy } from "../../util/collections.ts";
import { clashingUses } from "../explain/explain.ts";
import { MAX_BRANCHES } from "../fallback/backtrack.ts";
import { blame, spansAround } from "../generate/blame.ts";
import type { Entry } from "../generate/entry.ts";
import type { Conflict } from "../graph/graph.ts";
import { aliasesBefore, reach, successors, type Vertex, type Waiter } from "../graph/vertex.ts";
import { NEAR_ERROR, type Reason } from "../model/exclusion.ts";
import { exclude, type Proposal } from "../model/overrides.ts";
import { placeholdersIn } from "../model/placeholder.ts";
import { nameOfSite, placeOfSite, type Site } from "../model/site.ts";
import type { Solution } from "../resolve/solution.ts";
import type { SiteView } from "../sites/site-table.ts";
import type { Round } from "../solve/rounds.ts";
import { needsCast } from "../type-parameters/by-unification/casts.ts";
import type { Misreading } from "./meaning/misreadings.ts";
import type { RepairState } from "./protocol.ts";

const IN_CONFLICT: Reason = { reason: "conflict", message: "its uses ask for types that no one type satisfies" };
const GENERIC_ARRAY: Reason = {
  reason: "generic-array",
  message: "Java allows only `<?>` here, and things of a certain type are put in or taken out",
};

/** Leaves the sites of each search among overloads that ran out of steps, and reports that. */
export function* excludeExhausted({ solution }: Round, { solver: { sites: table } }: RepairState): Generator<Proposal> {
  for (const group of solution.exhausted) {
    const searched = [...group]
      .flatMap(({ placeholder }) => placeholder.site ?? [])
      .filter((site) => site.opens === "type" && table.isOpen(site));
    if (searched.length === 0) continue;
    const [site] = searched;
    const where = site.method === undefined ? `class \`${site.owner.name}\`` : `method \`${site.method.name}\``;
    const error: Diagnostic = {
      code: "search-limit",
      severity: "error",
      message: `the overloads called in ${where} allow too many combinations: none was found in ${MAX_BRANCHES} steps`,
      place: placeOfSite(site),
      help: `Write the type of ${nameOfSite(site)} by hand, and if need be those of the parameters next to it.`,
    };
    const isSibling = ({ method, position }: Site): boolean => position === "parameter" && method === site.method;
    const sites = table.all.filter((other) => searched.includes(other) || isSibling(other));
    yield [{ kind: "report", error }, ...sites.map((each) => exclude(each, NEAR_ERROR))];
  }
}

/** Each round solves a changed component whole. One of this many vertices takes seconds, and may need hundreds of rounds. */
const MAX_UNSETTLED_VERTICES = 20_000;
const MAX_ROUNDS_FOR_THOSE = 12;

/** One in which so early a round still changes so many types will not settle in time, and is not waited for. */
const EARLY_ROUND = 3;
const MAX_EARLY_CHANGES = 2_000;

/** Leaves the missing types of a very large component that has not settled in a few rounds, and reports that. */
export function* excludeUnsettled(
  { solution, isStable, count, changed }: Round,
  { solver }: RepairState,
): Generator<Proposal> {
  if (isStable || count < EARLY_ROUND) return;
  for (const { graph, types } of solution.components) {
    if (graph.vertices.size <= MAX_UNSETTLED_VERTICES) continue;
    if (count < MAX_ROUNDS_FOR_THOSE && changed.filter((site) => types.has(site)).length <= MAX_EARLY_CHANGES) continue;
    const sites = [...types.keys()].filter((site) => site.opens === "type" && solver.sites.isOpen(site));
    if (sites.length === 0) continue;
    const busiest = sites.reduce((a, b) => (solver.readersOf(b).size > solver.readersOf(a).size ? b : a));
    const error: Diagnostic = {
      code: "too-many-linked-types",
      severity: "error",
      message: `${sites.length} missing types depend on each other, and have not settled in ${count} rounds`,
      place: placeOfSite(busiest),
      help: `Write the types of the most used fields and methods by hand, starting with ${nameOfSite(busiest)}.`,
    };
    yield [{ kind: "report", error }, ...sites.map((each) => exclude(each, NEAR_ERROR))];
  }
}

/**
 * Leaves raw the types whose uses contradict each other.
 *
 *     List both = new ArrayList();   takeStrings(both);   takeNumbers(both);   // List<String> and List<Integer>
 */
export function* excludeConflicting({ solution }: Round, { solver }: RepairState): Generator<Proposal> {
  const blamed = solution.conflicts().flatMap((conflict) => {
    const entry = solver.entries.get(conflict.cause.body.node);
    if (entry === undefined || conflict.vertex?.placeholder.site?.opens === "type") return [];
    if (!solver.usesPlans(entry))
      return blamedFor(conflict, entry, solver.sites).map((site) => ({ site, conflict, isFirst: site.reifiable }));
    return blamedBesidePlans(conflict, solution, solver.sites).map((site) => ({
      site,
      conflict,
      isFirst: site.reifiable || isStaticField(site),
    }));
  });
  // A wildcard in a new array, or a shared constant, causes many other conflicts, which may go once it is raw.
  const first = blamed.filter(({ isFirst }) => isFirst);
  // What the user has asked for goes last.
  const unasked = blamed.filter(({ site }) => !solution.graph.overrides.isAssumed(site));
  const sources = blamed.flatMap((each) =>
    unassumedSources(each.site, each.conflict, solution).map((site) => ({ ...each, site })),
  );
  const chosen =
    [first, unasked, sources.filter(({ site }) => solver.sites.isOpen(site))].find(({ length }) => length > 0) ??
    blamed;
  for (const [site, [{ conflict }]] of groupBy(chosen, (each) => each.site))
    yield [exclude(site, site.reifiable ? GENERIC_ARRAY : { ...IN_CONFLICT, notes: clashingUses(solution, conflict) })];
}

/** A source that stays raw is converted unchecked: `List<Attribute> attributes() { return rawList; }`. */
function unassumedSources(site: Site, { vertex }: Conflict, { graph }: Solution): Site[] {
  if (!graph.overrides.isAssumed(site)) return [];
  const own = placeholdersIn(site.type).map((each) => graph.vertexOf(each));
  const near = reach(own, (each) => ((each.placeholder.site ?? site) === site ? aliasesBefore(each) : []));
  return [vertex ?? [], ...near]
    .flat()
    .flatMap(({ placeholder }) => placeholder.site ?? [])
    .filter((each) => each.opens === "arguments" && !graph.overrides.isAssumed(each));
}

function blamedFor({ cause, vertex }: Conflict, entry: Entry, sites: SiteView): Site[] {
  const own = vertex?.placeholder.site;
  const isRaw = (site: Site): boolean => site.opens !== "type" && sites.isOpen(site);
  const near = blame(entry, spansAround(entry.body.node, cause.span, "local"), isRaw);
  // A raw supertype erases all that its class inherits, so any other site is cheaper.
  const cheaper = near.filter(
    ({ position, opens }) => position !== "supertype" && (opens === "arguments" || own?.opens !== "arguments"),
  );
  if (own?.position === "supertype" && cheaper.length > 0) return cheaper;
  // A cast or a new array only passes the value on.
  const passing = near.filter(({ reifiable, position }) => reifiable || position === "cast");
  if (passing.length > 0) return passing;
  // A missing type may still change, and is the error search's business.
  if (blame(entry, [cause.span], (site) => site.opens === "type" && sites.isOpen(site)).length > 0) return [];
  return own !== undefined && isRaw(own) && (near.includes(own) || near.length === 0) ? [own] : near;
}

/** Whether planned types fit is for the second check to say, which knows what Java lets a raw signature override. */
function blamedBesidePlans({ cause, vertex }: Conflict, solution: Solution, sites: SiteView): Site[] {
  const own = vertex?.placeholder.site;
  if (own?.opens !== "arguments" || !sites.isOpen(own) || sites.plans.has(vertex!.placeholder)) return [];
  if (needsCast(cause, (type) => solution.resolve(type), sites.program.types.object)) return [];
  return own.position === "supertype" && own.owner.nesting !== "anonymous" ? [] : [own];
}

export function isStaticField({ position, declaration }: Site): boolean {
  return position === "field" && (declaration!.flags & Flag.Static) !== 0;
}

/** The errors for which no other typing has helped. */
export interface LastingErrors {
  /** The sites without a type that some error is about. */
  readonly suspects: ReadonlySet<Site>;
  /** The errors that the program has whatever those sites get. */
  readonly own: readonly { readonly entry: Entry; readonly error: Diagnostic }[];
}

/** `x` gets no type in `f(x) { x.length(); return x * 2; }`. */
export function* withholdSuspects({ suspects }: LastingErrors, { solver }: RepairState): Generator<Proposal> {
  const sites = [...suspects].filter((site) => !solver.overrides.excluded.has(site));
  if (sites.length > 0) yield sites.map((site) => ({ kind: "withhold", site }));
}

/** `names` stays raw in `names.add("a", 1, 2)`, as the mended call may put in anything. */
export function* excludeNearErrors({ own }: LastingErrors, { solver }: RepairState): Generator<Proposal> {
  const isRaw = (site: Site): boolean => site.opens !== "type" && solver.sites.isOpen(site);
  const near = own.flatMap(({ entry, error }) =>
    blame(entry, spansAround(entry.body.node, error.place, "local").slice(-1), isRaw),
  );
  if (near.length > 0) yield distinct(near).map((site) => exclude(site, NEAR_ERROR));
}

/** A final solution, and the errors that the program has under it. */
export interface Unfinished {
  readonly solution: Solution;
  readonly errors: readonly Diagnostic[];
  readonly misreadings: readonly Misreading[];
}

/**
 * In a program with errors, no type is written that an error feeds: it would outlive the error.
 *
 *     total = 0;   add(item) { total += item.prise(); }   // `int total` would be wrong once the name is mended
 */
export function* withholdUncertain(problem: Unfinished, { solver }: RepairState): Generator<Proposal> {
  const { solution, errors, misreadings } = problem;
  if (errors.length === 0) return;
  const { graph } = solution;
  const { excluded } = solver.overrides;
  const addsUnknown = (each: Waiter): boolean => each.kind === "operation" && each.compound && each.right === UNKNOWN;
  const isDoubtful = ({ placeholder: { site }, flowsFromUnknown, waiters }: Vertex): boolean =>
    flowsFromUnknown || waiters.some(addsUnknown) || (site !== undefined && excluded.get(site) === NEAR_ERROR);
  const starts = [
    ...[...graph.vertices.values()].filter(isDoubtful),
    ...misreadings.flatMap(({ vertices }) => vertices),
  ];
  const fed = reach(starts, (vertex) => [
    ...successors(vertex).filter(({ exact }) => exact === undefined),
    ...vertex.waiters
      .flatMap((each) => (each.kind === "operation" ? graph.vertexOf(each.result) : []))
      .filter(({ heads }) => heads[0] !== graph.types.string),
  ]);
  const isUncertain = (vertex: Vertex): boolean =>
    !vertex.isValued || fed.has(vertex) || (vertex.flowsToUnknown && vertex.fallback?.rule === "default");
  const uncertain = solver.sites.all
    .filter((site) => site.input === "untyped" && solver.sites.isOpen(site) && !excluded.has(site))
    .filter((site) => [...solution.verticesOf(site.type)].some(isUncertain));
  if (uncertain.length > 0) yield uncertain.map((site) => ({ kind: "withhold", site }));
}

/** A type parameter is not declared for sites that are left without a type. */
export function* withdrawUnusedParameters(_: Unfinished, { solver, gained }: RepairState): Generator<Proposal> {
  for (const generalization of [...gained.made.values()]) {
    const { key, placeholders } = generalization;
    // Methods that override each other lose their parameters together.
    if (!gained.made.has(key)) continue;
    if (placeholders.length > 0 && placeholders.every(({ site }) => solver.overrides.isUnknown(site!)))
      yield [{ kind: "withdraw", generalization }];
  }
}
