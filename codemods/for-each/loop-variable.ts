// The variable of a new for-each loop: the body's first local, or else a new one.

import type { VisitContext } from "../../src/codemod-api/api.ts";
import { covers } from "../../src/source/source-file.ts";
import type { Cast, Expression, Statement, Variable, VariableDeclaration } from "../../src/syntax/tree.ts";
import { walk } from "../../src/syntax/walk.ts";
import { isAssignable, needsUncheckedConversion } from "../../src/types/conversion.ts";
import { hasUnknown, isObject, isReference } from "../../src/types/predicates.ts";
import { upwardProjection } from "../../src/types/projection.ts";
import { isSubtype } from "../../src/types/subtyping.ts";
import { isIncomplete } from "../../src/types/supertypes.ts";
import type { Type } from "../../src/types/type.ts";
import { isEvaluatedFirst } from "./effects.ts";
import { statementsOf, type Traversal } from "./traversal.ts";

/** A read of the element, with the parentheses around it and a cast that the variable's type makes needless. */
export interface Value {
  readonly whole: Expression;
  readonly cast?: Cast;
}

export type LoopVariable = { readonly values: readonly Value[] } & (
  | { readonly kind: "fresh"; readonly type: Type }
  | {
      readonly kind: "taken";
      readonly declaration: VariableDeclaration;
      /** The statement that gives it the first value: its declaration, or an assignment. */
      readonly statement: Statement;
    }
);

/** Absent where the cursor's type says more about the elements than the collection's does. */
export function loopVariableOf(context: VisitContext, traversal: Traversal): LoopVariable | undefined {
  const { code } = context;
  const { reads, element } = traversal;
  if (isObject(element) && !isObject(upwardProjection(code.typeOf(reads[0])))) return undefined;
  const plain = reads.map((read): Value => ({ whole: code.withParentheses(read) }));
  const cast = code.parentOf(plain[0].whole);
  const isNeedless = cast?.kind === "cast" && isSurelyA(element, code.typeOf(cast.type));
  const first = isNeedless ? { whole: code.withParentheses(cast), cast } : plain[0];
  const taken = localTaking(context, traversal, first.whole);
  if (taken !== undefined) return { kind: "taken", ...taken, values: [first, ...plain.slice(1)] };
  const values = reads.length === 1 ? [first] : plain;
  const type = values[0].cast ? code.typeOf(values[0].cast.type) : upwardProjection(code.typeOf(reads[0]));
  return isSubtype(element, type) ? { kind: "fresh", type, values } : undefined;
}

/** A class that is not found fits any type for now, but need not once its jar is there. */
function isSurelyA(element: Type, type: Type): boolean {
  if (!isReference(element) || hasUnknown(element) || hasUnknown(type)) return false;
  return isIncomplete(element) ? element === type : isSubtype(element, type);
}

/** The local that the body first puts the element in, if the loop can declare it. */
function localTaking(
  context: VisitContext,
  { loop, element, reads, mayRead }: Traversal,
  value: Expression,
): { declaration: VariableDeclaration; statement: Statement } | undefined {
  const { code } = context;
  const parent = code.parentOf(value)!;
  const isAssigned = parent.kind === "assign" && parent.value === value && !parent.operator;
  const local = code.variableOf(isAssigned ? parent.target : parent.kind === "variable" ? parent : undefined);
  const statement = statementsOf(loop.body).find((each) => each === code.parentOf(parent));
  if (local?.origin === undefined || local.owner || statement === undefined) return undefined;
  const variable = local.origin.node as Variable;
  const declaration = code.parentOf(variable);
  if (declaration?.kind !== "variables" || declaration.variables.length > 1 || !variable.type) return undefined;
  if (!isEvaluatedFirst(context, loop.body, value, mayRead) || isNamedAbove(statement, loop.body, local.name))
    return undefined;

  const uses = code.usesOf(local).filter((use) => !covers(statement, use));
  const isOnlyForThisLoop =
    uses.every((use) => covers(loop.body, use)) &&
    statementsOf(code.parentOf(declaration)).length > 0 &&
    (variable.initializer?.kind ?? "literal") === "literal";
  if (isAssigned && !isOnlyForThisLoop) return undefined;
  const standsForElement = local.type === upwardProjection(element);
  if (variable.type.kind === "varType" && !standsForElement) return undefined;
  if (reads.length > 1 && (!standsForElement || local.name === "_" || uses.some((use) => code.isWritten(use))))
    return undefined;
  const fits = isAssignable(code.program.types, element, local.type) && !needsUncheckedConversion(element, local.type);
  return fits ? { declaration, statement } : undefined;
}

/** The variable's scope grows to the whole body, where its name may mean a field so far. */
function isNamedAbove(statement: Statement, body: Statement, name: string): boolean {
  let found = false;
  walk(body, (node) => {
    found ||= (node.kind === "name" || node.kind === "variable") && node.name === name && node.end <= statement.start;
    return node.start < statement.start;
  });
  return found;
}
