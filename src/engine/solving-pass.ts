// Runs the codemods that solve: open the sites, settle, write, check again, and retreat until that finds no fault.

import { isNamedBy, mayGainParameters } from "../../codemods/candidates.ts";
import type { SolvingCodemod } from "../../codemods/codemod.ts";
import { isIgnored } from "../../codemods/ignored.ts";
import { bodiesOf } from "../check/check.ts";
import type { Body } from "../check/facts.ts";
import type { Fix } from "../rewrite/fix.ts";
import { spansAround } from "../solve/blame.ts";
import { Generalizer } from "../solve/generalize.ts";
import { Effort } from "../solve/guess/guess.ts";
import { Guesses } from "../solve/guesses.ts";
import { NEAR_ERROR, type Reason } from "../solve/leavings.ts";
import type { Site } from "../solve/model/hole.ts";
import { Parameterizer } from "../solve/parameterize.ts";
import { overlaps } from "../solve/provenance.ts";
import { Relevance } from "../solve/relevance.ts";
import { Retreat } from "../solve/retreat.ts";
import { acceptWider, adoptVariables, cutEndlessTypes, narrow, separateOverloads } from "../solve/second-thoughts.ts";
import type { Candidate } from "../solve/sites.ts";
import type { Solution } from "../solve/solution.ts";
import { Solver } from "../solve/solver.ts";
import type { Diagnostic } from "../source/diagnostic.ts";
import { isDialectFile, placeOf } from "../source/source-file.ts";
import { didYouMean } from "../symbols/spelling.ts";
import { lacksTypes } from "../syntax/dialect.ts";
import type { CompilationUnit, Node } from "../syntax/tree.ts";
import { walk } from "../syntax/walk.ts";
import { supertypesOf } from "../types/supertypes.ts";
import { OptionError } from "./contract.ts";
import { FirstCheck } from "./first-check.ts";
import { declareFunctions, functionUnits } from "./function-units.ts";
import { linkSites } from "./groups.ts";
import { DECLINED, noTypeError, skippedClass, skippedSites, untypedErrors, untypedSites } from "./leftovers.ts";
import { mentionTest, Outsiders, wordFor } from "./outsiders.ts";
import { editsByPath, type Group, groupId, type PassResult, type Settings } from "./pass.ts";
import { checkAgain, type Fault } from "./second-check.ts";
import type { Snapshot } from "./snapshot.ts";
import { subjectsOf } from "./subjects.ts";
import { byPlace, type Desk, write, type Written } from "./writing.ts";

const UNREADABLE_USER: Reason = { reason: "depends-on-error", message: "a file that could not be checked may use it" };

/** From a file's path to the indices of some of its bodies. */
export type BodyIndices = ReadonlyMap<string, ReadonlySet<number>>;

export class SolvingPass implements Desk {
  readonly solver: Solver;
  readonly generalizer: Generalizer;
  readonly retreat: Retreat;
  readonly taste: Desk["taste"];
  readonly codemods: readonly SolvingCodemod[];
  readonly owners = new Map<object, SolvingCodemod>();
  readonly editable: Set<CompilationUnit>;
  readonly declinedShortcuts = new Set<Node>();
  readonly before: Snapshot;
  /** The IDs of the open choices that a site is part of. */
  choicesAt: (site: Site) => readonly string[] = () => [];
  /** The fixes that have passed the second check. */
  written: readonly Written[] = [];
  private readonly settings: Settings;
  private readonly functions: readonly CompilationUnit[];
  private readonly first = new FirstCheck();
  private readonly outsiders: Outsiders;
  private readonly relevance: Relevance;
  private readonly fillsGaps: boolean;
  private readonly parameterizes: boolean;
  private parameterizer: Parameterizer | undefined;
  private retreats = 0;

