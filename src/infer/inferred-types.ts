// The result of inference, as codemods and the engine read it. Placeholders, vertices and constraints stay behind it.
// Invariant: it is good until the next `solve`.

import type { Body } from "../check/facts.ts";
import type { Diagnostic, Note } from "../source/diagnostic.ts";
import type { Span } from "../source/source-file.ts";
import type { Program } from "../symbols/program.ts";
import type { Node, Variable } from "../syntax/tree.ts";
import { describe } from "../types/describe.ts";
import { erasure } from "../types/erasure.ts";
import type { ClassSymbol, MethodSymbol, Type, TypeVariable } from "../types/type.ts";
import { distinct } from "../util/collections.ts";
import { type Candidate, candidatesFor, choicesIn } from "./candidates.ts";
import { explainProof, explainSite } from "./explain/explain.ts";
import { possibleSwaps } from "./explain/swapped-arguments.ts";
import { blame, spansAround } from "./generate/blame.ts";
import type { Entry } from "./generate/entry.ts";
import type { OpenCast } from "./generate/generator.ts";
import { type Links, linksOf, withLinks } from "./generate/links.ts";
import { followsAssumption } from "./graph/assumed.ts";
import { mayBePolluted } from "./graph/escapes.ts";
import { originsOf } from "./graph/provenance.ts";
import { aliasesBefore, predecessors, reach, reachTest, type Vertex } from "./graph/vertex.ts";
import { type LikelyTyping, likelyTypings } from "./likely/likely-typings.ts";
import { sharedCollections } from "./likely/shared-collections.ts";
import type { Generic } from "./model/assumptions.ts";
import type { Reason } from "./model/exclusion.ts";
import type { Generalization } from "./model/generalization.ts";
import { hasPlaceholders, isPlaceholder, placeholdersIn } from "./model/placeholder.ts";
import type { Site } from "./model/site.ts";
import type { SwappedCall } from "./model/swapped-call.ts";
import { mendsForBoxes, type NumberCast } from "./repair/meaning/boxed-numbers.ts";
import { type Misreading, misreadingsIn } from "./repair/meaning/misreadings.ts";
import type { RepairState } from "./repair/protocol.ts";
import type { ErrorSearch } from "./repair/search.ts";
import type { Solution } from "./resolve/solution.ts";
import type { SolverView } from "./solve/rounds.ts";
import { castTarget, needsCast } from "./type-parameters/by-unification/casts.ts";

/** A body that some site bears on, as the checker sees it under these types. */
export type SolvedBody = Readonly<Entry>;

/** An expression that needs a cast to fit a type parameter that its class has gained, or a new type argument. */
export interface NeededCast {
  readonly node: Node;
  /** The type that the expression has, and the one that it must be cast to. */
  readonly from: Type;
  readonly to: Type;
  readonly isToRaw: boolean;
}

function hasSeveralOrigins(vertex: Vertex): boolean {
  return originsOf(vertex, 2).length > 1;
}

const hasTaintedSource = reachTest(predecessors, ({ taint }) => taint !== undefined);

export class InferredTypes {
  readonly program: Program;
  /** The code that would not do what it says under these types. */
  readonly misreadings: readonly Misreading[];
  /** The casts without which some code would not do what it says. They change no other type. */
  readonly castsForMeaning: readonly NumberCast[];
  private readonly solver: SolverView;

  constructor(
    private readonly state: RepairState,
    private readonly solution: Solution,
    private readonly errors: ErrorSearch,
    private readonly earlierCasts: readonly NumberCast[],
  ) {
    this.solver = state.solver;
    this.program = state.solver.program;
    const all = misreadingsIn(state, solution);
    this.misreadings = all.filter(({ isMendedInPlace }) => !isMendedInPlace);
    this.castsForMeaning = all.flatMap(({ isMendedInPlace, casts }) => (isMendedInPlace ? casts : []));
  }

  /** Every site, open or not, in the order in which they were met. */
  get sites(): readonly Site[] {
    return this.solver.sites.all;
  }

