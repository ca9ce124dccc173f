// Inference variables, and the reduction and incorporation of constraints on them (JLS §18.1 to §18.3).
// Bounds live on their variables. Every change is logged, so a trial is undone instead of being run on a copy.

import { capture } from "../../types/capture.ts";
import { classType, nextTypeId, typeVariable, UNKNOWN } from "../../types/construct.ts";
import { isAssignable, isRawSubtype } from "../../types/conversion.ts";
import { glb } from "../../types/glb.ts";
import {
  hasUnknown,
  hasWildcardArguments,
  isObject,
  isParameterized,
  isProper,
  isReference,
  isReifiable,
  isUnknown,
  upperBound,
} from "../../types/predicates.ts";
import { instantiate, mapParts, mentions, mentionsAny } from "../../types/substitute.ts";
import { contains, isSameType, isSubtype } from "../../types/subtyping.ts";
import { asSuper, isIncomplete, isSubclass, supertypesOf } from "../../types/supertypes.ts";
import type { ClassType, Constant, InferenceVariable, Type, TypeVariable } from "../../types/type.ts";
import type { Types } from "../../types/types.ts";

/** The contexts of JLS §5.3 and §5.2, each of which allows more than the one before. */
export type Conversion = "strict" | "loose" | "assignment";

type Relation = "equal" | "lower" | "upper";

const MIRROR = { equal: "equal", lower: "upper", upper: "lower" } as const;

/** Bounds that refer to themselves can imply ever larger ones. Those derived this indirectly are dropped. */
const MAX_DERIVATION = 40;

export class OpenVariable implements InferenceVariable {
  readonly kind = "inference";
  readonly id = nextTypeId();
  derived: Map<number | string, Type> | undefined = undefined;
  readonly parameter: TypeVariable;
  readonly equal: Type[] = [];
  /** `unknown` is among them if the variable has met it in any relation. */
  readonly lower: Type[] = [];
  readonly upper: Type[] = [];
  /** How many of the upper bounds come from the declaration. */
  declaredBounds = 0;
  instance: Type | undefined = undefined;
  /** Whether it stands in a `throws` clause. */
  thrown = false;

  constructor(parameter: TypeVariable) {
    this.parameter = parameter;
  }

  /** A capture of a wildcard whose bound is not yet known. It takes no bounds beyond the wildcard's. */
  get isCapture(): boolean {
    return this.parameter.captured !== undefined;
  }
}

/** Only this module makes inference variables. */
export function isOpen(type: Type): type is OpenVariable {
  return type.kind === "inference";
}

function isFree(type: Type): type is OpenVariable {
  return isOpen(type) && !type.isCapture;
}

/** The type with the variables that have been resolved so far replaced. */
export function current(type: Type): Type {
  if (isOpen(type)) return type.instance ?? type;
  return isProper(type) ? type : mapParts(type, current);
}

/** The unresolved variables that the types mention. */
export function openVariablesIn(types: readonly Type[], found = new Set<OpenVariable>()): Set<OpenVariable> {
  const collect = (part: Type): boolean => {
    if (isOpen(part) && part.instance === undefined) found.add(part);
    return false;
  };
  for (const type of types) if (!isProper(type)) mentions(type, collect);
  return found;
}

const shallow = (type: Type): Type => (isOpen(type) ? (type.instance ?? type) : type);

/**
 * Whether `sub` is below `sup` only for this one capture of its wildcards. A bound is captured afresh each time that it
 * is checked, so with `C extends List<E>` no `E` serves for `C = List<?>`.
 */
function needsOwnCapture(sub: Type, captured: Type, sup: ClassType): boolean {
  if (sub === captured || sub.kind !== "class" || captured.kind !== "class") return false;
  const fresh = captured.arguments.filter(
    (argument, i) => argument.kind === "variable" && argument.captured !== undefined && argument !== sub.arguments[i],
  );
  const found = asSuper(captured, sup.symbol)?.arguments ?? [];
  return found.some((argument, i) => {
    const wanted = sup.arguments.at(i);
    if (wanted === undefined || hasUnknown(current(wanted)) || !mentionsAny(argument, fresh)) return false;
    if (wanted.kind !== "wildcard") return true;
    return wanted.variance === "super" && argument.kind === "variable" && argument.lower === undefined;
  });
}

