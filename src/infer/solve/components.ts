// Solves the connected components of the constraint graph one by one, and keeps the result of each until its input
// changes. Most repairs concern one component among thousands, so most rounds solve next to nothing.
//
// A component's input is its fragments and open sites, the overrides on its placeholders, the phase, and the
// signatures that its member look-ups read.

import type { MethodDeclaration } from "../../syntax/tree.ts";
import type { ClassSymbol, Type } from "../../types/type.ts";
import { append } from "../../util/collections.ts";
import { work } from "../../util/work.ts";
import type { Fragment } from "../generate/fragments.ts";
import { linksOf } from "../generate/links.ts";
import type { Graph } from "../graph/graph.ts";
import type { Vertex } from "../graph/vertex.ts";
import type { CurrentTypes, Declaration } from "../model/assumptions.ts";
import type { Head } from "../model/head.ts";
import type { Placeholder } from "../model/placeholder.ts";
import type { Site } from "../model/site.ts";
import { type SolvedComponent } from "../resolve/solved-component.ts";
import { type ComponentProblem, solve } from "./solve-component.ts";

export interface Input {
  readonly fragments: readonly Fragment[];
  /** The open ones. A site that no constraint mentions needs a type too. */
  readonly sites: readonly Site[];
}

interface Known extends Input {
  readonly result: SolvedComponent;
}

export class Components {
  /** How many components the last `solve` had to solve. */
  solvedCount = 0;
  /** The links that solving has added so far: a site of a component, and a site in a class's header that its values reach. */
  readonly reachedHeaders: (readonly Site[])[] = [];
  /** By its first site or, if it has none, its first fragment. */
  private known = new Map<object, Known>();
  private readonly stale = new WeakSet<object>();
  private readonly readers = new Map<Declaration, Graph[]>();

  constructor(
    private readonly setting: Pick<ComponentProblem, "world" | "search" | "overrides" | "prefersInterfaces">,
    private readonly current: CurrentTypes,
    private readonly poll?: () => void,
  ) {}

  placeholderChanged({ graph }: Placeholder): void {
    if (graph !== undefined) this.stale.add(graph);
  }

  declarationChanged(declaration: Declaration): void {
    for (const graph of this.readers.get(declaration) ?? []) this.stale.add(graph);
    this.readers.delete(declaration);
  }

  /** For a change that only values of some classes see, as when one gains a type parameter. */
  forgetThoseWith(isAffected: (symbol: ClassSymbol) => boolean): void {
    const isOfOne = (head: Head | undefined): boolean => head?.kind === "class" && isAffected(head.symbol);
    this.forgetThoseWhere(({ heads, chosen }) => isOfOne(chosen) || heads.some(isOfOne));
  }

  forgetThoseWhere(test: (vertex: Vertex) => boolean): void {
    for (const { result } of this.known.values())
      for (const vertex of result.graph.vertices.values()) if (test(vertex)) this.stale.add(result.graph);
  }

  forgetThoseOverriding(method: MethodDeclaration): void {
    for (const { fragments, result } of this.known.values())
      if (fragments.some(({ constraints }) => constraints.some(({ overriding }) => overriding === method)))
        this.stale.add(result.graph);
  }

  /** For a change that any component may see. */
  forgetAll(): void {
    this.known.clear();
    this.readers.clear();
  }

  /** It ends, as each further turn has fewer components. */
  solve(whole: Input, phase: number): SolvedComponent[] {
    this.solvedCount = 0;
    for (;;) {
      const known = new Map<object, Known>();
      let isComplete = true;
      for (const input of partition(whole)) {
        const key = input.sites[0] ?? input.fragments[0];
        let component = this.known.get(key);
        if (component === undefined || !this.isGood(component, input, phase)) {
          component = { fragments: input.fragments, sites: input.sites, result: this.solveOne(input, phase) };
          if (this.reachesOut(component)) isComplete = false;
        }
        known.set(key, component);
      }
      this.known = known;
      if (isComplete) return [...known.values()].map(({ result }) => result);
    }
  }

  private isGood({ fragments, sites, result }: Known, input: Input, phase: number): boolean {
    const isSame = <T>(a: readonly T[], b: readonly T[]): boolean =>
      a.length === b.length && a.every((each, i) => each === b[i]);
    if (this.stale.has(result.graph) || phase >= result.waitsForPhase) return false;
    return isSame(fragments, input.fragments) && isSame(sites, input.sites);
  }

  /** Solves some constraints, and keeps nothing. */
  solveAlone({ fragments, sites }: Input, phase: number, given?: ReadonlyMap<Site, Type>): SolvedComponent {
    this.poll?.();
    const constraints = fragments.map((fragment) => fragment.constraints);
    const { world, search, overrides, prefersInterfaces } = this.setting;
    const result = solve({ world, search, overrides, prefersInterfaces, constraints, sites, given, phase });
    work.verticesSolved += result.graph.vertices.size;
    return result;
  }

  private solveOne(input: Input, phase: number): SolvedComponent {
    this.solvedCount++;
    const [result, reads] = this.current.notingReads(() => this.solveAlone(input, phase));
    for (const declaration of reads) append(this.readers, declaration, result.graph);
    return result;
  }

  /** A value of a class whose header is a site reaches that site wherever it goes. Then the two components are one. */
  private reachesOut({ fragments, sites, result: { graph } }: Known): boolean {
    if (fragments.length === 0) return false;
    let own: Set<Site> | undefined;
    let hasReached = false;
    for (const { site } of graph.vertices.keys()) {
      if (site?.position !== "supertype") continue;
      own ??= new Set([...sites, ...fragments.flatMap((fragment) => fragment.sites)]);
      if (own.has(site)) continue;
      own.add(site);
      this.reachedHeaders.push([sites[0] ?? site, site]);
      fragments[0].sites.push(site);
      hasReached = true;
    }
    if (hasReached) this.stale.add(graph);
    return hasReached;
  }
}

function partition({ fragments, sites }: Input): Iterable<Input> {
  const groupOf = linksOf(fragments);
  const parts = new Map<object, { fragments: Fragment[]; sites: Site[] }>();
  const partOf = (key: object): { fragments: Fragment[]; sites: Site[] } => {
    let part = parts.get(key);
    if (part === undefined) parts.set(key, (part = { fragments: [], sites: [] }));
    return part;
  };
  for (const each of fragments) partOf(each.sites.length === 0 ? each : groupOf(each.sites[0])).fragments.push(each);
  for (const site of sites) partOf(groupOf(site)).sites.push(site);
  return parts.values();
}
