// Inference as the engine sees it: add bodies, solve, and say which results the second check has turned down.

import type { Body, Facts } from "../check/facts.ts";
import type { Diagnostic } from "../source/diagnostic.ts";
import { isDialectFile, type Span } from "../source/source-file.ts";
import type { Program } from "../symbols/program.ts";
import { lacksTypes } from "../syntax/dialect.ts";
import type { CompilationUnit, New, Node } from "../syntax/tree.ts";
import { walk } from "../syntax/walk.ts";
import type { ClassSymbol } from "../types/type.ts";
import { groupBy, type Undo, undoAll } from "../util/collections.ts";
import type { Candidate } from "./candidates.ts";
import { FallbackPhase } from "./fallback/fallback.ts";
import { generate } from "./generate/generate.ts";
import { type Links, linksOf, withLinks } from "./generate/links.ts";
import { InferredTypes } from "./inferred-types.ts";
import type { Declaration } from "./model/assumptions.ts";
import type { CheckedProgram } from "./model/checked-program.ts";
import { type Reason } from "./model/exclusion.ts";
import { type Generalization } from "./model/generalization.ts";
import { exclude, type Proposal } from "./model/overrides.ts";
import { type Placeholder, placeholdersIn } from "./model/placeholder.ts";
import type { Site } from "./model/site.ts";
import { blameFault, type Fault } from "./repair/faults.ts";
import { OverrideLog } from "./repair/log.ts";
import type { RepairState } from "./repair/protocol.ts";
import { RepairRunner } from "./repair/runner.ts";
import type { NumberCast } from "./repair/meaning/boxed-numbers.ts";
import { ErrorSearch } from "./repair/search.ts";
import {
  CHECK_REPAIRS,
  CONFLICT_REPAIRS,
  FAULT_REPAIRS,
  FINAL_REPAIRS,
  ROUND_REPAIRS,
  SITE_REPAIRS,
  WRITING_REPAIRS,
} from "./repair/strategies.ts";
import { Relevance } from "./sites/relevance.ts";
import { Solver, type SolverOptions } from "./solve/rounds.ts";
import { Generalizer } from "./type-parameters/by-component/generalize.ts";
import { hasSurplusArguments } from "./type-parameters/by-component/mentions.ts";
import { Parameterizer } from "./type-parameters/by-unification/parameterizer.ts";
import { GainedParameters } from "./type-parameters/gained-parameters.ts";

export interface InferenceOptions extends SolverOptions {
  /** The kinds of code in which `select` opens sites. */
  readonly inputs: ReadonlySet<Site["input"]>;
  /** Whether classes may gain type parameters, which changes what every mention of them means. */
  readonly changesClasses: boolean;
  /** Whether to add type parameters even where a class would do. */
  readonly alwaysGeneralizes: boolean;
  /** The errors that the program has under these types, in the bodies that were added or elsewhere. */
  readonly errorsUnder: (types: InferredTypes) => readonly Diagnostic[];
  /** Hears of each body that is checked and not kept, as no site bears on it. */
  readonly onRelease: (body: Body, facts: Facts) => void;
  /** Hears of each body that is added and needs no inferred type, so that what is `unknown` in it stays so. */
  readonly onTypedBody: (body: Body, facts: Facts) => void;
  /** Whether the user has marked a `new` as meant to be raw. */
  readonly staysRaw: (unit: CompilationUnit, creation: New) => boolean;
}

/** What was written for some sites. */
export interface WrittenSites {
  readonly fix: { readonly unit: CompilationUnit };
  readonly sites: readonly Site[];
  /** A removed cast, or a `new` with a diamond. It is given up first if the second check finds a fault near it. */
  readonly shortcut: Node | undefined;
}

export type RuleErrors = "always" | "if-kept" | "never";

export class Inference {
  readonly program: Program;
  private readonly solver: Solver;
  private readonly gained: GainedParameters;
  private readonly state: RepairState;
  private readonly log: OverrideLog;
  private readonly repairs: RepairRunner;
  private readonly errors: ErrorSearch;
  private readonly relevance: Relevance;
  private readonly offered = new Set<ClassSymbol>();

