// Turns the unified constraints of a scope into plans: the type of each placeholder that has a type variable in it, as its site
// can write it.
//
//   class Bag { List<α> items; void put(β item) { items.add(item); } }   α = β, which became T: both are planned as `T`

import { isCollectionClass, isTypeToken } from "../../../jdk/typing.ts";
import { covers } from "../../../source/source-file.ts";
import { Flag } from "../../../syntax/tree.ts";
import { ANY_WILDCARD, arrayOf, classType, wildcard } from "../../../types/construct.ts";
import { allParameters, mapType, mentions, substitute } from "../../../types/substitute.ts";
import type { ClassSymbol, Type, TypeVariable } from "../../../types/type.ts";
import { isPlaceholder, type Placeholder, placeholdersIn } from "../../model/placeholder.ts";
import type { Site } from "../../model/site.ts";
import type { SiteView } from "../../sites/site-table.ts";
import { isSignature } from "./free-groups.ts";
import { varianceOf } from "./interfaces.ts";
import type { ScopeConstraints } from "./scope-constraints.ts";
import type { EquivalenceClass } from "./unify.ts";

/** Where a planner puts the types that it decides on. */
export interface PlanStore {
  has(placeholder: Placeholder): boolean;
  set(placeholder: Placeholder, type: Type): unknown;
}

export class Planner {
  readonly equations: ScopeConstraints;
  /** The open sites of the scope. */
  readonly own: readonly Site[];
  private readonly sites: SiteView;
  private readonly origins: ReadonlyMap<TypeVariable, EquivalenceClass>;

  constructor(
    sites: SiteView,
    equations: ScopeConstraints,
    own: readonly Site[],
    origins: ReadonlyMap<TypeVariable, EquivalenceClass>,
    /** The variables of a method that does not have them yet. */
    private readonly proposed: readonly TypeVariable[] = [],
  ) {
    this.sites = sites;
    this.equations = equations;
    this.own = own;
    this.origins = origins;
  }

  /** Plans each open placeholder whose group is a new type variable, or has a type that mentions one. */
  record(plans: PlanStore): void {
    const { equations } = this;
    const open = this.own.flatMap(({ type }) => placeholdersIn(type)).filter((placeholder) => !plans.has(placeholder));

    equations.vary(this.variancesAmong(open));
    equations.widen(open.filter(({ site }) => isCollectionParameter(site!)));
    const pinned = new Set([...equations.pinned, ...equations.fixed]);
    for (const { use, own } of equations.inherited) {
      const counterpart = equations.counterparts.get(use)!;
      const site = placeholdersIn(counterpart)[0]?.site;
      const type = site && this.argumentOf(counterpart, site);
      const inherited = type && this.inSupertypeVariables(type, use.parameters, use.arguments, site);
      const isWritable = inherited !== undefined && (use.of.site?.opens !== "object" || inherited.kind === "variable");
      if (
        !isWritable ||
        equations.clashes > 0 ||
        own.some((placeholder) => equations.fixed.has(placeholder)) ||
        plans.has(use.of) ||
        use.of.site?.method?.hasBody !== false
      )
        continue;
      plans.set(use.of, inherited);
      for (const placeholder of own) pinned.delete(placeholder);
    }
    for (const placeholder of open) {
      const site = placeholder.site!;
      const { hasOwnValues, isErased } = equations.groupOf(placeholder);
      if (hasOwnValues && isErased && site.position === "supertype")
        plans.set(placeholder, this.sites.program.types.object);
      if (pinned.has(placeholder) || equations.staysObject(placeholder) || site.reifiable) continue;
      const type = this.argumentOf(placeholder, site);
      if (type === undefined || (site.opens === "object" && type.kind !== "variable")) continue;
      const isInherited =
        equations.equal.has(placeholder) &&
        site.position === "parameter" &&
        this.variablesAt(site).some((each) => this.origins.has(each));
      if (isInherited || this.hasVariable(type)) plans.set(placeholder, type);
    }
    // The other arguments of a site that has a variable are planned too: the `String` in `Map<String, V>`.
    for (const placeholder of open.filter((each) => !plans.has(each) && !pinned.has(each))) {
      const site = placeholder.site!;
      const type = placeholdersIn(site.type).some((each) => plans.has(each))
        ? this.argumentOf(placeholder, site)
        : undefined;
      if (type !== undefined) plans.set(placeholder, type);
    }
  }

