// Looks into the errors that the checker finds under a solution. Each is first taken for a wrong guess, and met with
// other typings. If none helps, the sites to blame are left unknown: an error that then goes away is a conflict between
// their uses, and one that stays is the program's own.

import type { Diagnostic } from "../source/diagnostic.ts";
import { nodesAround } from "../syntax/ancestors.ts";
import { blame, spansAround } from "./blame.ts";
import { conflictError, explainSite } from "./explain.ts";
import type { Cell } from "./graph/cell.ts";
import type { Conflict } from "./graph/graph.ts";
import { NEAR_ERROR } from "./leavings.ts";
import type { Site } from "./model/hole.ts";
import { originsOf, overlaps, upstreamOf } from "./provenance.ts";
import { remediesFor, type Remedy, type Tools, type Trouble } from "./remedies.ts";
import type { Solution } from "./solution.ts";
import type { Entry } from "./solver.ts";

/** How many other typings are tried for one error, and how many rounds of them for a program. */
const MAX_REMEDIES = 8;
const MAX_ROUNDS = 40;

interface Case extends Trouble {
  readonly key: string;
  readonly error: Diagnostic;
  readonly blamed: readonly Site[];
  readonly conflict: Conflict | undefined;
  /** The cells of all the conflicts at the error itself. An operator may have two. */
  readonly failings: readonly Cell[];
}

interface Suspicion {
  /** Absent where another error's report covers it. */
  readonly report: Diagnostic | undefined;
  readonly sites: readonly Site[];
}

export class ErrorSearch {
  private readonly tools: Tools;
  /** By error, the remedies tried, and those of them that are still in force. */
  private readonly history = new Map<string, { tried: object[]; inForce: Remedy[] }>();
  private readonly suspicions = new Map<string, Suspicion>();
  private readonly independent = new Set<string>();
  private readonly harmful = new Set<object>();
  /** The drastic remedies of the last round, and how many errors there were before them. */
  private latest: Remedy[] = [];
  private count = 0;
  private rounds = 0;

  constructor(tools: Tools) {
    this.tools = tools;
  }

  get reports(): Diagnostic[] {
    return [...this.suspicions.values()].flatMap(({ report }) => report ?? []);
  }

  private readonly isMissing = (site: Site): boolean => site.opens === "type" && this.tools.solver.sites.isOpen(site);
  private readonly isRaw = (site: Site): boolean => site.opens !== "type" && this.tools.solver.sites.isOpen(site);

  /** The checker's diagnostics, but for the errors that are due to its seeing raw types where the solver has arguments. */
  diagnosticsOf(entry: Entry): Diagnostic[] {
    return entry.facts.diagnostics.filter(({ severity, code, place }) => {
      if (severity !== "error" || code.startsWith("unresolved")) return true;
      const statement = spansAround(entry.body.node, place, "local").slice(-1);
      const isWritten = (site: Site): boolean => this.isRaw(site) && site.position !== "creation";
      return blame(entry, statement, isWritten).length === 0 || blame(entry, statement, this.isMissing).length === 0;
    });
  }

  /** Gives whether anything changed, so that the solver must go on. */
  step(solution: Solution): boolean {
    const errors = [...this.tools.solver.entries.values()].flatMap((entry) =>
      this.diagnosticsOf(entry).flatMap((error) => (error.severity === "error" ? [{ entry, error }] : [])),
    );
    if (this.takeBackHarm(errors.length)) return true;
    if (this.clearSuspicions(errors.map(({ error }) => keyOf(error)))) return true;
    const cases = errors.flatMap(({ entry, error }) => this.caseOf(solution, entry, error) ?? []);
    if (cases.length > 0) return this.tryRemedies(solution, cases) || this.abandon(solution, cases);
    const near = errors.flatMap(({ entry, error }) =>
      blame(entry, spansAround(entry.body.node, error.place, "local").slice(-1), this.isRaw),
    );
    for (const site of near) this.tools.leavings.leave(site, NEAR_ERROR);
    return near.length > 0;
  }

  /** A remedy that ends its own error may cause several elsewhere. */
  private takeBackHarm(count: number): boolean {
    const harmful = count > this.count ? this.latest : [];
    this.latest = [];
    if (harmful.length === 0) this.count = count;
    for (const remedy of harmful.splice(0).reverse()) {
      remedy.undo();
      for (const { inForce } of this.history.values()) if (inForce.includes(remedy)) inForce.length = 0;
      this.harmful.add(remedy.subject);
    }
    return this.count !== count;
  }