/** Each constraint answers whether it can hold. After a no, the bounds are of no use until they are rolled back. */
export class Bounds {
  readonly types: Types;
  /** How many constraints have held only by unchecked conversion. */
  private uncheckedCount = 0;
  /** The lists that have grown, and the variables that were resolved. */
  private readonly log: (Type[] | OpenVariable)[] = [];
  private depth = 0;

  constructor(types: Types) {
    this.types = types;
  }

  mark(): number {
    return this.log.length;
  }

  rollBack(mark: number): void {
    while (this.log.length > mark) {
      const entry = this.log.pop()!;
      if (Array.isArray(entry)) entry.pop();
      else entry.instance = undefined;
    }
  }

  /** Keeps the constraints only if they hold. If that takes unchecked conversion, it says so to `onUnchecked`. */
  attempt(constrain: () => boolean, onUnchecked?: () => void): boolean {
    const { uncheckedCount } = this;
    const mark = this.mark();
    const holds = constrain();
    if (!holds) this.rollBack(mark);
    else if (this.uncheckedCount > uncheckedCount) onUnchecked?.();
    return holds;
  }

  /** Keeps nothing. */
  trial<T>(run: () => T): T {
    const mark = this.mark();
    const result = run();
    this.rollBack(mark);
    return result;
  }

  /** Resolves the variables all at once. */
  instantiate(variables: readonly OpenVariable[], instances: readonly Type[]): void {
    variables.forEach((variable, i) => {
      variable.instance = instances[i];
      this.log.push(variable);
    });
  }

  /** Whether a resolved variable is within its bounds. */
  satisfies(variable: OpenVariable): boolean {
    const instance = variable.instance!;
    // What has been incorporated is not checked again, as that would capture its wildcards a second time.
    if (variable.isCapture || variable.equal.includes(instance)) return true;
    return this.incorporate(variable, variable.lower.includes(instance) ? "upper" : "equal", instance);
  }

  /** ‹from → to› (JLS §18.2.2). */
  compatible(source: Type, target: Type, conversion: Conversion, constant?: Constant): boolean {
    const from = shallow(source);
    const to = shallow(target);
    if (from === to) return from.kind !== "void";
    if (isUnknown(from) || isUnknown(to)) return this.subtype(from, to);
    if (from.kind === "void") return false;
    if ((from.kind === "primitive") === (to.kind === "primitive") && conversion !== "assignment") {
      return this.subtypeUnchecked(from, to);
    }
    if (conversion === "strict") return false;
    if (from.kind === "primitive") {
      if (!isProper(to)) return this.subtype(this.types.boxOf(from), to);
      return isAssignable(this.types, from, to, conversion === "assignment" ? constant : undefined);
    }
    if (to.kind !== "primitive") return this.subtypeUnchecked(from, to);
    return isOpen(from) ? this.subtype(from, this.types.boxOf(to)) : isAssignable(this.types, from, to);
  }

  subtypeUnchecked(sub: Type, sup: Type): boolean {
    const isClosed = isProper(sub) && isProper(sup);
    if (isClosed && isSubtype(sub, sup)) return true;
    if (!isRawSubtype(shallow(sub), shallow(sup))) return !isClosed && this.subtype(sub, sup);
    if (!isReifiable(sup)) this.uncheckedCount++;
    return true;
  }

