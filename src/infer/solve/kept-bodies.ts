// The bodies that inference keeps, each with its facts and constraints. It knows which types each has read, and brings
// those up to date that a change has made stale: a new type for `size()` has its callers checked and generated again.

import type { Body } from "../../check/facts.ts";
import type { ClassSymbol } from "../../types/type.ts";
import { cached } from "../../util/collections.ts";
import { Entry } from "../generate/entry.ts";
import { type Fragment, fragmentsOf, reusing } from "../generate/fragments.ts";
import { generate } from "../generate/generate.ts";
import type { GeneratorState } from "../generate/generator.ts";
import type { Declaration, Generic } from "../model/assumptions.ts";
import type { CheckedProgram, Resolved } from "../model/checked-program.ts";
import type { Site } from "../model/site.ts";
import { dependsOnAny, namesClass, usesClass } from "./class-users.ts";

export interface BodyListener {
  /** Hears of a bug of ours in one body. The body then has no constraints. */
  readonly onCrash: (body: Body, error: unknown) => void;
  /** Is called before each body and each component, and may throw. */
  readonly poll?: (() => void) | undefined;
  readonly onFragments: (before: readonly Fragment[], after: readonly Fragment[]) => void;
  /** Hears that the classes which pass the test have other type parameters or supertypes. */
  readonly onReshaped: (isAffected: (symbol: ClassSymbol) => boolean) => void;
}

export class KeptBodies {
  readonly entries = new Map<Body["node"], Entry>();
  /** The bodies that must be checked again, and those that need only be generated again. */
  readonly unchecked = new Set<Entry>();
  readonly ungenerated = new Set<Entry>();
  /** The classes whose type parameters or supertypes have changed since the last refresh. */
  readonly reshaped = new Set<ClassSymbol>();
  /** The declarations whose type parameters have changed since then, in untyped code and in valid Java. */
  private readonly regeneralized = new Set<Generic>();
  private readonly replanned = new Set<Generic>();
  private readonly everGeneralized = new Set<ClassSymbol>();
  private readonly readers = new Map<Declaration | Site, Set<Entry>>();

  constructor(
    private readonly checked: CheckedProgram,
    private readonly state: GeneratorState,
    private readonly listener: BodyListener,
  ) {}

  /** Whether the checker has seen the present types in every body. */
  get isUpToDate(): boolean {
    return this.unchecked.size + this.ungenerated.size + this.reshaped.size === 0;
  }

  add(resolved: Resolved): void {
    const entry = new Entry(resolved.body, resolved.facts);
    this.entries.set(resolved.body.node, entry);
    this.takeFacts(entry, resolved);
  }

  /** The bodies in which a site's type matters. */
  readersOf(key: Declaration | Site): Set<Entry> {
    return cached(this.readers, key, newSet);
  }

  /**
   * @param isPlanned says that the declaration is valid Java. Its users then keep the facts of the original, which the second check
   * compares with: once `Box` has a parameter, a new check would take `box.history()` for a call on a raw type
   */
  typeParametersChanged(node: Generic, isPlanned: boolean): void {
    if (node.kind === "class") this.everGeneralized.add(this.checked.program.classOf(node)!);
    (isPlanned ? this.replanned : this.regeneralized).add(node);
  }

  /** The bodies whose constraints can depend on a plan. The others have no site, and name no class that has ever gained parameters. */
  underPlans(): Entry[] {
    const isAffected = dependsOnAny(this.everGeneralized);
    return [...this.entries.values()].filter((entry) => {
      const { constraints, touches } = entry.generated;
      const mayHaveSite = constraints.length + touches.length > 0 || this.ungenerated.has(entry);
      return mayHaveSite || entry.body.node.kind === "class" || namesClass(entry, isAffected);
    });
  }

  /** Has these bodies generated again from the facts that they have. */
  regenerate(entries: Iterable<Entry>): void {
    for (const entry of entries) this.ungenerated.add(entry);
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

  fragments(): Fragment[] {
    const fragments: Fragment[] = [];
    for (const entry of this.entries.values()) for (const fragment of entry.fragments) fragments.push(fragment);
    return fragments;
  }

  /** The fragments that mention a site, or none if there are more than `limit`. */
  fragmentsAt(site: Site, limit: number): Fragment[] {
    const found: Fragment[] = [];
    for (const { fragments } of this.readersOf(site))
      if (found.push(...fragments.filter(({ sites }) => sites.includes(site))) > limit) return [];
    return found;
  }

  /** Puts the bodies that use some of the declarations, or of the classes, into a queue, and empties both sets. */
  private queueUsers(nodes: Set<Generic>, classes: Set<ClassSymbol>, queue: Set<Entry>): void {
    for (const node of nodes) if (node.kind === "class") classes.add(this.checked.program.classOf(node)!);
    const signatures = nodes.size === 0 ? [] : this.state.sites.all.filter(({ method }) => nodes.has(method!));
    const readers = signatures.flatMap((site) => [...this.readersOf(site)]);
    if (classes.size > 0) {
      const isAffected = dependsOnAny(classes);
      this.listener.onReshaped(isAffected);
      for (const entry of this.entries.values()) if (usesClass(entry, isAffected)) readers.push(entry);
    }
    for (const entry of readers) {
      queue.add(entry);
      // The same constraints may mean something else, now that a variable has another name or bound.
      entry.fragments = [];
    }
    nodes.clear();
    classes.clear();
  }

  private takeFacts(entry: Entry, resolved: Resolved): void {
    entry.facts = this.checked.keep(resolved);
    for (const declaration of resolved.reads) this.readersOf(declaration).add(entry);
    this.ungenerated.add(entry);
  }

  private generate(entry: Entry): void {
    const generated = generate(this.state, entry.body, entry.facts);
    const fragments = fragmentsOf(generated.constraints, this.state.sites);
    const old = entry.fragments;
    Object.assign(entry, old.length === 0 ? { generated, fragments } : reusing(old, fragments, generated));
    this.listener.onFragments(old, entry.fragments);
    for (const { site } of generated.touches) this.readersOf(site).add(entry);
  }

  private guarded(entry: Entry, work: () => void): void {
    this.listener.poll?.();
    try {
      work();
    } catch (error) {
      this.listener.onCrash(entry.body, error);
    }
  }
}

const newSet = (): Set<Entry> => new Set();
