// Solves a whole program in rounds: check the bodies under the present types, generate their constraints, solve those,
// and check again each body that has read a type that changed. So in `f(x) { return x.size(); }` the call has no method
// in the first round; once `x` has a candidate type, the checker itself resolves the call.

import { checkBody, resolveBody } from "../../check/check.ts";
import type { Body, Facts } from "../../check/facts.ts";
import type { Flow } from "../../flow/flow.ts";
import type { Diagnostic } from "../../source/diagnostic.ts";
import type { Program } from "../../symbols/program.ts";
import { withBracketsOf } from "../../symbols/source-members.ts";
import type { MethodDeclaration, New, Node } from "../../syntax/tree.ts";
import { UNKNOWN } from "../../types/construct.ts";
import type { ClassSymbol, Type, TypeVariable } from "../../types/type.ts";
import type { Undo } from "../../util/collections.ts";
import { FallbackPhase, nameOfPhase } from "../fallback/fallback.ts";
import { MemberSearch } from "../fallback/member-search.ts";
import { Entry } from "../generate/entry.ts";
import { type Fragment, fragmentsOf, reusing } from "../generate/fragments.ts";
import { generate } from "../generate/generate.ts";
import type { GeneratorState } from "../generate/generator.ts";
import type { CurrentTypes, Declaration, Generic } from "../model/assumptions.ts";
import type { CheckedProgram, Resolved } from "../model/checked-program.ts";
import type { Reason } from "../model/exclusion.ts";
import { Overrides } from "../model/overrides.ts";
import type { Placeholder } from "../model/placeholder.ts";
import { hasGainedParameters, type Site, type SiteSelector } from "../model/site.ts";
import type { SwappedCall } from "../model/swapped-call.ts";
import { describeChange } from "../model/trace.ts";
import { Solution } from "../resolve/solution.ts";
import type { Api } from "../sites/exposure.ts";
import { SiteTable, type SiteView } from "../sites/site-table.ts";
import { ChangedRegion } from "./changed-region.ts";
import { dependsOnAny, namesClass, usesClass } from "./class-users.ts";
import { Components } from "./components.ts";

/** How often a site's type may change between repairs. Two types that each undo the other would go on for ever. */
const MAX_CHANGES = 16;

/** The trace lists the sites that a round has changed, unless there are more than these. */
const MAX_TRACED = 20;

export interface SolverOptions {
  readonly select: SiteSelector;
  readonly api: Api;
  /** The flow analysis of the sources as they are written. */
  readonly flow: () => Flow;
  /** The names of rules to switch off: repairs, those that `applies` is asked about, or "taint". */
  readonly without: readonly string[];
  readonly prefersInterfaces: boolean;
  /** The calls whose arguments are to be read the right way round. */
  readonly swappedCalls: readonly SwappedCall[];
  /** Hears of a bug of ours in one body. The body then has no constraints. */
  readonly onCrash: (body: Body, error: unknown) => void;
  readonly onRound: () => void;
  /** Is called before each body and each component, and may throw. */
  readonly poll?: () => void;
  readonly trace: ((line: string) => void) | undefined;
}

export interface Round {
  readonly solution: Solution;
  /** Whether the checker has seen just these types, so that another round would give them again. */
  readonly isStable: boolean;
  /** Whether some site keeps going back and forth between two types. */
  readonly oscillates: boolean;
  /** How many rounds there have been since the last stable one. */
  readonly count: number;
  readonly phase: number;
}