  /** Checks the sources, or `only` those bodies of them. */
  constructor(before: Snapshot, codemods: readonly SolvingCodemod[], settings: Settings, only?: BodyIndices) {
    const { options } = settings;
    this.before = before;
    this.codemods = codemods;
    this.settings = settings;
    this.taste = settings.taste;
    this.editable = new Set(before.units);
    this.fillsGaps = codemods.some(({ name }) => name === "missing-types");
    this.parameterizes = codemods.some(({ name }) => name === "parameterize");
    this.functions = this.fillsGaps ? functionUnits(before) : [];
    const guesses = new Guesses();
    const program = before.program(guesses, this.functions);
    this.solver = new Solver(program, guesses, {
      opens: (candidate) => this.opens(candidate),
      prefersInterfaces: options.collections !== "classes",
      onCrash: ({ unit, node }, error) => this.first.report(unit, node, error),
    });
    this.generalizer = new Generalizer(this.solver, options.generics === "always");
    this.retreat = new Retreat(this.solver, this.generalizer);
    this.outsiders = new Outsiders(before.context, program);
    this.relevance = new Relevance(this.solver.sites);
    this.solver.refinements.push(cutEndlessTypes);
    if (this.fillsGaps) {
      this.solver.refinements.push(
        separateOverloads,
        narrow,
        adoptVariables,
        (solution, effort) => this.generalizer.refine(solution, effort),
        acceptWider,
      );
    }
    if (only === undefined) this.first.run(program, before.units, settings, (body) => this.takeIn(body));
    if (this.parameterizes) this.parameterize();
    for (const [path, indices] of only ?? []) {
      const bodies = bodiesOf(program, before.unitAt(path)!).filter((_, i) => indices.has(i));
      for (const body of bodies) this.first.guard(body.unit, body.node, () => this.takeIn(body));
    }
  }

  private opens(candidate: Candidate): Site["opens"] | undefined {
    const { unit, span, opens } = candidate;
    // What is missing in a file on the source path must be solved too, though it is not written.
    const isOurs = this.editable.has(unit) || (isDialectFile(unit.file) && opens === "type");
    for (const codemod of isOurs ? this.codemods : []) {
      const opened = codemod.opens(candidate, this.taste);
      if (opened === undefined) continue;
      this.owners.set(candidate, codemod);
      return isIgnored(unit, span.start, opens !== "type") ? undefined : opened;
    }
    return undefined;
  }

  private parameterize(): void {
    const { solver, taste } = this;
    const declared = [...solver.entries.values()].flatMap(({ body }) =>
      body.node.kind === "class" && this.editable.has(body.unit) ? [body.owner] : [],
    );
    for (const name of taste.classes) {
      const named = declared.filter((symbol) => isNamedBy(symbol, name));
      if (named.length === 0)
        throw new OptionError(
          `no class ${name} is among the sources. ${
            didYouMean(
              name,
              declared.map((each) => each.name),
            ) ?? ""
          }`.trim(),
        );
    }
    const classes = declared.filter(
      (symbol) =>
        mayGainParameters(symbol, taste) && !isIgnored(symbol.origin!.unit, symbol.origin!.node.nameStart, true),
    );
    // What the source path means must be known before any class changes.
    for (const body of this.outsiders.all()) this.first.guard(body.unit, body.node, () => this.takeIn(body));
    const parameterizer = new Parameterizer(solver, this.generalizer, this.retreat, classes, taste.classes.length > 0);
    parameterizer.plan();
    this.parameterizer = parameterizer;
    solver.refinements.push((solution, effort) => effort === Effort.Final && parameterizer.refine(solution));
  }

  /** Checks a body, and keeps it for the solver if a site may bear on it. */
  private takeIn(body: Body): void {
    const { solver } = this;
    const isDialect = this.fillsGaps && isDialectFile(body.unit.file);
    if (isDialect && body.node.kind !== "class") {
      walk(
        body.node,
        (node) => void (node.kind === "new" && node.type.arguments === undefined && solver.guesses.inferred.add(node)),
      );
    }
    const facts = solver.check(body);
    const opensRaw = this.codemods.some(({ name }) => name !== "missing-types");
    const readsGaps = (): boolean =>
      lacksTypes(body.unit) ||
      [...solver.guesses.reads].some((each) => each.kind === "method" || each.type === undefined) ||
      (solver.guesses.reads.size > 0 && facts.diagnostics.length > 0);
    // A class's header answers for the methods that it inherits from several sides.
    const joinsSupertypes =
      body.node.kind === "class" && body.node.interfaces.length + Number(body.node.superclass !== undefined) > 1;
    if (
      this.parameterizes ||
      joinsSupertypes ||
      (this.fillsGaps && readsGaps()) ||
      (opensRaw && this.relevance.test(body, facts))
    )
      solver.add(body, facts);
    else if (this.editable.has(body.unit)) this.first.diagnostics.push(...facts.diagnostics);
  }

