// Repairs for a fault that the second check finds in the rewritten code. They give up as little as they can: first a
// removed cast or a diamond, then an argument's precision, and last the site.

import type { Body } from "../../check/facts.ts";
import { overlaps, type Span } from "../../source/source-file.ts";
import type { Node } from "../../syntax/tree.ts";
import { supertypesOf } from "../../types/supertypes.ts";
import type { Type } from "../../types/type.ts";
import { distinct } from "../../util/collections.ts";
import { blame, spansAround } from "../generate/blame.ts";
import type { Entry } from "../generate/entry.ts";
import { aliasesBefore, isObjectLocal, reach, type Vertex } from "../graph/vertex.ts";
import type { Constraint } from "../model/constraint.ts";
import { canStayVar, KEPT_VAR, type Reason } from "../model/exclusion.ts";
import { exclude, type Proposal } from "../model/overrides.ts";
import { placeholdersIn, type Placeholder } from "../model/placeholder.ts";
import { hasGainedParameters, type Site } from "../model/site.ts";
import type { Solution } from "../resolve/solution.ts";
import { rivalSites } from "../sites/relevance.ts";
import type { SolverView } from "../solve/rounds.ts";
import { needsRawCast } from "../type-parameters/by-unification/casts.ts";
import { isStaticField } from "./give-up.ts";
import type { RepairState } from "./protocol.ts";

/** A new error or a changed meaning, placed in the original. */
export interface Fault extends Reason {
  readonly body: Body;
  readonly span: Span;
  /** Whether several overloads fit a call. */
  readonly isAmbiguity?: boolean;
}

/** What the earlier faults of the same check have changed. It may have been the cause of this one too. */
export type Changed = ReadonlySet<Site | Placeholder | Span>;

export interface FaultContext {
  readonly fault: Fault;
  readonly entry: Entry;
  readonly solution: Solution;
  readonly changed: Changed;
  /** The casts that were removed, and the `new`s that got a diamond, in the fault's file. */
  readonly shortcuts: readonly Node[];
  /** The sites that the fault may be due to. */
  readonly blamed: readonly Site[];
  /** Whether those are the parameters of overloads that a call does not mean. */
  readonly blamesRivals: boolean;
}

export function blameFault(
  { sites }: SolverView,
  entry: Entry,
  { span, isAmbiguity }: Fault,
  changed: Changed,
): Pick<FaultContext, "blamed" | "blamesRivals"> {
  const calls = [...entry.facts.invocations].filter(([node]) => overlaps(node, span)).map(([, call]) => call);
  const rivals = rivalSites(sites, calls);
  const isSuspect = (site: Site): boolean => sites.isOpen(site) || changed.has(site);
  const touched = blame(entry, spansAround(entry.body.node, span, "body"), isSuspect);
  const blamesRivals = rivals.length > 0 && (touched.length === 0 || isAmbiguity === true);
  return { blamed: blamesRivals ? rivals : touched, blamesRivals };
}

/** How many of the expressions around a fault may hold the shortcut that caused it. */
const SHORTCUT_REACH = 4;

/** Keeps a cast that chose an overload, as in `print((Object) names.get(0))`, and spells out a diamond's arguments. */
export function* undoShortcuts({ fault, shortcuts }: FaultContext, { solver }: RepairState): Generator<Proposal> {
  const around = spansAround(fault.body.node, fault.span, "local").slice(0, SHORTCUT_REACH);
  const near = shortcuts.filter((node) => around.some((each) => overlaps(each, node)));
  const fresh = near.filter((node) => !solver.overrides.withoutShortcut.has(node));
  if (near.length > 0) yield fresh.map((node) => ({ kind: "no-shortcut", node }));
}

/**
 * Leaves the sites behind a new cast that has no proof: a narrowed `Object` local, or else the raw types of the collection
 * that the value comes from.
 *
 *     List names = new ArrayList();   names.add("a");   pad(names);   names.get(1).toString();
 */