/** What a repair may see of the solver. Only the log changes it. */
export interface SolverView {
  readonly program: Program;
  readonly sites: SiteView;
  readonly search: MemberSearch;
  readonly overrides: Pick<
    Overrides,
    "on" | "has" | "pinOf" | "pinnedHeads" | "isBanned" | "isDropped" | "isUnknown"
  > & {
    readonly excluded: ReadonlyMap<Site, Reason>;
    readonly overloads: ReadonlySet<MethodDeclaration>;
    readonly unchecked: ReadonlySet<Type>;
    readonly withoutShortcut: ReadonlySet<Node>;
    readonly errors: ReadonlySet<Diagnostic>;
  };
  readonly entries: ReadonlyMap<Body["node"], Readonly<Entry>>;
  readonly swappedCalls: readonly SwappedCall[];
  readonly previous: Solution | undefined;
  readonly flow: () => Flow;
  readonly current: {
    readonly typeParameters: ReadonlyMap<Generic, readonly TypeVariable[]>;
    readonly inferred: ReadonlySet<New>;
  };
  readersOf(key: Declaration | Site): ReadonlySet<Readonly<Entry>>;
  usesPlans(entry: Entry): boolean;
  entriesUnderPlans(): readonly Readonly<Entry>[];
  applies(rule: string): boolean;
  checkWithout(body: Body, sites: readonly Site[]): Facts;
}

export class Solver implements SolverView, GeneratorState {
  readonly program: Program;
  readonly current: CurrentTypes;
  readonly sites: SiteTable;
  readonly overrides: Overrides = new Overrides((placeholder) => {
    this.components.placeholderChanged(placeholder);
    if (placeholder.site !== undefined) this.region.noteOverride(placeholder.site);
  });
  readonly search: MemberSearch;
  readonly flow: () => Flow;
  readonly components: Components;
  readonly swappedCalls: readonly SwappedCall[];
  readonly joins = new Map<Node, Placeholder>();
  readonly interfaces = new Map<Node, ClassSymbol>();
  readonly entries = new Map<Body["node"], Entry>();
  previous: Solution | undefined = undefined;
  private readonly options: SolverOptions;

  private readonly readers = new Map<Declaration | Site, Set<Entry>>();
  private readonly resolved = new Map<Site, Type>();
  private readonly history = new Map<Site, readonly Type[]>();
  /** The components whose types `resolved` has. */
  private adopted = new Set<object>();
  private readonly unchecked = new Set<Entry>();
  private readonly ungenerated = new Set<Entry>();
  /** The declarations whose type parameters have changed since the last round. */
  private readonly regeneralized = new Set<Generic>();
  /** The same, of declarations in valid Java. */
  private readonly replanned = new Set<Generic>();
  /** The classes whose type parameters or supertypes have changed since the last round. */
  private readonly reshaped = new Set<ClassSymbol>();
  private readonly everGeneralized = new Set<ClassSymbol>();
  /** The classes with a site in their header that has been left or reopened since the last round. */
  private readonly toggledHeaders = new Set<ClassSymbol>();
  private readonly region: ChangedRegion = new ChangedRegion({
    fragmentsAt: (site, limit) => this.fragmentsAt(site, limit),
    isOpen: (site) => this.sites.isOpen(site),
    typeOf: (site) => this.resolved.get(site),
    solve: (input, given) => this.components.solveAlone(input, this.phase, given),
  });
  private phase: number = FallbackPhase.Demands;
  private rounds = 0;
  private unstableRounds = 0;

  constructor(
    private readonly checked: CheckedProgram,
    options: SolverOptions,
  ) {
    const { program, current } = checked;
    this.program = program;
    this.current = current;
    this.options = options;
    this.flow = options.flow;
    this.swappedCalls = options.swappedCalls;
    this.sites = new SiteTable(program, options.select, options.api, !options.without.includes("taint"));
    this.search = new MemberSearch(program);
    const { prefersInterfaces } = options;
    this.components = new Components(
      { world: this.sites, search: this.search, overrides: this.overrides, prefersInterfaces },
      current,
      options.poll,
    );
  }

  /** A named rule that is no repair calls this when its condition holds. Returns false if it is switched off. */
  applies(rule: string): boolean {
    if (this.options.without.includes(rule)) return false;
    this.options.trace?.(`  ${rule}: applies`);
    return true;
  }