  constructor(
    private readonly checked: CheckedProgram,
    private readonly options: InferenceOptions,
  ) {
    this.program = checked.program;
    const solver = (this.solver = new Solver(checked, options));
    checked.take(
      () => options.changesClasses || solver.sites.inputs.has("untyped") || solver.current.inferred.size > 0,
    );
    const gained = (this.gained = new GainedParameters(solver));
    const generalizer = new Generalizer(solver, gained, options.alwaysGeneralizes);
    this.state = { solver, gained, generalizer, offered: this.offered };
    this.log = new OverrideLog(solver, gained, options.trace);
    this.repairs = new RepairRunner(this.state, this.log, options.inputs, options.without);
    this.errors = new ErrorSearch(this.state, this.log, this.repairs);
    this.relevance = new Relevance(solver.sites);
  }

  has(body: Body): boolean {
    return this.solver.entries.has(body.node);
  }

  /** The types and bindings of any body, as they are known so far. */
  factsOf(body: Body): Facts {
    return this.solver.entries.get(body.node)?.facts ?? this.checked.resolve(body).facts;
  }

  /**
   * Checks a body. If no site bears on it, it is not kept, and this returns the checker's last word on it.
   *
   * @param rules says when to look for the errors of `check/rules`. "never" is for a body that is known to have none
   */
  add(body: Body, rules: RuleErrors = "always"): readonly Diagnostic[] {
    const { solver, checked } = this;
    const { inputs, changesClasses } = this.options;
    const { node, unit } = body;
    if (inputs.has("untyped") && isDialectFile(unit.file) && node.kind !== "class")
      walk(node, (each) => {
        if (each.kind === "new" && !each.type.arguments && !this.options.staysRaw(unit, each))
          solver.current.inferred.add(each);
      });
    const resolved = checked.resolve(body);
    const { facts, reads } = resolved;
    if (rules === "always" || reads.size > 0) checked.withRuleErrors(resolved);
    const readsMissingTypes = (): boolean =>
      lacksTypes(unit) ||
      hasSurplusArguments(facts) ||
      [...reads].some((each) => each.kind === "method" || each.type === undefined) ||
      (reads.size > 0 && facts.diagnostics.length > 0);
    // The parameters of a lambda for a missing interface are read too, and never get a type.
    const isOwn = (each: Declaration): boolean =>
      each.kind === "variable" && facts.variables.get(each)?.owner === undefined && facts.variables.has(each);
    if (!lacksTypes(unit) && [...reads].every(isOwn)) this.options.onTypedBody(body, facts);
    // A class's header answers for the methods that it inherits from several sides.
    const joinsSupertypes = node.kind === "class" && node.interfaces.length + Number(node.superclass !== undefined) > 1;
    const isRelevant =
      changesClasses ||
      joinsSupertypes ||
      (inputs.has("untyped") && readsMissingTypes()) ||
      (inputs.has("valid-java") && this.relevance.test(body, facts));
    if (isRelevant) solver.bodies.add(rules === "never" ? resolved : checked.withRuleErrors(resolved));
    else this.options.onRelease(body, facts);
    return isRelevant ? [] : facts.diagnostics;
  }

  /** The open sites that the bodies added so far mention. */
  openSites(): Site[] {
    const { sites } = this.solver;
    this.solver.bodies.refresh();
    return sites.all.filter((site) => sites.isOpen(site));
  }

  /** Which sites the bodies added so far link. */
  links(): Links {
    this.solver.bodies.refresh();
    return linksOf(this.solver.bodies.fragments());
  }

  /** Whether a body has passed a collection to a generic method whose raw code may put in other things. */
  distrustsCallee({ node }: Body): boolean {
    return this.solver.distrustingCallers.has(node);
  }

  /** Some links, and those that have shown only in solving. */
  withSolvedLinks(links: Links): Links {
    return withLinks(links, this.solver.components.reachedHeaders);
  }

  /** For each cast that may become redundant, its file and each site that its operand depends on. */
  castOperands(): { readonly unit: CompilationUnit; readonly site: Site }[] {
    return [...this.solver.entries.values()].flatMap(({ body: { unit }, generated: { casts, touches } }) =>
      casts.flatMap(({ node }) =>
        touches.flatMap(({ site, span }) =>
          node.operand.start <= span.start && span.end <= node.end ? { unit, site } : [],
        ),
      ),
    );
  }

  /** Decides, before solving, which of these classes and their static methods gain type parameters. */
  parameterize(classes: readonly ClassSymbol[], areNamed: boolean): void {
    for (const symbol of classes) this.offered.add(symbol);
    const { solver } = this;
    new Parameterizer(
      solver,
      ({ body, facts }) => generate(solver, body, facts),
      this.log,
      this.offered,
      areNamed,
    ).plan();
    solver.regenerate();
  }