export function* leaveUnproven(
  { fault, blamed, entry, solution }: FaultContext,
  { solver }: RepairState,
): Generator<Proposal> {
  if (fault.reason !== "would-add-cast" || solver.usesPlans(entry)) return;
  const vertices = writtenTypes(blamed).flatMap(({ type }) => [...solution.verticesOf(type)]);
  const locals = vertices.filter(isObjectLocal);
  const isOnlyRead = ({ invariant, placeholder: { site } }: Vertex): boolean =>
    !invariant && site?.position !== "field" && site?.position !== "result";
  // `loosenArguments` gives such a parameter or local a `?`, which is true of it.
  if (locals.length === 0 && vertices.every(isOnlyRead)) return;
  const behind = locals.length > 0 ? locals : [...reach(vertices, aliasesBefore)];
  const sites = distinct(behind.flatMap(({ placeholder }) => placeholder.site ?? [])).filter(
    (site) => site.opens !== "type" && solver.sites.isOpen(site) && !hasGainedParameters(site),
  );
  if (sites.length > 0) yield sites.map((site) => exclude(site, fault));
}

/** Makes a type argument `?`. As a `List<String>`, `show(items.get(0))` would mean `show(String)` for `show(Object)`. */
export function* loosenArguments(
  { blamed, solution, changed }: FaultContext,
  { solver: { overrides, sites } }: RepairState,
): Generator<Proposal> {
  const canLoosen = (placeholder: Placeholder): boolean => {
    if (sites.plans.has(placeholder)) return false;
    const vertex = solution.graph.vertexOf(placeholder);
    // A class that has just gained its parameters must not be left raw: that would erase its other members.
    const mustStayTyped =
      hasGainedParameters(placeholder.site!) && vertex.heads[0]?.kind !== "variable" && !vertex.exact;
    const isReadOnly = !vertex.invariant && placeholder.role === "argument";
    return (mustStayTyped || isReadOnly) && solution.headOf(vertex) !== solution.graph.topOf(vertex);
  };
  const loose = writtenTypes(blamed)
    .flatMap((site) => placeholdersIn(site.type))
    .filter(canLoosen);
  const fresh = loose.filter((placeholder) => !overrides.has(placeholder, "loosen"));
  if (fresh.length > 0 || loose.some((placeholder) => changed.has(placeholder)))
    yield fresh.map((placeholder) => ({ kind: "loosen", placeholder }));
}

/** What is planned for a `new` inside a body is only a first try: the solver may find another type for it. */
export function* unplanCreations(context: FaultContext, { solver }: RepairState): Generator<Proposal> {
  const { plans } = solver.sites;
  const placeholders = cheapest(context, solver)
    .filter((site) => site.position === "creation")
    .flatMap(({ type }) => placeholdersIn(type));
  const planned = placeholders.filter((placeholder) => plans.has(placeholder));
  if (planned.length > 0 || placeholders.some((placeholder) => context.changed.has(placeholder)))
    yield planned.map((placeholder) => ({ kind: "unplan", placeholder }));
}

/** Casts a value that does not fit its planned target to its raw type, which leaves all signatures as they are. */
export function* castToRaw(context: FaultContext, { solver }: RepairState): Generator<Proposal> {
  const { fault, entry, solution, changed } = context;
  const costs = cheapest(context, solver).map((site) => costOf(site, entry));
  if (!solver.usesPlans(entry) || context.blamesRivals || costs.includes(Cost.Constant)) return;
  const near = spansAround(entry.body.node, fault.span, "local").slice(0, 2);
  const flows = entry.generated.constraints.filter((each) => near.some((around) => overlaps(around, each.span)));
  if (flows.some(({ span }) => changed.has(span))) return yield [];
  // The solver infers a call's type arguments from its target too, where old Java does not.
  const mayInferOtherwise = ({ node }: Constraint): boolean =>
    costs.every((cost) => cost >= Cost.OwnResult) &&
    node?.kind === "call" &&
    entry.facts.invocations.get(node)?.method?.typeParameters[0] !== undefined;
  const resolve = (type: Type): Type => solution.resolve(type);
  const mismatches = flows.filter(
    (each) => !solver.sites.erased.has(each.span) && needsRawCast(each, resolve, mayInferOtherwise(each)),
  );
  if (mismatches.length > 0) yield mismatches.map(({ body, span }) => ({ kind: "cast-to-raw", body, span }));
}