  private takeInUsersOf(sites: readonly Site[]): boolean {
    const known = this.solver.entries.size;
    for (const body of this.outsiders.usersOf(sites)) {
      if (!this.solver.entries.has(body.node)) this.first.guard(body.unit, body.node, () => this.takeIn(body));
    }
    return this.solver.entries.size > known;
  }

  /** A solution that the solver itself finds no fault with. */
  settle(): Solution {
    const { solver } = this;
    this.settings.onProgress("solve", 0, 1);
    for (;;) {
      solver.refresh();
      if (this.takeInUsersOf(solver.sites.all.filter((site) => site.opens === "type"))) continue;
      this.leaveWhatUnreadFilesUse();
      const solution = solver.settle();
      if (!this.leaveWhatUnreadFilesUse() && !this.retreat.from(solution)) return solution;
    }
  }

  private leaveWhatUnreadFilesUse(): boolean {
    const { crashed } = this.first;
    const broken = [...this.before.files.values()]
      .filter(({ parsed }) => parsed.unit === undefined)
      .map(({ present }) => present.text);
    const texts = [...broken, ...[...crashed].map((unit) => unit.file.text)];
    if (texts.length === 0) return false;
    for (const unit of crashed) this.editable.delete(unit);
    const known = this.retreat.left.size;
    for (const site of this.solver.sites.all.filter((each) => this.solver.sites.isOpen(each))) {
      const word = wordFor(site);
      const isUsed = word !== undefined && texts.some(mentionTest(new Set([word || site.owner.name])));
      if (isUsed || crashed.has(site.unit)) this.retreat.leave(site, UNREADABLE_USER);
    }
    return this.retreat.left.size > known;
  }

  /** `settled` is the last solution, if nothing has been decided since. */
  finish(settled?: Solution): PassResult {
    let after: Snapshot | undefined;
    for (let known = settled; ; known = undefined) {
      const solution = known ?? this.settle();
      this.settings.onProgress("rewrite", 0, 1);
      const written = this.leaveUncertain(solution) || this.dropIdleParameters() ? undefined : write(this, solution);
      if (written === undefined || this.takeInUsersOf(written.flatMap(({ sites }) => sites))) continue;
      if (this.leaveDeclined(solution, written)) continue;
      const typed = written.map(({ fix }) => fix);
      const fixes = [...typed, ...declareFunctions(this.functions, [...this.editable], typed)];
      const edits = editsByPath(fixes);
      after = this.before.after(edits, false, after);
      this.settings.onProgress("check again", 0, 1);
      const rewrite = { before: this.solver.program, after, edits, keepsDescriptors: !this.taste.narrowOverrides };
      const faults = fixes.length === 0 ? [] : checkAgain(rewrite, subjectsOf(this, written));
      if (faults.length > 0) this.retreatFrom(faults, solution, written);
      else {
        this.written = written;
        const own = this.ownDiagnostics();
        const groups = (): Group[] => this.groupsOf(solution, written).map(({ group }) => group);
        return {
          before: this.before,
          after,
          fixes,
          groups,
          retreats: this.retreats,
          diagnostics: [...own, ...untypedErrors(this, [...own, ...this.before.diagnostics])],
          skipped: [...skippedSites(this, this.before), ...(this.parameterizer?.barren ?? []).map(skippedClass)],
        };
      }
    }
  }

  /** In a program with errors, a type is not written while something unknown flows into it. */
  private leaveUncertain(solution: Solution): boolean {
    const { sites } = this.solver;
    if (!this.fillsGaps || !this.ownDiagnostics().some(({ severity }) => severity === "error")) return false;
    const uncertain = sites.all.filter(
      (site) =>
        site.opens === "type" &&
        sites.isOpen(site) &&
        [...solution.cellsOf(site.type)].some((cell) => cell.waiting || (cell.blind && cell.guess?.rule === "default")),
    );
    for (const site of uncertain) this.retreat.leave(site, NEAR_ERROR);
    return uncertain.length > 0;
  }

  /** A type parameter is not declared for sites that are left without a type. */
  private dropIdleParameters(): boolean {
    const idle = [...this.generalizer.made.values()].filter(({ holes }) =>
      holes.every(({ site }) => this.retreat.isUnknown(site!)),
    );
    for (const made of idle) this.generalizer.undo(made);
    return idle.length > 0;
  }