  /**
   * Returns types with which inference itself finds no fault.
   *
   * It ends. Between two repairs a site's type changes a limited number of times, and there are five phases. Each proposal
   * of a repair must add an override that is not yet in force, which is asserted. There are finitely many of those, and only
   * the error search, which has its own limits, retracts any.
   */
  solve(): InferredTypes {
    const { repairs } = this;
    let casts: readonly NumberCast[] = [];
    for (;;) {
      const round = this.solver.round();
      const { solution, isStable, oscillates, phase } = round;
      if (repairs.applyFirst(ROUND_REPAIRS, round)) continue;
      // A conflict can keep the types from settling: in `id(id("a").length())` there is an int only while there is none.
      if (!isStable && oscillates)
        repairs.applyByComponent(CONFLICT_REPAIRS, { ...round, phase: Math.max(phase, FallbackPhase.Nearby) });
      if (!isStable || repairs.applyByComponent(CONFLICT_REPAIRS, round)) continue;
      if (phase !== FallbackPhase.Final) this.solver.nextPhase();
      else if (!repairs.applyFirst(FINAL_REPAIRS, round) && !this.errors.step(solution)) {
        const types = new InferredTypes(this.state, solution, this.errors, casts);
        const unfinished = { solution, errors: this.options.errorsUnder(types), misreadings: types.misreadings };
        // The cast in `fold(prices, (double) 0, add)` shows only while `fold` is generic, and an error takes that back.
        if (unfinished.errors.length > 0) casts = types.numberCasts();
        if (!repairs.applyFirst(WRITING_REPAIRS, unfinished)) return types;
      }
    }
  }

  /** Leaves those of the sites that are about to be written whose arguments would say nothing, or too much. */
  review(sites: readonly Site[]): void {
    const solution = this.solver.previous!;
    for (const site of sites.filter(({ opens }) => opens === "arguments")) {
      const vertices = placeholdersIn(site.type).map((placeholder) => solution.graph.vertexOf(placeholder));
      const repairs = SITE_REPAIRS.filter(({ input = site.input }) => input === site.input);
      // A site may have been left already, along with another parameter of its method.
      this.repairs.applyFirst(repairs, { site, solution, vertices }, (proposal) =>
        proposal.some((each) => this.log.isNew(each)),
      );
    }
  }

  /**
   * Gives up something for each fault that the second check has found in what was written. Returns whether there was
   * anything left to give up. `causesOf` returns the sites in the changed declarations that the code at a fault uses.
   */
  reject(faults: readonly Fault[], written: readonly WrittenSites[], causesOf: (fault: Fault) => Site[]): boolean {
    const { solver } = this;
    const solution = solver.previous!;
    const changed = new Set<Site | Placeholder | Span>();
    const byUnit = groupBy(written, ({ fix }) => fix.unit);
    let hasRepaired = false;
    for (const fault of faults) {
      const entry = solver.entries.get(fault.body.node);
      if (entry === undefined) continue;
      const shortcuts = (byUnit.get(fault.body.unit) ?? []).flatMap(({ shortcut }) => shortcut ?? []);
      const context = { fault, entry, solution, changed, shortcuts, ...blameFault(solver, entry, fault, changed) };
      const noteChanges = (proposal: Proposal): boolean => {
        for (const override of proposal) {
          if ("placeholder" in override) changed.add(override.placeholder);
          else if (override.kind === "exclude") changed.add(override.site);
          else if (override.kind === "cast-to-raw") changed.add(override.span);
        }
        return true;
      };
      if (this.repairs.applyFirst(FAULT_REPAIRS, context, noteChanges)) hasRepaired = true;
    }
    return (
      hasRepaired ||
      this.repairs.applyFirst(CHECK_REPAIRS, { faults, written: written.flatMap(({ sites }) => sites), causesOf })
    );
  }

  /** The site stays as it is written, and the rest is solved without it. */
  exclude(site: Site, reason: Reason): void {
    this.log.apply("requested", [exclude(site, reason)]);
  }

  /** The declaration does not gain its type parameters. */
  withdraw(generalization: Generalization): void {
    this.log.apply("requested", [{ kind: "withdraw", generalization }]);
  }

  /** Returns a function that takes back all that is decided from now on. */
  checkpoint(): Undo {
    return undoAll([() => this.solver.forgetChanges(), this.log.checkpoint(), this.errors.checkpoint()]);
  }

  choose({ overrides }: Candidate): void {
    this.log.apply("pick", overrides);
  }
}