  /** Checks a body as if these sites had no type. It leaves no trace. */
  checkWithout(body: Body, sites: readonly Site[]): Facts {
    const { types } = this.current;
    const before = sites.map(({ declaration }) => [declaration!, types.get(declaration!)] as const);
    for (const [declaration] of before) types.set(declaration, UNKNOWN);
    this.program.assumptionsChanged("missing-types");
    const facts = checkBody(this.program, body);
    for (const [declaration, type] of before) {
      if (type === undefined) types.delete(declaration);
      else types.set(declaration, type);
    }
    this.program.assumptionsChanged("missing-types");
    // Each check gives the body's anonymous classes their supertypes anew.
    resolveBody(this.program, body);
    return facts;
  }

  add(checked: Resolved): void {
    const entry = new Entry(checked.body, checked.facts);
    this.entries.set(checked.body.node, entry);
    this.takeFacts(entry, checked);
  }

  /** The site stays as it is written. The reason, if there is one, is for the user. */
  exclude(site: Site, reason: Reason | undefined): Undo {
    if (!this.sites.isOpen(site)) return () => undefined;
    if (reason !== undefined) this.overrides.excluded.set(site, reason);
    this.sites.close(site);
    this.siteChanged(site, this.overrides.isUnknown(site) ? UNKNOWN : undefined);
    return () => {
      this.overrides.excluded.delete(site);
      this.sites.reopen(site);
      this.siteChanged(site, undefined);
    };
  }

  /**
   * Has the users of a declaration looked at again, as its type parameters or their bounds have changed.
   *
   * @param isPlanned says that the declaration is valid Java. Its users then keep the facts of the original, which the second check
   * compares with: once `Box` has a parameter, a new check would take `box.history()` for a call on a raw type
   */
  typeParametersChanged(node: Generic | undefined, isPlanned = false): void {
    this.program.assumptionsChanged();
    this.forgetChanges();
    if (node?.kind === "class") this.everGeneralized.add(this.program.classOf(node)!);
    if (node !== undefined) (isPlanned ? this.replanned : this.regeneralized).add(node);
  }

  /** Puts the bodies that use some of the declarations, or of the classes, into a queue, and empties both sets. */
  private queueUsers(nodes: Set<Generic>, classes: Set<ClassSymbol>, queue: Set<Entry>): void {
    for (const node of nodes) if (node.kind === "class") classes.add(this.program.classOf(node)!);
    const signatures = nodes.size === 0 ? [] : this.sites.all.filter(({ method }) => nodes.has(method!));
    const readers = signatures.flatMap((site) => [...this.readersOf(site)]);
    if (classes.size > 0) {
      const isAffected = dependsOnAny(classes);
      this.components.forgetThoseWith(isAffected);
      readers.push(...[...this.entries.values()].filter((entry) => usesClass(entry, isAffected)));
    }
    for (const entry of readers) {
      queue.add(entry);
      // The same constraints may mean something else, now that a variable has another name or bound.
      entry.fragments = [];
    }
    nodes.clear();
    classes.clear();
  }

  /** The bodies whose constraints can depend on a plan. The others have no site, and name no class that has ever gained parameters. */
  entriesUnderPlans(): Entry[] {
    const isAffected = dependsOnAny(this.everGeneralized);
    return [...this.entries.values()].filter((entry) => {
      const { constraints, touches } = entry.generated;
      return (
        constraints.length + touches.length > 0 ||
        entry.body.node.kind === "class" ||
        this.ungenerated.has(entry) ||
        namesClass(entry, isAffected)
      );
    });
  }

  /** Has those bodies generated again from the facts that they have, as after a valid class has gained type parameters. */
  regenerate(): void {
    this.program.assumptionsChanged();
    this.components.forgetAll();
    for (const entry of this.entriesUnderPlans()) this.ungenerated.add(entry);
  }

  regenerateBody({ node }: Body): void {
    this.ungenerated.add(this.entries.get(node)!);
  }

  /** A plan in a class's header is seen wherever a value of that class goes. Any other is seen only by the readers of its site. */
  planChanged(placeholder: Placeholder): void {
    const site = placeholder.site!;
    if (site.position === "supertype") return this.regenerate();
    this.components.placeholderChanged(placeholder);
    for (const entry of this.readersOf(site)) this.ungenerated.add(entry);
  }

