// Picks a type for each inference variable (JLS §18.4).
// It follows javac: a variable waits only for those in its own bounds, and lower bounds are used before upper ones
// across a whole group of variables that depend on each other.

import { ANY_WILDCARD, typeVariable, UNKNOWN, wildcard } from "../../types/construct.ts";
import { glb } from "../../types/glb.ts";
import { lub } from "../../types/lub.ts";
import { hasUnknown, isProper, isUnknown } from "../../types/predicates.ts";
import { mapType } from "../../types/substitute.ts";
import { isSubtype } from "../../types/subtyping.ts";
import type { Type, TypeVariable } from "../../types/type.ts";
import type { Types } from "../../types/types.ts";
import { type Bounds, current, isOpen, type OpenVariable, openVariablesIn } from "./bounds.ts";
import { forEachComponent } from "./components.ts";

type Step = (variable: OpenVariable, types: Types) => Type | undefined;

function properOf(bounds: readonly Type[]): Type[] {
  const proper: Type[] = [];
  for (const bound of bounds) {
    const type = current(bound);
    if (isProper(type) && !isUnknown(type) && !proper.includes(type)) proper.push(type);
  }
  return proper;
}

const fromEqual: Step = (variable) => {
  const equal = properOf(variable.equal);
  return equal.find((type) => !hasUnknown(type)) ?? equal[0];
};

const fromLower: Step = (variable, types) => {
  const lower = variable.isCapture ? [] : properOf(variable.lower);
  return lower.length < 2 ? lower[0] : lub(types, lower);
};

/** What met `unknown` may be any subtype of its declared bound, so only the bounds from its uses count. */
const fromUnknown: Step = (variable, types) => {
  if (!variable.lower.includes(UNKNOWN) || variable.isCapture) return undefined;
  const asked = properOf(variable.upper.slice(variable.declaredBounds));
  return asked.every((type) => type === types.object) ? UNKNOWN : (glb(properOf(variable.upper)) ?? UNKNOWN);
};

const fromUpper: Step = (variable, types) => {
  if (variable.isCapture) {
    return openVariablesIn([...variable.upper, ...variable.lower]).size === 0 ? captureOf(variable, types) : undefined;
  }
  const upper = properOf(variable.upper);
  if (variable.thrown) {
    const unchecked = types.named("java.lang.RuntimeException");
    if (upper.every((bound) => isSubtype(unchecked, bound))) return unchecked;
  }
  if (upper.length > 0) return glb(upper);
  // `Object` is never stored as a declared bound.
  return variable.declaredBounds === 0 ? types.object : undefined;
};

function captureOf(variable: OpenVariable, types: Types): Type {
  const fresh = freshVariableFor(variable, types);
  fresh.upper = glb(variable.upper.map(current)) ?? current(variable.upper[0]);
  fresh.lower = variable.lower[0] && current(variable.lower[0]);
  return fresh;
}

function freshVariableFor(variable: OpenVariable, types: Types): TypeVariable {
  const written = variable.parameter.captured;
  const bound = written?.bound && current(written.bound);
  const isUsable = written && written.variance !== "any" && bound && isProper(bound);
  return typeVariable("?", types.object, isUsable ? wildcard(written.variance, bound) : ANY_WILDCARD);
}

const STEPS: readonly Step[] = [fromEqual, fromLower, fromUnknown, fromUpper];

export function dependenciesOf(variable: OpenVariable): Set<OpenVariable> {
  return openVariablesIn(variable.upper, openVariablesIn(variable.lower, openVariablesIn(variable.equal)));
}

const isUnresolved = (variable: OpenVariable): boolean => variable.instance === undefined;

function isIndependent({ equal, lower, upper }: OpenVariable): boolean {
  return equal.every(isProper) && lower.every(isProper) && upper.every(isProper);
}

