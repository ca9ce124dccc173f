// Finds the new type variables that need an unchecked cast, and so promise nothing: `value = (T) parts[1]`. A class loses such a
// variable, unless it has to pass it on to a supertype. Then its users keep their casts, or get `Object`.

import { isComparable, isDeserializing, isFillable } from "../../../jdk/typing.ts";
import type { Node } from "../../../syntax/tree.ts";
import { ANY_WILDCARD } from "../../../types/construct.ts";
import { isRaw } from "../../../types/predicates.ts";
import { supertypesOf } from "../../../types/supertypes.ts";
import type { ClassSymbol, Type, TypeVariable } from "../../../types/type.ts";
import { FallbackPhase } from "../../fallback/fallback.ts";
import type { Entry } from "../../generate/entry.ts";
import { reach, successors } from "../../graph/vertex.ts";
import type { Constraint, Flow } from "../../model/constraint.ts";
import type { Proposal } from "../../model/overrides.ts";
import { hasPlaceholders, isPlaceholder, type Placeholder, variablesIn } from "../../model/placeholder.ts";
import type { Round, SolverView } from "../../solve/rounds.ts";
import type { ParameterState } from "../state.ts";
import { castTarget, needsCast } from "./casts.ts";
import { plannedClassesIn } from "./planned-classes.ts";

export function* markUncheckedVariables({ solution, phase }: Round, state: ParameterState): Generator<Proposal> {
  const { solver } = state;
  if (phase !== FallbackPhase.Final || solver.sites.plannedVariables.size === 0) return;
  const unchecked = new Set(solver.overrides.unchecked);
  const note = (type: Type): void => {
    for (const variable of variablesIn(type)) if (solver.sites.plannedVariables.has(variable)) unchecked.add(variable);
  };
  const resolve = (type: Type): Type => solution.resolve(type);
  const { object } = solution.graph.types;
  const isUnchecked = (each: Constraint & { from: Type }): boolean =>
    isRaw(each.from) || (each.kind === "cast" && (each.from === object || each.from.kind === "variable"));
  // A `List<T>` that goes on as a raw type, an `Object` or a written `List<?>` may be filled with anything.
  const isAnyList = (type: Type): boolean =>
    type.kind === "class" && !hasPlaceholders(type) && type.arguments.includes(ANY_WILDCARD);
  const escapes = ({ from, to, manner }: Flow): boolean =>
    manner === "plain" &&
    from.kind === "class" &&
    (isFillable(from.symbol) || solver.sites.hasPlannedVariables(from.symbol)) &&
    (to === object ||
      (isPlaceholder(to) && to.site !== undefined && resolve(to) === object) ||
      isRaw(to) ||
      isAnyList(to));
  const unproven = new Set<Placeholder>();
  const ofHolders = variablesOfHolders(state);
  const needingCasts = new Set<TypeVariable>();
  for (const entry of solver.entries.values()) {
    for (const each of entry.generated.constraints) {
      const distrust = (type: Type): void => {
        note(type);
        const args = type.kind === "class" ? type.arguments : [];
        for (const placeholder of plannedClassesIn(solver, entry, each.span, args)) unproven.add(placeholder);
      };
      if (each.kind === "taint" && each.by === "escape" && each.type.kind === "class") distrust(each.type);
      if (each.kind !== "flow" && each.kind !== "cast") continue;
      if (isUnchecked(each)) distrust(resolve(each.to));
      else if (each.kind === "flow" && escapes(each)) distrust(each.from);
      else if (needsCast(each, resolve, object)) {
        const variable = castTarget(each, resolve);
        if ((unchecked.has(variable) && !ofHolders.has(variable)) || isOwnElement(solver, entry, each.node!, variable))
          continue;
        note(variable);
        for (const own of isReadBack(entry, each.node!) ? [] : variablesIn(variable))
          if (ofHolders.has(own)) needingCasts.add(own);
      }
    }
  }
  if (needingCasts.size > 0) return yield [{ kind: "drop-variables", variables: needingCasts }];
  // A value may also escape later, from the site that it goes into: `fill(this)`, where `fill` passes its `Names<?>` on.
  for (const { taint, sources } of solution.graph.vertices.values())
    if (taint?.by === "escape") for (const { type } of sources) note(type);
  const polluted = [...solution.graph.vertices.values()].filter(
    ({ taint }) => taint !== undefined && taint.by !== "outside",
  );
  for (const { exact, uppers, lowers } of reach(polluted, successors)) {
    for (const { type, cause } of [...(exact ? [exact, ...lowers] : []), ...uppers]) {
      const entry = solver.entries.get(cause.body.node);
      for (const placeholder of entry ? plannedClassesIn(solver, entry, cause.span, [type]) : [])
        unproven.add(placeholder);
    }
  }
  for (let size = -1; size < unchecked.size;) {
    size = unchecked.size;
    for (const [{ parameter }, type] of solver.sites.plans) if (parameter && unchecked.has(parameter)) note(type);
  }
  for (const variable of unchecked)
    if (!solver.overrides.unchecked.has(variable)) yield [{ kind: "unchecked", variable }];
  for (const placeholder of unproven) yield [{ kind: "unplan", placeholder }];
}

/** The new variables of the classes that only hold values. One with a generic supertype needs a variable to pass on. */
function variablesOfHolders({ solver, gained }: ParameterState): Set<Type> {
  const needsVariable = (symbol: ClassSymbol | undefined): boolean =>
    symbol !== undefined &&
    (needsVariable(symbol.enclosing) ||
      [...supertypesOf(symbol).keys()].some(
        (each) => each !== symbol && each.typeParameters.length > 0 && !isComparable(each),
      ));
  const holders = [...gained.made.values()].filter(({ node, owner }) => node.kind === "class" && !needsVariable(owner));
  return new Set(holders.flatMap(({ node }) => solver.current.typeParameters.get(node) ?? []));
}

/** Whether an expression is `in.readObject()`, which is taken to return what the class has written. */
function isReadBack({ facts }: Entry, node: Node): boolean {
  const method = node.kind === "call" ? facts.invocations.get(node)?.method : undefined;
  return method !== undefined && isDeserializing(method);
}

/**
 * Whether an array's element is only ever a value that the class has taken as its new type variable, so that a cast is true.
 *
 *   private Object[] items;   void push(T item) { items[size++] = item; }   T pop() { return (T) items[--size]; }
 */
function isOwnElement({ entries, flow }: SolverView, { body }: Entry, node: Node, variable: Type): boolean {
  if (node.kind !== "index") return false;
  const own = [...entries.values()].filter((entry) => entry.body.unit === body.unit);
  const typed = own.flatMap((entry) =>
    entry.generated.constraints.flatMap((each) =>
      each.kind === "flow" && each.from === variable && each.node ? { body: entry.body, node: each.node } : [],
    ),
  );
  return flow().comesOnlyFrom({ body, node }, typed);
}