/** Leaves the sites as they are written: raw types before missing ones, and of those a `var` first. */
export function* excludeBlamed(context: FaultContext, { solver }: RepairState): Generator<Proposal> {
  const { blamed, fault } = context;
  const sites = [cheapest(context, solver), blamed.filter(canStayVar), blamed].find(({ length }) => length > 0);
  const open = sites?.filter((site) => solver.sites.isOpen(site));
  if (open !== undefined) yield open.map((site) => exclude(site, canStayVar(site) ? KEPT_VAR : fault));
}

/** The faults of one check, none of which has a site near it to blame. */
export interface UnblamedFaults {
  readonly faults: readonly Fault[];
  /** The sites that were written. */
  readonly written: readonly Site[];
  /** Returns the sites in the changed declarations that the code at a fault uses. */
  readonly causesOf: (fault: Fault) => Site[];
}

/** `names instanceof Route` has no site, and stops compiling when `Route` comes to extend `ArrayList<String>`. */
export function* excludeCauses({ faults, causesOf }: UnblamedFaults, { solver }: RepairState): Generator<Proposal> {
  const overrides = faults.flatMap((fault) =>
    causesOf(fault).flatMap((site) => (solver.sites.isOpen(site) ? exclude(site, fault) : [])),
  );
  if (overrides.length > 0) yield overrides;
}

/** Leaves the signatures of the faulty classes and of their supertypes or, if those are left already, all sites. */
export function* excludeWithoutBlame(
  { faults, written }: UnblamedFaults,
  { solver }: RepairState,
): Generator<Proposal> {
  const classes = new Set(faults.flatMap(({ body }) => [...supertypesOf(body.owner).keys()]));
  const sites = written.filter((site) => solver.sites.isOpen(site));
  const near = sites.filter(({ owner, position }) => classes.has(owner) && position !== "local");
  if (sites.length > 0) yield (near.length > 0 ? near : sites).map((site) => exclude(site, faults[0]));
}

function writtenTypes(sites: readonly Site[]): Site[] {
  return sites.filter(({ opens }) => opens !== "type");
}

/** Among planned types, the blamed sites whose loss upsets least. Elsewhere all of them, as they need each other. */
function cheapest({ blamed, entry }: FaultContext, solver: SolverView): Site[] {
  const sites = writtenTypes(blamed);
  if (!solver.usesPlans(entry)) return sites;
  const least = Math.min(...sites.map((site) => costOf(site, entry)));
  return sites.filter((site) => costOf(site, entry) === least);
}

/** How much other code loses its types if a site stays raw. `Own` is of the method or class that has the fault. */
const Cost = {
  Constant: 0,
  Local: 1,
  Creation: 2,
  OwnResult: 3,
  OwnParameter: 4,
  Field: 5,
  OtherResult: 6,
  OtherParameter: 7,
  OwnSupertype: 8,
  OtherSupertype: 9,
} as const;

function costOf(site: Site, { body }: Entry): number {
  const { position, owner, method } = site;
  if (site.reifiable || isStaticField(site)) return Cost.Constant;
  if (position === "supertype") {
    if (owner !== body.owner) return owner.nesting === "anonymous" ? Cost.Creation : Cost.OtherSupertype;
    if (body.node.kind !== "class") return Cost.OwnSupertype;
    // A fault in the header itself can only be due to a supertype.
    return site.type.kind === "class" && site.type.symbol.form === "interface" ? Cost.Local : Cost.Creation;
  }
  if (method === undefined)
    return position === "field" ? Cost.Field : position === "creation" ? Cost.Creation : Cost.Local;
  if (method === body.node) return position === "result" ? Cost.OwnResult : Cost.OwnParameter;
  return position === "result" ? Cost.OtherResult : Cost.OtherParameter;
}
