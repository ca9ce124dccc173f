// The type parameters that classes and methods have gained in this run. Each change gives a function that undoes it.

import type { Program } from "../../symbols/program.ts";
import { typeScopeAt } from "../../symbols/scope-at.ts";
import type { CompilationUnit } from "../../syntax/tree.ts";
import { mentions } from "../../types/substitute.ts";
import type { ClassSymbol, Type, TypeVariable } from "../../types/type.ts";
import { saved, type Undo, undoAll } from "../../util/collections.ts";
import type { Generic } from "../assumptions.ts";
import type { Head } from "../model/head.ts";
import type { AddVariable, PlanMethod } from "../model/overrides.ts";
import { newPlaceholder, type Placeholder } from "../model/placeholder.ts";
import type { Site } from "../model/site.ts";
import type { Solver } from "../solver.ts";
import { nameVariables } from "./naming.ts";

/** The type variables that one declaration has gained, or has been found to use. */
export interface Generalization {
  readonly unit: CompilationUnit;
  readonly owner: ClassSymbol;
  readonly node: Generic;
  /** The node or, for a use of a written parameter, which can be withdrawn by itself, its first placeholder. */
  readonly key: Generic | Placeholder;
  readonly placeholders: Placeholder[];
}

export class GainedParameters {
  readonly made = new Map<Generic | Placeholder, Generalization>();
  /** The declarations that get type parameters even where a class would do. */
  readonly forced = new Set<Generic>();
  /** The keys and placeholders of the generalizations that were withdrawn. */
  readonly refused = new Set<Generic | Placeholder>();
  /** For each new variable, the supertypes of the values that it stands for. */
  readonly supertypes = new Map<TypeVariable, readonly Head[]>();

  constructor(private readonly solver: Solver) {}

  add({ node, places, variable, supertypes }: AddVariable): Undo {
    const { overrides, current, program } = this.solver;
    const { unit, owner } = ownerOf(program, node, places[0].site!);
    const known = current.typeParameters.get(node);
    const key = supertypes !== undefined || known !== undefined ? node : places[0];
    const earlier = this.made.get(key);
    const placeholders = [...(earlier?.placeholders ?? []), ...places];
    this.made.set(key, { unit, owner, node, key, placeholders });
    const undos = [
      (): void => void (earlier === undefined ? this.made.delete(key) : this.made.set(key, earlier)),
      ...places.map((placeholder) => overrides.add({ kind: "pin", placeholder, head: variable })),
    ];
    if (supertypes === undefined) {
      this.solver.typeParametersChanged(known && node);
      return undoAll(undos);
    }
    this.supertypes.set(variable, supertypes);
    const names = new Map(known?.map((each) => [each, each.name]));
    const scope = typeScopeAt(program, unit, node.kind === "class" ? node.bodyStart + 1 : node.nameStart);
    const placesOf = (each: TypeVariable): Placeholder[] => placeholders.filter((at) => overrides.pinOf(at) === each);
    return undoAll([
      ...undos,
      this.declare(node, nameVariables(node, scope, [...(known ?? []), variable], placesOf)),
      () => names.forEach((name, each) => Object.assign(each, { name })),
    ]);
  }

  plan({ node, variables, plans, replaced }: PlanMethod): Undo {
    const { sites } = this.solver;
    const undos = replaced.map((site) => {
      const { opens, type } = site;
      Object.assign(site, { opens: "object", type: newPlaceholder("element", site) });
      return (): void => void Object.assign(site, { opens, type });
    });
    const all = new Map([...plans, ...replaced.map(({ type }) => [type as Placeholder, variables[0]] as const)]);
    const placeholders = [...all.keys()];
    const { unit, owner } = placeholders.find(({ site }) => site!.method === node)!.site!;
    this.made.set(node, { unit, owner, node, key: node, placeholders });
    for (const [placeholder, type] of all) sites.plans.set(placeholder, type);
    for (const variable of variables) sites.plannedVariables.add(variable);
    const forget = (): void => {
      this.made.delete(node);
      for (const placeholder of placeholders) sites.plans.delete(placeholder);
    };
    return undoAll([this.declare(node, variables), ...undos, forget]);
  }

  bound(node: Generic, variable: TypeVariable, upper: Type): Undo {
    const set = (type: Type): void => {
      variable.upper = type;
      this.solver.typeParametersChanged(node);
    };
    const before = variable.upper;
    set(upper);
    return () => set(before);
  }

  withdraw({ node, key, placeholders }: Generalization): Undo {
    const { overrides, current } = this.solver;
    const variables = key === node ? current.typeParameters.get(node) : undefined;
    // What has been pinned to one of the variables since cannot keep it either.
    const pins = overrides.all.filter(
      (each) =>
        each.kind === "pin" &&
        (placeholders.includes(each.placeholder) || (each.head.kind === "variable" && variables?.includes(each.head))),
    );
    const undos = [saved(this.made, this.refused), ...pins.map((pin) => overrides.remove(pin))];
    this.made.delete(key);
    for (const each of key === node ? [node] : placeholders) this.refused.add(each);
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
    const set = (to: readonly TypeVariable[] | undefined): void => {
      if (to === undefined) typeParameters.delete(node);
      else typeParameters.set(node, to);
      this.solver.typeParametersChanged(node);
    };
    const before = typeParameters.get(node);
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

function ownerOf(program: Program, node: Generic, site: Site): Pick<Site, "unit" | "owner"> {
  return { unit: site.unit, owner: (node.kind === "class" ? program.classOf(node) : undefined) ?? site.owner };
}
