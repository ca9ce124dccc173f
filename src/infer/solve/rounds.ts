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
import type { Entry } from "../generate/entry.ts";
import type { GeneratorState } from "../generate/generator.ts";
import type { CurrentTypes, Declaration, Generic } from "../model/assumptions.ts";
import type { CheckedProgram } from "../model/checked-program.ts";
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
import { dependsOnAny } from "./class-users.ts";
import { Components } from "./components.ts";
import { type BodyListener, KeptBodies } from "./kept-bodies.ts";

/** How often a site's type may change between repairs. Two types that each undo the other would go on for ever. */
const MAX_CHANGES = 16;

/** The trace lists the sites that a round has changed, unless there are more than these. */
const MAX_TRACED = 20;

export interface SolverOptions extends Pick<BodyListener, "onCrash" | "poll"> {
  readonly select: SiteSelector;
  readonly api: Api;
  /** The flow analysis of the sources as they are written. */
  readonly flow: () => Flow;
  /** The names of rules to switch off: repairs, those that `applies` is asked about, or "taint". */
  readonly without: readonly string[];
  readonly prefersInterfaces: boolean;
  /** The calls whose arguments are to be read the right way round. */
  readonly swappedCalls: readonly SwappedCall[];
  readonly onRound: () => void;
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
  /** The sites whose types it has changed. */
  readonly changed: readonly Site[];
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
  readonly bodies: Pick<KeptBodies, "underPlans">;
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
  readonly distrustingCallers = new Set<Body["node"]>();
  readonly bodies: KeptBodies;
  readonly entries: ReadonlyMap<Body["node"], Entry>;
  previous: Solution | undefined = undefined;
  private readonly options: SolverOptions;

  private readonly resolved = new Map<Site, Type>();
  private readonly history = new Map<Site, readonly Type[]>();
  /** The components whose types `resolved` has. */
  private adopted = new Set<object>();
  /** The classes with a site in their header that has been left or reopened since the last round. */
  private readonly toggledHeaders = new Set<ClassSymbol>();
  private readonly region: ChangedRegion = new ChangedRegion({
    fragmentsAt: (site, limit) => this.bodies.fragmentsAt(site, limit),
    isOpen: (site) => this.sites.isOpen(site),
    typeOf: (site) => this.resolved.get(site),
    solve: (input, given) => this.components.solveAlone(input, this.phase, given),
  });
  private phase: number = FallbackPhase.Demands;
  private rounds = 0;
  private unstableRounds = 0;

  constructor(checked: CheckedProgram, options: SolverOptions) {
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
    this.bodies = new KeptBodies(checked, this, {
      onCrash: options.onCrash,
      poll: options.poll,
      onFragments: (before, after) => this.region.noteFragments(before, after),
      onReshaped: (isAffected) => this.components.forgetThoseWith(isAffected),
    });
    this.entries = this.bodies.entries;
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

  /** Has the users of a declaration looked at again, as its type parameters or their bounds have changed. */
  typeParametersChanged(node: Generic | undefined, isPlanned = false): void {
    this.program.assumptionsChanged();
    this.forgetChanges();
    if (node !== undefined) this.bodies.typeParametersChanged(node, isPlanned);
  }

  /** Has all solved again that can depend on a plan, as after a valid class has gained type parameters. */
  regenerate(): void {
    this.program.assumptionsChanged();
    this.components.forgetAll();
    this.bodies.regenerate(this.bodies.underPlans());
  }

  /** A plan in a class's header is seen wherever a value of that class goes. Any other is seen only by the readers of its site. */
  planChanged(placeholder: Placeholder): void {
    const site = placeholder.site!;
    if (site.position === "supertype") return this.regenerate();
    this.components.placeholderChanged(placeholder);
    this.bodies.regenerate(this.readersOf(site));
  }

  private solve(): Solution {
    if (!this.sites.all.some((site) => site.opens === "type")) this.phase = FallbackPhase.Final;
    if (this.toggledHeaders.size > 0) this.components.forgetThoseWith(dependsOnAny(this.toggledHeaders));
    this.toggledHeaders.clear();
    const fragments = this.bodies.fragments();
    const sites = this.sites.all.filter((site) => this.sites.isOpen(site));
    return new Solution(this.sites, this.overrides, fragments, this.components.solve({ fragments, sites }, this.phase));
  }

  /** Checks what has to be, solves, and makes the result what the checker reads from now on. */
  round(): Round {
    this.options.onRound();
    const checked = this.bodies.unchecked.size;
    do this.bodies.refresh();
    while (this.solveRegion());
    const solution = (this.previous = this.solve());
    this.region.reset(solution.components, this.unstableRounds);
    const { changed, oscillates } = this.adopt(solution);
    const { phase } = this;
    this.options.trace?.(
      `round ${++this.rounds} (${nameOfPhase(phase)}): ${checked} bodies checked, ${this.components.solvedCount} of ${solution.components.length} components solved, ${changed.length} sites changed`,
    );
    for (const site of changed.length <= MAX_TRACED ? changed : [])
      this.options.trace?.(describeChange(site, this.resolved.get(site)!));
    const isStable = this.bodies.isUpToDate;
    this.unstableRounds = isStable ? 0 : this.unstableRounds + 1;
    return {
      solution,
      isStable,
      count: this.unstableRounds,
      changed,
      oscillates,
      phase,
    };
  }

  /** Returns whether the checker has new types to read. */
  private solveRegion(): boolean {
    const types = this.region.solve();
    if (types.size === 0 || !this.applies("solve-region")) return false;
    for (const [site, type] of types) this.setType(site, type);
    this.adopted.clear();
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
    return this.bodies.readersOf(key);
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
    if (site.input === "untyped") this.assume(site, type);
    this.bodies.regenerate(this.readersOf(site));
  }

  private assumeArguments(site: Site, type: Type | undefined): void {
    if (type?.kind === "class") this.current.arguments.set(site.node!, type.arguments);
    else this.current.arguments.delete(site.node!);
    if (site.position === "supertype" && site.owner.nesting !== "anonymous") this.bodies.reshaped.add(site.owner);
    for (const entry of this.readersOf(site)) this.bodies.unchecked.add(entry);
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
      if (!seen || seen.type !== whole || entry.facts.diagnostics.length > 0) this.bodies.unchecked.add(entry);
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
