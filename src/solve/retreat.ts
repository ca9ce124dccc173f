// What to give up when a solution does not hold: first a guess, then precision, and last the site itself.

import { needsCast } from "./graph/object-flows.ts";
import type { Diagnostic } from "../source/diagnostic.ts";
import type { Span } from "../source/source-file.ts";
import { blame, spansAround } from "./blame.ts";
import { ErrorSearch } from "./error-search.ts";
import { nameOfSite, placeOfSite } from "./explain.ts";
import type { Generalizer } from "./generalize.ts";
import type { Conflict } from "./graph/graph.ts";
import { MAX_BRANCHES } from "./guess/trial.ts";
import { canStayVar, KEPT_VAR, Leavings, NEAR_ERROR, type Reason } from "./leavings.ts";
import { type Hole, holesIn, type Site } from "./model/hole.ts";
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
    const { types, withheld } = solution.graph;
    const isCast = ({ cause }: Conflict): boolean =>
      withheld !== undefined && needsCast(cause, (type) => solution.resolve(type), types.object);
    const conflicts = solution.conflicts().filter((conflict) => !isCast(conflict));
    const blamed = conflicts.flatMap(({ cause, cell }) => {
      const own = cell?.hole.site;
      if (own?.opens === "type") return [];
      const entry = this.solver.entries.get(cause.body.node)!;
      const near = blame(entry, spansAround(entry.body.node, cause.span, "local"), this.isRawSite);
      const spare = near.filter(
        ({ position, opens }) => position !== "supertype" && (opens === "arguments" || own?.opens !== "arguments"),
      );
      if (own?.position === "supertype" && spare.length > 0) return spare;
      if (near.some(isWeak)) return near.filter(isWeak);
      if (blame(entry, [cause.span], this.isMissing).length > 0) return [];
      return own !== undefined && this.isRawSite(own) && (near.includes(own) || near.length === 0) ? [own] : near;
    });
    for (const site of blamed) this.leave(site, site.reifiable ? GENERIC_ARRAY : IN_CONFLICT);
    return blamed.length > 0;
  }

  /** Gives up what is to blame for a fault that the second check found. Gives whether there was anything. */
  fromFault(solution: Solution, entry: Entry, span: Span, reason: Reason): boolean {
    const spans = spansAround(entry.body.node, span, "body");
    const isEither = (site: Site): boolean => this.solver.sites.isOpen(site) || this.justLeft.has(site);
    const blamed = blame(entry, spans, isEither);
    const raw = blamed.filter((site) => site.opens !== "type");
    const { loosened } = this.solver.decisions;
    const loose = raw
      .flatMap((site) => holesIn(site.type))
      .filter((hole) => {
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
    const vars = blamed.filter(canStayVar);
    for (const site of raw.length > 0 ? raw : vars.length > 0 ? vars : blamed) {
      this.justLeft.add(site);
      this.leave(site, canStayVar(site) ? KEPT_VAR : reason);
    }
    return blamed.length > 0;
  }

  /** What earlier faults of one second check have given up. It may have been the cause of the later ones too. */
  private readonly justLeft = new Set<Site>();
  private readonly justLoosened = new Set<Hole>();

  /** Call it before the faults of another second check. */
  nextCheck(): void {
    this.justLeft.clear();
    this.justLoosened.clear();
  }
}

/** The sites that go first in a conflict: they only pass a value on. */
function isWeak(site: Site): boolean {
  return site.reifiable || site.position === "cast";
}