  /** Brings the bodies' constraints up to date, which opens the sites that they mention.  */
  refresh(): void {
    this.queueUsers(this.regeneralized, this.reshaped, this.unchecked);
    this.queueUsers(this.replanned, new Set(), this.ungenerated);
    for (const entry of this.unchecked)
      this.guarded(entry, () => this.takeFacts(entry, this.checked.check(entry.body)));
    this.unchecked.clear();
    for (const entry of this.ungenerated) this.guarded(entry, () => this.generate(entry));
    this.ungenerated.clear();
  }

  private generate(entry: Entry): void {
    const generated = generate(this, entry.body, entry.facts);
    const fragments = fragmentsOf(generated.constraints, this.sites);
    const old = entry.fragments;
    Object.assign(entry, old.length === 0 ? { generated, fragments } : reusing(old, fragments, generated));
    this.region.noteFragments(old, entry.fragments);
    for (const { site } of generated.touches) this.readersOf(site).add(entry);
  }

  fragments(): Fragment[] {
    const fragments: Fragment[] = [];
    for (const entry of this.entries.values()) for (const fragment of entry.fragments) fragments.push(fragment);
    return fragments;
  }

  private fragmentsAt(site: Site, limit: number): Fragment[] {
    const found: Fragment[] = [];
    for (const { fragments } of this.readersOf(site))
      if (found.push(...fragments.filter(({ sites }) => sites.includes(site))) > limit) return [];
    return found;
  }

  private solve(): Solution {
    if (!this.sites.all.some((site) => site.opens === "type")) this.phase = FallbackPhase.Final;
    if (this.toggledHeaders.size > 0) this.components.forgetThoseWith(dependsOnAny(this.toggledHeaders));
    this.toggledHeaders.clear();
    const fragments = this.fragments();
    const sites = this.sites.all.filter((site) => this.sites.isOpen(site));
    return new Solution(this.sites, this.overrides, fragments, this.components.solve({ fragments, sites }, this.phase));
  }

  /** Checks what has to be, solves, and makes the result what the checker reads from now on. */
  round(): Round {
    this.options.onRound();
    const checked = this.unchecked.size;
    this.refresh();
    while (this.solveRegion()) this.refresh();
    const solution = (this.previous = this.solve());
    this.region.reset(solution.components, this.unstableRounds);
    const { changed, oscillates } = this.adopt(solution);
    const { phase } = this;
    this.options.trace?.(
      `round ${++this.rounds} (${nameOfPhase(phase)}): ${checked} bodies checked, ${this.components.solvedCount} of ${solution.components.length} components solved, ${changed.length} sites changed`,
    );
    for (const site of changed.length <= MAX_TRACED ? changed : [])
      this.options.trace?.(describeChange(site, this.resolved.get(site)!));
    const isStable = this.unchecked.size + this.ungenerated.size + this.reshaped.size === 0;
    this.unstableRounds = isStable ? 0 : this.unstableRounds + 1;
    return {
      solution,
      isStable,
      count: this.unstableRounds,
      oscillates,
      phase,
    };
  }

  /** Returns whether the checker has new types to read. */
  private solveRegion(): boolean {
    const types = this.region.solve();
    if (types.size === 0 || !this.applies("solve-region")) return false;
    for (const [site, type] of types) this.setType(site, type);
    return true;
  }

  private setType(site: Site, type: Type): void {
    this.resolved.set(site, type);
    this.assume(site, type === UNKNOWN ? undefined : type);
  }

  restart(site: Site): void {
    if (this.resolved.has(site)) this.siteChanged(site, undefined);
  }

  /** Lets each site change as often again. */
  forgetChanges(): void {
    this.history.clear();
    this.adopted.clear();
    this.region.forgetTypes();
  }

  /** Allows the next kind of fallback that has anything to work on. */
  nextPhase(): void {
    this.phase = phaseAfter(this.previous!, this.phase);
  }

