// Which casts are legal (JLS §5.5, §5.1.6.1).

import { Flag } from "../syntax/tree.ts";
import { capture } from "./capture.ts";
import { ANY_WILDCARD, classType, PRIMITIVES, Trait, traitsOf, wildcard } from "./construct.ts";
import { isAssignable, isSubtypeUnchecked } from "./conversion.ts";
import { erasure } from "./erasure.ts";
import { isInterface, isParameterized, isUnknown, upperBound } from "./predicates.ts";
import { allArguments } from "./substitute.ts";
import { isSubtype, isUnbounded } from "./subtyping.ts";
import { asSuper, isSubclass, supertypesOf } from "./supertypes.ts";
import type { ClassSymbol, ClassType, Type } from "./type.ts";
import type { Types } from "./types.ts";

/** Bounds can refer to themselves. Beyond this nesting two arguments count as possibly the same. */
const MAX_DEPTH = 6;

export function isCastable(types: Types, from: Type, to: Type): boolean {
  if (from === to || isUnknown(from) || isUnknown(to)) return true;
  if (from.kind === "void" || to.kind === "void") return false;
  if (from.kind === "primitive") {
    if (to.kind !== "primitive") return isAssignable(types, from, to);
    return from !== PRIMITIVES.boolean && to !== PRIMITIVES.boolean;
  }
  if (to.kind !== "primitive") return mayOverlap(from, to, 0);
  return isAssignable(types, from, to) || isSubtype(types.boxOf(to), upperBound(from));
}

/** Whether some object may have both reference types. */
function mayOverlap(a: Type, b: Type, depth: number): boolean {
  if (a === b || a.kind === "null" || b.kind === "null" || isUnknown(a) || isUnknown(b)) return true;
  if (a.kind === "variable") return mayOverlap(a.upper, b, depth);
  if (b.kind === "variable") return mayOverlap(a, b.upper, depth);
  if (a.kind === "intersection") return a.types.every((part) => mayOverlap(part, b, depth));
  if (b.kind === "intersection") return b.types.every((part) => mayOverlap(a, part, depth));
  if (a.kind === "array" && b.kind === "array") return mayOverlap(a.element, b.element, depth);
  if (a.kind === "array") return b.kind === "class" && isSubtype(a, b);
  if (b.kind === "array") return a.kind === "class" && isSubtype(b, a);
  if (a.kind !== "class" || b.kind !== "class") return false;
  if (areDisjoint(a.symbol, b.symbol)) return false;
  if (depth > MAX_DEPTH) return true;
  if (isSubclass(a.symbol, b.symbol)) return isSubtypeUnchecked(a, b) || agreeAt(b.symbol, a, b, true, depth);
  if (isSubclass(b.symbol, a.symbol)) return agreeAt(a.symbol, a, b, true, depth);
  return [...supertypesOf(a.symbol).keys()].every((shared) => agreeAt(shared, a, b, false, depth));
}

function areDisjoint(a: ClassSymbol, b: ClassSymbol): boolean {
  if (isSubclass(a, b) || isSubclass(b, a) || a.incomplete || b.incomplete) return false;
  if ((!isInterface(a) && !isInterface(b)) || (a.flags | b.flags) & Flag.Final) return true;
  const excludes = (sealed: ClassSymbol, other: ClassSymbol): boolean =>
    (sealed.flags & Flag.Sealed) !== 0 &&
    sealed.permitted.length > 0 &&
    sealed.permitted.every((sub) => sub !== sealed && isSubclass(sub, sealed) && areDisjoint(sub, other));
  return excludes(a, b) || excludes(b, a);
}

/**
 * Whether the arguments that two types give a shared supertype are not provably distinct (JLS §4.5). Up and down the
 * hierarchy javac is more lenient than the JLS: a capture at any depth may be anything within its bound, and so may a
 * type variable if the subclass does more than hand its type parameters on.
 */
