// Gives type parameters to classes that hold `Object`, and then to the static methods that pass values through.
//
// A class takes two turns, once its supertypes have had theirs. In the first, each argument of a supertype that nothing
// decides becomes a parameter. In the second, so does each field that still only carries values from a parameter to a
// result. All other sites follow by evidence and demand.

import { typeScopeAt } from "../symbols/scope-at.ts";
import { Flag } from "../syntax/tree.ts";
import { typeVariable } from "../types/construct.ts";
import { mentions } from "../types/substitute.ts";
import { supertypesOf } from "../types/supertypes.ts";
import type { ClassSymbol, Type, TypeVariable } from "../types/type.ts";
import type { Generalization, Generalizer } from "./generalize.ts";
import { type Cell, reach } from "./graph/cell.ts";
import { needsCast } from "./graph/object-flows.ts";
import type { Generic } from "./guesses.ts";
import type { Leavings } from "./leavings.ts";
import { type Hole, holesIn, isHole, type Site } from "./model/hole.ts";
import { isWithin } from "./provenance.ts";
import { Region } from "./regions.ts";
import type { Solution } from "./solution.ts";
import type { Solver } from "./solver.ts";
import { freeName } from "./variable-names.ts";

/** A class with more than these reads worse than its raw self. */
const MAX_PARAMETERS = 3;

export class Parameterizer {
  private readonly solver: Solver;
  private readonly generalizer: Generalizer;
  private readonly leavings: Leavings;
  private readonly areNamed: boolean;
  private readonly classes: ReadonlySet<ClassSymbol>;
  /** The classes that have turns left, and which is next. */
  private readonly turns = new Map<ClassSymbol, "supertypes" | "fields">();
  private methodRounds = 4;

  constructor(
    solver: Solver,
    generalizer: Generalizer,
    leavings: Leavings,
    classes: readonly ClassSymbol[],
    areNamed: boolean,
  ) {
    this.solver = solver;
    this.generalizer = generalizer;
    this.leavings = leavings;
    this.areNamed = areNamed;
    this.classes = new Set(classes);
    for (const symbol of classes) this.turns.set(symbol, "supertypes");
    solver.decisions.withholdsObjects = true;
  }

  /** Gives whether some declaration gained or lost a parameter. */
  refine(solution: Solution): boolean {
    const sites = new Map<ClassSymbol, Site[]>();
    for (const site of this.solver.sites.all) {
      if (this.solver.sites.isOpen(site) && sites.get(site.owner)?.push(site) === undefined)
        sites.set(site.owner, [site]);
    }
    while (this.turns.size > 0) {
      const gaining = this.ready().filter((symbol) => this.takeTurn(solution, symbol, sites.get(symbol) ?? []));
      if (gaining.length > 0) return this.changed();
    }
    if (
      this.methodRounds-- > 0 &&
      [...this.classes].filter((each) => this.methodsOf(solution, sites.get(each) ?? [])).length > 0
    ) {
      return this.changed();
    }
    this.methodRounds = 0;
    return this.dropUnused(solution) ? this.changed() : this.noteLeaks(solution);
  }

  private changed(): true {
    this.solver.recollect();
    return true;
  }

  /** The classes whose supertypes are done. Those whose fields' classes are done too go first. */
  private ready(): ClassSymbol[] {
    const waits = (symbol: ClassSymbol, on: Iterable<ClassSymbol>): boolean =>
      [...on].some((other) => other !== symbol && this.turns.has(other));
    const free = [...this.turns.keys()].filter((symbol) => !waits(symbol, supertypesOf(symbol).keys()));
    const held = (symbol: ClassSymbol): ClassSymbol[] =>
      [...symbol.fields.values()].flatMap(({ type, flags }) => (flags & Flag.Static ? [] : classesIn(type)));
    const first = free.filter((symbol) => this.turns.get(symbol) === "supertypes" || !waits(symbol, held(symbol)));
    const outermost = free.filter(({ nesting }) => nesting === "top");
    return [first, outermost, free, [...this.turns.keys()]].find((each) => each.length > 0)!;
  }

  private takeTurn(solution: Solution, symbol: ClassSymbol, sites: readonly Site[]): boolean {
    const known = symbol.typeParameters.length;
    if (this.turns.get(symbol) === "supertypes") {
      this.turns.set(symbol, "fields");
      this.fromSupertypes(solution, sites);
    } else {
      this.turns.delete(symbol);
      this.fromFields(solution, sites);
      if (this.areNamed && symbol.typeParameters.length === 0) this.fromAbstractMethods(sites);
    }
    return symbol.typeParameters.length > known;
  }