  /** The arguments of a method's parameters that have no plan, and whose elements go nowhere: `int size(Collection items)`. */
  onlyRead(): Placeholder[] {
    const { equations } = this;
    const isLookedAt = (placeholder: Placeholder): boolean => {
      const { type, hasOwnValues, takesObjects, placeholders } = equations.groupOf(placeholder);
      const staysInside = placeholders.every(
        (each) => each === placeholder || (!equations.filled.has(each) && (each.site?.position ?? "local") === "local"),
      );
      return (
        type === undefined && !hasOwnValues && !takesObjects && staysInside && !equations.invariant.has(placeholder)
      );
    };
    return this.own
      .filter(({ position, opens }) => position === "parameter" && opens === "arguments")
      .flatMap(({ type }) => placeholdersIn(type))
      .filter((each) => !this.sites.plans.has(each) && isLookedAt(each));
  }

  /** The wildcards that parameters and fields get because of their interface: `Comparator<? super T> order`. */
  private variancesAmong(placeholders: readonly Placeholder[]): Map<Placeholder, "extends" | "super"> {
    const variances = new Map<Placeholder, "extends" | "super">();
    for (const placeholder of placeholders) {
      const { position, type, opens, method } = placeholder.site!;
      if (
        opens !== "arguments" ||
        type.kind !== "class" ||
        !["parameter", "field", "result", "local"].includes(position)
      )
        continue;
      const variance = varianceOf(this.sites, type.symbol, placeholder.parameter!);
      // `Iterator<Entry<K, V>> entries` stays exact: code that wraps each entry has to name its class.
      if (
        variance === undefined ||
        (variance === "extends" && this.equations.groupOf(placeholder).type?.kind === "class")
      )
        continue;
      if (position === "parameter" || position === "field") variances.set(placeholder, variance);
      else if (position === "local" || variance === "super" || (method!.flags & Flag.Static) === 0)
        this.equations.follow(placeholder);
    }
    return variances;
  }

  /** Plans the mentions of a scope's own classes that no code decides, with the class's own variables: `Node<T> next`. */
  assumeOwnArguments(classes: readonly ClassSymbol[], plans: PlanStore): void {
    for (const site of this.own) {
      const { type } = site;
      if (!isSignature(site) || site.reifiable || site.method?.hasBody === false) continue;
      if (type.kind !== "class" || !classes.includes(type.symbol)) continue;
      for (const placeholder of placeholdersIn(type)) {
        const variable = this.variableFor(this.origins.get(placeholder.parameter!), site);
        if (variable !== undefined && !plans.has(placeholder) && !this.equations.pinned.has(placeholder))
          plans.set(placeholder, variable);
      }
    }
  }

  /** Rewrites a subclass's type in the variables of its supertype: with `Tree<A, B> implements Map<A, B>`, `Set<A>` is `Set<K>`. */
  private inSupertypeVariables(
    type: Type,
    parameters: readonly TypeVariable[],
    args: readonly Type[],
    site: Site,
  ): Type | undefined {
    const passed = args.map((argument) => this.typeOf(argument, site));
    // A class that has one type for two of the arguments cannot tell which of them is meant.
    if (new Set(passed).size < passed.length || passed.some((each) => each?.kind !== "variable")) return undefined;
    const inherited = mapType(type, (part) => parameters[passed.indexOf(part)]);
    const isUnnameable = (part: Type): boolean =>
      part.kind === "variable" ? !parameters.includes(part) : part.kind === "class" && part.symbol.origin !== undefined;
    return this.hasVariable(inherited) && !mentions(inherited, isUnnameable) ? inherited : undefined;
  }

  /** Whether a type mentions a new variable. The solver finds the types that mention only written ones. */
  private hasVariable(type: Type): boolean {
    return mentions(type, (part) => part.kind === "variable" && this.origins.has(part));
  }

  /** The variable that was made for a group, among those that a site can name. */
  private variableFor(group: EquivalenceClass | undefined, site: Site): TypeVariable | undefined {
    const { origins } = this;
    for (const variable of group === undefined ? [] : this.variablesAt(site))
      if (origins.get(variable) === group) return variable;
    return undefined;
  }