function agreeAt(shared: ClassSymbol, a: ClassType, b: ClassType, related: boolean, depth: number): boolean {
  if (!isParameterized(shared.thisType)) return true;
  const [upper, lower] = shared === a.symbol ? [a, b] : [b, a];
  const argumentsOf = (type: Type): readonly Type[] => {
    const found = asSuper(type, shared);
    return found === undefined ? [] : allArguments(found);
  };
  const handed = related ? argumentsOf(lower.symbol.thisType) : [];
  const isPlain = handed.every((argument, i) =>
    argument.kind === "variable" ? handed.indexOf(argument) === i : (traitsOf(argument) & Trait.Variable) === 0,
  );
  const [left, right] = [upper, isPlain ? lower : capture(lower)].map(argumentsOf);
  if (left.length !== right.length) return true;
  if (left.some((wanted, i) => i < handed.length && needsWildcardFor(handed[i], wanted))) return false;
  const relax = (argument: Type): Type =>
    related && (!isPlain || traitsOf(argument) & Trait.Capture) ? loosen(argument) : argument;
  return left.every((x, i) => mayBeSame(relax(x), relax(right[i]), depth + 1));
}

/** With `Rows<T> extends Box<List<T>>`, no `Rows` is a `Box<List<?>>`: `T` cannot be a wildcard. */
function needsWildcardFor(handed: Type, wanted: Type): boolean {
  if (handed.kind !== "class" || wanted.kind !== "class" || handed.symbol !== wanted.symbol) return false;
  if (traitsOf(wanted) & (Trait.Variable | Trait.Capture)) return false;
  return handed.arguments.some(({ kind }, i) => kind === "variable" && wanted.arguments[i]?.kind === "wildcard");
}

/** Turns an argument that mentions type variables into a wildcard that contains all that it may be. */
function loosen(argument: Type, depth = 0): Type {
  if ((traitsOf(argument) & (Trait.Variable | Trait.Capture)) === 0) return argument;
  if (depth > 2) return ANY_WILDCARD;
  switch (argument.kind) {
    case "variable":
      return argument.captured?.variance === "super"
        ? loosen(argument.captured, depth + 1)
        : asExtends(loosen(argument.upper, depth + 1));
    case "wildcard":
      return argument.variance === "extends" ? asExtends(loosen(argument.bound!, depth)) : ANY_WILDCARD;
    case "class":
      return asExtends(
        classType(
          argument.symbol,
          argument.arguments.map((part) => loosen(part, depth + 1)),
        ),
      );
    case "array":
      return asExtends(erasure(argument));
    default:
      return ANY_WILDCARD;
  }
}

function asExtends(type: Type): Type {
  return type.kind === "wildcard" ? (type.variance === "super" ? ANY_WILDCARD : type) : wildcard("extends", type);
}

function mayBeSame(a: Type, b: Type, depth: number): boolean {
  if (a.kind !== "wildcard") {
    return b.kind === "wildcard" ? mayBeSame(b, a, depth) : mayBeSubtype(a, b, depth) && mayBeSubtype(b, a, depth);
  }
  if (isUnbounded(a) || (b.kind === "wildcard" && isUnbounded(b))) return true;
  if (b.kind === "wildcard" && a.variance === b.variance) {
    return a.variance === "super" || mayOverlap(a.bound!, b.bound!, depth);
  }
  const other = b.kind === "wildcard" ? b.bound! : b;
  return a.variance === "extends" ? mayBeSubtype(other, a.bound!, depth) : mayBeSubtype(a.bound!, other, depth);
}

function mayBeSubtype(sub: Type, sup: Type, depth: number): boolean {
  const loose = sup.kind === "variable" ? loosen(upperBound(sup)) : sup;
  const bound = loose.kind === "wildcard" ? loose.bound : loose;
  if (bound === undefined) return true;
  return sub.kind === "variable" ? mayOverlap(sub, bound, depth) : isSubtype(sub, bound);
}