  /** ‹sub <: sup› (JLS §18.2.3). Like javac, it captures the subtype except within type arguments. */
  subtype(subtype: Type, supertype: Type, capturing = true): boolean {
    const sub = shallow(subtype);
    const sup = shallow(supertype);
    if (sub === sup) return true;
    if (isProper(sub) && isProper(sup)) return isSubtype(sub, sup);
    if (isUnknown(sub) || isUnknown(sup)) return this.meetUnknown(sub, sup);
    if (sub.kind === "null") return true;
    if (!isReference(sub) || !isReference(sup)) return false;
    if (isFree(sub)) return this.addBound(sub, "upper", sup);
    if (isFree(sup)) return this.addBound(sup, "lower", sub);
    if (sup.kind === "intersection") return sup.types.every((part) => this.subtype(sub, part, capturing));
    const floor = isOpen(sup) ? sup.lower[0] : sup.kind === "variable" ? sup.lower : undefined;
    if (floor !== undefined && this.attempt(() => this.subtype(sub, floor, false))) return true;
    if (isOpen(sub)) return sub.upper.some((bound) => this.attempt(() => this.subtype(bound, sup, capturing)));
    if (sub.kind === "variable") return this.subtype(sub.upper, sup, capturing && sub.captured !== undefined);
    if (sub.kind === "intersection")
      return sub.types.some((part) => this.attempt(() => this.subtype(part, sup, capturing)));
    if (sup.kind === "array") return sub.kind === "array" && this.subtype(sub.element, sup.element, false);
    if (sup.kind !== "class") return false;
    const captured = capturing ? this.capture(sub) : sub;
    return !(this.depth > 0 && needsOwnCapture(sub, captured, sup)) && this.subclass(captured, sup);
  }

  private subclass(sub: Type, sup: ClassType): boolean {
    const found = asSuper(sub, sup.symbol);
    if (found === undefined) return isIncomplete(sub) && this.meetUnknown(sub, sup);
    if (!isParameterized(sup)) return true;
    if (found.arguments.length !== sup.arguments.length) return false;
    for (let i = 0; i < sup.arguments.length; i++) if (!this.contains(sup.arguments[i], found, i)) return false;
    if (sup.outer === undefined) return true;
    return found.outer === undefined ? found.arguments.length > 0 : this.subtype(found.outer, sup.outer, false);
  }

  /** Whether `outer` contains one argument of `owner`. */
  private contains(outer: Type, owner: ClassType, index: number): boolean {
    const inner = owner.arguments[index];
    if (isProper(outer) && isProper(inner)) return contains(outer, inner);
    if (outer.kind !== "wildcard") return this.same(inner, outer);
    if (outer.bound === undefined) return true;
    if (inner.kind === "wildcard" && inner.variance !== outer.variance) {
      if (outer.variance === "super") return false;
      const { typeParameters } = owner.symbol;
      const declared = typeParameters[index]?.upper ?? UNKNOWN;
      return this.subtype(mentionsAny(declared, typeParameters) ? this.types.object : declared, outer.bound, false);
    }
    const bound = inner.kind === "wildcard" ? inner.bound! : inner;
    return outer.variance === "extends"
      ? this.subtype(bound, outer.bound, false)
      : this.subtype(outer.bound, bound, false);
  }

  /** ‹left = right› (JLS §18.2.4). */
  same(left: Type, right: Type): boolean {
    const a = shallow(left);
    const b = shallow(right);
    if (a === b) return true;
    if (isProper(a) && isProper(b)) return isSameType(a, b);
    if (isUnknown(a) || isUnknown(b)) return this.meetUnknown(a, b);
    if (a.kind === "wildcard" || b.kind === "wildcard") {
      if (a.kind !== "wildcard" || b.kind !== "wildcard" || (a.variance === "super") !== (b.variance === "super"))
        return false;
      return this.same(a.bound ?? this.types.object, b.bound ?? this.types.object);
    }
    if (!isReference(a) || !isReference(b)) return false;
    if (isFree(a)) return this.addBound(a, "equal", b);
    if (isFree(b)) return this.addBound(b, "equal", a);
    if (a.kind === "array" && b.kind === "array") return this.same(a.element, b.element);
    if (a.kind === "intersection" && b.kind === "intersection") return this.allSame(a.types, b.types);
    if (a.kind !== "class" || b.kind !== "class" || a.symbol !== b.symbol) return false;
    return this.allSame(a.arguments, b.arguments) && (!a.outer || !b.outer || this.same(a.outer, b.outer));
  }

  allSame(left: readonly Type[], right: readonly Type[]): boolean {
    return left.length === right.length && left.every((type, i) => this.same(type, right[i]));
  }

  /** Always holds, but the variables involved will not fall back on `Object`. */
  private meetUnknown(a: Type, b: Type): boolean {
    for (const variable of openVariablesIn([a, b])) if (!variable.isCapture) this.addBound(variable, "lower", UNKNOWN);
    return true;
  }

