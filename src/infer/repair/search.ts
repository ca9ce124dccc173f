// Looks into the errors that the checker finds in untyped code under a solution. Each is first taken for a wrong
// choice, and met with the moves of moves/moves.ts. If none helps, suspects.ts says which sites it is
// about, and those are withheld.
//
// It ends: an error gets a limited number of attempts, and after them it is settled for good.

import type { Diagnostic } from "../../source/diagnostic.ts";
import { overlaps } from "../../source/source-file.ts";
import { nodesAround } from "../../syntax/ancestors.ts";
import { distinct, saved, undoAll, type Undo } from "../../util/collections.ts";
import { forgottenCalls } from "../explain/forgotten-call.ts";
import { blame, spansAround } from "../generate/blame.ts";
import type { Entry } from "../generate/entry.ts";
import { originsOf, upstreamOf } from "../graph/provenance.ts";
import type { Vertex } from "../graph/vertex.ts";
import type { Site } from "../model/site.ts";
import type { SwappedCall } from "../model/swapped-call.ts";
import { describeError } from "../model/trace.ts";
import type { Solution } from "../resolve/solution.ts";
import { isMixed } from "../type-parameters/by-component/failures.ts";
import type { Attempt } from "./error-context.ts";
import type { LogEntry, OverrideLog } from "./log.ts";
import { type Move, movesFor } from "./moves/moves.ts";
import type { RepairState } from "./protocol.ts";
import { RepairRunner } from "./runner.ts";
import { ERROR_REPAIRS, SUSPECT_REPAIRS } from "./strategies.ts";
import { type Finding, isIndependent, reportOf, sitesAbout, swappedCallOf } from "./suspects.ts";

/** How many other typings are tried for one error, and how many rounds of them for a program. */
const MAX_ATTEMPTS = 8;
const MAX_ROUNDS = 40;

interface AppliedAttempt extends Attempt {
  readonly entry: LogEntry;
}

interface History {
  readonly tried: readonly Attempt["subject"][];
  readonly inForce: readonly AppliedAttempt[];
}

export class ErrorSearch {
  /** Those that this search has found. */
  readonly swappedCalls: SwappedCall[] = [];
  /** By error, the subjects of the attempts made, and the attempts that are still in force. */
  private readonly history = new Map<string, History>();
  /** The errors that are reported in other words, or not at all where another report covers them. */
  private readonly settled = new Map<string, Diagnostic | undefined>();
  private readonly suspects = new Set<Site>();
  /** The errors that stay when their sites have no type. */
  private readonly independent = new Set<string>();
  private readonly harmful = new Set<Attempt["subject"]>();
  /** The attempts of the last round. */
  private readonly latest: AppliedAttempt[] = [];
  /** How many errors there were before those. */
  private count = 0;
  private rounds = 0;

  constructor(
    private readonly state: RepairState,
    private readonly log: OverrideLog,
    private readonly repairs: RepairRunner,
  ) {}

  checkpoint(): Undo {
    const { history, settled, suspects, independent, harmful, latest, count, rounds } = this;
    return undoAll([
      saved(history, settled, suspects, independent, harmful, latest, this.swappedCalls),
      () => void Object.assign(this, { count, rounds }),
    ]);
  }

  isSettled(diagnostic: Diagnostic): boolean {
    return diagnostic.severity === "error" && this.settled.has(keyOf(diagnostic));
  }

  get reports(): Diagnostic[] {
    return [...this.settled.values()].flatMap((report) => report ?? []);
  }

  private readonly isMissing = (site: Site): boolean => site.opens === "type" && this.state.solver.sites.isOpen(site);
  private readonly isRaw = (site: Site): boolean => site.opens !== "type" && this.state.solver.sites.isOpen(site);

  /** The checker's diagnostics, but for the errors that are due to its seeing raw types where the solver has arguments. */
  diagnosticsOf(entry: Entry): Diagnostic[] {
    return entry.facts.diagnostics.filter((diagnostic) => {
      const { severity, code, place } = diagnostic;
      if (this.isSettled(diagnostic)) return false;
      if (severity !== "error" || code.startsWith("unresolved")) return true;
      const statement = spansAround(entry.body.node, place, "local").slice(-1);
      const isWritten = (site: Site): boolean =>
        this.isRaw(site) && (site.position !== "creation" || site.nested === true);
      return blame(entry, statement, isWritten).length === 0 || blame(entry, statement, this.isMissing).length === 0;
    });
  }

