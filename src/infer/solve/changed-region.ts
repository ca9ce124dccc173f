// Follows a change in a large component only as far as it reaches.
//
//     second() { return first().next(); }   third() { return second().next(); }
//
// Each of these calls resolves one round after the last. So only the constraints of the sites that have changed are solved again,
// while the sites around them keep their types. Where a type changes, its neighbours are next, and the checker goes on with the
// result. Fallbacks and preferred types can depend on uses that are far away. So once nothing changes here any more, one solving of
// the whole component confirms the types. Repairs, and what is written, only see that one.

import { UNKNOWN } from "../../types/construct.ts";
import { mentions } from "../../types/substitute.ts";
import type { Type } from "../../types/type.ts";
import { cached, distinct, reach } from "../../util/collections.ts";
import type { Fragment } from "../generate/fragments.ts";
import { isPlaceholder } from "../model/placeholder.ts";
import type { Site } from "../model/site.ts";
import type { SolvedComponent } from "../resolve/solved-component.ts";
import type { Input } from "./components.ts";

/** In a smaller component, such as those of the erased `jdk.jdeps`, the regions cost as much as they save. */
const MIN_VERTICES = 3000;

/** A program that has not settled in this many rounds may have a long chain, and need a round for each link. Then smaller ones count. */
const MANY_ROUNDS = 12;
const MIN_VERTICES_IN_CHAIN = 100;

/** Regions with more fragments than this share of the component's vertices are not much quicker to solve than all of it. */
const MAX_SHARE = 0.15;

/** A site in more fragments than these has so much evidence that a change in one of them seldom alters its type. */
const MAX_FRAGMENTS = 40;

export interface Surroundings {
  /** The fragments that mention a site, or none if there are more than `limit`. */
  fragmentsAt(site: Site, limit: number): readonly Fragment[];
  isOpen(site: Site): boolean;
  /** The type that the checker reads now. */
  typeOf(site: Site): Type | undefined;
  solve(input: Input, given: ReadonlyMap<Site, Type>): SolvedComponent;
}

export class ChangedRegion {
  private large: readonly SolvedComponent[] = [];
  /** The sites whose constraints have changed, and those whose overrides have. */
  private readonly constrained = new Set<Site>();
  private readonly overridden = new Set<Site>();
  /** The types that regions have found. A site takes each only once, so this ends, and a type that was refuted does not come back. */
  private readonly found = new Map<Site, Set<Type>>();
  /** How many fragments one call of `solve` may go through. It is 0 while no change has reached a large component. */
  private budget = 0;

  constructor(private readonly around: Surroundings) {}

  /** Starts afresh from a solving of whole components, which is the last of some `rounds` that have all changed a type. */
  reset(components: readonly SolvedComponent[], rounds: number): void {
    const least = rounds < MANY_ROUNDS ? MIN_VERTICES : MIN_VERTICES_IN_CHAIN;
    this.constrained.clear();
    this.overridden.clear();
    this.budget = 0;
    this.large = components.filter(({ graph, types }) => graph.vertices.size >= least && types.size > 0);
  }

  /** Lets each site take each type again. */
  forgetTypes(): void {
    this.found.clear();
  }

  noteOverride(site: Site): void {
    if (this.reaches([site])) this.overridden.add(site);
  }

  /** Notes the fragments that a body has gained or lost. */
  noteFragments(before: readonly Fragment[], after: readonly Fragment[]): void {
    if (this.large.length === 0) return;
    const gone = new Set(before);
    const fresh = after.filter((each) => !gone.delete(each));
    for (const { sites } of [...fresh, ...gone])
      if (this.reaches(sites)) for (const site of sites) this.constrained.add(site);
  }

  private reaches(sites: readonly Site[]): boolean {
    const reached = this.large.find(({ types }) => sites.some((site) => types.has(site)));
    if (reached !== undefined) this.budget = Math.max(this.budget, MAX_SHARE * reached.graph.vertices.size);
    return reached !== undefined;
  }

  /** Returns the new types that follow from the changes since the last call, as far as the budget goes. */
  solve(): Map<Site, Type> {
    const { around, budget } = this;
    const [constrained, overridden] = [[...this.constrained], new Set(this.overridden)];
    this.constrained.clear();
    this.overridden.clear();
    const types = new Map<Site, Type>();
    if (constrained.length > budget) return types;
    const known = new Map<Site, readonly Fragment[]>();
    const fragmentsAt = (site: Site): readonly Fragment[] =>
      cached(known, site, () =>
        around.isOpen(site) ? around.fragmentsAt(site, overridden.has(site) ? Infinity : MAX_FRAGMENTS) : [],
      );
    const mayChange = (site: Site): boolean => fragmentsAt(site).length > 0;
    const neighboursOf = (site: Site): Site[] => fragmentsAt(site).flatMap(({ sites }) => sites);
    const undecidedAround = (site: Site): Site[] =>
      neighboursOf(site).filter((each) => !this.hasEvidence(each) && mayChange(each));
    let spent = 0;
    for (let next = [...overridden, ...constrained].filter(mayChange); next.length > 0;) {
      const region = reach(next, undecidedAround);
      const fragments = distinct([...region].flatMap(fragmentsAt));
      if ((spent += fragments.length) > budget) break;
      const changed = this.solveRegion(region, fragments, types);
      next = changed.flatMap(neighboursOf).filter((site) => !region.has(site) && mayChange(site));
    }
    return types;
  }

  /** Puts the region's new types into `types`, and returns their sites. */
  private solveRegion(region: ReadonlySet<Site>, fragments: readonly Fragment[], types: Map<Site, Type>): Site[] {
    const { around } = this;
    const typeOf = (site: Site): Type => types.get(site) ?? around.typeOf(site) ?? UNKNOWN;
    const outside = fragments.flatMap(({ sites }) => sites).filter((site) => !region.has(site));
    const given = outside.filter((site) => site.opens === "type" && typeOf(site) !== UNKNOWN);
    const solved = around.solve({ fragments, sites: [...region] }, new Map(given.map((site) => [site, typeOf(site)])));
    const changed: Site[] = [];
    for (const [site, type] of solved.types) {
      if (type === UNKNOWN || type === typeOf(site) || this.found.get(site)?.has(type)) continue;
      cached(this.found, site, () => new Set()).add(type);
      types.set(site, type);
      changed.push(site);
    }
    return changed;
  }

  /** Whether all of a site's type follows from what flows in, so that a change in its uses leaves it as it is. */
  private hasEvidence(site: Site): boolean {
    const type = site.opens === "type" ? this.around.typeOf(site) : undefined;
    if (type === undefined || mentions(type, (part) => part === UNKNOWN)) return false;
    const placeholder = site.type;
    return !isPlaceholder(placeholder) || !this.large.some(({ graph }) => graph.vertices.get(placeholder)?.fallback);
  }
}
