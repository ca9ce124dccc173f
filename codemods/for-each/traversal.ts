// Finds the loops in which a local variable does nothing but step through an array or a collection.

import type { CheckedBody } from "../../src/check/checked-body.ts";
import type { Skip, VisitContext } from "../../src/codemod-api/api.ts";
import type { Expression, For, Node, Statement, VariableDeclaration, While } from "../../src/syntax/tree.ts";
import { skipParentheses } from "../../src/syntax/walk.ts";
import type { Type, VariableSymbol } from "../../src/types/type.ts";

export type Loop = For | While;

/** A loop, and where its cursor (an iterator, an enumeration or an index) gets its first value. */
export interface Candidate {
  readonly loop: Loop;
  readonly cursor: VariableSymbol;
  readonly first: Expression;
  /** The statement that gives it: in the loop's header, or above the loop. */
  readonly start: Statement;
  /** The statements between that one and the loop. */
  readonly between: readonly Statement[];
}

/** A loop that a for-each loop can stand for. */
export interface Traversal extends Candidate {
  /** The array or collection. It is absent for `this`. */
  readonly source: Expression | undefined;
  /** The method of a map that returns what the loop goes through. */
  readonly view?: "keySet" | "values";
  readonly element: Type;
  /** Each `it.next()` or `a[i]` in the body. */
  readonly reads: readonly Expression[];
  /** Statements above the loop that go with it, besides `start`. */
  readonly needless: readonly Statement[];
  /** Whether the order of reading a field and stepping the cursor cannot matter. */
  mayRead(): boolean;
}

/** Absent where the loop is of another kind, or the cursor has other uses. */
export type Recognizer = (candidate: Candidate, context: VisitContext) => Traversal | Skip | undefined;

/** A variable may serve several loops, one after the other. It has no candidates if it has a use outside of them. */
export function candidatesOf(code: CheckedBody, declaration: VariableDeclaration): Candidate[] {
  const [variable] = declaration.variables;
  const cursor = code.variableOf(variable);
  const isInHeader = code.parentOf(declaration)?.kind === "for";
  if (cursor === undefined || cursor.owner || (declaration.variables.length > 1 && !isInHeader)) return [];
  // An annotation may suppress a warning about the collection, which is to move.
  if (declaration.annotations.length > 0) return [];
  const candidates: Candidate[] = [];
  const add = (start: Statement, first: Expression): boolean => {
    const found = loopAfter(code, start, cursor);
    return found !== undefined && candidates.push({ ...found, cursor, start, first: skipParentheses(first) }) > 0;
  };
  const { initializer } = variable;
  if (initializer && !add(declaration, initializer) && initializer.kind !== "literal") return [];
  for (const use of code.usesOf(cursor)) {
    const loop = candidates.at(-1)?.loop;
    if (loop !== undefined && loop.start <= use.start && use.end <= loop.end) continue;
    const assignment = code.parentOf(use);
    if (assignment?.kind !== "assign" || assignment.target !== use || assignment.operator) return [];
    const statement = code.parentOf(assignment);
    if (statement?.kind !== "expressionStatement" || !add(statement, assignment.value)) return [];
  }
  return candidates;
}

/** The loop that `start` is the header of, or else the first below it, if that sets no variable in its header. */
function loopAfter(
  code: CheckedBody,
  start: Statement,
  cursor: VariableSymbol,
): Pick<Candidate, "loop" | "between"> | undefined {
  const parent = code.parentOf(start);
  if (parent?.kind === "for") {
    return parent.initializers.length === 1 && parent.body !== start ? { loop: parent, between: [] } : undefined;
  }
  const siblings = statementsOf(parent);
  const below = siblings.slice(siblings.indexOf(start) + 1);
  const count = below.findIndex(({ kind }) => kind !== "variables");
  let loop = below[count];
  while (loop?.kind === "labeled") loop = loop.body;
  if (loop?.kind !== "while" && !(loop?.kind === "for" && loop.initializers.length === 0)) return undefined;
  const isUsedBetween = code.usesOf(cursor).some((use) => start.end <= use.start && use.end <= loop.start);
  return isUsedBetween ? undefined : { loop, between: below.slice(0, count) };
}

export function statementsOf(node: Node | undefined): readonly Statement[] {
  return node?.kind === "block" ? node.statements : node?.kind === "case" ? node.body : [];
}

export function headerOf(loop: Loop): { start: number; end: number } {
  return { start: loop.start, end: loop.body.start };
}

export function mayChange(loop: Loop, { name }: VariableSymbol): Skip {
  const message = `\`${name}\` may change while the loop runs, which a for-each loop would not follow`;
  return stays(loop, { reason: "collection-may-change", message });
}

export function stays(loop: Loop, refusal: Skip["refusal"]): Skip {
  return { span: headerOf(loop), refusal };
}