  private caseOf(solution: Solution, entry: Entry, error: Diagnostic): Case | undefined {
    const key = keyOf(error);
    const statement = spansAround(entry.body.node, error.place, "local").at(-1)!;
    // What a lambda's body may throw and must return depends on its target.
    const lambda = nodesAround(entry.body.node, error.place).find(({ kind }) => kind === "lambda");
    const spans = [statement, ...(lambda ? [{ start: lambda.start, end: lambda.start + 1 }] : [])];
    const blamed = this.independent.has(key)
      ? []
      : [...new Set(spans.flatMap((span) => blame(entry, [span], this.isMissing)))];
    if (blamed.length === 0) return undefined;
    const near = solution
      .conflicts()
      .filter(({ cause, cell }) => cell && cause.body === entry.body && overlaps(cause.span, statement));
    const direct = near.filter(({ cause }) => overlaps(cause.span, error.place));
    const conflict = direct[0] ?? near[0];
    const failings = direct.map(({ cell }) => cell!);
    const touched = blamed.flatMap((site) => [...solution.cellsOf(site.type)]);
    const failing = conflict?.cell;
    return {
      key,
      error,
      code: error.code,
      blamed,
      conflict,
      failings,
      touched,
      failing,
      upstream: this.withReceivers(solution, upstreamOf(solution.graph, failing ? [failing] : touched), failing),
    };
  }

  /** Evidence may come from a call that reaches its method only by a wrong guess for its receiver. */
  private withReceivers(solution: Solution, upstream: Set<Cell>, failing: Cell | undefined): Set<Cell> {
    for (const { cause, path } of failing === undefined ? [] : originsOf(failing, 4)) {
      for (const { body, span } of [cause, ...path.map((edge) => edge.cause)]) {
        const entry = this.tools.solver.entries.get(body.node)!;
        const sites = blame(entry, spansAround(body.node, span, "local").slice(-1), this.isMissing);
        const cells = upstreamOf(
          solution.graph,
          sites.flatMap((site) => [...solution.cellsOf(site.type)].slice(0, 1)),
        );
        for (const cell of cells) if (cell.guess?.rule === "members") upstream.add(cell);
      }
    }
    return upstream;
  }

  private tryRemedies(solution: Solution, cases: readonly Case[]): boolean {
    const busy = new Set<object>();
    const isSpent = ++this.rounds > MAX_ROUNDS;
    let changed = false;
    for (const each of cases) {
      let history = this.history.get(each.key);
      if (history === undefined) this.history.set(each.key, (history = { tried: [], inForce: [] }));
      const { tried, inForce } = history;
      const isNew = (remedy: Remedy): boolean =>
        (!tried.includes(remedy.subject) && !this.harmful.has(remedy.subject)) ||
        (remedy.builds && inForce.at(-1)?.subject === remedy.subject);
      const next =
        isSpent || tried.length >= MAX_REMEDIES ? undefined : first(remediesFor(this.tools, solution, each), isNew);
      // What was tried last has not helped. This solution rests on it, so the next is chosen once it is undone.
      if (inForce.length > 0 && (next?.builds !== true || next.subject !== inForce[0].subject)) {
        for (const remedy of inForce.splice(0).reverse()) remedy.undo();
        changed = true;
      } else if (next !== undefined) {
        tried.push(next.subject);
        changed = true;
        if (busy.has(next.subject)) continue;
        busy.add(next.subject);
        next.apply();
        inForce.push(next);
        if (next.isDrastic) this.latest.push(next);
      }
    }
    return changed;
  }

  private abandon(solution: Solution, cases: readonly Case[]): boolean {
    const abandoned = new Set<Site>();
    // A conflict that the solver sees itself is likelier to be the root cause.
    for (const { key, error, blamed, conflict, failings, upstream } of [...cases].sort(
      (a, b) => Number(!a.failing) - Number(!b.failing),
    )) {
      const mixed = [...upstream, ...upstreamOf(solution.graph, failings)].filter(
        (cell) => cell === conflict?.cell || failings.includes(cell) || cell.guess || originsOf(cell, 2).length > 1,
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
    for (const site of abandoned) this.tools.leavings.leave(site, NEAR_ERROR);
    return true;
  }

  private clearSuspicions(keys: readonly string[]): boolean {
    const cleared = keys.filter((key) => this.suspicions.has(key));
    if (cleared.length === 0) return false;
    const freed = [...this.suspicions].filter(([key, { report }]) => cleared.includes(key) || report === undefined);
    for (const [key] of freed) this.suspicions.delete(key);
    for (const key of cleared) this.independent.add(key);
    const held = new Set([...this.suspicions.values()].flatMap(({ sites }) => sites));
    for (const site of freed.flatMap(([, { sites }]) => sites)) if (!held.has(site)) this.tools.leavings.takeBack(site);
    return true;
  }
}

function keyOf({ place }: Diagnostic): string {
  return `${place.file.path}:${place.start}`;
}

function first<T>(items: Iterable<T>, test: (item: T) => boolean): T | undefined {
  for (const item of items) if (test(item)) return item;
  return undefined;
}