  private variablesAt(site: Site): TypeVariable[] {
    const variables: TypeVariable[] = [];
    for (let symbol: ClassSymbol | undefined = site.owner; symbol !== undefined; symbol = symbol.enclosing) {
      variables.push(...symbol.typeParameters);
      for (const { node, parameters } of this.genericMethods(symbol)) {
        if (covers(node, site.span)) variables.push(...parameters);
      }
    }
    return [...this.proposed, ...variables.filter((variable) => this.sites.canName(site, variable))];
  }

  private genericMethods(symbol: ClassSymbol): { node: Site["span"]; parameters: readonly TypeVariable[] }[] {
    return symbol.origin!.node.members.flatMap((node) => {
      const parameters = node.kind === "method" ? this.sites.program.methodOf(node)?.typeParameters : undefined;
      return parameters?.length ? [{ node, parameters }] : [];
    });
  }

  /** As `typeOf`, with the wildcard that the argument has been given. */
  private argumentOf(argument: Type, site: Site): Type | undefined {
    const type = this.typeOf(argument, site);
    if (!isPlaceholder(argument) || argument.role !== "argument") return type;
    const { equations } = this;
    const placeholder = argument.original ?? argument;
    const variance = equations.wild.get(placeholder);
    // The entries of a `Map<? extends K, ? extends V>` are of a class that only a wildcard can stand for.
    const hasCapture =
      placeholder.site?.method === undefined &&
      placeholder.site?.position !== "field" &&
      type?.kind === "class" &&
      type.arguments.some((each) => each.kind === "wildcard" && each.variance !== "super");
    if (variance === undefined) return hasCapture ? wildcard("extends", type) : type;
    const isAny = variance === "any" || (variance === "extends" && type === this.sites.program.types.object);
    return isAny ? ANY_WILDCARD : type && wildcard(variance, type);
  }

  /** A type with each group replaced by its type or its variable. Returns undefined if the site cannot write it. */
  private typeOf(type: Type, site: Site): Type | undefined {
    switch (type.kind) {
      case "placeholder": {
        const group = this.equations.groupOf(type as Placeholder);
        if (group.type === undefined)
          return group.hasOwnValues && group.isErased ? this.sites.program.types.object : this.variableFor(group, site);
        // A cast to a variable is erased. One to a class, which javac would add to each read, can fail.
        if (group.isUnchecked && group.type.kind !== "variable") return undefined;
        return group.hasOwnValues && group.isLoose ? undefined : this.typeOf(group.type, site);
      }
      case "variable":
        if (type.captured !== undefined) return this.typeOf(type.captured, site);
        return this.sites.canName(site, type) ? type : this.variableFor(this.origins.get(type), site);
      case "array": {
        const element = this.typeOf(type.element, site);
        return element && arrayOf(element);
      }
      case "wildcard": {
        const bound = type.bound && this.typeOf(type.bound, site);
        return bound && type.variance !== "any" ? wildcard(type.variance, bound) : ANY_WILDCARD;
      }
      case "class": {
        const { symbol } = type;
        if (!this.sites.canName(site, classType(symbol))) return undefined;
        // A class of this scope may have gained its parameters since its constraints were unified.
        const parameters = allParameters(symbol.thisType);
        const args = parameters.map((parameter, i) => {
          const argument = type.arguments[i];
          if (argument === undefined) return this.typeOf(parameter, site);
          // Nobody writes the `Class<? super T>` that `getSuperclass()` returns.
          const written = argument.kind === "variable" ? argument.captured : argument;
          const variance = isPlaceholder(argument)
            ? this.equations.wild.get(argument.original ?? argument)
            : written?.kind === "wildcard" && written.variance;
          if (variance === "super" && isTypeToken(symbol)) return ANY_WILDCARD;
          const hasOwnValues = isPlaceholder(argument) && this.equations.groupOf(argument).hasOwnValues;
          return this.argumentOf(argument, site) ?? (hasOwnValues ? this.sites.program.types.object : undefined);
        });
        return args.every((each) => each !== undefined) ? substitute(symbol.thisType, parameters, args) : undefined;
      }
      default:
        return undefined;
    }
  }
}

/**
 * Whether a site is a parameter that is a collection. A `Node<? extends T>` could not be linked to other nodes, so it
 * gets no wildcard.
 */
function isCollectionParameter({ position, type, declaration }: Site): boolean {
  const isArray =
    declaration?.kind === "variable" && (declaration.dimensions > 0 || declaration.type?.kind === "arrayType");
  const isCollection = type.kind === "class" && isCollectionClass(type.symbol);
  return isCollection && position === "parameter" && !isArray;
}
