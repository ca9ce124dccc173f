// What to give up when a solution does not hold: first a guess, then precision, and last the site itself.

import { failedUse } from "./graph/demands.ts";
import { ancestorsOfHead, isUseful } from "./model/head.ts";
import type { Diagnostic } from "../source/diagnostic.ts";
import type { Span } from "../source/source-file.ts";
import { isJavaVar } from "../syntax/dialect.ts";
import { blame, spansAround } from "./blame.ts";
import { conflictError, explainSite, nameOfSite, placeOfSite } from "./explain.ts";
import type { Generalization, Generalizer } from "./generalize.ts";
import type { Cell } from "./graph/cell.ts";
import type { Conflict } from "./graph/graph.ts";
import { MAX_BRANCHES } from "./guess/trial.ts";
import { type Hole, holesIn, type Site } from "./model/hole.ts";
import { originsOf, overlaps, upstreamOf } from "./provenance.ts";
import type { Solution } from "./solution.ts";
import type { Entry, Solver } from "./solver.ts";

/** Why a site stays as it was. `reason` is stable and kebab-case. */
export interface Reason {
  readonly reason: string;
  readonly message: string;
  readonly next?: string;
}

const IN_CONFLICT: Reason = { reason: "conflict", message: "its uses ask for types that no one type satisfies" };
const NEAR_ERROR: Reason = { reason: "depends-on-error", message: "it depends on code that has errors" };
const KEPT_VAR: Reason = { reason: "unwritable-type", message: "only `var` can stand for its type" };

/** How many guesses are tried for one hole before its errors are taken for the program's own. */
const MAX_BANS = 6;

/** The code of the error for a `catch` of a checked exception that nothing throws. */
const NEVER_THROWN = "never-thrown";

/** An error of the checker that is put down to some sites, until it shows up without them too. */
interface Suspicion {
  readonly report: Diagnostic | undefined;
  readonly sites: readonly Site[];
}

export class Retreat {
  readonly left = new Map<Site, Reason>();
  private readonly solver: Solver;
  private readonly generalizer: Generalizer;
  private readonly suspicions = new Map<string, Suspicion>();
  private readonly independent = new Set<string>();
  private readonly bans = new Map<Hole, number>();
  private readonly budgetErrors: Diagnostic[] = [];

  constructor(solver: Solver, generalizer: Generalizer) {
    this.solver = solver;
    this.generalizer = generalizer;
  }

  /** The errors that only the solver can see. */
  get diagnostics(): Diagnostic[] {
    return [...this.budgetErrors, ...[...this.suspicions.values()].flatMap(({ report }) => report ?? [])];
  }

  leave(site: Site, reason: Reason): void {
    if (!this.solver.sites.isOpen(site)) return;
    this.left.set(site, reason);
    this.solver.close(site);
  }

  /** Gives whether anything was given up, so that the solver must go on. */
  from(solution: Solution): boolean {
    const conflicts = solution.conflicts();
    return this.fromSearch(solution) || this.fromRawConflicts(conflicts) || this.fromErrors(solution, conflicts);
  }