  /** The sites that stay as they are written, and why. */
  get excluded(): ReadonlyMap<Site, Reason> {
    return this.solver.overrides.excluded;
  }

  get bodies(): SolvedBody[] {
    return [...this.solver.entries.values()];
  }

  get generalizations(): Generalization[] {
    return [...this.state.gained.made.values()];
  }

  /** The errors that only inference can see, such as uses that no one type serves. */
  get conflicts(): Diagnostic[] {
    const misread = this.misreadings.filter(({ vertices }) => !vertices.some((each) => this.errors.isSuspect(each)));
    return [...this.solver.overrides.errors, ...this.errors.reports, ...misread.map(({ error }) => error)];
  }

  /** The casts of numbers that would change some types, and so end some of the errors. */
  numberCasts(): NumberCast[] {
    const own = [...mendsForBoxes(this.solver, this.solution), ...this.misreadings].flatMap(({ casts }) => casts);
    return own.length > 0 ? own : [...this.earlierCasts];
  }

  /** The calls that pass two arguments in each other's place, and so have led to wrong types. */
  get swappedCalls(): readonly SwappedCall[] {
    return this.errors.swappedCalls;
  }

  /** The calls whose arguments may be swapped, in the classes that an error is about. The likeliest comes first. */
  possibleSwaps(): SwappedCall[] {
    const owners = new Set([...this.excluded.keys(), ...this.generalizations].map(({ owner }) => owner));
    const parameters = this.sites.filter(({ position, opens }) => position === "parameter" && opens === "type");
    return possibleSwaps(
      this.solver,
      distinct(parameters.flatMap(({ owner, method }) => (owners.has(owner) ? method! : []))),
    );
  }

  isOpen(site: Site): boolean {
    return this.solver.sites.isOpen(site) && !this.excluded.has(site);
  }

  /** The parameters that get values of several types, where a copy of the method for each type may end an error. */
  parametersToCopyFor(): Site[] {
    const { errors, solver } = this;
    const failsForCallers = (site: Site): boolean => {
      const result = solver.sites.siteOf(site.method!);
      const mixesNumbers = [...this.solution.verticesOf(site.type)].some((each) => each.mixesNumbers);
      // In `clamp(x, lo, hi) { return Math.max(lo, Math.min(hi, x)); }` the body is fine, and a use of the result fails.
      return (
        errors.failsInOwnMethod(site) ||
        this.mixesArrays(site) ||
        (mixesNumbers && result !== undefined && this.excluded.has(result))
      );
    };
    const parameters = this.sites.filter(({ position, opens }) => position === "parameter" && opens === "type");
    return [
      ...parameters.filter((site) => failsForCallers(site) && this.mixedPartsOf(site).length > 0),
      ...this.misreadings.flatMap(({ copied }) => copied ?? []),
    ];
  }

  /** The parameters that get values of several types and pass them on to this one, and the parameter itself. */
  mixedParametersBefore(site: Site): Site[] {
    const above = reach(this.mixedPartsOf(site), (vertex) => predecessors(vertex).filter(hasSeveralOrigins));
    return distinct([...above].flatMap(({ placeholder }) => placeholder.site ?? [])).filter(
      ({ position, opens }) => position === "parameter" && opens === "type",
    );
  }

  /** No type but `Object` takes both an `int[]` and a `double[]`. */
  private mixesArrays(site: Site): boolean {
    const parts = this.excluded.has(site) ? this.mixedPartsOf(site) : [];
    return parts.some(({ placeholder, heads }) => placeholder.role === "element" && heads[0]?.kind === "primitive");
  }

  private mixedPartsOf(site: Site): Vertex[] {
    return [...this.solution.verticesOf(site.type)].filter(hasSeveralOrigins);
  }

  /** Whether the site is left without any type, not even the one that Java gives a `var`. */
  isUnknown(site: Site): boolean {
    return this.solver.overrides.isUnknown(site);
  }