  private isUndecided(solution: Solution, cell: Cell): boolean {
    const head = solution.headOf(cell);
    return !this.solver.decisions.picked.has(cell.hole) && (head === undefined || head === solution.graph.types.object);
  }

  private fromSupertypes(solution: Solution, sites: readonly Site[]): void {
    const own = sites.filter(({ position }) => position === "supertype");
    const shared = new Map<Hole, Hole>();
    // Two supertypes that meet in one interface must agree on its arguments.
    for (const a of own) {
      for (const b of own.slice(0, own.indexOf(a))) {
        for (const ancestor of a.type.kind === "class" ? supertypesOf(a.type.symbol).keys() : []) {
          const [ours, theirs] = [a, b].map(({ type }) => this.solver.sites.asSuper(type, ancestor)?.arguments ?? []);
          ours
            .map((each) => this.throughPicks(each, a))
            .forEach((hole, i) => hole && theirs[i] && shared.set(hole, this.throughPicks(theirs[i], b) ?? hole));
        }
      }
    }
    for (const site of own.filter(({ node }) => node!.name !== "Comparable")) {
      for (const cell of solution.cellsOf(site.type)) {
        if (!this.isUndecided(solution, cell) || cell.hole.site !== site) continue;
        const twin = this.solver.decisions.picked.get(shared.get(cell.hole) ?? cell.hole);
        const isFixed =
          cell.exact !== undefined ||
          (cell.lowers.length > 0 && cell.lowers.every(({ type }) => type !== solution.graph.types.object));
        if (twin?.kind === "variable") this.pick(site.owner.origin!.node, [cell.hole], twin);
        else if (!isFixed) this.gain(site.owner.origin!.node, [cell.hole], [cell.hole.parameter!.name]);
      }
    }
  }

  private throughPicks(argument: Type, site: Site): Hole | undefined {
    return isHole(argument) && argument.site === site ? argument : undefined;
  }

  private fromFields(solution: Solution, sites: readonly Site[]): void {
    const covered = new Set<Cell>();
    const fields = sites.filter(
      ({ position, declaration }) => position === "field" && (declaration!.flags & Flag.Static) === 0,
    );
    const later: Hole[] = [];
    for (const site of fields.sort((a, b) => a.span.start - b.span.start)) {
      const { node } = site.owner.origin!;
      const near = (edges: (cell: Cell) => Cell["out"], end: "from" | "to", start: Cell): Set<Cell> =>
        reach([start], (cell) =>
          edges(cell)
            .filter((edge) => !edge.lens && isWithin(edge.cause, site.unit, node))
            .map((edge) => edge[end]),
        );
      for (const hole of holesIn(site.type)) {
        const cell = solution.graph.cellOf(hole);
        if (site.type.kind === "class" && site.type.symbol === site.owner) later.push(hole);
        if (covered.has(cell) || later.includes(hole) || !this.isUndecided(solution, cell)) continue;
        const [before, after] = [near((each) => each.into, "from", cell), near((each) => each.out, "to", cell)];
        const has = (cells: Set<Cell>, position: Site["position"]): boolean =>
          [...cells].some((each) => each.hole.site?.position === position);
        const isMixed = [...before].some(
          ({ heads, lowers }) =>
            heads[0]?.kind === "variable" ||
            lowers.some(({ type, cause }) => type !== solution.graph.types.object && isWithin(cause, site.unit, node)),
        );
        const isCarrier =
          (has(before, "parameter") && has(after, "result")) ||
          (this.areNamed && site.opens === "object" && before.size + after.size > 2);
        if (!isCarrier || isMixed || site.owner.typeParameters.length >= MAX_PARAMETERS) continue;
        const name = hole.parameter?.name ?? { key: "K" }[site.declaration!.name as string];
        const isValue =
          site.declaration!.name === "value" && site.owner.typeParameters.some((each) => each.name === "K");
        this.gain(node, [hole], isValue ? ["V"] : name === undefined ? [] : [name]);
        for (const each of [...before, ...after]) covered.add(each);
      }
    }
  }

  /** An interface has no code to tell its `Object`s apart, so one that is asked for by name gets one parameter for all. */
  private fromAbstractMethods(sites: readonly Site[]): void {
    const own = sites.filter(
      ({ opens, method }) => opens === "object" && method?.hasBody === false && method.name !== "equals",
    );
    if (own.length > 0)
      this.gain(
        own[0].owner.origin!.node,
        own.flatMap(({ type }) => holesIn(type)),
        [],
      );
  }

