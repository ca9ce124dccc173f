// The type parameters that classes and methods have gained in this run. Each change returns a function that undoes it.

import { mentions, substitute } from "../../types/substitute.ts";
import type { ClassSymbol, Type, TypeVariable } from "../../types/type.ts";
import { added, distinct, saved, type Undo, undoAll } from "../../util/collections.ts";
import type { Generic } from "../model/assumptions.ts";
import type { Generalization, GenericDeclaration } from "../model/generalization.ts";
import type { AddVariable, Gain, UseVariable } from "../model/overrides.ts";
import { type Placeholder } from "../model/placeholder.ts";
import { type Site } from "../model/site.ts";
import type { Solver } from "../solve/rounds.ts";
import { type GroupPlace, placeFor } from "./group.ts";
import { inDeclarationOrder, isMentioned, namesFor } from "./naming.ts";
import { encloses } from "./scope.ts";

export class GainedParameters {
  readonly made = new Map<Generic | Placeholder, Generalization>();
  /** The declarations and sites that get type parameters even where a class would do. */
  readonly forced = new Set<Generic | Site>();
  /** The classes that have as many type parameters as the written types that name them have arguments. */
  readonly counted = new Set<Generic>();
  /** The keys and placeholders of the generalizations that were withdrawn. */
  readonly refused = new Set<Generic | Placeholder>();
  /** For each new variable, how it came about, with its counterparts in the methods that override each other. */
  readonly additions = new Map<TypeVariable, AddVariable>();

  constructor(private readonly solver: Solver) {}

  /** Whether a type parameter was gained, and not written or planned. */
  has(variable: TypeVariable): boolean {
    return this.additions.has(variable);
  }

  /** The first of a class's parameters that neither its text nor any site has yet. */
  unusedParameterOf({ typeParameters, origin }: ClassSymbol): TypeVariable | undefined {
    const taken = this.solver.overrides.pinnedHeads;
    return typeParameters.find((each) => !taken.has(each) && !isMentioned(origin!.node, each.name));
  }

  areUnused({ typeParameters, origin }: ClassSymbol): boolean {
    if (typeParameters.some(({ name }) => isMentioned(origin!.node, name))) return false;
    const { previous, overrides } = this.solver;
    const heads = [...overrides.pinnedHeads, ...[...previous!.graph.vertices.values()].map((each) => each.heads[0])];
    return !heads.some((head) => head?.kind === "variable" && typeParameters.includes(head));
  }

  add(addition: AddVariable): Undo {
    const { gains } = addition;
    const undos = gains.map(({ declaration, variable, pinned }) => {
      this.additions.set(variable, addition);
      this.solver.sites.gainedVariables.add(variable);
      return this.pin(declaration, declaration.node, variable, pinned);
    });
    const [{ declaration, variable }] = gains;
    const all = [...this.gainedBy(declaration.node), variable];
    const { superclass, interfaces } = declaration.owner;
    const inherited = [superclass, ...interfaces].flatMap((type) => type?.arguments ?? []);
    // A variable that a written supertype has as an argument is at no site.
    const placesOf = (each: TypeVariable): GroupPlace[] =>
      inherited.includes(each)
        ? [{ position: "supertype", declaration: undefined, start: 0, index: inherited.indexOf(each) }]
        : this.placesOf(each);
    const ordered = this.counted.has(declaration.node) ? all : inDeclarationOrder(all, placesOf);
    for (const { node } of gains.map((each) => each.declaration))
      undos.push(
        this.declare(
          node,
          ordered.flatMap((each) => this.gainIn(node, each)?.variable ?? []),
        ),
      );
    return undoAll([...undos, ...gains.map((each) => this.rename(each.declaration))]);
  }

  use({ declaration, variable, places }: UseVariable): Undo {
    const { node } = declaration;
    const hasGained = this.gainedBy(node).includes(variable);
    const undo = this.pin(declaration, hasGained ? node : places[0], variable, places);
    this.solver.typeParametersChanged(undefined);
    return hasGained && this.counted.has(node) ? undoAll([undo, this.rename(declaration)]) : undo;
  }

  private gainedBy(node: Generic): readonly TypeVariable[] {
    return this.solver.current.typeParameters.get(node) ?? [];
  }

  /** The gain of a variable itself, or of its counterpart in another method. */
  private gainIn(node: Generic, variable: TypeVariable): Gain | undefined {
    return this.additions.get(variable)?.gains.find(({ declaration }) => declaration.node === node);
  }

  private placesOf(variable: TypeVariable): GroupPlace[] {
    const gains = this.additions.get(variable)?.gains ?? [];
    const own = gains.find((each) => each.variable === variable);
    const pinned = (own && this.made.get(own.declaration.node)?.placeholders) ?? [];
    const later = pinned.filter((each) => this.solver.overrides.pinOf(each) === variable);
    return [...(own?.places ?? []), ...later].map((each) => placeFor(each));
  }

  private pin(
    { unit, owner, node }: GenericDeclaration,
    key: Generic | Placeholder,
    head: TypeVariable,
    places: readonly Placeholder[],
  ): Undo {
    const earlier = this.made.get(key);
    this.made.set(key, { unit, owner, node, key, placeholders: [...(earlier?.placeholders ?? []), ...places] });
    return undoAll([
      (): void => void (earlier === undefined ? this.made.delete(key) : this.made.set(key, earlier)),
      ...places.map((placeholder) => this.solver.overrides.add({ kind: "pin", placeholder, head })),
    ]);
  }

  declarePlanned(generalization: Generalization, variables: readonly TypeVariable[]): Undo {
    const { node } = generalization;
    this.made.set(node, generalization);
    for (const variable of variables) this.solver.sites.plannedVariables.add(variable);
    return undoAll([this.declare(node, variables), () => void this.made.delete(node)]);
  }