  /** Whether a declaration that lacks its type gets one. */
  isBeingTyped(declaration: Variable): boolean {
    const site = this.solver.sites.siteOf(declaration);
    return site !== undefined && this.isOpen(site);
  }

  typeOf(site: Site): Type {
    return this.solution.resolve(site.type);
  }

  /** A type with its placeholders filled in. */
  resolve(type: Type): Type {
    return this.solution.resolve(type);
  }

  /** The supertype of a class, with the arguments that the headers between the two get. */
  asSuper(type: Type, ancestor: ClassSymbol): Type | undefined {
    const seen = this.solver.sites.asSuper(type, ancestor);
    return seen && this.resolve(seen);
  }

  signatureOf(method: MethodSymbol): { parameters: Type[]; result: Type } {
    const { sites } = this.solver;
    return {
      parameters: sites.parameters(method).map((type) => this.resolve(type)),
      result: this.resolve(sites.result(method)),
    };
  }

  hasOpenParameters(method: MethodSymbol): boolean {
    return this.solver.sites.parameters(method).some(hasPlaceholders);
  }

  /** The type parameters that a class or method gains. */
  gainedBy(node: Generic): readonly TypeVariable[] {
    return this.solver.current.typeParameters.get(node) ?? [];
  }

  /** Whether the second check has turned down the shortcut at this node: a removed cast, or a diamond. */
  refusesShortcut(node: Node): boolean {
    return this.solver.overrides.withoutShortcut.has(node);
  }

  diagnosticsOf(body: SolvedBody): Diagnostic[] {
    return this.errors.diagnosticsOf(body);
  }

  /** The checker's errors that `conflicts` reports in other words. */
  rewordedIn({ facts }: SolvedBody): Diagnostic[] {
    return facts.diagnostics.filter((each) => this.errors.isSettled(each));
  }

  /** The bodies in which a site's type matters. */
  readersOf(site: Site): ReadonlySet<SolvedBody> {
    return this.solver.readersOf(site);
  }

  /** The sites whose types matter in a body. */
  sitesIn(body: SolvedBody): Site[] {
    return distinct(body.generated.touches.map(({ site }) => site));
  }

  /** The sites that pass a test and matter in the first of the spans that has any. */
  sitesAt(body: SolvedBody, spans: readonly Span[], test: (site: Site) => boolean): Site[] {
    return blame(body, spans, test);
  }

  /** The casts whose operand's type depends on a site, with the sites in their own type. */
  castsIn(body: SolvedBody): (OpenCast & { readonly sites: readonly Site[] })[] {
    return body.generated.casts.map((cast) => ({
      ...cast,
      sites: placeholdersIn(cast.to).flatMap(({ site }) => site ?? []),
    }));
  }

  castsNeededIn(body: SolvedBody): NeededCast[] {
    const resolve = (type: Type): Type => this.resolve(type);
    const needed = new Map<Node, NeededCast>();
    const { object } = this.program.types;
    const takesCasts = this.solver.sites.bridged.size > 0;
    for (const flow of body.generated.constraints) {
      if (flow.kind !== "flow" || flow.node === undefined || needed.has(flow.node)) continue;
      const { node, from, to } = flow;
      const isToRaw = this.solver.sites.erased.has(node);
      if (flow.manner === "guarded" && resolve(to) !== object)
        needed.set(node, { node, from: object, to: from, isToRaw });
      if (needed.has(node) || !(isToRaw || (takesCasts && needsCast(flow, resolve, object)))) continue;
      needed.set(node, {
        node,
        from: resolve(from),
        to: isToRaw ? erasure(resolve(to)) : castTarget(flow, resolve),
        isToRaw,
      });
    }
    return [...needed.values()];
  }

  /** Whether code that cannot be followed may put values of another class into a collection of this type. */
  mayHoldPolluted(type: Type): boolean {
    const own = isPlaceholder(type) ? this.solution.graph.vertexOf(type) : undefined;
    return [...this.solution.verticesOf(type)].some((vertex) => vertex !== own && mayBePolluted(vertex));
  }

