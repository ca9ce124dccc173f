// What to give up when a solution does not hold: first a guess, then precision, and last the site itself.

import type { Diagnostic } from "../source/diagnostic.ts";
import type { Span } from "../source/source-file.ts";
import { type Call, Flag } from "../syntax/tree.ts";
import type { Type } from "../types/type.ts";
import { blame, spansAround } from "./blame.ts";
import { ErrorSearch } from "./error-search.ts";
import { nameOfSite, placeOfSite } from "./explain.ts";
import type { Generalizer } from "./generalize.ts";
import type { Conflict } from "./graph/graph.ts";
import { MAX_BRANCHES } from "./guess/trial.ts";
import { canStayVar, KEPT_VAR, Leavings, NEAR_ERROR, type Reason } from "./leavings.ts";
import { type Hole, holesIn, type Site } from "./model/hole.ts";
import { needsCast, needsRawCast } from "./plan/casts.ts";
import { overlaps } from "./provenance.ts";
import { rivalSites } from "./relevance.ts";
import type { Solution } from "./solution.ts";
import type { Entry, Solver } from "./solver.ts";

const IN_CONFLICT: Reason = { reason: "conflict", message: "its uses ask for types that no one type satisfies" };
const GENERIC_ARRAY: Reason = {
  reason: "generic-array",
  message: "Java allows only `<?>` here, and things of a certain type are put in or taken out",
};

export class Retreat extends Leavings {
  readonly errors: ErrorSearch;
  private readonly budgetErrors: Diagnostic[] = [];

  constructor(solver: Solver, generalizer: Generalizer) {
    super(solver);
    this.errors = new ErrorSearch({ solver, generalizer, leavings: this });
  }

  /** The errors that only the solver can see. */
  get diagnostics(): Diagnostic[] {
    return [...this.budgetErrors, ...this.errors.reports];
  }

  /** Gives whether anything was given up, so that the solver must go on. */
  from(solution: Solution): boolean {
    return this.fromSearch(solution) || this.fromRawConflicts(solution) || this.errors.step(solution);
  }

  private readonly isMissing = (site: Site): boolean => site.opens === "type" && this.solver.sites.isOpen(site);
  private readonly isRawSite = (site: Site): boolean => site.opens !== "type" && this.solver.sites.isOpen(site);

  private fromSearch({ exhausted }: Solution): boolean {
    const known = this.left.size;
    for (const group of exhausted) {
      const sites = [...group].flatMap(({ hole }) => hole.site ?? []).filter(this.isMissing);
      if (sites.length === 0) continue;
      const [site] = sites;
      const where = site.method === undefined ? `class \`${site.owner.name}\`` : `method \`${site.method.name}\``;
      this.budgetErrors.push({
        code: "search-limit",
        severity: "error",
        message: `the overloads called in ${where} allow too many combinations: none was found in ${MAX_BRANCHES} steps`,
        place: placeOfSite(site),
        help: `Write the type of ${nameOfSite(site)} by hand, and if need be those of the parameters next to it.`,
      });
      const all = this.solver.sites.all.filter(
        (other) =>
          sites.includes(other) || (site.method && other.method === site.method && other.position === "parameter"),
      );
      for (const each of all) this.leave(each, NEAR_ERROR);
    }
    return this.left.size > known;
  }

  private fromRawConflicts(solution: Solution): boolean {
    const { types, world } = solution.graph;
    const resolve = (type: Type): Type => solution.resolve(type);
    // Whether planned types fit is for the second check to say, which knows what Java lets a raw signature override.
    const isPlanned = ({ cause, cell }: Conflict): boolean =>
      world.plans.size > 0 &&
      (cell === undefined || world.plans.has(cell.hole) || needsCast(cause, resolve, types.object));
    const conflicts = solution.conflicts().filter((conflict) => !isPlanned(conflict));
    const blamed = conflicts.flatMap(({ cause, cell }) => {
      const own = cell?.hole.site;
      if (own?.opens === "type") return [];
      const entry = this.solver.entries.get(cause.body.node)!;
      const near = blame(entry, spansAround(entry.body.node, cause.span, "local"), this.isRawSite);
      const spare = near.filter(
        ({ position, opens }) => position !== "supertype" && (opens === "arguments" || own?.opens !== "arguments"),
      );
      if (world.plans.size > 0) {
        if (own === undefined || own.opens !== "arguments" || !this.isRawSite(own)) return [];
        return own.position === "supertype" && own.owner.nesting !== "anonymous" ? [] : [own];
      }
      if (own?.position === "supertype" && spare.length > 0) return spare;
      if (near.some(isWeak)) return near.filter(isWeak);
      if (blame(entry, [cause.span], this.isMissing).length > 0) return [];
      return own !== undefined && this.isRawSite(own) && (near.includes(own) || near.length === 0) ? [own] : near;
    });
    // A wildcard in a new array or a raw constant upsets much else, which may be fine once those are out of the way.
    const first = blamed.filter((site) => site.reifiable || (world.plans.size > 0 && isStaticField(site)));
    for (const site of first.length > 0 ? first : blamed)
      this.leave(site, site.reifiable ? GENERIC_ARRAY : IN_CONFLICT);
    return blamed.length > 0;
  }