  /** Returns whether anything changed, so that the solver must go on. */
  step(solution: Solution): boolean {
    this.settleSwappedCalls();
    const errors = [...this.state.solver.entries.values()].flatMap((entry) =>
      this.diagnosticsOf(entry).flatMap((error) => (error.severity === "error" ? [{ entry, error }] : [])),
    );
    for (const { error } of errors) if (!this.history.has(keyOf(error))) this.log.note(describeError(error));
    const findings = errors.flatMap(({ entry, error }) => this.findingOf(solution, entry, error) ?? []);
    if (this.retractHarmful(errors.length, findings)) return true;
    if (findings.length > 0 && (this.tryMoves(findings) || this.retractShared(findings))) return true;
    this.settleForgottenCalls(solution);
    this.settle(findings);
    const own = errors.filter(({ error }) => !this.settled.has(keyOf(error)));
    const lasting = { suspects: this.suspects, own };
    this.repairs.applyFirst(SUSPECT_REPAIRS, lasting);
    return this.repairs.applyFirst(ERROR_REPAIRS, lasting);
  }

  /** The types are those that the call would have the right way round, so the checker turns it down. */
  private settleSwappedCalls(): void {
    const { entries, swappedCalls } = this.state.solver;
    for (const { member, span, error } of swappedCalls) {
      const found = entries
        .get(member)
        ?.facts.diagnostics.filter((each) => each.severity === "error" && overlaps(each.place, span));
      found?.forEach((each, i) => this.settled.set(keyOf(each), i === 0 ? error : undefined));
    }
  }

  /** The errors that follow from such a call are then about suspects, and so are not reported. */
  private settleForgottenCalls(solution: Solution): void {
    for (const { error, vertices } of this.state.solver.sites.inputs.has("untyped")
      ? forgottenCalls(this.state.solver, solution)
      : []) {
      const sites = distinct(vertices.flatMap(({ placeholder }) => placeholder.site ?? [])).filter(this.isMissing);
      if (this.settled.has(keyOf(error)) || sites.some((site) => this.suspects.has(site))) continue;
      this.settled.set(keyOf(error), error);
      for (const site of sites) this.suspects.add(site);
    }
  }

  /** An attempt that ends its own error may cause several elsewhere. */
  private retractHarmful(count: number, findings: readonly Finding[]): boolean {
    const fresh = count > this.count ? findings.filter(({ key }) => !this.history.has(key)) : [];
    const involved = new Set(
      fresh.flatMap(({ touched, upstream }) => [...touched, ...upstream]).map(({ placeholder }) => placeholder),
    );
    const isToBlame = ({ mode, overrides }: AppliedAttempt): boolean =>
      mode === "far-reaching" || overrides.some((each) => each.kind === "ban" && involved.has(each.placeholder));
    const latest = this.latest.splice(0).filter(isToBlame);
    if (count <= this.count || latest.length === 0) {
      this.count = count;
      return false;
    }
    for (const attempt of latest.reverse()) this.giveUp(attempt);
    return true;
  }

  private giveUp(attempt: AppliedAttempt): void {
    this.log.retract(attempt.entry);
    for (const [key, { tried, inForce }] of this.history)
      if (inForce.includes(attempt))
        this.history.set(key, { tried, inForce: inForce.filter((each) => each !== attempt) });
    this.harmful.add(attempt.subject);
  }

  /**
   * One attempt may be meant for two errors, and end only one. If the other has no move left, both look for another. An attempt
   * with a `mode` is judged as that says.
   */
  private retractShared(findings: readonly Finding[]): boolean {
    if (this.rounds >= MAX_ROUNDS) return false;
    const tried = new Set(findings.flatMap(({ key }) => this.history.get(key)?.tried ?? []));
    const shared = [...this.history.values()]
      .flatMap(({ inForce }) => inForce)
      .filter(({ subject, mode }) => mode === undefined && tried.has(subject));
    for (const attempt of shared.reverse()) this.giveUp(attempt);
    return shared.length > 0;
  }

  private findingOf(solution: Solution, entry: Entry, error: Diagnostic): Finding | undefined {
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
      .filter(({ cause, vertex }) => vertex && cause.body === entry.body && overlaps(cause.span, statement));
    const direct = near.filter(({ cause }) => overlaps(cause.span, error.place));
    const conflict = direct[0] ?? near[0];
    const failings = direct.map(({ vertex }) => vertex!);
    const touched = blamed.flatMap((site) => [...solution.verticesOf(site.type)]);
    const failing = conflict?.vertex;
    const guessed = this.receiversOf(solution, failing ? [failing] : []).filter(
      ({ fallback }) => fallback?.rule === "members" || fallback?.rule === "default",
    );
    return {
      solution,
      key,
      entry,
      error,
      code: error.code,
      blamed,
      conflict,
      failings,
      touched,
      failing,
      receivers: () => this.receiversOf(solution, touched),
      upstream: new Set([...upstreamOf(solution.graph, failing ? [failing] : touched), ...guessed]),
    };
  }

