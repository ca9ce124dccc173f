// Solves a whole program in rounds: check the bodies under the present guesses, collect their constraints, solve those,
// and check again whatever has read a guess that changed. A member access, call or lambda that waits on a hole thus
// wakes once the hole has a candidate, and is then resolved by the checker itself.

import { checkBody } from "../check/check.ts";
import type { Body, Facts } from "../check/facts.ts";
import type { Program } from "../symbols/program.ts";
import { withBracketsOf } from "../symbols/source-members.ts";
import type { Node } from "../syntax/tree.ts";
import { UNKNOWN } from "../types/construct.ts";
import type { ClassSymbol, Type } from "../types/type.ts";
import { collect } from "./collect/collect.ts";
import type { Collected, Session } from "./collect/collector.ts";
import { fingerprintOf } from "./collect/fingerprint.ts";
import { Effort } from "./guess/guess.ts";
import { MemberSearch } from "./guess/member-search.ts";
import type { Declaration, Guesses } from "./guesses.ts";
import { Decisions } from "./model/decisions.ts";
import type { Hole, Site } from "./model/hole.ts";
import { type Opener, Sites } from "./sites.ts";
import type { Solution } from "./solution.ts";
import { solve } from "./solve.ts";

/** How often a site's guess may change. Two guesses that each undo the other would go on for ever. */
const MAX_CHANGES = 16;

/** A body that some site bears on. */
export class Entry {
  readonly body: Body;
  facts: Facts;
  collected: Collected = { constraints: [], touches: [], casts: [] };

  constructor(body: Body, facts: Facts) {
    this.body = body;
    this.facts = facts;
  }
}

export interface SolverOptions {
  readonly opens: Opener;
  readonly prefersInterfaces: boolean;
  /** Hears of a bug of ours in one body. The body then has no constraints. */
  readonly onCrash: (body: Body, error: unknown) => void;
}

/** Looks at a solution that checking again no longer changes, and gives whether it has decided something new. */
export type Refinement = (solution: Solution, effort: number) => boolean;

export class Solver implements Session {
  readonly program: Program;
  readonly guesses: Guesses;
  readonly sites: Sites;
  readonly decisions = new Decisions();
  readonly joins = new Map<Node, Hole>();
  readonly interfaces = new Map<Node, ClassSymbol>();
  readonly entries = new Map<Body["node"], Entry>();
  readonly refinements: Refinement[] = [];
  previous: Solution | undefined = undefined;
  private readonly options: SolverOptions;
  private readonly search: MemberSearch;
  private readonly readers = new Map<Declaration | Site, Set<Entry>>();
  private readonly resolved = new Map<Site, Type>();
  private readonly history = new Map<Site, readonly Type[]>();
  private readonly unchecked = new Set<Entry>();
  private readonly uncollected = new Set<Entry>();
  private effort: number = Effort.Demands;

  constructor(program: Program, guesses: Guesses, options: SolverOptions) {
    this.program = program;
    this.guesses = guesses;
    this.options = options;
    this.sites = new Sites(program, options.opens);
    this.search = new MemberSearch(program);
  }

  /** Checks a body. `guesses.reads` then tells which declarations without a type it depends on. */
  check(body: Body): Facts {
    this.guesses.reads = new Set();
    return checkBody(this.program, body);
  }

  /** Takes in the body that was checked last. */
  add(body: Body, facts: Facts): void {
    const entry = new Entry(body, facts);
    this.entries.set(body.node, entry);
    this.noteReads(entry);
    this.uncollected.add(entry);
  }

  /** The site stays as it is written. A `var` has Java's meaning then, unless it is to be `unknown`. */
  close(site: Site, isUnknown: boolean): void {
    this.sites.close(site);
    this.siteChanged(site, isUnknown ? UNKNOWN : undefined);
  }

  reopen(site: Site): void {
    this.sites.reopen(site);
    this.siteChanged(site, undefined);
  }

  /** Has every body checked again, as after a class has gained type parameters. */
  invalidate(test: (entry: Entry) => boolean = () => true): void {
    this.program.assumptionsChanged();
    this.history.clear();
    for (const entry of this.entries.values()) if (test(entry)) this.unchecked.add(entry);
  }

  /** Has every body collected again from the facts that it has, as after a valid class has gained type parameters. */
  recollect(): void {
    this.program.assumptionsChanged();
    for (const entry of this.entries.values()) this.uncollected.add(entry);
  }