  /** Whether the arguments of a site have to agree with those of another type. */
  flowsToArguments(site: Site): boolean {
    return placeholdersIn(site.type).some((each) => {
      const { out, exact, lowers } = this.solution.graph.vertexOf(each);
      return exact !== undefined || out.length + lowers.length > 0;
    });
  }

  /** The chain of uses that decided a site's type. */
  explain(site: Site): Note[] {
    return explainSite(this.solution, site);
  }

  /** What proves a public signature. A site that needs no proof has the uses that decided it. */
  evidenceFor(site: Site): Note[] {
    return explainProof(this.solution, site);
  }

  /** Whether other projects can put values into a site by way of a parameter or a field. */
  isFilledByClients(site: Site): boolean {
    const sources = reach([...this.solution.verticesOf(site.type)], aliasesBefore);
    return [...sources].some(({ taint }) => taint?.by === "outside");
  }

  /** Which sites need each other: those that the constraints link, and those of each group that is written `together`. */
  groupSites(together: readonly (readonly Site[])[]): Links {
    return withLinks(linksOf(this.solution.fragments), together);
  }

  /** The sites that matter in the expressions that fill a site. */
  fillersOf({ type }: Site): Site[] {
    return [...this.solution.verticesOf(type)]
      .flatMap(({ lowers, sources, exact }) => [...lowers, ...sources, ...(exact ? [exact] : [])])
      .flatMap(({ cause }) => {
        const entry = this.solver.entries.get(cause.body.node);
        return entry ? blame(entry, [cause.span], () => true) : [];
      });
  }

  /** The sites that matter in the receivers of the calls that are passed a site's value: `all` in `all.removeAll(some)`. */
  receiversOf(site: Site): Site[] {
    return [...this.readersOf(site)].flatMap((entry) => {
      const ends = new Set(entry.generated.touches.flatMap((touch) => (touch.site === site ? touch.span.end : [])));
      return [...entry.facts.invocations.keys()].flatMap((node) =>
        node.kind === "call" && node.target && node.arguments.some(({ end }) => ends.has(end))
          ? blame(entry, [node.target], () => true)
          : [],
      );
    });
  }

  /** Whether an expression's values may come from code that cannot be followed, or from another project. */
  mayBeFilledUnseen(type: Type): boolean {
    return isPlaceholder(type) && hasTaintedSource(this.solution.graph.vertexOf(type));
  }

  /** What a raw site that is left for this reason probably holds. The site must be open in these types. */
  likelyTypings(site: Site, reason: Reason): LikelyTyping[] {
    return likelyTypings(this.solution, site, reason);
  }

  sharedCollections(sites: readonly Site[], kindOf: (site: Site) => unknown): Site[][] {
    return sharedCollections(this.solution, sites, kindOf);
  }

  /** Whether the types at a span all follow from those that the user has given, so that a cast there needs no proof. */
  restsOnAssumption(body: Body, span: Span): boolean {
    const { entries, sites } = this.solver;
    const entry = this.solution.graph.overrides.assumed.size > 0 ? entries.get(body.node) : undefined;
    const blamed = entry ? blame(entry, spansAround(body.node, span, "body"), (site) => sites.isOpen(site)) : [];
    const follows = (vertex: Vertex): boolean => followsAssumption(this.solution.graph, vertex);
    return blamed.length > 0 && blamed.every(({ type }) => [...this.solution.verticesOf(type)].some(follows));
  }

  /** The types among which some part of a site's type was picked, as several work. */
  optionsAt(site: Site): string[] {
    const options =
      site.opens === "type" ? choicesIn(this.solution, site).flatMap(({ fallback }) => fallback!.options) : [];
    return options.map((head) => (head.kind === "array" ? "an array" : describe(head)));
  }

  /** The typings that a declaration may have, best first. The first is the present one. */
  candidatesFor(sites: readonly Site[]): Candidate[] {
    return candidatesFor(this.state, this.solution, sites);
  }
}