/** Resolves the variables and all that they depend on. Those that have no solution become `unknown`, and are returned. */
export function resolve(bounds: Bounds, variables: Iterable<OpenVariable>): OpenVariable[] {
  const failed: OpenVariable[] = [];
  const resolveGroup = (members: OpenVariable[]): void => {
    const group = members.filter(isUnresolved);
    if (bounds.attempt(() => bySteps(bounds, group)) || bounds.attempt(() => byFreshVariables(bounds, group))) return;
    failed.push(...group);
    bounds.instantiate(
      group,
      group.map(() => UNKNOWN),
    );
  };
  for (const variable of variables) {
    if (!isUnresolved(variable)) continue;
    if (isIndependent(variable)) resolveGroup([variable]);
    else forEachComponent([variable], dependenciesOf, resolveGroup);
  }
  return failed;
}

/**
 * Before Java 8, a variable that the arguments bound from below is fixed before the target is looked at
 * (JLS 7, §15.12.2.7). So `List<Number> all = Arrays.asList(1, 2)` is an error there.
 */
export function resolveFromArguments(bounds: Bounds, variables: readonly OpenVariable[]): void {
  const uncaptured = (type: Type): Type => (type.kind === "variable" && type.captured ? uncaptured(type.upper) : type);
  const instances = variables.map((variable) => {
    if (variable.lower.includes(UNKNOWN)) return undefined;
    const lower = properOf(variable.lower).map(uncaptured);
    return fromEqual(variable, bounds.types) ?? (lower.length > 0 ? lub(bounds.types, lower) : undefined);
  });
  const chosen = variables.filter((_, i) => instances[i] !== undefined);
  bounds.attempt(() => {
    bounds.instantiate(
      chosen,
      instances.filter((instance) => instance !== undefined),
    );
    return chosen.every((variable) => bounds.satisfies(variable));
  });
}

function bySteps(bounds: Bounds, group: readonly OpenVariable[]): boolean {
  for (let open = group; open.length > 0; open = open.filter(isUnresolved)) {
    const chosen: OpenVariable[] = [];
    const instances: Type[] = [];
    for (const step of STEPS) {
      for (const variable of open) {
        const instance = step(variable, bounds.types);
        if (instance === undefined) continue;
        chosen.push(variable);
        instances.push(instance);
      }
      if (chosen.length > 0) break;
    }
    bounds.instantiate(chosen, instances);
    if (chosen.length === 0 || !chosen.every((variable) => bounds.satisfies(variable))) return false;
  }
  return true;
}

/** The second attempt, for bounds such as `T extends Comparable<T>` that no class at hand meets. */
function byFreshVariables(bounds: Bounds, group: readonly OpenVariable[]): boolean {
  const { types } = bounds;
  const needsFresh = (variable: OpenVariable): boolean =>
    variable.isCapture || openVariablesIn(variable.upper).size > 0;
  const fresh = new Map(group.filter(needsFresh).map((variable) => [variable, freshVariableFor(variable, types)]));
  const instances = group.map((variable) => fresh.get(variable) ?? glb([types.object, ...properOf(variable.upper)]));
  if (!instances.every((instance) => instance !== undefined)) return false;
  bounds.instantiate(group, instances);
  const closed = (type: Type): Type => mapType(current(type), (part) => (isOpen(part) ? UNKNOWN : undefined));
  // A fresh variable may bound another, which then needs to see its class.
  for (const [variable, instance] of fresh)
    instance.upper =
      glb([types.object, ...variable.upper.map(closed).filter(({ kind }) => kind === "class")]) ?? types.object;
  for (const [variable, instance] of fresh) {
    const leadsBack = (type: Type): boolean => type === instance || (type.kind === "variable" && leadsBack(type.upper));
    const upper = glb([types.object, ...variable.upper.map(closed).filter((type) => !leadsBack(type))]);
    if (upper === undefined) return false;
    instance.upper = upper;
  }
  return group.every((variable) => bounds.satisfies(variable));
}

/** The best present guess at a type that mentions variables, for messages. */
export function approximate(type: Type, otherwise: (variable: OpenVariable) => Type = () => UNKNOWN): Type {
  return mapType(current(type), (part) => {
    if (!isOpen(part)) return undefined;
    return properOf([...part.equal, ...part.lower, ...part.upper.slice(part.declaredBounds)])[0] ?? otherwise(part);
  });
}