  private methodsOf(solution: Solution, sites: readonly Site[]): boolean {
    const seen = new Set<Cell>();
    let gained = false;
    for (const site of sites) {
      const { method, position } = site;
      if (position !== "parameter" || (method!.flags & Flag.Static) === 0 || method!.typeParameters.length > 0)
        continue;
      for (const hole of holesIn(site.type)) {
        const cell = solution.graph.cellOf(hole);
        if (seen.has(cell) || !this.isUndecided(solution, cell) || cell.exact !== undefined) continue;
        const { cells, places } = new Region(solution, cell, method!);
        for (const each of cells) seen.add(each);
        const inputs = places.filter((place) => place.hole.site!.position === "parameter");
        const links =
          inputs.length < places.length ||
          inputs.some((place) => place.rigid && place.hole.site!.opens === "arguments");
        if (
          !links ||
          !places.some((place) => place.hole.site!.opens === "arguments") ||
          places.some((place) => !this.isUndecided(solution, place))
        )
          continue;
        const roles = places.flatMap((place) =>
          /^[KV]$/.test(place.hole.parameter?.name ?? "") ? [place.hole.parameter!.name] : [],
        );
        this.gain(
          method!,
          places.map((place) => place.hole),
          roles,
        );
        gained = true;
      }
    }
    return gained;
  }

  private gain(node: Generic, holes: readonly Hole[], preferred: readonly string[]): void {
    const { program, guesses } = this.solver;
    const known = guesses.typeParameters.get(node) ?? [];
    const scope = typeScopeAt(
      program,
      holes[0].site!.unit,
      node.kind === "class" ? node.bodyStart + 1 : node.nameStart,
    );
    const variable = typeVariable(freeName(node, scope, preferred, known), program.types.object);
    guesses.typeParameters.set(node, [...known, variable]);
    program.assumptionsChanged();
    this.pick(node, holes, variable);
  }

  private pick(node: Generic, holes: readonly Hole[], variable: TypeVariable): void {
    const { unit, owner } = holes[0].site!;
    const made: Generalization = this.generalizer.made.get(node) ?? { unit, owner, node, key: node, holes: [] };
    this.generalizer.made.set(node, made);
    made.holes.push(...holes);
    for (const hole of holes) this.solver.decisions.picked.set(hole, variable);
  }

  /** A parameter goes again when retreats have closed the sites that it was made for. */
  private dropUnused(solution: Solution): boolean {
    const { sites, guesses, decisions, program } = this.solver;
    const isLive = (hole: Hole): boolean =>
      sites.isOpen(hole.site!) && [...solution.cellsOf(hole.site!.type)].some((cell) => cell.hole === hole);
    let dropped = false;
    for (const made of [...this.generalizer.made.values()].filter(({ holes }) => holes[0].site!.opens !== "type")) {
      const variables = guesses.typeParameters.get(made.node)!;
      const isUsed = (variable: TypeVariable): boolean =>
        made.holes.filter((hole) => decisions.picked.get(hole) === variable && isLive(hole)).length > 0;
      const used = variables.filter(isUsed);
      if (used.length === variables.length) continue;
      dropped = true;
      for (const [hole, head] of decisions.picked)
        if (head.kind === "variable" && variables.includes(head) && !used.includes(head)) decisions.picked.delete(hole);
      guesses.typeParameters.set(made.node, used);
      if (used.length === 0) this.generalizer.made.delete(made.node);
    }
    program.assumptionsChanged();
    for (const site of sites.all) {
      const isPlain =
        site.opens === "arguments" && site.type.kind === "class" && site.type.symbol.typeParameters.length === 0;
      if (isPlain && sites.isOpen(site)) this.solver.close(site, false);
      if (isPlain) this.leavings.left.delete(site);
    }
    return dropped;
  }

  /** A class that casts an `Object` to its variable may hand out anything under that name. */
  private noteLeaks(solution: Solution): boolean {
    const { leaky } = this.solver.decisions;
    const known = leaky.size;
    const resolve = (type: Type): Type => solution.resolve(type);
    for (const { collected } of this.solver.entries.values()) {
      for (const each of collected.constraints)
        if (needsCast(each, resolve, solution.graph.types.object)) leaky.add(resolve(each.to));
    }
    for (const { hole, heads } of solution.graph.cells.values()) {
      if (hole.parameter !== undefined && leaky.has(hole.parameter) && heads[0]?.kind === "variable")
        leaky.add(heads[0]);
    }
    return leaky.size > known;
  }
}

function classesIn(type: Type): ClassSymbol[] {
  const found: ClassSymbol[] = [];
  mentions(type, (part) => part.kind === "class" && found.push(part.symbol) < 0);
  return found;
}
