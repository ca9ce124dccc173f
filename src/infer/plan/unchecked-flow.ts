// Finds the new type variables that promise nothing: a class that takes a value across to one unchecked may hand out
// anything under that name, so its users keep their casts or get `Object`.

import { Flag, type Expression, type Node } from "../../syntax/tree.ts";
import { walk } from "../../syntax/walk.ts";
import { isRaw } from "../../types/predicates.ts";
import type { Type, VariableSymbol } from "../../types/type.ts";
import { FallbackPhase } from "../fallback/fallback.ts";
import type { Constraint } from "../model/constraint.ts";
import { variablesIn } from "../model/placeholder.ts";
import type { Proposal, RepairState } from "../repair/protocol.ts";
import type { Entry, Round, Solver } from "../solver.ts";
import { castTarget, needsCast } from "./casts.ts";

export function* markUncheckedVariables({ solution, phase }: Round, { solver }: RepairState): Generator<Proposal> {
  if (phase !== FallbackPhase.Final || solver.sites.plannedVariables.size === 0) return;
  const unchecked = new Set(solver.overrides.unchecked);
  const note = (type: Type): void => {
    for (const variable of variablesIn(type)) if (solver.sites.plannedVariables.has(variable)) unchecked.add(variable);
  };
  const resolve = (type: Type): Type => solution.resolve(type);
  const { object } = solution.graph.types;
  const isUnchecked = (each: Constraint & { from: Type }): boolean =>
    isRaw(each.from) || (each.kind === "cast" && each.from === object);
  for (const entry of solver.entries.values()) {
    for (const each of entry.generated.constraints) {
      if (each.kind !== "flow" && each.kind !== "cast") continue;
      if (isUnchecked(each)) note(resolve(each.to));
      else if (needsCast(each, resolve, object)) {
        const variable = castTarget(each, resolve);
        const field = storeOf(entry, each.node!);
        if (!unchecked.has(variable) && (field === undefined || !holdsOnly(solver, field, variable))) note(variable);
      }
    }
  }
  for (let size = -1; size < unchecked.size;) {
    size = unchecked.size;
    for (const [{ parameter }, type] of solver.sites.plans) if (parameter && unchecked.has(parameter)) note(type);
  }
  for (const variable of unchecked)
    if (!solver.overrides.unchecked.has(variable)) yield [{ kind: "unchecked", variable }];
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
      if (node.kind === "return" && node.value && isField(node.value)) isPure = false;
      if (node.kind !== "assign" || node.target.kind !== "index") return;
      if (facts.types.get(node.target.array) === field.type && !isOwn(node.value)) isPure = false;
    });
  }
  return isPure;
}