  /** Names a declaration's variables anew, and those of the declarations in it, which must not hide them. */
  private rename(declaration: GenericDeclaration): Undo {
    const inside = declaration.node.kind === "method" ? [] : [...this.made.values()];
    const nested = inside.filter(
      ({ key, node, unit }) => key === node && node !== declaration.node && encloses(declaration, unit, node),
    );
    const all = [declaration, ...nested.sort((a, b) => a.node.start - b.node.start)];
    const variablesOf = ({ node }: GenericDeclaration): TypeVariable[] =>
      this.gainedBy(node).filter((each) => this.has(each));
    const names = new Map(all.flatMap(variablesOf).map((each) => [each, each.name]));
    for (const each of all) {
      const variables = variablesOf(each);
      // The scope sees the variables themselves, and their old names are free again.
      for (const variable of variables) Object.assign(variable, { name: "" });
      // An overriding method calls its variables what the overridden one does.
      const groups = variables.map((variable) => ({
        places: this.placesOf(variable),
        name: this.additions.get(variable)!.gains[0].variable.name,
      }));
      namesFor(this.solver.program, each, groups).forEach((name, i) => Object.assign(variables[i], { name }));
    }
    return () => names.forEach((name, each) => Object.assign(each, { name }));
  }

  bound(node: Generic, variable: TypeVariable, upper: Type): Undo {
    const gains = this.additions.get(variable)?.gains ?? [{ declaration: { node }, variable }];
    return undoAll(
      gains.map(({ declaration, variable: own }) => {
        const set = (type: Type): void => {
          own.upper = type;
          this.solver.typeParametersChanged(declaration.node);
        };
        const before = own.upper;
        set(substitute(upper, [variable], [own]));
        return () => set(before);
      }),
    );
  }

  /** Methods that override each other lose their parameters together. */
  withdraw(generalization: Generalization): Undo {
    const { key, node } = generalization;
    const gains = key === node ? this.gainedBy(node).flatMap((each) => this.additions.get(each)?.gains ?? []) : [];
    const others = gains.flatMap(({ declaration }) => this.made.get(declaration.node) ?? []);
    return undoAll(distinct([this.made.get(key) ?? generalization, ...others]).map((each) => this.withdrawOne(each)));
  }

  private withdrawOne({ node, key, placeholders }: Generalization): Undo {
    const { overrides, current } = this.solver;
    const variables = key === node ? current.typeParameters.get(node) : undefined;
    // What has been pinned to one of the variables since cannot keep it either.
    const pins = overrides.all.filter(
      (each) =>
        each.kind === "pin" &&
        (placeholders.includes(each.placeholder) || (each.head.kind === "variable" && variables?.includes(each.head))),
    );
    const earlier = this.made.get(key);
    const wasCounted = key === node && this.counted.delete(node);
    const undos = [
      (): void => void (earlier && this.made.set(key, earlier)),
      (): void => void (wasCounted && this.counted.add(node)),
      ...pins.map((pin) => overrides.remove(pin)),
      ...(key === node ? [node] : placeholders).map((each) => added(this.refused, each)),
    ];
    this.made.delete(key);
    if (variables !== undefined) undos.push(this.declare(node, undefined));
    return undoAll([...undos, this.closeNonGenericSites()]);
  }

  /** Takes planned variables out of their declarations, and with them every plan that mentions them. */
  drop(variables: ReadonlySet<TypeVariable>): Undo {
    const { solver } = this;
    const { sites, current, overrides } = solver;
    const undos = [
      () => solver.regenerate(),
      saved(this.made, this.refused, current.typeParameters, sites.plans, overrides.excluded),
    ];
    const stale = new Set<Type | ClassSymbol>(variables);
    for (const { node, owner } of [...this.made.values()]) {
      const all = current.typeParameters.get(node) ?? [];
      const kept = all.filter((each) => !variables.has(each));
      if (kept.length === all.length) continue;
      if (node.kind === "class") stale.add(owner);
      current.typeParameters.set(node, kept);
      if (kept.length > 0) continue;
      this.made.delete(node);
      this.refused.add(node);
    }
    solver.regenerate();
    for (const [placeholder, type] of sites.plans) {
      if (!mentions(type, (part) => stale.has(part.kind === "class" ? part.symbol : part))) continue;
      sites.plans.delete(placeholder);
      if (placeholder.site!.opens === "object") undos.push(solver.exclude(placeholder.site!, undefined));
    }
    for (const site of overrides.excluded.keys()) if (namesNonGenericClass(site)) overrides.excluded.delete(site);
    return undoAll([...undos, this.closeNonGenericSites()]);
  }

  private declare(node: Generic, variables: readonly TypeVariable[] | undefined): Undo {
    const { typeParameters } = this.solver.current;
    const before = typeParameters.get(node);
    const isPlanned = (variables ?? before ?? []).some((each) => this.solver.sites.plannedVariables.has(each));
    const set = (to: readonly TypeVariable[] | undefined): void => {
      if (to === undefined) typeParameters.delete(node);
      else typeParameters.set(node, to);
      this.solver.typeParametersChanged(node, isPlanned);
    };
    set(variables);
    return () => set(before);
  }

  /** The mentions of a class that is no longer generic have nothing to fill in. */
  private closeNonGenericSites(): Undo {
    const { solver } = this;
    return undoAll(solver.sites.all.filter(namesNonGenericClass).map((site) => solver.exclude(site, undefined)));
  }
}

function namesNonGenericClass({ opens, type }: Site): boolean {
  return opens === "arguments" && type.kind === "class" && type.symbol.typeParameters.length === 0;
}