  /** Evidence may come from a call that reaches its method only by a wrong guess for its receiver or an argument. */
  private receiversOf(solution: Solution, vertices: readonly Vertex[]): Vertex[] {
    const origins = vertices.flatMap((vertex) => originsOf(vertex, 4));
    const causes = origins.flatMap(({ cause, path }) => [cause, ...path.map((edge) => edge.cause)]);
    const receivers = causes.flatMap(({ body, span }) => {
      const entry = this.state.solver.entries.get(body.node);
      const sites = entry ? blame(entry, spansAround(body.node, span, "local").slice(-1), this.isMissing) : [];
      return [
        ...upstreamOf(
          solution.graph,
          sites.flatMap((site) => [...solution.verticesOf(site.type)].slice(0, 1)),
        ),
      ];
    });
    return distinct(receivers);
  }

  private tryMoves(findings: readonly Finding[]): boolean {
    const busy = new Set<Attempt["subject"]>();
    const isSpent = ++this.rounds > MAX_ROUNDS;
    let changed = false;
    for (const finding of findings) {
      const history = this.history.get(finding.key) ?? { tried: [], inForce: [] };
      const { tried, inForce } = history;
      const next = isSpent || tried.length >= MAX_ATTEMPTS ? undefined : this.nextMove(finding, history);
      if (inForce.length > 0 && (next?.mode !== "cumulative" || next.subject !== inForce[0].subject)) {
        // The last attempt has not helped. This solution rests on it, so the next is chosen once it is retracted.
        for (const { entry } of inForce.toReversed()) this.log.retract(entry);
        this.history.set(finding.key, { tried, inForce: [] });
      } else if (next !== undefined) {
        const applied = busy.has(next.subject) ? [] : [{ ...next, entry: this.log.apply(next.name, next.overrides) }];
        busy.add(next.subject);
        this.history.set(finding.key, { tried: [...tried, next.subject], inForce: [...inForce, ...applied] });
        this.latest.push(...applied);
      } else continue;
      changed = true;
    }
    return changed;
  }

  private nextMove(finding: Finding, { tried, inForce }: History): Move | undefined {
    for (const move of movesFor(finding, this.state, this.repairs.without)) {
      const { subject, mode } = move;
      const addsToLast = mode === "cumulative" && inForce.at(-1)?.subject === subject;
      if (addsToLast || (!tried.includes(subject) && !this.harmful.has(subject))) return move;
    }
    return undefined;
  }

  private settle(findings: readonly Finding[]): void {
    const reported = new Set(this.reports.map(keyOf));
    // A conflict that the solver sees itself is likelier to be the root cause.
    for (const finding of findings.toSorted((a, b) => Number(!a.failing) - Number(!b.failing))) {
      if (this.settled.has(finding.key)) continue;
      if (isIndependent(finding, this.state.solver)) {
        this.independent.add(finding.key);
        continue;
      }
      const sites = sitesAbout(finding).filter(this.isMissing);
      const fresh = sites.filter((site) => !this.suspects.has(site));
      const isConsequence =
        fresh.length < sites.length || (!finding.failing && finding.touched.some(this.isMixedBySuspect));
      const swapped = isConsequence ? undefined : swappedCallOf(finding, this.state.solver);
      if (swapped !== undefined) this.swappedCalls.push(swapped);
      const report = isConsequence ? undefined : (swapped?.error ?? reportOf(finding, this.state.solver));
      this.settled.set(finding.key, report && !reported.has(keyOf(report)) ? report : undefined);
      if (report !== undefined) reported.add(keyOf(report));
      for (const site of fresh) this.suspects.add(site);
    }
  }

  /** Whether an error in a site's own method is about it. */
  failsInOwnMethod(site: Site): boolean {
    const entry = site.method && this.state.solver.entries.get(site.method);
    return this.suspects.has(site) && entry?.facts.diagnostics.some((each) => this.isSettled(each)) === true;
  }

  /** Whether an error that is reported already is about the site of a vertex. */
  isSuspect({ placeholder: { site } }: Vertex): boolean {
    return site !== undefined && this.suspects.has(site);
  }

  private readonly isMixedBySuspect = (vertex: Vertex): boolean =>
    isMixed(vertex) && this.suspects.has(vertex.placeholder.site!);
}

function keyOf({ place }: Diagnostic): string {
  return `${place.file.path}:${place.start}`;
}
