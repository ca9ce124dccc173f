// Finds the new type variables that promise nothing: a class that takes a value across to one unchecked may hand out
// anything under that name, so its users keep their casts or get `Object`.

import type { Facts } from "../../check/facts.ts";
import { type Expression, Flag, type Node, type Variable } from "../../syntax/tree.ts";
import { walk } from "../../syntax/walk.ts";
import { isRaw } from "../../types/predicates.ts";
import { ANY_WILDCARD } from "../../types/construct.ts";
import type { Type, TypeVariable, VariableSymbol } from "../../types/type.ts";
import { FallbackPhase } from "../fallback/fallback.ts";
import { isFillable } from "../jdk-model.ts";
import type { Constraint, Flow } from "../model/constraint.ts";
import { hasPlaceholders, isPlaceholder, type Placeholder, variablesIn } from "../model/placeholder.ts";
import type { Proposal, RepairState } from "../repair/protocol.ts";
import { reach, successors } from "../solve/vertex.ts";
import type { Entry, Round, Solver } from "../solver.ts";
import { castTarget, needsCast } from "./casts.ts";
import { isEmptyConstant, plannedClassesIn } from "./planned-classes.ts";

export function* markUncheckedVariables({ solution, phase }: Round, { solver }: RepairState): Generator<Proposal> {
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
  const untrue = new Set<Placeholder>();
  for (const entry of solver.entries.values()) {
    for (const each of entry.generated.constraints) {
      const doubt = (type: Type): void => {
        note(type);
        const args = type.kind === "class" ? type.arguments : [];
        for (const placeholder of plannedClassesIn(solver, entry, each.span, args)) untrue.add(placeholder);
      };
      if (each.kind === "taint" && each.by === "escape" && each.type.kind === "class") doubt(each.type);
      if (each.kind !== "flow" && each.kind !== "cast") continue;
      if (isUnchecked(each)) (isEmptyConstant(solver, entry, each.node) ? note : doubt)(resolve(each.to));
      else if (each.kind === "flow" && escapes(each)) doubt(each.from);
      else if (needsCast(each, resolve, object)) {
        const variable = castTarget(each, resolve);
        const field = storeOf(entry, each.node!);
        if (!unchecked.has(variable) && (field === undefined || !holdsOnly(solver, field, variable))) note(variable);
      }
    }
  }
  // So may one that goes into a site from which it escapes: `fill(this)`, where `fill` passes its `Names<?>` on.
  for (const { taint, sources } of solution.graph.vertices.values())
    if (taint?.by === "escape") for (const { type } of sources) note(type);
  const polluted = [...solution.graph.vertices.values()].filter(
    ({ taint }) => taint !== undefined && taint.by !== "outside",
  );
  for (const { exact, uppers, lowers } of reach(polluted, successors)) {
    for (const { type, cause } of [...(exact ? [exact, ...lowers] : []), ...uppers]) {
      const entry = solver.entries.get(cause.body.node);
      for (const placeholder of entry ? plannedClassesIn(solver, entry, cause.span, [type]) : [])
        untrue.add(placeholder);
    }
  }
  for (let size = -1; size < unchecked.size;) {
    size = unchecked.size;
    for (const [{ parameter }, type] of solver.sites.plans) if (parameter && unchecked.has(parameter)) note(type);
  }
  for (const variable of unchecked)
    if (!solver.overrides.unchecked.has(variable)) yield [{ kind: "unchecked", variable }];
  for (const placeholder of untrue) yield [{ kind: "unplan", placeholder }];
}

/** The field whose element an expression is. */
function storeOf({ facts }: Entry, node: Node): VariableSymbol | undefined {
  const array = node.kind === "index" ? node.array : undefined;
  const variable = array?.kind === "name" || array?.kind === "select" ? facts.variables.get(array) : undefined;
  return variable?.owner && variable;
}