  /** Gives up what is to blame for a fault that the second check found. Gives whether there was anything. */
  fromFault(
    solution: Solution,
    entry: Entry,
    span: Span,
    reason: Reason & { readonly isAmbiguity?: boolean },
  ): boolean {
    const { sites } = this.solver;
    const spans = spansAround(entry.body.node, span, "body");
    const isEither = (site: Site): boolean => this.solver.sites.isOpen(site) || this.justLeft.has(site);
    const calls = [...entry.facts.invocations].filter(([node]) => overlaps(node, span)).map(([, call]) => call);
    const rivals = rivalSites(sites, calls);
    const touched = blame(entry, spans, isEither);
    const blamed = rivals.length > 0 && (touched.length === 0 || reason.isAmbiguity) ? rivals : touched;
    const { plans } = sites;
    const near = blamed.filter((site) => site.opens !== "type");
    const raw = plans.size > 0 ? cheapest(near, entry) : near;
    const { loosened } = this.solver.decisions;
    const loose = near
      .flatMap((site) => holesIn(site.type))
      .filter((hole) => {
        if (plans.has(hole)) return false;
        const cell = solution.graph.cellOf(hole);
        // A class that has just gained its parameters must not be left raw: that would erase its other members.
        const isNew =
          hole.site!.type.kind === "class" &&
          hole.site!.type.symbol.origin?.node.typeParameters.length === 0 &&
          cell.heads[0]?.kind !== "variable" &&
          !cell.exact;
        return (
          (isNew || (!cell.rigid && hole.role === "argument")) && solution.headOf(cell) !== solution.graph.topOf(cell)
        );
      });
    if (loose.some((hole) => !loosened.has(hole) || this.justLoosened.has(hole))) {
      for (const hole of loose) if (!loosened.has(hole)) this.justLoosened.add(hole);
      for (const hole of loose) loosened.add(hole);
      return true;
    }
    // What is planned inside a body is only a first try: the solver may find another type for it.
    const replanned = raw
      .filter((site) => site.position === "creation")
      .flatMap(({ type }) => holesIn(type))
      .filter((hole) => plans.has(hole) || this.justLoosened.has(hole));
    for (const hole of replanned) this.justLoosened.add(hole);
    if (replanned.filter((hole) => plans.delete(hole)).length > 0) this.solver.recollect();
    if (replanned.length > 0) return true;
    if (
      plans.size > 0 &&
      blamed !== rivals &&
      !raw.some((site) => costOf(site, entry) === 0) &&
      this.castToRaw(solution, entry, span, raw)
    )
      return true;
    const vars = blamed.filter(canStayVar);
    for (const site of raw.length > 0 ? raw : vars.length > 0 ? vars : blamed) {
      this.justLeft.add(site);
      this.leave(site, canStayVar(site) ? KEPT_VAR : reason);
    }
    return blamed.length > 0;
  }

  /** A value that does not fit its planned target is cast to its raw type, which leaves all signatures as they are. */
  private castToRaw(solution: Solution, entry: Entry, span: Span, blamed: readonly Site[]): boolean {
    const { erased } = this.solver.sites;
    const near = spansAround(entry.body.node, span, "local").slice(0, 2);
    const flows = entry.collected.constraints.filter((each) => near.some((around) => overlaps(around, each.span)));
    if (flows.some((each) => this.justErased.has(each.span))) return true;
    // The solver infers a call's type arguments from its target too, where old Java does not.
    const isDear = blamed.every((site) => costOf(site, entry) > 2);
    const isInferred = (at: Span): boolean =>
      isDear && entry.facts.invocations.get(at as Call)?.method?.typeParameters[0] !== undefined;
    const resolve = (type: Type): Type => solution.resolve(type);
    const misfits = flows.filter(
      (each) => !erased.has(each.span) && needsRawCast(each, resolve, isInferred(each.span)),
    );
    for (const each of misfits) {
      erased.add(each.span);
      this.justErased.add(each.span);
    }
    if (misfits.length > 0) this.solver.recollect();
    return misfits.length > 0;
  }

  /** What earlier faults of one second check have given up. It may have been the cause of the later ones too. */
  private readonly justLeft = new Set<Site>();
  private readonly justErased = new Set<Span>();
  private readonly justLoosened = new Set<Hole>();

  /** Call it before the faults of another second check. */
  nextCheck(): void {
    this.justLeft.clear();
    this.justLoosened.clear();
    this.justErased.clear();
  }
}

/** The sites that go first in a conflict: they only pass a value on. */
function isWeak(site: Site): boolean {
  return site.reifiable || site.position === "cast";
}

function isStaticField({ position, declaration }: Site): boolean {
  return position === "field" && (declaration!.flags & Flag.Static) !== 0;
}

/** How much other code is upset if a site stays as it was, for a fault in this body. */
function costOf(site: Site, { body }: Entry): number {
  const { position, owner, method } = site;
  if (site.reifiable || isStaticField(site)) return 0;
  if (position === "supertype") {
    if (owner !== body.owner) return owner.nesting === "anonymous" ? 2 : 9;
    const isInterface = site.type.kind === "class" && site.type.symbol.form === "interface";
    return body.node.kind === "class" ? (isInterface ? 1 : 2) : 8;
  }
  if (method === undefined) return position === "field" ? 5 : position === "creation" ? 2 : 1;
  if (method === body.node) return position === "result" ? 3 : 4;
  return position === "result" ? 6 : 7;
}

function cheapest(sites: readonly Site[], entry: Entry): Site[] {
  const least = Math.min(...sites.map((site) => costOf(site, entry)));
  return sites.filter((site) => costOf(site, entry) === least);
}