  private addBound(variable: OpenVariable, relation: Relation, bound: Type): boolean {
    const list = variable[relation];
    if (list.includes(bound) || this.depth > MAX_DERIVATION) return true;
    list.push(bound);
    this.log.push(list);
    this.depth++;
    const holds =
      this.incorporate(variable, relation, bound) &&
      (isFree(bound)
        ? this.addBound(bound, MIRROR[relation], variable)
        : relation !== "upper" || this.alignUpperBounds(variable, bound));
    this.depth--;
    return holds;
  }

  /**
   * Checks a new bound against the others (JLS §18.3.1). Two variables are not related through a third: every other
   * type travels along both edges anyway, and the closure would be quadratic.
   */
  private incorporate(variable: OpenVariable, relation: Relation, bound: Type): boolean {
    const isEdge = isFree(bound);
    const { equal, lower, upper } = variable;
    for (let i = 0, count = equal.length; i < count; i++) {
      const other = equal[i];
      if (other === bound || (isEdge && isFree(shallow(other)))) continue;
      if (
        relation === "equal"
          ? !this.same(other, bound)
          : relation === "lower"
            ? !this.subtypeUnchecked(bound, other)
            : !this.subtypeUnchecked(other, bound)
      )
        return false;
    }
    for (let i = 0, count = relation === "lower" ? 0 : lower.length; i < count; i++) {
      if (!(isEdge && isFree(shallow(lower[i]))) && !this.subtypeUnchecked(lower[i], bound)) return false;
    }
    for (let i = 0, count = relation === "upper" ? 0 : upper.length; i < count; i++) {
      if (!(isEdge && isFree(shallow(upper[i]))) && !this.subtypeUnchecked(bound, upper[i])) return false;
    }
    return true;
  }

  /** Two upper bounds must not be unrelated classes, and must give a generic supertype that they share the same arguments. */
  private alignUpperBounds(variable: OpenVariable, added: Type): boolean {
    const bound = upperBound(added);
    if (bound.kind !== "class" || isObject(bound)) return true;
    for (const other of variable.upper.map(upperBound)) {
      if (other === bound || other.kind !== "class" || isObject(other)) continue;
      if (!isIncomplete(bound) && !isIncomplete(other) && glb([bound, other]) === undefined) return false;
      const common = [...supertypesOf(bound.symbol).keys()].filter((symbol) => isSubclass(other.symbol, symbol));
      for (const shared of common) {
        // javac looks only at the nearest ones, where no wildcard has yet been carried into a nested argument.
        if (shared.typeParameters.length === 0 || common.some((sub) => sub !== shared && isSubclass(sub, shared)))
          continue;
        const theirs = asSuper(other, shared)!.arguments;
        if (theirs.length === 0) continue;
        const agrees = (own: Type, i: number): boolean =>
          own.kind === "wildcard" || theirs[i].kind === "wildcard" || this.same(own, theirs[i]);
        if (!asSuper(bound, shared)!.arguments.every(agrees)) return false;
      }
    }
    return true;
  }

  /** Gives a new variable the bound of its declaration. */
  declare(variable: OpenVariable, bound: Type): void {
    if (bound.kind === "intersection") bound.types.forEach((part) => this.declare(variable, part));
    else if (!isObject(bound)) this.subtype(variable, bound);
    variable.declaredBounds = variable.upper.length;
  }

  /** Capture conversion of a type that may mention variables (JLS §18.5.2.1). */
  capture(original: Type): Type {
    if (!hasWildcardArguments(original)) return original;
    const type = current(original) as ClassType;
    if (isProper(type)) return capture(type);
    const args = type.arguments.map((argument) =>
      argument.kind === "wildcard" ? new OpenVariable(typeVariable("?", this.types.object, argument)) : argument,
    );
    const captured = classType(type.symbol, args, type.outer);
    type.arguments.forEach((argument, i) => {
      const fresh = args[i];
      if (argument.kind !== "wildcard" || !isOpen(fresh)) return;
      if (argument.bound !== undefined) fresh[argument.variance === "super" ? "lower" : "upper"].push(argument.bound);
      const declared = instantiate(type.symbol.typeParameters[i]?.upper ?? UNKNOWN, captured);
      if (!isObject(declared) || fresh.upper.length === 0) fresh.upper.push(declared);
    });
    return captured;
  }
}