  /** Whether the checker's error is only due to its seeing raw types where the solver has arguments. */
  isExcused(entry: Entry, error: Diagnostic): boolean {
    const spans = spansAround(entry.body.node, error.place, "local").slice(-1);
    const { isRawSite, isMissing } = this;
    return (
      !error.code.startsWith("unresolved") &&
      [isRawSite, isMissing].every((test) => blame(entry, spans, test).length > 0)
    );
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

  private fromRawConflicts(conflicts: readonly Conflict[]): boolean {
    const blamed = conflicts.flatMap(({ cause, cell }) => {
      const own = cell?.hole.site;
      if (own?.opens === "type") return [];
      const entry = this.solver.entries.get(cause.body.node)!;
      const near = blame(entry, spansAround(entry.body.node, cause.span, "local"), this.isRawSite);
      if (near.some(isWeak)) return near.filter(isWeak);
      if (blame(entry, [cause.span], this.isMissing).length > 0) return [];
      return own !== undefined && this.isRawSite(own) && (near.includes(own) || near.length === 0) ? [own] : near;
    });
    const objects = blamed.filter((site) => site.opens === "object");
    for (const site of objects.length > 0 ? objects : blamed) this.leave(site, IN_CONFLICT);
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
        return !cell.rigid && hole.role === "argument" && solution.headOf(cell) !== solution.graph.topOf(cell);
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

  private fromErrors(solution: Solution, conflicts: readonly Conflict[]): boolean {
    const errors = [...this.solver.entries.values()].flatMap((entry) =>
      entry.facts.diagnostics
        .filter((error) => error.severity === "error" && !this.isExcused(entry, error))
        .map((error) => ({
          entry,
          error,
          spans: spansAround(entry.body.node, error.place, "local"),
          key: keyOf(error),
        })),
    );
    if (this.clearSuspicions(errors.map(({ key }) => key))) return true;
    const regretted = new Set<Generalization>();
    const cases = errors.flatMap(({ entry, error, spans, key }) => {
      const blamed = this.independent.has(key) ? [] : blame(entry, spans.slice(-1), this.isMissing);
      const conflict = conflicts.find(
        ({ cause, cell }) => cell && cause.body === entry.body && overlaps(cause.span, spans.at(-1)!),
      );
      const touched = blamed.flatMap((site) => [...solution.cellsOf(site.type)]);
      const cells = conflict?.cell ? [conflict.cell] : touched;
      const latest = [...this.generalizer.made.values()].findLast(({ holes }) =>
        touched.some(({ heads }) => holes.some((hole) => this.solver.decisions.picked.get(hole) === heads[0])),
      );
      if (latest !== undefined) regretted.add(latest);
      return blamed.length === 0 ? [] : [{ error, key, blamed, conflict, upstream: upstreamOf(solution.graph, cells) }];
    });
    for (const made of regretted) this.generalizer.undo(made);
    if (regretted.size > 0) return true;
    const tried = new Set<Hole | Site>();
    if (
      cases.filter(({ upstream, conflict, error }) =>
        this.tryAnother(solution, upstream, conflict, tried, error.code === NEVER_THROWN),
      ).length > 0
    )
      return true;
    const abandoned = new Set<Site>();
    for (const { error, key, blamed, conflict, upstream } of cases) {
      const mixed = [...upstream].filter(
        (cell) => cell === conflict?.cell || cell.guess || originsOf(cell, 2).length > 1,
      );
      const sites = [...new Set([...(conflict ? [] : blamed), ...mixed.flatMap(({ hole }) => hole.site ?? [])])].filter(
        this.isMissing,
      );
      if (sites.length === 0) sites.push(...blamed);
      const report = conflict?.cell
        ? conflictError(solution, conflict.cell, conflict.cause, blamed[0])
        : {
            ...error,
            notes: [...(error.notes ?? []), ...blamed.flatMap((site) => explainSite(solution, site)).slice(0, 6)],
          };
      this.suspicions.set(key, { report: sites.some((site) => abandoned.has(site)) ? undefined : report, sites });
      for (const site of sites) abandoned.add(site);
    }
    for (const site of abandoned) this.leave(site, NEAR_ERROR);
    for (const { entry, spans } of abandoned.size > 0 ? [] : errors) {
      for (const site of blame(entry, spans.slice(-1), this.isRawSite)) abandoned.add(site);
    }
    for (const site of abandoned) this.leave(site, NEAR_ERROR);
    return abandoned.size > 0;
  }

  /** An error that stays when its suspects are unknown is the program's own, and they are typed after all. */
  private clearSuspicions(keys: readonly string[]): boolean {
    const cleared = keys.filter((key) => this.suspicions.has(key));
    const sites = cleared.flatMap((key) => this.suspicions.get(key)?.sites ?? []);
    for (const key of cleared) {
      this.suspicions.delete(key);
      this.independent.add(key);
    }
    const held = new Set([...this.suspicions.values()].flatMap((each) => (each.report ? each.sites : [])));
    for (const [key, { report }] of this.suspicions)
      if (cleared.length > 0 && report === undefined) this.suspicions.delete(key);
    for (const site of sites.filter((each) => !held.has(each))) {
      this.left.delete(site);
      this.solver.reopen(site);
    }
    return cleared.length > 0;
  }

  private tryAnother(
    solution: Solution,
    upstream: ReadonlySet<Cell>,
    conflict: Conflict | undefined,
    tried: Set<Hole | Site>,
    widens: boolean,
  ): boolean {
    const { decisions } = this.solver;
    for (const cell of upstream) {
      const { hole } = cell;
      const { site } = hole;
      if (site === undefined) continue;
      if (tried.has(hole) || tried.has(site)) return true;
      const made = [...this.generalizer.made.values()].find(({ holes }) => holes.includes(hole));
      if (made !== undefined) {
        for (const each of made.holes) tried.add(each);
        this.generalizer.undo(made);
        return true;
      }
      const head = solution.headOf(cell);
      const isGuess = cell.guess
        ? cell.guess.options.length > 1 || cell.guess.rule === "members"
        : !conflict && (cell.heads.length > 1 || (widens && canWiden(solution, cell)));
      const bans = this.bans.get(hole) ?? 0;
      if (head === undefined || bans > MAX_BANS || (!isGuess && bans === 0) || decisions.picked.has(hole)) continue;
      const goesOn = isGuess && bans < MAX_BANS;
      this.bans.set(hole, goesOn ? bans + 1 : MAX_BANS + 1);
      if (goesOn) decisions.ban(hole, head);
      else decisions.banned.delete(hole);
      tried.add(hole);
      return true;
    }
    const isUnwritable = (cell: Cell): boolean => cell.heads.length > 1 || solution.headOf(cell) !== cell.heads[0];
    const keeper = [...upstream].find(
      (cell) =>
        cell.hole.site &&
        this.isMissing(cell.hole.site) &&
        canStayVar(cell.hole.site) &&
        (!conflict || (isUnwritable(cell) && originsOf(cell, 2).length < 2)),
    );
    if (keeper === undefined) return false;
    tried.add(keeper.hole.site!);
    this.leave(keeper.hole.site!, KEPT_VAR);
    return true;
  }
}

/** Whether a useful supertype would do for a cell's own uses. Its methods may throw more than the overriding ones. */
function canWiden(solution: Solution, cell: Cell): boolean {
  const { types } = solution.graph;
  const head = solution.headOf(cell);
  const above = head === undefined || cell.exact !== undefined ? [] : ancestorsOfHead(types, head).slice(1);
  const isCalled = cell.demands.some(({ demand }) => demand.kind === "member");
  return isCalled && above.some((each) => isUseful(each) && failedUse(types, cell, each) === undefined);
}

function keyOf({ place }: Diagnostic): string {
  return `${place.file.path}:${place.start}`;
}

/** The sites that go first in a conflict: they only pass a value on. */
function isWeak(site: Site): boolean {
  return site.reifiable || site.position === "cast";
}

/** Whether a local is valid Java as it stands. */
export function canStayVar({ opens, declaration, unit }: Site): boolean {
  if (opens !== "type" || declaration?.kind !== "variable" || declaration.type === undefined) return false;
  return isJavaVar(declaration, unit.file.text);
}