  private leaveDeclined(solution: Solution, written: readonly Written[]): boolean {
    const declined = new Set(this.settings.options.declined);
    const groups =
      declined.size === 0 ? [] : this.groupsOf(solution, written).filter(({ group }) => declined.has(group.id));
    const sites = groups.flatMap((each) => each.sites).filter((site) => this.solver.sites.isOpen(site));
    for (const site of sites) this.retreat.leave(site, DECLINED);
    return sites.length > 0;
  }

  private groupsOf(solution: Solution, written: readonly Written[]): { group: Group; sites: Site[] }[] {
    const groupOf = linkSites(solution, written);
    const groups = new Map<object, Written[]>();
    for (const each of [...written].sort((a, b) => byPlace(a.fix, b.fix))) {
      const key = groupOf(each.sites[0]);
      if (groups.get(key)?.push(each) === undefined) groups.set(key, [each]);
    }
    return [...groups.values()].map((members) => {
      const sites = members.flatMap((each) => each.sites);
      const fixes: Fix[] = members.map(({ fix }) => fix);
      return {
        sites,
        group: { id: groupId(this.before, fixes[0]), fixes, choices: [...new Set(sites.flatMap(this.choicesAt))] },
      };
    });
  }

  private retreatFrom(faults: readonly Fault[], solution: Solution, written: readonly Written[]): void {
    this.retreats += faults.length;
    this.retreat.nextCheck();
    const known = this.declinedShortcuts.size;
    let moved = false;
    for (const fault of faults) {
      const { body, span } = fault;
      const around = spansAround(body.node, span, "local").slice(0, 4);
      const shortcuts = written.filter(
        ({ fix, shortcut }) => shortcut && fix.unit === body.unit && around.some((each) => overlaps(each, shortcut)),
      );
      for (const { shortcut } of shortcuts) this.declinedShortcuts.add(shortcut!);
      const untyped = untypedSites(this).length;
      if (shortcuts.length === 0 && this.retreat.fromFault(solution, this.solver.entries.get(body.node)!, span, fault))
        moved = true;
      const [site] = untypedSites(this).slice(untyped);
      if (site !== undefined)
        this.first.diagnostics.push(noTypeError(site, fault.message, placeOf(body.unit.file, span)));
    }
    if (moved || this.declinedShortcuts.size > known) return;
    // No site near a fault is left to blame, so all that the faulty classes and their supertypes have goes, and then all.
    const classes = new Set(faults.flatMap(({ body }) => [...supertypesOf(body.owner).keys()]));
    const sites = written.flatMap((each) => each.sites).filter((site) => this.solver.sites.isOpen(site));
    const near = sites.filter(({ owner, position }) => classes.has(owner) && position !== "local");
    for (const site of near.length > 0 ? near : sites) this.retreat.leave(site, faults[0]);
    if (sites.length > 0) return;
    for (const made of [...this.generalizer.made.values()]) this.generalizer.undo(made);
    this.editable.clear();
  }

  private ownDiagnostics(): Diagnostic[] {
    const entries = [...this.solver.entries.values()].filter(({ body }) => this.before.files.has(body.unit.file.path));
    return [
      ...this.first.diagnostics,
      ...entries.flatMap((entry) => this.retreat.errors.diagnosticsOf(entry)),
      ...this.retreat.diagnostics,
    ];
  }

  /** The bodies in which the raw types that are left matter. */
  bodiesWithSitesLeft(): BodyIndices {
    const { solver } = this;
    const left = [...this.retreat.left.keys()].filter(({ opens }) => opens === "arguments");
    const nodes = new Set(
      this.parameterizes && left.length > 0
        ? solver.entries.keys()
        : left.flatMap((site) => [...solver.readersOf(site)].map(({ body }) => body.node)),
    );
    const units = new Set([...nodes].map((node) => solver.entries.get(node)!.body.unit));
    const indicesIn = (unit: CompilationUnit): Set<number> =>
      new Set(
        bodiesOf(solver.program, unit).flatMap(({ node }, i) => (nodes.has(node) || node.kind === "class" ? [i] : [])),
      );
    return new Map([...units].map((unit) => [unit.file.path, indicesIn(unit)]));
  }
}