  /** Brings the bodies' constraints up to date, which opens the sites that they mention. Gives whether any changed. */
  refresh(): boolean {
    for (const entry of this.unchecked) {
      this.guarded(entry, () => (entry.facts = this.check(entry.body)));
      this.noteReads(entry);
      this.uncollected.add(entry);
    }
    this.unchecked.clear();
    const fresh = new Map<Entry, Collected>();
    for (const entry of this.uncollected)
      this.guarded(entry, () => fresh.set(entry, collect(this, entry.body, entry.facts)));
    this.uncollected.clear();
    const isSame = ([{ collected: old }, { constraints, touches, casts }]: [Entry, Collected]): boolean =>
      old.touches.length === touches.length &&
      old.touches.every(({ site }, i) => site === touches[i].site) &&
      old.casts.length === casts.length &&
      old.constraints.length === constraints.length &&
      fingerprintOf(old.constraints) === fingerprintOf(constraints);
    if ([...fresh].every(isSame)) return false;
    for (const [entry, collected] of fresh) {
      entry.collected = collected;
      for (const { site } of collected.touches) this.readersOf(site).add(entry);
    }
    return true;
  }

  private solve(): Solution {
    if (!this.sites.all.some((site) => site.opens === "type")) this.effort = Effort.Final;
    this.previous?.graph.retire();
    return solve({
      world: this.sites,
      search: this.search,
      decisions: this.decisions,
      constraints: [...this.entries.values()].map((entry) => entry.collected.constraints),
      sites: this.sites.all.filter((site) => this.sites.isOpen(site)),
      effort: this.effort,
      prefersInterfaces: this.options.prefersInterfaces,
    });
  }

  /** Goes on until neither checking again, nor a refinement, nor a bolder guess changes anything. */
  settle(): Solution {
    for (let isDecided = true; ;) {
      const solution: Solution = this.refresh() || isDecided ? this.solve() : this.previous!;
      this.previous = solution;
      const swings = this.adopt(solution);
      if (solution.exhausted.length > 0) return solution;
      const isSettled = this.unchecked.size + this.uncollected.size === 0;
      // A mixture that spoils its own evidence never settles: `id(id("a").length())` has an int only while it is a String.
      const effort = isSettled ? this.effort : Math.max(this.effort, Effort.Nearby);
      const isRefined = (isSettled || swings) && this.refinements.some((refine) => refine(solution, effort));
      isDecided = isRefined || isSettled;
      if (isRefined || !isSettled) continue;
      if (this.effort === Effort.Final) return solution;
      this.effort = nextEffort(solution, this.effort);
    }
  }

  /** The bodies in which a site's type matters. */
  readersOf(key: Declaration | Site): Set<Entry> {
    let readers = this.readers.get(key);
    if (readers === undefined) this.readers.set(key, (readers = new Set()));
    return readers;
  }

  private noteReads(entry: Entry): void {
    for (const declaration of this.guesses.reads) this.readersOf(declaration).add(entry);
  }

  private guarded(entry: Entry, work: () => void): void {
    try {
      work();
    } catch (error) {
      this.options.onCrash(entry.body, error);
    }
  }

  /** Makes a solution the guesses that the checker reads. Gives whether one of them has come back a second time. */
  private adopt(solution: Solution): boolean {
    let assumed = false;
    let swings = false;
    for (const site of this.sites.all) {
      if (site.opens !== "type" || !this.sites.isOpen(site)) continue;
      const type = solution.resolve(site.type);
      const before = this.resolved.get(site) ?? UNKNOWN;
      const history = this.history.get(site) ?? [];
      if (type === before || history.length >= MAX_CHANGES) continue;
      swings ||= history.includes(type) && history.indexOf(before) !== history.lastIndexOf(before);
      this.history.set(site, [...history, type]);
      this.resolved.set(site, type);
      assumed = true;
      this.assume(site, type === UNKNOWN ? undefined : type);
    }
    if (assumed) this.program.assumptionsChanged();
    return swings;
  }

  private siteChanged(site: Site, type: Type | undefined): void {
    this.resolved.delete(site);
    this.history.clear();
    if (site.opens === "type") {
      this.assume(site, type);
      this.program.assumptionsChanged();
    }
    for (const entry of this.readersOf(site)) this.uncollected.add(entry);
  }

  private assume(site: Site, type: Type | undefined): void {
    const declaration = site.declaration!;
    const whole = type && declaration.kind === "variable" ? withBracketsOf(declaration, type) : type;
    if (whole === undefined) this.guesses.types.delete(declaration);
    else this.guesses.types.set(declaration, whole);
    for (const entry of [...this.readersOf(declaration), ...this.readersOf(site)]) {
      // Java's own `var` has often found the same type already.
      const seen =
        site.position === "local" && declaration.kind === "variable" && entry.facts.variables.get(declaration);
      if (!seen || seen.type !== whole || entry.facts.diagnostics.length > 0) this.unchecked.add(entry);
    }
  }
}

/** Skips the steps that have nothing to work on. */
function nextEffort({ graph }: Solution, effort: number): number {
  const open = [...graph.cells.values()].filter((cell) => !cell.isValued && cell.demands.length > 0);
  const hasWork = (step: number): boolean =>
    step === Effort.Libraries
      ? open.some(({ demands }) => demands.some(({ demand }) => demand.kind === "member"))
      : step !== Effort.Impatient || open.some(({ waiting }) => waiting);
  let next = effort + 1;
  while (!hasWork(next)) next++;
  return next;
}
