// Unifies the constraints of one scope. Its callers are left out, and so is whatever other scopes have yet to decide: in
// `class Box { Object value; }`, a `box.value = "a"` elsewhere says nothing of `value`.
//
// The surest equations go first: those of overriding, then those between type arguments, then the values that are passed around.

import type { Facts } from "../../../check/facts.ts";
import { hasKeysAndValues } from "../../../jdk/typing.ts";
import { ancestorsOf } from "../../../syntax/ancestors.ts";
import { Flag, type Node } from "../../../syntax/tree.ts";
import { ANY_WILDCARD, classType } from "../../../types/construct.ts";
import { isObject, isStatic } from "../../../types/predicates.ts";
import { allArguments, mapType } from "../../../types/substitute.ts";
import type { Type } from "../../../types/type.ts";
import { cached } from "../../../util/collections.ts";
import type { Constraint, Flow, Instance } from "../../model/constraint.ts";
import { isPlaceholder, newPlaceholder, type Placeholder, placeholdersIn } from "../../model/placeholder.ts";
import { withPlans } from "../../model/plans.ts";
import type { Site } from "../../model/site.ts";
import type { SiteView } from "../../sites/site-table.ts";
import { emptyConstantAt } from "./shared-constants.ts";
import { ValueFlow } from "./value-flow.ts";

export interface BodyConstraints {
  readonly constraints: readonly Constraint[];
  readonly facts: Facts;
}

export class ScopeConstraints extends ValueFlow {
  /** The uses, in overriding methods, of the overridden method's placeholders that have no plan yet. */
  readonly inherited: { readonly use: Instance; readonly own: readonly Placeholder[] }[] = [];
  /** The placeholders that must equal one of an overridden method that has no plan yet, and so get none either. */
  readonly pinned = new Set<Placeholder>();
  private readonly isOwn: (site: Site) => boolean;
  private readonly uses = new Map<Placeholder, Instance>();
  /** What an overriding method has in the place of an inherited placeholder. */
  readonly counterparts = new Map<Instance, Type>();

  constructor(world: SiteView, code: readonly BodyConstraints[], isOwn: (site: Site) => boolean) {
    super(world);
    this.isOwn = isOwn;
    const all = code.flatMap(({ constraints }) => constraints);
    for (const each of all) if (each.kind === "instance") this.uses.set(each.proxy, each);
    for (const each of all) if (isOverriding(each)) this.add(each);
    for (const { constraints, facts } of code) {
      for (const each of constraints)
        if (!isOverriding(each)) this.add(this.withStores(withOwnValues(each, facts), facts));
    }
    this.solve();
  }

  /** Whether a type is a placeholder of another scope, or one that is seen through type arguments. */
  private isForeign(type: Type): type is Placeholder {
    if (!isPlaceholder(type)) return false;
    const placeholder = type.original ?? type;
    return this.uses.has(placeholder) || (placeholder.site !== undefined && !this.isOwn(placeholder.site));
  }

  /**
   * Replaces the placeholders of other scopes. Each use gets a new one, so that `Util.log(keys); Util.log(values)` does not
   * link keys with values. Another scope's `Object` site counts as a plain `Object`.
   */
  protected local(type: Type): Type {
    return mapType(withPlans(this.asEmptyConstant(type) ?? type, this.world.plans), (part) => {
      if (!this.isForeign(part)) return undefined;
      const foreign = this.uses.get(part)?.of ?? part;
      const { site } = foreign;
      if (this.world.onlyRead.has(foreign)) return ANY_WILDCARD;
      if (site?.opens === "object" || site?.opens === "override") return this.object;
      const fresh = newPlaceholder("instance");
      this.groupOf(fresh).takesObjects = true;
      this.invariant.add(fresh);
      return fresh;
    });
  }

  /**
   * Returns the type of a constant that holds nothing, with new placeholders. `EMPTY` may be an `Iterator<K>` here and an
   * `Iterator<V>` there.
   */
  private asEmptyConstant(type: Type): Type | undefined {
    const site = placeholdersIn(type)[0]?.site;
    const symbol =
      site?.position === "field" && isStatic(site.declaration!) ? emptyConstantAt(this.world, site) : undefined;
    if (symbol === undefined || type.kind !== "class") return undefined;
    return this.world.asSuper(
      classType(
        symbol,
        symbol.typeParameters.map((each) => newPlaceholder("instance", undefined, each)),
      ),
      type.symbol,
    );
  }

  private add(constraint: Constraint): void {
    switch (constraint.kind) {
      case "same":
        if (isPlaceholder(constraint.a) && constraint.a.site?.reifiable) return;
        if (this.inherit(constraint.a, constraint.b, true)) return;
        return this.equate(this.local(constraint.a), this.local(constraint.b), constraint);
      case "flow": {
        const { from, to } = constraint;
        if (makesAnother(constraint)) return;
        // An inherited method's result can take no cast.
        if (
          constraint.node === constraint.body.node &&
          isPlaceholder(to) &&
          !this.uses.has(from as Placeholder) &&
          this.local(from) === this.object
        )
          this.groupOf(to).hasOwnValues = true;
        if (isOverriding(constraint) && (this.inherit(from, to, false) || from === this.object || this.isForeign(from)))
          return;
        return this.flow(this.local(from), this.local(to), constraint);
      }
      case "operation":
        // `value += "*"` puts in a string.
        if (constraint.compound) this.flow(this.world.program.types.string, this.local(constraint.result), constraint);
        return;
      case "view":
        return void this.values.push({
          from: this.local(constraint.placeholder),
          to: constraint.as,
          cause: constraint,
        });
      case "cast": {
        const { from: operand } = constraint;
        const [from, to] = [
          this.local(operand.kind === "variable" && operand.captured ? operand.upper : operand),
          this.local(constraint.to),
        ];
        if (this.staysObject(from)) this.cast(this.object, to, constraint);
        if (isPlaceholder(from)) return void this.values.push({ from, to, cause: constraint });
        return this.cast(from, to, constraint);
      }
      case "demand":
        if (constraint.demand.kind === "cast") this.groupOf(constraint.placeholder).isCast = true;
        else if (constraint.demand.kind === "peer") this.lookUp(constraint.placeholder, constraint.demand.type);
        return;
      default:
    }
  }