/** Whether a private array that no caller can supply or get is filled only with values of the variable. */
function holdsOnly({ entries }: Solver, field: VariableSymbol, variable: Type): boolean {
  const owner = field.owner!;
  const methods = [...owner.constructors, ...[...owner.methods.values()].flat()];
  if ((field.flags & Flag.Private) === 0 || methods.some(({ parameterTypes }) => parameterTypes.includes(field.type)))
    return false;
  let isPure = true;
  const { initializer } = field.origin!.node as Variable;
  if (initializer !== undefined && !isBlank(initializer)) return false;
  for (const entry of [...entries.values()].filter(({ body }) => body.unit === owner.origin!.unit)) {
    const { body, facts, generated } = entry;
    const isField = (node: Node): boolean =>
      (node.kind === "name" || node.kind === "select") && facts.variables.get(node) === field;
    const isOwn = (value: Expression): boolean =>
      facts.types.get(value)?.kind === "null" ||
      storeOf(entry, value) === field ||
      generated.constraints.some((each) => each.kind === "flow" && each.span === value && each.from === variable);
    if (body.node.kind === "class") continue;
    walk(body.node, (node) => {
      if (!keepsToItself(node, isField, facts)) isPure = false;
      if (node.kind !== "assign" || node.target.kind !== "index") return;
      if (facts.types.get(node.target.array) === field.type && !isOwn(node.value)) isPure = false;
    });
  }
  return isPure;
}

/** A new array with nothing in it. */
function isBlank(node: Expression): boolean {
  const initializer = node.kind === "newArray" ? node.initializer : node;
  return (
    initializer === undefined ||
    (initializer.kind === "arrayInitializer" && initializer.elements.length === 0) ||
    (node.kind === "literal" && node.type === "null")
  );
}

/** Whether a node neither hands the array to other code, nor gives the field an array that other code has filled. */
function keepsToItself(node: Node, isField: (node: Node) => boolean, facts: Facts): boolean {
  const isCopy = (call: Node): boolean =>
    call.kind === "call" &&
    /^(arraycopy|copyOf(Range)?)$/.test(call.name) &&
    facts.invocations.get(call)?.method?.origin === undefined;
  const isOwn = (value: Expression): boolean => {
    const local = value.kind === "name" ? facts.variables.get(value)?.origin?.node : undefined;
    const start = local?.kind === "variable" && !isField(value) ? local.initializer : undefined;
    return (
      isField(value) ||
      isBlank(value) ||
      (start !== undefined && isOwn(start)) ||
      (value.kind === "call" && isCopy(value) && isOwn(value.arguments[0]))
    );
  };
  if (node.kind === "return") return node.value === undefined || !isField(node.value);
  if (node.kind === "assign") return isField(node.target) ? isOwn(node.value) : !isField(node.value);
  if (node.kind !== "call" && node.kind !== "new") return true;
  if (isCopy(node)) return node.arguments.length < 5 || !isOwn(node.arguments[2]) || isOwn(node.arguments[0]);
  const clears = node.kind === "call" && node.name === "fill" && isBlank(node.arguments.at(-1)!);
  return clears || !node.arguments.some(isField);
}

/** javac infers the variable of a method at each call, so there no wider type can be written for it. The method loses it. */
export function* withdrawUncheckedMethods(
  { solution, phase }: Round,
  { solver, gained }: RepairState,
): Generator<Proposal> {
  if (phase !== FallbackPhase.Final || solver.overrides.unchecked.size === 0) return;
  const ofMethods = [...gained.made.values()].flatMap(({ node }) =>
    node.kind === "method" ? (solver.current.typeParameters.get(node) ?? []) : [],
  );
  const variables = new Set<TypeVariable>();
  for (const {
    hidesEvidence,
    placeholder: { parameter },
  } of solution.graph.vertices.values())
    if (hidesEvidence && parameter !== undefined && ofMethods.includes(parameter)) variables.add(parameter);
  if (variables.size > 0) yield [{ kind: "drop-variables", variables }];
}