  /** Whether a body involves a type that was planned before solving, along with the type parameters of classes. */
  usesPlans({ generated }: Entry): boolean {
    return generated.touches.some(
      ({ site }) => this.sites.bridged.has(site) || (site.input === "valid-java" && hasGainedParameters(site)),
    );
  }

  /** The bodies in which a site's type matters. */
  readersOf(key: Declaration | Site): Set<Entry> {
    let readers = this.readers.get(key);
    if (readers === undefined) this.readers.set(key, (readers = new Set()));
    return readers;
  }

  private takeFacts(entry: Entry, checked: Resolved): void {
    entry.facts = this.checked.keep(checked);
    for (const declaration of checked.reads) this.readersOf(declaration).add(entry);
    this.ungenerated.add(entry);
  }

  private guarded(entry: Entry, work: () => void): void {
    this.options.poll?.();
    try {
      work();
    } catch (error) {
      this.options.onCrash(entry.body, error);
    }
  }

  /** Makes a solution the types that the checker reads. */
  private adopt(solution: Solution): { changed: Site[]; oscillates: boolean } {
    const changed: Site[] = [];
    let oscillates = false;
    const fresh = solution.components.filter((each) => !this.adopted.has(each));
    this.adopted = new Set(solution.components);
    for (const { types } of fresh)
      for (const [site, type] of types) {
        const before = this.resolved.get(site) ?? UNKNOWN;
        if (type === before) continue;
        const history = this.history.get(site) ?? [];
        if (history.length >= MAX_CHANGES) continue;
        oscillates ||= history.includes(type) && history.indexOf(before) !== history.lastIndexOf(before);
        this.history.set(site, [...history, type]);
        changed.push(site);
        this.setType(site, type);
      }
    return { changed, oscillates };
  }

  private siteChanged(site: Site, type: Type | undefined): void {
    this.resolved.delete(site);
    if (site.position === "supertype") this.toggledHeaders.add(site.owner);
    this.forgetChanges();
    if (site.input === "untyped" && site.node !== undefined)
      this.current.raw[this.sites.isOpen(site) ? "delete" : "add"](site.node);
    if (site.input === "untyped") {
      this.assume(site, type);
    }
    for (const entry of this.readersOf(site)) this.ungenerated.add(entry);
  }

  private assumeArguments(site: Site, type: Type | undefined): void {
    if (type?.kind === "class") this.current.arguments.set(site.node!, type.arguments);
    else this.current.arguments.delete(site.node!);
    if (site.position === "supertype" && site.owner.nesting !== "anonymous") this.reshaped.add(site.owner);
    for (const entry of this.readersOf(site)) this.unchecked.add(entry);
  }

  private assume(site: Site, type: Type | undefined): void {
    this.program.assumptionsChanged(site.opens === "type" || site.position === "creation" ? "missing-types" : "any");
    if (site.opens !== "type") return this.assumeArguments(site, type);
    const declaration = site.declaration!;
    this.components.declarationChanged(declaration);
    const whole = type && declaration.kind === "variable" ? withBracketsOf(declaration, type) : type;
    if (whole === undefined) this.current.types.delete(declaration);
    else this.current.types.set(declaration, whole);
    for (const entry of [...this.readersOf(declaration), ...this.readersOf(site)]) {
      // Java's own `var` has often found the same type already.
      const seen =
        site.position === "local" && declaration.kind === "variable" && entry.facts.variables.get(declaration);
      if (!seen || seen.type !== whole || entry.facts.diagnostics.length > 0) this.unchecked.add(entry);
    }
  }
}

/** Skips the steps that have nothing to work on. */
function phaseAfter({ graph }: Solution, phase: number): number {
  const open = [...graph.vertices.values()].filter((vertex) => !vertex.isValued && vertex.demands.length > 0);
  const hasWork = (step: number): boolean =>
    step === FallbackPhase.Libraries
      ? open.some(({ demands }) => demands.some(({ demand }) => demand.kind === "member"))
      : step !== FallbackPhase.IgnorePending || open.some(({ flowsFromUnknown }) => flowsFromUnknown);
  let next = phase + 1;
  while (!hasWork(next)) next++;
  return next;
}