  /** A static method that is given a map and what to look up in it takes a key of that map: `get(Map<? super K, V> map, K key)`. */
  private lookUp(key: Placeholder, among: Type): void {
    const keys = isPlaceholder(among) ? (among.original ?? among) : undefined;
    const { site } = key;
    if (site?.opens !== "object" || site.position !== "parameter" || (site.method!.flags & Flag.Static) === 0) return;
    if (keys === undefined || keys.site?.method !== site.method || !isKey(keys) || !this.isOwn(site)) return;
    this.require(key, keys);
    this.consumers.add(keys);
  }

  /** Notes where a type must match that of an overridden method which still has placeholders. Returns whether it has any. */
  private inherit(own: Type, inherited: Type, mustEqual: boolean): boolean {
    if (!placeholdersIn(inherited).some((placeholder) => this.isForeign(placeholder))) return false;
    const seen = own.kind === "class" && inherited.kind === "class" ? this.world.asSuper(own, inherited.symbol) : own;
    const [ours, theirs] =
      inherited.kind === "class" && seen?.kind === "class" ? [seen, inherited].map(allArguments) : [[own], [inherited]];
    theirs.forEach((part, i) => {
      const use = isPlaceholder(part) ? this.uses.get(part) : undefined;
      const pinned = mustEqual && ours[i] ? placeholdersIn(ours[i]) : [];
      for (const placeholder of pinned) this.pinned.add(placeholder);
      if (use === undefined || ours[i] === undefined) return;
      this.inherited.push({ use, own: pinned });
      this.counterparts.set(use, ours[i]);
    });
    return true;
  }

  /**
   * Replaces the `Object` that is read from or stored in an `Object[]` field by one placeholder for that array's elements.
   *
   *     void push(Object x) { cells[n++] = x; }     Object pop() { return cells[--n]; }     links `x` with the result
   */
  private withStores(constraint: Constraint, facts: Facts): Constraint {
    const { node } = constraint;
    if (constraint.kind !== "flow" || node === undefined) return constraint;
    const store = (node: Node | undefined): Placeholder | undefined => {
      const array = node?.kind === "index" ? node.array : undefined;
      const field = array?.kind === "name" || array?.kind === "select" ? facts.variables.get(array) : undefined;
      if (field?.owner === undefined || field.flags & Flag.Static) return undefined;
      return cached(this.stores, field, () => newPlaceholder("element"));
    };

    const [parent] = constraint.to === this.object ? ancestorsOf(constraint.body.unit, node) : [];
    const from = constraint.from === this.object ? store(node) : undefined;
    const to = parent?.kind === "assign" ? store(parent.target) : undefined;
    return from || to
      ? ({ ...constraint, from: from ?? constraint.from, to: to ?? constraint.to } as Flow)
      : constraint;
  }
}

/**
 * Gives a class to an `Object` that the scope makes by itself, so that it does not pass for a value of the type parameter:
 * `add((Object) word)`, or `add(parse(line))` with a static `parse` that is passed no `Object`.
 */
function withOwnValues(constraint: Constraint, facts: Facts): Constraint {
  const { node, body } = constraint;
  if (constraint.kind !== "flow" || node === undefined) return constraint;
  const isCertain = (type: Type | undefined): boolean =>
    type?.kind === "primitive" ||
    (type?.kind === "class" && !isObject(type) && type.symbol.typeParameters.length === 0);
  const method = node.kind === "call" ? facts.invocations.get(node)?.method : undefined;
  // Which class the helper returns does not matter.
  if (
    method?.owner === body.owner &&
    isStatic(method) &&
    isObject(method.result) &&
    method.parameterTypes.every(isCertain)
  )
    return { ...constraint, from: body.owner.types.string };
  const from = node.kind === "cast" && isObject(constraint.from) ? facts.types.get(node.operand) : undefined;
  return from?.kind === "class" || from?.kind === "array" ? { ...constraint, from } : constraint;
}

/** Whether a flow passes a value to a constructor of its own class. In `new Pair(second, first)` the new pair has other arguments. */
function makesAnother({ to, body }: Flow): boolean {
  const site = placeholdersIn(to)[0]?.site;
  const isCalled = body.node.kind === "method" && body.node.form === "method" && site?.method?.form === "constructor";
  return isCalled && site.position === "parameter" && site.owner === body.owner;
}

function isKey(placeholder: Placeholder): boolean {
  const { type } = placeholder.site!;
  return type.kind === "class" && hasKeysAndValues(type.symbol) && type.arguments[0] === placeholder;
}

function isOverriding({ kind, overriding }: Constraint): boolean {
  return kind === "same" || (kind === "flow" && overriding !== undefined);
}
